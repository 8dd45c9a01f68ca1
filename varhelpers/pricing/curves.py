"""A curve is a Series, or a dictionary, of values by maturity."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast, by_maturity
from varhelpers._checks import Floats


def interpolate(curve: Any, maturity: ArrayLike, *, flat_ends: bool = False) -> Any:
    """The curve at ``maturity``, on the straight line between its neighbours (chapter 12).

    Parameters
    ----------
    curve
        Rates or volatilities, by maturity.
    maturity
        In the same unit as the curve's, be it days or years.
    flat_ends
        Beyond the curve's ends, take the nearest value. Otherwise that is an error.

    Examples
    --------
    >>> round(interpolate({1: 0.0788, 28: 0.0801}, 13), 4)
    0.0794
    """
    (wanted,), label = broadcast(maturity=maturity)
    vertices, values = vertices_of(curve, "curve")
    outside = (wanted < vertices[0] - 1e-12) | (wanted > vertices[-1] + 1e-12)
    if outside.any() and not flat_ends:
        raise ValueError(
            f"The curve runs from {vertices[0]:g} to {vertices[-1]:g}, and has no value at "
            f"{wanted[outside].flat[0]:g}. Check the units, add a point, or use interpolate "
            "with flat_ends=True."
        )
    return label(np.interp(wanted, vertices, values))


def vertices_of(curve: Any, name: str) -> tuple[Floats, Floats]:
    vertices, values = by_maturity(curve, name)
    if (twice := np.diff(vertices) == 0).any():
        raise ValueError(f"{name} has two values at {vertices[1:][twice][0]:g}. Keep one.")
    return vertices, values
