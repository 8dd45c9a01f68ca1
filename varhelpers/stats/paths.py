"""Simulated prices."""

import math
from typing import Literal

import numpy as np

from varhelpers._checks import (
    MOST_NUMBERS,
    number,
    one_of,
    positive,
    volatility_vector,
    whole_number,
    within_limit,
)
from varhelpers._doubts import LONGEST_CONTRACT, doubt_years, plausible_rates
from varhelpers._types import Floats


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
        How many of each. Their product may be up to 500 million.
    seed
        The same seed gives the same draws, under either scheme.
    scheme
        ``"exact"`` is right for steps of any length. ``"euler"`` needs short ones, and can
        give a negative price.

    Returns
    -------
    array
        Prices, in the money of ``spot``: ``steps + 1`` rows, of which the first is
        ``spot``, and ``paths`` columns.

    Notes
    -----
    With dt = maturity / steps, and z a new standard normal draw at each step::

        exact:  S[t+1] = S[t] * exp((drift - volatility^2 / 2) dt + volatility sqrt(dt) z)
        euler:  S[t+1] = S[t] * (1 + drift dt + volatility sqrt(dt) z)

    Source: chapter 7, after Méndez (2003), examples 3.3 and 6.13.

    Examples
    --------
    >>> price_paths(spot=20, drift=0.1, volatility=0.2, maturity=1, steps=12, paths=3, seed=1).shape
    (13, 3)
    """
    one_of(scheme, "scheme", ("exact", "euler"))
    spot, drift = positive(spot, "spot"), number(drift, "drift")
    (sigma,) = volatility_vector(number(volatility, "volatility"), "volatility")
    plausible_rates(np.array(drift), "drift")
    steps, paths = (
        whole_number(steps, "steps", minimum=1),
        whole_number(paths, "paths", minimum=1),
    )
    within_limit(steps * paths, "steps times paths", MOST_NUMBERS)
    step = positive(maturity, "maturity") / steps
    if sigma > 0.05:  # a smaller one may be a day's, with the maturity rightly in days
        doubt_years(maturity, "maturity", LONGEST_CONTRACT)
    # Each step is taken in place, so the result is all the memory that is needed.
    prices = np.full((steps + 1, paths), spot)
    growth = np.random.default_rng(seed).standard_normal(out=prices[1:])
    growth *= sigma * math.sqrt(step)
    if scheme == "exact":
        growth += (drift - sigma**2 / 2) * step
        np.exp(growth, out=growth)
    else:
        growth += 1 + drift * step
    return prices.cumprod(axis=0, out=prices)
