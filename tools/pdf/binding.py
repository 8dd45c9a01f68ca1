"""Joins the site's pages into one document, behind a cover and the contents."""

import re
from dataclasses import dataclass
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from tools.site import MATHJAX, TITLE
from tools.site.contents import Contents
from varbook.pages import templates
from varbook.writing import replace


@dataclass(frozen=True)
class Chapter:
    id: str
    body: Tag

    @property
    def h1(self) -> Tag:
        return self.body.select("h1")[0]

    @property
    def headings(self) -> list[Tag]:
        return self.body.select("section > h2")


def chapter(pages: Path, name: str) -> Chapter:
    """A page's body, with ids and links that stay right beside those of other pages."""
    soup = BeautifulSoup(
        (pages / f"{name}.html").read_text(encoding="utf-8"), "html.parser"
    )
    body = soup.select("div.body")[0]
    for tag in body.select("a.headerlink"):
        tag.decompose()
    for tag in body.select("[id]"):
        tag["id"] = f"{name}--{tag['id']}"
    for tag in body.select("a.internal"):
        page, _, anchor = str(tag["href"]).partition("#")
        target = page.removesuffix(".html") or name
        tag["href"] = f"#{target}--{anchor}" if anchor else f"#{target}"
    # A comparison stays one line: on paper its detail is in the errata.
    for tag in body.select("details:not(.vh-footnote)"):
        tag["open"] = ""
    return Chapter(name, body)


def css_text(text: str) -> str:
    """For a string in a style sheet, where HTML's escapes would be printed as they stand."""
    return re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):x} ", text)


def bind(pages: Path, contents: Contents, paper: str) -> Path:
    """Writes the document among the pages, whose figures and scripts it uses."""
    environment = templates("tools.pdf")
    environment.filters["css_text"] = css_text
    document = environment.get_template("book.html").render(
        title=TITLE,
        blurb=contents.blurb,
        paper=paper,
        mathjax=MATHJAX | {"startup": {"elements": [".math"]}},
        parts={
            part: [chapter(pages, name) for name in names]
            for part, names in contents.parts.items()
        },
    )
    replace(pages / "book.html", document.encode())
    return pages / "book.html"
