"""Turns a slide's cells and their stored outputs into HTML."""

import re
from dataclasses import replace
from html import escape
from typing import Any

from nbconvert.filters.markdown_mistune import markdown2html_mistune
from pygments import highlight  # type: ignore[import-untyped,unused-ignore]
from pygments.formatters import HtmlFormatter  # type: ignore[import-untyped,unused-ignore]
from pygments.lexers import PythonLexer  # type: ignore[import-untyped,unused-ignore]

from tools.slides.outline import HEADING, Cell, Slide, record_of

# Links to other notebooks lead nowhere from a deck, and a heading needs no anchor.
LOCAL_LINK = re.compile(r'<a href="(?!https?:)[^"]*">(.*?)</a>', re.DOTALL)
ANCHOR = re.compile(r'<a class="anchor-link".*?</a>')
LONG_LINE = 92  # characters: longer is a sentence, which may wrap, and not a row of figures


def render_slide(slide: Slide) -> str:
    first, *others = slide.cells
    section = markdown(slide.section.replace(". ", "\\. "))  # or "3. " would start a list
    header = f"<header>{section}</header>"
    if slide.title:
        header = (
            f'<header><div class="section">{section}</div>{escape(slide.title)}</header>'
        )
        if not first.is_code:
            first = replace(first, source=HEADING.sub("", first.source))
    elif not first.is_code and HEADING.match(first.source):
        header = ""
    cells = "".join(map(render_cell, [first, *others]))
    notes = "".join(map(render_cell, slide.notes))
    return (
        f'<section><div class="page">{header}{cells}</div><aside>{notes}</aside></section>'
    )


def render_cell(cell: Cell) -> str:
    step = " fragment" if cell.slide_type == "fragment" else ""
    if not cell.is_code:
        kind = "prose conclusion" if "conclusion" in cell.tags else "prose"
        return f'<div class="{kind}{step}">{markdown(cell.source).strip()}</div>'
    code = highlight(cell.source, PythonLexer(), HtmlFormatter(nowrap=True))
    outputs = "".join(map(render_output, cell.outputs))
    kind = "code" if "show-code" in cell.tags else "code result"
    kind = "plot" if cell.has_figure else kind
    return (
        f'<div class="{kind}{step}">'
        f'<pre class="source">{code}</pre><div class="outputs">{outputs}</div></div>'
    )


def render_output(output: dict[str, Any]) -> str:
    data = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
    text = data.get("text/plain", "".join(output.get("text", "")))
    if "image/png" in data:
        source = f"data:image/png;base64,{data['image/png'].strip()}"
        return f'<img alt="{escape(text)}" src="{source}">'
    if "example" in record_of(output):
        return f'<p class="footnote">{escape(text)}</p>'
    if "text/html" in data:
        return f"<div>{data['text/html']}</div>"
    wraps = any(len(line) > LONG_LINE for line in text.splitlines())
    return f'<pre class="{"wraps" if wraps else "rows"}">{escape(text.rstrip())}</pre>'


def markdown(source: str) -> str:
    return LOCAL_LINK.sub(r"\1", ANCHOR.sub("", markdown2html_mistune(source)))
