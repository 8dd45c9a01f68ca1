"""Sets a computed result beside the figure that a work prints."""

import math
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from varhelpers._checks import Floats, float_array, known_name
from varhelpers.io.catalogue import Entry, examples
from varhelpers.notebook.output import Output

VERDICTS = {
    "exact": "agrees",
    "rounded": "the work rounds first",
    "sample": "a different sample",
    "erratum": "erratum",
    "illegible": "unclear in our copy",
    "unpublished": "cannot be checked",
}
HEADINGS = ("figure", "as printed", "ours", "verdict")

Row = tuple[str, list[str], list[str], str]


def compare(example: str, /, **values: ArrayLike) -> None:
    """Shows each value beside the work's printed figure, with a verdict (chapter 0).

    Parameters
    ----------
    example
        Its name in ``data/examples.toml``.
    **values
        Computed results, under the catalogue's names for them. With none, it lists the
        example's figures whose inputs the work does not publish.

    Raises
    ------
    ValueError
        If a value is not what the example's inputs give, within the catalogue's tolerance.

    Examples
    --------
    >>> compare("diosdado-2.1", daily_swing=1_000 * 2)
    A household's 1,000 shares (diosdado-2.1)
    daily swing: printed 2,000; ours 2,000; agrees
    """
    entry = examples()[known_name(example, "example", examples())]
    figures = entry["figures"]
    ours = {
        name: verified(example, known_name(name, f"figure in {example}", figures), value)
        for name, value in values.items()
    }
    names = list(ours) or [
        name for name in figures if figures[name]["kind"] == "unpublished"
    ]
    if not names:
        raise ValueError(
            f"Pass {example} at least one of its figures: {', '.join(figures)}."
        )
    rows = [row(name, figures[name], ours.get(name)) for name in names]
    title = f"{entry['title']} ({example})"
    record = {name: stored(ours[name], figures[name]) for name in ours}
    Output(
        as_text(title, rows),
        {"text/html": as_html(title, rows)},
        {"example": example, "values": record},
    ).show()


def verified(example: str, name: str, value: ArrayLike) -> Floats:
    figure = examples()[example]["figures"][name]
    if figure["kind"] == "unpublished":
        raise ValueError(
            f"{example} does not publish the inputs of {name}, so nothing can be set beside "
            f"it. Call compare({example!r}) with no values to list it."
        )
    ours, expected = float_array(value, name).ravel(), np.ravel(figure["expected"])
    if len(ours) != len(expected):
        raise ValueError(f"{example}: {name} has {len(expected)} values; got {len(ours)}.")
    tolerances = np.ravel(figure["tolerance"])
    for place, (got, wanted, tolerance) in enumerate(
        zip(ours, expected, tolerances, strict=True)
    ):
        if not abs(got - wanted) <= tolerance:  # written so that NaN fails
            which = f"{name}[{place}]" if len(ours) > 1 else name
            raise ValueError(
                f"{example}: {which} is {got:.10g}, but the example's inputs give "
                f"{wanted:.10g}, within {tolerance:g}. If you changed an input to see what "
                "happens, this is expected: restore it, or leave this comparison out."
            )
    return ours


def stored(ours: Floats, figure: Entry) -> float | list[float]:
    # Twelve digits, since the last few differ between processors.
    values = [float(f"{value:.12g}") for value in ours]
    return values if isinstance(figure["expected"], list) else values[0]


def row(name: str, figure: Entry, ours: Floats | None) -> Row:
    printed = figure["printed"].split()
    shown = [] if ours is None else list(map(written_like, printed, ours))
    verdict = VERDICTS[figure["kind"]]
    if "why" in figure:
        verdict += f"{':' if figure['kind'] == 'erratum' else '.'} {figure['why']}"
    return name.replace("_", " "), printed, shown, verdict


def written_like(printed: str, value: float) -> str:
    """``value`` in the printed figure's units and decimals, but with three digits at least."""
    digits, marker, exponent = printed.removesuffix("%").partition("e")
    suffix = "%" if printed.endswith("%") else marker + exponent
    scaled = value * 100 if suffix == "%" else value / 10.0 ** int(exponent or 0)
    decimals = len(digits.partition(".")[2])
    if not math.isclose(scaled, round(scaled, decimals), rel_tol=1e-9, abs_tol=1e-12):
        decimals = max(decimals, 2 - math.floor(math.log10(abs(scaled))))
    return f"{scaled:z{',' if ',' in digits else ''}.{decimals}f}{suffix}"


def as_text(title: str, rows: list[Row]) -> str:
    lines = [
        f"{name}: printed {' '.join(printed)}; ours {' '.join(ours) or 'none'}; {verdict}"
        for name, printed, ours, verdict in rows
    ]
    return "\n".join([title, *lines])


def as_html(title: str, rows: list[Row]) -> str:
    def line(tag: str, cells: list[list[str]]) -> str:
        sides = ("left", "right", "right", "left")
        parts = [
            f'<{tag} style="text-align:{side}">{"<br>".join(map(escape, cell))}</{tag}>'
            for side, cell in zip(sides, cells, strict=True)
        ]
        return f"<tr>{''.join(parts)}</tr>\n"

    head = line("th", [[heading] for heading in HEADINGS])
    body = "".join(line("td", [[name], *both, [verdict]]) for name, *both, verdict in rows)
    return (
        f"<p><b>{escape(title)}</b></p>\n"
        f'<table style="margin-left:0;table-layout:auto">\n<thead>{head}</thead>\n'
        f"<tbody>\n{body}</tbody>\n</table>"
    )
