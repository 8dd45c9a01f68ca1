"""Small pieces of HTML. A plain string that goes into one is always escaped."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

from varbook.reporting.figures import Plot


class Html(str):
    """Markup, as opposed to text."""


Part = Html | Plot


def tag(name: str, *children: str, **attributes: str) -> Html:
    """An element. The attribute ``kind`` stands for ``class``.

    >>> tag("p", "<b> & ", tag("i", "co"), kind="note")
    '<p class="note">&lt;b&gt; &amp; <i>co</i></p>'
    """
    pairs = "".join(
        f' {"class" if key == "kind" else key}="{escape(value)}"'
        for key, value in attributes.items()
    )
    inside = "".join(
        child if isinstance(child, Html) else escape(child, quote=False)
        for child in children
    )
    return Html(f"<{name}{pairs}>{inside}</{name}>")


def bullets(sentences: Iterable[str]) -> Html:
    return tag("ul", *(tag("li", sentence) for sentence in sentences))


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], kinds: str) -> Html:
    """``kinds`` has a letter a column: t for text, r for text on the right, n a number."""

    def line(name: str, cells: Sequence[str]) -> Html:
        pairs = zip(cells, kinds, strict=True)
        return tag("tr", *(tag(name, text, kind=kind) for text, kind in pairs))

    body = tag("tbody", *(line("td", row) for row in rows))
    return tag("div", tag("table", tag("thead", line("th", headings)), body), kind="scroll")


def folded_away(summary: str, content: Html) -> Html:
    return tag("details", tag("summary", summary), content)


def stylesheet() -> Html:
    return tag("style", Html((files("varbook.reporting") / "page.css").read_text("utf-8")))


def embedded(part: Part) -> Html:
    if isinstance(part, Html):
        return part
    source = f"data:image/png;base64,{base64.b64encode(part.png).decode()}"
    return Html(f'<img src="{source}" alt="{escape(part.caption)}">')


def fragment(parts: Iterable[Part]) -> Html:
    return tag("div", *map(embedded, parts), kind="varbook tex2jax_ignore mathjax_ignore")


def without_formulas(html: str) -> str:
    """A notebook would typeset what lies between two dollar signs, unless a tag parts them."""
    return html.replace("$", "<span>$</span>")


def document(parts: Iterable[Part]) -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Risk report</title>{stylesheet()}</head>\n"
        f'<body style="margin: 0; color: #1c1c1c; background: white">'
        f"{tag('main', fragment(parts), kind='varbook-page')}</body></html>\n"
    )
