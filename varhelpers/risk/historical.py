"""Risk read straight off a list of gains and losses."""

import math
from typing import overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import like, paired
from varhelpers._checks import (
    finite_vector,
    number,
    positive,
    vector_history,
    warn,
    whole_number,
)
from varhelpers._doubts import plausible_changes, plausible_decay
from varhelpers._types import Floats, Series
from varhelpers.stats.quantiles import Rule, tail_quantile, tail_rank, tail_size


def historical_var(pnl: ArrayLike, *, confidence: float, rule: Rule = "floor") -> float:
    """The loss that the worst ``1 - confidence`` of the scenarios reach (chapters 1 and 6).

    Parameters
    ----------
    pnl
        One gain or loss a scenario, in money.
    confidence
        Such as 0.95.
    rule
        Which of n scenarios to take, counting from the worst, with p = 1 - confidence.
        ``"floor"`` rounds n p down, ``"ceil"`` up, and ``"nearest"`` to the nearest, halves
        going up. ``"quantile"`` takes one more than ``"floor"``. ``"excel"`` interpolates
        as ``PERCENTILE`` does.

    Returns
    -------
    float
        The VaR, in the money of ``pnl``: positive for a loss, and negative if even that
        scenario gains.

    Notes
    -----
    With n scenarios, and the default rule::

        k   = floor(n * (1 - confidence))
        VaR = -(the k-th lowest pnl)

    Source: chapters 1 and 6, after Tapia, section 2, and Diosdado (2004), section 3.2.

    Examples
    --------
    >>> historical_var([-5, -3, 0, 1, 2, 2, 4, 6, 7, 9], confidence=0.8)
    3.0
    """
    return 0.0 - tail_quantile(
        plausible_changes(finite_vector(pnl, "pnl"), "pnl"), confidence, rule
    )


def expected_shortfall(pnl: ArrayLike, *, confidence: float) -> float:
    """The average loss in the worst ``1 - confidence`` of the scenarios (chapter 6).

    Parameters
    ----------
    pnl
        One gain or loss a scenario, in money.
    confidence
        The confidence level, such as 0.975.

    Returns
    -------
    float
        The expected shortfall, in the money of ``pnl``: positive for a loss.

    Notes
    -----
    Of n scenarios it averages the worst m = n (1 - confidence), the last of them weighted
    by its fraction. With k = floor(m), and L the losses from the largest down::

        ES = (L[1] + ... + L[k] + (m - k) * L[k+1]) / m

    Source: chapter 6. Further reading: Acerbi and Tasche (2002), *On the coherence of
    expected shortfall*.

    Examples
    --------
    >>> expected_shortfall([-5, -3, 0, 1, 2, 2, 4, 6, 7, 9], confidence=0.8)
    4.0
    """
    values = plausible_changes(finite_vector(pnl, "pnl"), "pnl")
    size = float(tail_size(len(values), confidence))
    last = math.ceil(size) - 1
    worst = np.partition(values, last)
    return 0.0 - float(worst[:last].sum() + (size - last) * worst[last]) / size


