"""Simulated prices."""

import math
from typing import Literal

import numpy as np

from varhelpers._checks import (
    Floats,
    number,
    one_of,
    positive,
    volatility_vector,
    whole_number,
)


def price_paths(
    *,
    spot: float,
    drift: float,
    volatility: float,
    maturity: float,
    steps: int,
    paths: int,
    seed: int,
    scheme: Literal["exact", "euler"] = "exact",
) -> Floats:
    """Geometric Brownian motion: a column a path, and a row a date, from today on (chapter 7).

    Parameters
    ----------
    spot
        Today's price.
    drift, volatility
        A year, as fractions. The expected price grows as exp(drift t).
    maturity
        How many years the paths run.
    steps, paths
        The result has ``steps + 1`` rows and ``paths`` columns.
    seed
        The same seed gives the same draws, under either scheme.
    scheme
        ``"exact"`` is right for steps of any length. ``"euler"`` needs short ones, and can
        give a negative price.

    Examples
    --------
    >>> price_paths(spot=20, drift=0.1, volatility=0.2, maturity=1, steps=12, paths=3, seed=1).shape
    (13, 3)
    """
    one_of(scheme, "scheme", ("exact", "euler"))
    spot, drift = positive(spot, "spot"), number(drift, "drift")
    (sigma,) = volatility_vector(number(volatility, "volatility"), "volatility")
    shape = whole_number(steps, "steps", minimum=1), whole_number(paths, "paths", minimum=1)
    step = positive(maturity, "maturity") / steps
    noise = np.random.default_rng(seed).normal(0, sigma * math.sqrt(step), shape)
    if scheme == "exact":
        growth = np.exp((drift - sigma**2 / 2) * step + noise)
    else:
        growth = 1 + drift * step + noise
    return np.vstack([np.full(paths, spot), growth]).cumprod(axis=0)
