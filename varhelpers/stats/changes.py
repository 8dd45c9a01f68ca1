"""From prices to returns."""

from typing import Any, Literal, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import like
from varhelpers._checks import Floats, first_where, history, one_of

Kind = Literal["log", "simple", "absolute"]


@overload
def returns(prices: pd.DataFrame, kind: Kind = ...) -> pd.DataFrame: ...
@overload
def returns(prices: "pd.Series[float]", kind: Kind = ...) -> "pd.Series[float]": ...
@overload
def returns(prices: ArrayLike, kind: Kind = ...) -> Floats: ...
def returns(prices: Any, kind: Kind = "log") -> Any:
    """The change from each price to the next, dated at the later one (chapter 2).

    Parameters
    ----------
    prices
        Oldest first: one series, or a table with a column an asset.
    kind
        ``"log"`` is ln(today / yesterday), ``"simple"`` is today / yesterday - 1, and
        ``"absolute"`` is today - yesterday.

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
