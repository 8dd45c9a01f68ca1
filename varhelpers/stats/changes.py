"""From prices to returns."""

from typing import Literal, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import like
from varhelpers._checks import first_where, history, one_of
from varhelpers._types import Floats, Series

Kind = Literal["log", "simple", "absolute"]


@overload
def returns(prices: pd.DataFrame, kind: Kind = ...) -> pd.DataFrame: ...
@overload
def returns(prices: Series, kind: Kind = ...) -> Series: ...
@overload
def returns(prices: ArrayLike, kind: Kind = ...) -> Floats: ...
def returns(prices: ArrayLike, kind: Kind = "log") -> Floats | Series | pd.DataFrame:
    """The change from each price to the next, dated at the later one (chapter 2).

    Parameters
    ----------
    prices
        Oldest first: one series, or a table with a column an asset. Dates that run
        backwards are refused, even as text.
    kind
        Which of the three returns below.

    Returns
    -------
    array, Series or DataFrame
        Like ``prices``, but one row shorter, and positive for a rise. A fraction, or for
        ``"absolute"`` in the units of the prices.

    Notes
    -----
    With P the price::

        log:       r[t] = ln(P[t] / P[t-1])
        simple:    r[t] = P[t] / P[t-1] - 1
        absolute:  r[t] = P[t] - P[t-1]

    Source: chapter 2, after Diosdado (2004), section 2.2.1.

    Examples
    --------
    >>> returns([100, 125, 100], kind="simple").round(2).tolist()
    [0.25, -0.2]
    """
    one_of(kind, "kind", ("log", "simple", "absolute"))
    levels = history(prices, "prices")
    if len(levels) < 2:
        raise ValueError("A return needs at least 2 prices; got 1. Use a longer history.")
    changes = np.diff(levels, axis=0)
    if kind != "absolute":
        # A last price of zero is a total loss, which a simple return can express.
        bad = levels <= 0
        if kind == "simple":
            bad[-1] = levels[-1] < 0
        if bad.any():
            remedy = 'Correct it, or use kind="absolute".'
            if bad.mean() > 0.2:
                remedy += " If these are returns already, use them as they are."
            raise ValueError(
                f"{kind} returns need prices above 0; got {levels[bad][0]:g} at "
                f"{first_where(prices, bad)}. {remedy}"
            )
        changes = (
            changes / levels[:-1] if kind == "simple" else np.log(levels[1:] / levels[:-1])
        )
    return like(prices, changes, first_row=1)
