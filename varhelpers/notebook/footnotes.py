"""The words of a comparison: one line, and the table behind it."""

import math
from collections.abc import Mapping
from html import escape
from typing import NamedTuple

import numpy as np

from varfiles import counted, listed
from varhelpers._types import Floats
from varhelpers.io.catalogue import Entry, citation, examples, label, with_places

VERDICTS = {
    "exact": "agrees",
    "rounded": "the work rounds first",
    "sample": "a different sample",
    "erratum": "erratum",
    "convention": "another convention",
    "illegible": "unclear in our copy",
    "unpublished": "cannot be checked",
}
HEADINGS = ("figure", "as printed", "ours", "verdict")
# No colour of its own, so that it reads in both themes.
QUIET = "font-size:0.9em;opacity:0.8"

Results = Mapping[str, Floats | None]  # None where the work's inputs are not printed


class Miss(NamedTuple):
    """A value that the example's inputs do not give. ``at`` is None for a wrong count."""

    name: str
    figure: Entry
    ours: Floats
    at: int | None


def beside_print(example: str, results: Results) -> tuple[str, str]:
    """The line, and HTML in which it opens on the table."""
    figures = examples()[example]["figures"]
    line = headline(example, results)
    rows = [table_row("th", [[heading] for heading in HEADINGS])]
    for name, ours in results.items():
        figure = figures[name]
        printed, shown = side_by_side(figure, ours)
        cells = [[label(name, figure)], printed, shown, [with_places(verdict(figure))]]
        rows.append(table_row("td", cells))
    return line, (
        f'<details class="vh-footnote"><summary style="{QUIET};cursor:pointer">'
        f"{escape(line)}</summary>\n<p>{escape(examples()[example]['title'])}</p>\n"
        f'<table style="margin-left:0;table-layout:auto">\n<thead>{rows[0]}</thead>\n'
        f"<tbody>\n{''.join(rows[1:])}</tbody>\n</table></details>"
    )


def headline(example: str, results: Results) -> str:
    figures, work = examples()[example]["figures"], citation(example)
    by_kind: dict[str, list[str]] = {}
    for name in results:
        by_kind.setdefault(figures[name]["kind"], []).append(name)

    def labels(kind: str) -> str:
        return listed((label(name, figures[name]) for name in by_kind[kind]), most=3)

    if "unpublished" in by_kind:
        return f"Not checked: {work}, does not print the inputs of its {labels('unpublished')}."
    kinds = [kind for kind in by_kind if kind not in ("exact", "rounded")]
    if not kinds:
        rounding = ", apart from rounding" if "rounded" in by_kind else ""
        return f"Agrees with {work}{rounding}."
    parts = []
    for kind in kinds:
        name, *others = by_kind[kind]
        printed, ours = side_by_side(figures[name], results[name])
        both = "" if others or printed[1:] else f": printed {printed[0]}, ours {ours[0]}"
        parts.append(f"in the {labels(kind)} ({VERDICTS[kind]}{both})")
    return f"Differs from {work}, {listed(parts)}."


def not_the_books(example: str, misses: list[Miss]) -> tuple[str, str]:
    """The line for a reader who has changed an input, as text and as HTML."""
    name, figure, ours, at = misses[0]
    expected, what = np.ravel(figure["expected"]), label(name, figure)
    if at is None:
        got, wanted = counted(len(ours), "value"), str(len(expected))
    else:
        pair = [ours[at], expected[at]]
        got, wanted = (written_like(figure["printed"].split()[at], each) for each in pair)
        if got == wanted:
            got, wanted = (f"{each:.10g}" for each in pair)
        what += f" (number {at + 1})" if len(ours) > 1 else ""
        wanted = f"about {wanted}" if figure["kind"] == "sample" else wanted
    more = f" ({counted(len(misses), 'figure')} differ)" if misses[1:] else ""
    line = (
        f"This differs from the book's result for {citation(example)}, as it will if you "
        f"changed an input. For the {what} you have {got}, and the book has {wanted}{more}."
    )
    style = "border-left:4px solid #E69F00;padding-left:0.6em"
    return line, f'<p class="vh-footnote" style="{style}">{escape(line)}</p>'


def as_text(example: str, results: Results) -> str:
    entry = examples()[example]
    lines = [f"{entry['title']} ({example})"]
    for name, ours in results.items():
        figure = entry["figures"][name]
        printed, shown = (" ".join(side) for side in side_by_side(figure, ours))
        lines.append(
            f"{name.replace('_', ' ')}: printed {printed}; ours {shown or 'none'}; "
            f"{verdict(figure)}"
        )
    return "\n".join(lines)


def verdict(figure: Entry) -> str:
    word = VERDICTS[figure["kind"]]
    if "why" not in figure:
        return word
    return f"{word}{':' if figure['kind'] == 'erratum' else '.'} {figure['why']}"


def side_by_side(figure: Entry, ours: Floats | None) -> tuple[list[str], list[str]]:
    printed = figure["printed"].split()
    return printed, [] if ours is None else list(map(written_like, printed, ours))


def written_like(printed: str, value: float) -> str:
    """``value`` in the printed figure's units and decimals, but with three digits at least."""
    if not math.isfinite(value):
        return str(value)
    digits, marker, exponent = printed.removesuffix("%").partition("e")
    suffix = "%" if printed.endswith("%") else marker + exponent
    scaled = value * 100 if suffix == "%" else value / 10.0 ** int(exponent or 0)
    decimals = len(digits.partition(".")[2])
    if not math.isclose(scaled, round(scaled, decimals), rel_tol=1e-9, abs_tol=1e-12):
        decimals = max(decimals, 2 - math.floor(math.log10(abs(scaled))))
    return f"{scaled:z{',' if ',' in digits else ''}.{decimals}f}{suffix}"


def table_row(tag: str, cells: list[list[str]]) -> str:
    sides = ("left", "right", "right", "left")
    parts = [
        f'<{tag} style="text-align:{side}">{"<br>".join(map(escape, cell))}</{tag}>'
        for side, cell in zip(sides, cells, strict=True)
    ]
    return f"<tr>{''.join(parts)}</tr>\n"
