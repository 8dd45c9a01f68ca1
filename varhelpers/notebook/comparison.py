"""Holds a computed result against the catalogue of the five works' examples."""

import math

import numpy as np
from numpy.typing import ArrayLike

from varhelpers._checks import float_array, known_name
from varhelpers._types import Floats
from varhelpers.io.catalogue import Entry, examples
from varhelpers.notebook import footnotes
from varhelpers.notebook.output import Output, in_notebook


def compare(example: str, /, **values: ArrayLike) -> None:
    """Says in one line how results stand to a work's printed figures (chapter 0).

    A click on the line sets each value beside the print. If a value is not what the
    example's inputs give, as when a reader has changed one, a notebook says so and runs on.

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
        Outside a notebook, if a value is not what the example's inputs give, within the
        catalogue's tolerance.

    Examples
    --------
    >>> compare("diosdado-2.1", daily_swing=1_000 * 2)
    A household's 1,000 shares (diosdado-2.1)
    daily swing: printed 2,000; ours 2,000; agrees
    """
    figures = examples()[known_name(example, "example", examples())]["figures"]
    ours = {name: as_figure(example, name, value) for name, value in values.items()}
    unpublished = [name for name in figures if figures[name]["kind"] == "unpublished"]
    listed: footnotes.Results = ours if ours else dict.fromkeys(unpublished)
    if not listed:
        raise ValueError(
            f"Pass {example} at least one of its figures: {', '.join(figures)}."
        )
    record = {
        "example": example,
        "values": {name: stored(ours[name], figures[name]) for name in ours},
    }
    misses = [m for name in ours if (m := first_miss(name, figures[name], ours[name]))]
    if not misses:
        line, html = footnotes.beside_print(example, listed)
        # A terminal has nothing to click on.
        text = line if in_notebook() else footnotes.as_text(example, listed)
    elif in_notebook():
        text, html = footnotes.not_the_books(example, misses)
        record["differs"] = [miss.name for miss in misses]
    else:
        raise ValueError(f"{example}: {complaint(misses[0])}")
    Output(text, {"text/html": html}, record).show()


def as_figure(example: str, name: str, value: ArrayLike) -> Floats:
    figures = examples()[example]["figures"]
    if figures[known_name(name, f"figure in {example}", figures)]["kind"] == "unpublished":
        raise ValueError(
            f"{example} does not publish the inputs of {name}, so nothing can be set beside "
            f"it. Call compare({example!r}) with no values to list it."
        )
    return float_array(value, name).ravel()


def first_miss(name: str, figure: Entry, ours: Floats) -> footnotes.Miss | None:
    expected = np.ravel(figure["expected"])
    if len(ours) != len(expected):
        return footnotes.Miss(name, figure, ours, None)
    close = np.abs(ours - expected) <= np.ravel(figure["tolerance"])  # NaN is never close
    return None if close.all() else footnotes.Miss(name, figure, ours, int(close.argmin()))


def complaint(miss: footnotes.Miss) -> str:
    name, figure, ours, at = miss
    expected = np.ravel(figure["expected"])
    if at is None:
        return f"{name} has {len(expected)} values; got {len(ours)}."
    return (
        f"{f'{name}[{at}]' if len(ours) > 1 else name} is {ours[at]:.10g}, but the example's "
        f"inputs give {expected[at]:.10g}, within {np.ravel(figure['tolerance'])[at]:g}. If "
        "you changed an input to see what happens, this is expected: restore it, or leave "
        "this comparison out."
    )


def stored(ours: Floats, figure: Entry) -> float | list[float | None] | None:
    # Twelve digits, since the last few differ between processors. JSON has no NaN.
    values = [float(f"{value:.12g}") if math.isfinite(value) else None for value in ours]
    return values if isinstance(figure["expected"], list) or len(values) != 1 else values[0]
