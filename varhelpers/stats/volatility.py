"""Variances and covariances that give recent days more weight. The mean is taken as zero."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import like
from varhelpers._checks import Floats, history, not_negative, number, warn
from varhelpers._doubts import ENOUGH_TO_JUDGE, plausible_changes, plausible_decay


def recursion(news: Floats, memory: float) -> Floats:
    """y[t] = news[t] + memory y[t - 1] down the rows, at the speed of a compiled filter."""
    from scipy.signal import lfilter

    return np.asarray(lfilter([1.0], [1.0, -memory], news, axis=0))


def variance_path(shocks: Floats, omega: float, alpha: float, beta: float) -> Floats:
    """One more than there are shocks: NaN, the first one squared, and so on to tomorrow."""
    news = np.empty((len(shocks) + 1, *shocks.shape[1:]))
    np.square(shocks, out=news[1:])
    news[0] = 0
    news[2:] *= alpha
    if omega:  # EWMA has none, and is spared a pass
        news[2:] += omega
    path = recursion(news, beta)
    path[0] = np.nan
    return path


def past(returns: ArrayLike) -> Floats:
    return plausible_changes(history(returns, "returns"), "returns")


def ewma_path(returns: ArrayLike, decay: float) -> Floats:
    decay = plausible_decay(decay)
    return variance_path(past(returns), 0.0, 1 - decay, decay)


def ewma_variance(returns: ArrayLike, *, decay: float) -> Any:
    """Each day's variance as forecast the evening before, by exponential weights (chapter 9).

    The first is NaN, since no day precedes it, and the second is the first squared return.

    Parameters
    ----------
    returns
        Oldest first: one series, or a table with a column an asset.
    decay
        The share of yesterday's variance that is kept, such as 0.94.

    Examples
    --------
    >>> ewma_variance([2, 4, 100], decay=0.75).tolist()
    [nan, 4.0, 7.0]
    """
    return like(returns, ewma_path(returns, decay)[:-1])


def ewma_forecast(returns: ArrayLike, *, decay: float) -> Any:
    """The variance of the day after the last: `ewma_variance`'s next value (chapter 9).

    Examples
    --------
    >>> ewma_forecast([2, 4], decay=0.75)
    7.0
    """
    last = ewma_path(returns, decay)[-1]
    if isinstance(returns, pd.DataFrame):
        return pd.Series(last, index=returns.columns)
    return last if last.ndim else float(last)


def garch_variance(
    returns: ArrayLike, *, omega: float, alpha: float, beta: float, mu: float = 0.0
) -> Any:
    """Each day's GARCH(1,1) variance for given parameters, from earlier days only (chapter 11).

    It starts as `ewma_variance` does. Parameters fitted on earlier data make it a forecast
    that could really have been made.

    Parameters
    ----------
    omega, alpha, beta, mu
        The variance is omega + alpha (yesterday's return - mu)^2 + beta (yesterday's variance).

    Examples
    --------
    >>> garch_variance([2, 4, 100], omega=1, alpha=0.25, beta=0.5).tolist()
    [nan, 4.0, 7.0]
    """
    shocks = past(returns) - number(mu, "mu")
    omega = not_negative(omega, "omega")
    alpha, beta = not_negative(alpha, "alpha"), not_negative(beta, "beta")
    if alpha + beta > 1 + 1e-9:
        warn(
            f"alpha + beta is {alpha + beta:g}, above 1, so the variance grows without limit. "
            "The weights are fractions: for 5%, write 0.05."
        )
    if len(shocks) >= ENOUGH_TO_JUDGE and omega > 5 * np.square(shocks).mean() > 0:
        warn(
            f"omega={omega:g} is far above the variance of the returns. If it was fitted to "
            "returns in percent, divide omega by 10,000 and mu by 100."
        )
    path = variance_path(shocks, omega, alpha, beta)
    return like(returns, path[:-1])


def ewma_covariance(returns: ArrayLike, *, decay: float) -> Any:
    """The covariance matrix of the day after the last, by exponential weights (chapter 9).

    Its diagonal is `ewma_forecast`.

    Examples
    --------
    >>> ewma_covariance([[2, 1], [4, -1]], decay=0.75).round(9).tolist()
    [[7.0, 0.5], [0.5, 1.0]]
    """
    decay = plausible_decay(decay)
    table = returns_table(returns)
    weights = (decay ** np.arange(len(table))[::-1]).astype(float)
    weights[1:] *= 1 - decay  # the oldest day starts the recursion, and keeps the rest
    return weighted_products(returns, table, weights)


def garch_covariance(returns: ArrayLike, *, alpha: float, beta: float) -> Any:
    """The covariance matrix of the day after the last, by GARCH(1,1) (chapter 11).

    Every entry is updated with the same ``alpha`` and ``beta``, which keeps the matrix a
    possible one. It starts from, and reverts to, the average product of the returns given.

    Examples
    --------
    >>> garch_covariance([[2, 1], [4, -1]], alpha=0.25, beta=0.5).round(9).tolist()
    [[10.75, -1.375], [-1.375, 1.0]]
    """
    alpha, beta = not_negative(alpha, "alpha"), not_negative(beta, "beta")
    if alpha + beta > 1:
        raise ValueError(
            f"alpha + beta must be 1 or less, or the long run gets a negative weight; "
            f"got {alpha + beta:g}. The weights are fractions: for 5%, write 0.05."
        )
    table = returns_table(returns)
    recent = alpha * beta ** np.arange(len(table))[::-1]
    return weighted_products(returns, table, recent + (1 - recent.sum()) / len(table))


def returns_table(returns: ArrayLike) -> Floats:
    table = past(returns)
    if table.ndim != 2:
        raise ValueError("returns must be a table, with a row a day and a column an asset.")
    return table


def weighted_products(returns: ArrayLike, table: Floats, weights: Floats) -> Any:
    scaled = table * np.sqrt(weights)[:, None]
    matrix = scaled.T @ scaled
    if isinstance(returns, pd.DataFrame):
        return pd.DataFrame(matrix, index=returns.columns, columns=returns.columns)
    return matrix
