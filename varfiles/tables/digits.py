"""From the digits of many cells to the very floats that Python would make of them."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from varfiles.tables.shapes import Shaped

Floats = NDArray[np.float64]
Wholes = NDArray[np.int64]

MOST_DIGITS = 18  # that a whole number of 64 bits always holds
LARGEST_EXACT = 2**53  # of the whole numbers that a float holds


@lru_cache(maxsize=1024)
def weights_of(shape: bytes, width: int) -> Wholes:
    places = [place for place, letter in enumerate(shape) if letter == ord("9")][
        :MOST_DIGITS
    ]
    weights = np.zeros(width, np.int64)
    weights[places] = [10**power for power in reversed(range(len(places)))]
    return weights


def run_together(piece: Shaped, digits: NDArray[np.uint8]) -> Wholes:
    """Each cell's digits as one whole number: 1205 for -12.05."""
    weights = np.array([weights_of(shape, digits.shape[1]) for shape in piece.shapes])
    return np.asarray(
        np.einsum("ij,ij->i", weights.take(piece.codes, 0), digits.astype(np.int64))
    )


def quotients(wholes: Wholes, divisors: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """Divides by powers of ten, and says which results may not be rounded rightly."""
    rounded = wholes.astype(float)
    first = rounded / divisors
    if wholes.max() <= LARGEST_EXACT:  # two exact numbers give the nearest float
        return first, np.zeros(len(first), bool)
    # Dekker's product gives first * divisors exactly, and so what the division left over.
    (a, b), (c, d) = halves(first), halves(divisors)
    product = first * divisors
    error = ((a * c - product) + a * d + b * c) + b * d
    rest = (((rounded - product) - error) + (wholes - rounded.astype(np.int64))) / divisors
    low, high = first + rest * (1 - 1e-9), first + rest * (1 + 1e-9)
    return np.copysign(low, divisors), np.abs(high - low) > 0


def halves(values: Floats) -> tuple[Floats, Floats]:
    """Two floats of 26 bits that add up to each value, so that their products are exact."""
    scaled = values * (2**27 + 1)
    high = scaled - (scaled - values)
    return high, values - high