@overload
def rolling_var(
    pnl: Series, window: int, *, confidence: float, rule: Rule = ...
) -> Series: ...
@overload
def rolling_var(
    pnl: ArrayLike, window: int, *, confidence: float, rule: Rule = ...
) -> Floats: ...
def rolling_var(
    pnl: ArrayLike, window: int, *, confidence: float, rule: Rule = "floor"
) -> Floats | Series | pd.DataFrame:
    """Each day's `historical_var`, from the ``window`` days before it (chapter 6).

    Parameters
    ----------
    pnl
        One gain or loss a day, oldest first, in money.
    window
        How many days each VaR is read from.
    confidence
        The confidence level, such as 0.99.
    rule
        Which scenario is the quantile, as in `historical_var`.

    Returns
    -------
    array or Series
        A VaR a day, like ``pnl`` and in its money: positive for a loss. The first
        ``window`` values are NaN.

    Notes
    -----
    A day's own result is never used::

        VaR[t] = historical_var(pnl[t - window], ..., pnl[t - 1])

    Source: chapter 6.

    Examples
    --------
    >>> rolling_var([-1, -2, 5, -9, 3], 2, confidence=0.5).tolist()
    [nan, nan, 2.0, 2.0, 9.0]
    """
    from scipy.ndimage import rank_filter

    values = plausible_changes(vector_history(pnl, "pnl"), "pnl")
    window = whole_number(window, "window", minimum=1)
    position = tail_rank(window, confidence, rule) - 1
    if len(values) <= window:
        raise ValueError(
            f"A window of {window} days needs more than {window} days of P&L; got "
            f"{len(values)}. Use a longer history or a shorter window."
        )

    def ranked(rank: int) -> Floats:
        # The filter centres its window, so its result is slid along to look only back.
        centred: Floats = rank_filter(values, rank, size=window)
        return centred[window // 2 :][: len(values) - window]

    quantiles = ranked(math.floor(position))
    if fraction := float(position % 1):
        quantiles += fraction * (ranked(math.ceil(position)) - quantiles)
    return like(pnl, np.append(np.full(window, np.nan), 0.0 - quantiles))


def age_weighted_var(pnl: ArrayLike, *, confidence: float, decay: float) -> float:
    """Historical VaR in which each day counts ``decay`` times as much as the next (chapter 6).

    A decay of 1 gives `historical_var` with ``rule="ceil"``.

    Parameters
    ----------
    pnl
        One gain or loss a day, oldest first, in money.
    confidence
        The confidence level, such as 0.99.
    decay
        Above 0 and up to 1, such as 0.98.

    Returns
    -------
    float
        The VaR, in the money of ``pnl``: positive for a loss.

    Notes
    -----
    It is the loss at which the weights, added from the worst day on, reach
    ``1 - confidence``. The last day has an age of 0::

        weight = decay^age / sum(decay^age)

    Source: chapter 6. Further reading: Boudoukh, Richardson and Whitelaw (1998), *The best
    of both worlds*.

    Examples
    --------
    >>> age_weighted_var([-9, -5, 1, -2], confidence=0.75, decay=0.5)
    2.0
    """
    values = plausible_changes(vector_history(pnl, "pnl"), "pnl")
    tail = float(tail_size(len(values), confidence) / len(values))
    decay = 1.0 if number(decay, "decay") == 1 else plausible_decay(decay)
    worst_first = np.argsort(values)
    reached = np.cumsum(decay ** (len(values) - 1 - worst_first))
    # The slack keeps a sum that should be exactly the tail from falling just short of it.
    place = np.searchsorted(reached, tail * reached[-1] * (1 - 1e-12))
    return 0.0 - float(values[worst_first[place]])


def filtered_historical_var(
    pnl: ArrayLike,
    variance: ArrayLike,
    *,
    next_variance: float,
    confidence: float,
    rule: Rule = "floor",
) -> float:
    """`historical_var` after rescaling each day to tomorrow's volatility (chapter 11).

    Parameters
    ----------
    pnl
        One gain or loss a day.
    variance
        The variance that was forecast for each of those days, by GARCH or EWMA.
    next_variance
        The same model's forecast for tomorrow. Only its ratio to ``variance`` matters.
    confidence
        The confidence level, such as 0.99.
    rule
        Which scenario is the quantile, as in `historical_var`.

    Returns
    -------
    float
        The VaR, in the money of ``pnl``: positive for a loss.

    Notes
    -----
    It is the `historical_var` of::

        scenario[t] = pnl[t] * sqrt(next_variance / variance[t])

    Source: chapter 11. Further reading: Hull and White (1998), *Incorporating volatility
    updating into the historical simulation method for value-at-risk*.

    Examples
    --------
    >>> filtered_historical_var([-6, -2, 1, 3], [36, 1, 1, 1], next_variance=4, confidence=0.75)
    4.0
    """
    values, variances = paired(pnl, variance, "pnl", "variance")
    if variances.min() <= 0:
        raise ValueError(
            f"variance must be above 0; got {variances.min():g}. Drop those days."
        )
    ratios = positive(next_variance, "next_variance") / variances
    if ratios.min() > 25 or ratios.max() < 1 / 25:
        warn(
            f"next_variance={next_variance:g} is far from every value of variance. Check that "
            "both are variances, and not volatilities, in the same units."
        )
    scaled = values * np.sqrt(ratios)
    return historical_var(scaled, confidence=confidence, rule=rule)
