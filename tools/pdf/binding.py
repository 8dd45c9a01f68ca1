"""Joins the site's pages into one document, behind a cover and the contents."""

import json
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from tools.site import MATHJAX, TITLE
from tools.site.contents import Contents

HERE = Path(__file__).parent


def chapter(pages: Path, name: str) -> Tag:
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
    body.attrs = {"id": name, "class": "chapter", "style": f"page: p{name}"}
    return body


def entry(kind: str, target: object, heading: Tag) -> str:
    title = heading.decode_contents()
    return f'<a class="{kind}" href="#{target}"><span>{title}</span><span class="folio"></span></a>'


def bind(pages: Path, contents: Contents, paper: str) -> Path:
    """Writes the document among the pages, whose figures and scripts it uses."""
    styles = [
        (HERE / "print.css").read_text(encoding="utf-8"),
        f"@page {{ size: {paper} }}",
    ]
    entries, chapters = [], []
    for part, names in contents.parts.items():
        entries += [f'<p class="part">{escape(part)}</p>'] if part else []
        for name in names:
            body = chapter(pages, name)
            title = body.select("h1")[0]
            entries += ['<div class="entry">', entry("major", name, title)]
            for heading in body.select("section > h2"):
                entries += [
                    entry("minor", heading.find_parents("section")[0]["id"], heading)
                ]
            entries += ["</div>"]
            head = json.dumps(title.get_text(), ensure_ascii=False)
            styles += [f"@page p{name} {{ @top-center {{ content: {head} }} }}"]
            if part and name == names[0]:
                body.insert(
                    0, BeautifulSoup(f'<p class="part">{escape(part)}</p>', "html.parser")
                )
            chapters.append(str(body))
    document = f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{TITLE}</title>
<link rel="stylesheet" href="_static/pygments.css"><style>{"".join(styles)}</style>
<script>MathJax = {json.dumps(MATHJAX | {"startup": {"elements": [".math"]}})}</script>
<script defer src="_static/mathjax/tex-chtml.js"></script></head><body>
<header><p class="title">{TITLE}</p><p>{escape(contents.blurb)}</p></header>
<h1>Contents</h1><nav>{"".join(entries)}</nav>{"".join(chapters)}</body></html>"""
    (pages / "book.html").write_text(document, encoding="utf-8")
    return pages / "book.html"
