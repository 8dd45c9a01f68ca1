"""Tests of a VaR against its exceptions."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import bdtr, chdtrc, rel_entr

from varhelpers._checks import (
    confidence_level,
    first_where,
    probability,
    vector_history,
    warn,
    whole_number,
)
from varhelpers._types import Floats

# Basel's zones begin where a right VaR has this many exceptions, or fewer, this often.
YELLOW_FROM, RED_FROM = 0.95, 0.9999


@dataclass(frozen=True)
class Backtest:
    """What a test of a VaR's exceptions found (chapter 21).

    Attributes
    ----------
    statistic
        The likelihood ratio: 0 or more, and larger as the evidence against the VaR grows.
    p_value
        The chance of a ratio so large if the VaR is right, by the chi-square distribution.
    rejected
        Whether the VaR fails the test.

    Notes
    -----
    The verdict is::

        rejected = p_value < significance

    Source: chapter 21, after Méndez (2003), example 4.2.
    """

    statistic: float
    p_value: float
    rejected: bool


def kupiec_test(
    exceptions: int, observations: int, *, confidence: float, significance: float = 0.05
) -> Backtest:
    """Whether there are too many exceptions, or too few (chapter 21).

    Parameters
    ----------
    exceptions, observations
        The days that lost more than their VaR, and all the days.
    confidence
        The VaR's.
    significance
        The test's: how often it may reject a VaR that is right.

    Returns
    -------
    Backtest
        The ratio, its p-value from a chi-square with 1 degree of freedom, and the verdict.

    Notes
    -----
    With x exceptions in n days, and p = 1 - confidence::

        ratio = 2 (x ln(x / (n p)) + (n - x) ln((n - x) / (n (1 - p))))

    Source: chapter 21, after Méndez (2003), table 4.3 and example 4.2. Further reading:
    Kupiec (1995), *Techniques for verifying the accuracy of risk measurement models*.

    Examples
    --------
    >>> round(kupiec_test(0, 250, confidence=0.99).statistic, 3)
    5.025
    """
    hits, days = counts(exceptions, observations)
    tail = 1 - confidence_level(confidence)
    ratio = likelihood_ratio(
        np.array([hits, days - hits]), days * np.array([tail, 1 - tail])
    )
    return verdict(ratio, 1, significance)


def christoffersen_test(hits: ArrayLike, *, significance: float = 0.05) -> Backtest:
    """Whether an exception is more likely, or less, on the day after another (chapter 21).

    Parameters
    ----------
    hits
        One a day, oldest first: true or 1 for an exception.
    significance
        The test's: how often it may reject a VaR that is right.

    Returns
    -------
    Backtest
        The ratio, its p-value from a chi-square with 1 degree of freedom, and the verdict.

    Notes
    -----
    With n[i, j] the days in state j after a day in state i, where 1 is an exception::

        expected[i, j] = (total of row i) * (total of column j) / (total of n)
        ratio = 2 sum(n[i, j] ln(n[i, j] / expected[i, j]))

    Source: chapter 21. Further reading: Christoffersen (1998), *Evaluating interval
    forecasts*.

    Examples
    --------
    >>> christoffersen_test([0] * 50 + [1] * 4 + [0] * 50).rejected
    True
    """
    days = hit_vector(hits).astype(int)
    pairs = np.bincount(2 * days[:-1] + days[1:], minlength=4).reshape(2, 2).astype(float)
    if_independent = np.outer(pairs.sum(axis=1), pairs.sum(axis=0)) / pairs.sum()
    return verdict(likelihood_ratio(pairs, if_independent), 1, significance)


def conditional_coverage_test(
    hits: ArrayLike, *, confidence: float, significance: float = 0.05
) -> Backtest:
    """`kupiec_test` and `christoffersen_test` at once: the sum of their ratios (chapter 21).

    Parameters
    ----------
    hits
        One a day, oldest first: true or 1 for an exception.
    confidence
        The VaR's.
    significance
        The test's: how often it may reject a VaR that is right.

    Returns
    -------
    Backtest
        The ratio, its p-value from a chi-square with 2 degrees of freedom, and the verdict.

    Notes
    -----
    Kupiec's ratio counts every day, the first included::

        ratio = Kupiec's ratio + Christoffersen's ratio

    Source: chapter 21. Further reading: Christoffersen (1998), *Evaluating interval
    forecasts*.

    Examples
    --------
    >>> conditional_coverage_test(([0] * 19 + [1]) * 5, confidence=0.95).rejected
    False
    """
    days = hit_vector(hits)
    count = kupiec_test(int(days.sum()), len(days), confidence=confidence)
    return verdict(count.statistic + christoffersen_test(days).statistic, 2, significance)


def traffic_light(
    exceptions: int, observations: int, *, confidence: float
) -> Literal["green", "yellow", "red"]:
    """Basel's zone, from the binomial distribution, for any number of days (chapter 21).

    No exceptions at all is green, even in so few days that the binomial would say otherwise.

    Parameters
    ----------
    exceptions, observations
        The days that lost more than their VaR, and all the days.
    confidence
        The VaR's.

    Returns
    -------
    str
        ``"green"``, ``"yellow"`` or ``"red"``.

    Notes
    -----
    With P the binomial chance that a right VaR has this many exceptions or fewer::

        green:   P < 0.95
        yellow:  0.95 <= P < 0.9999
        red:     0.9999 <= P

    Source: chapter 21, after Ramírez (2004), tables 5 and 6. Further reading: Basel
    Committee (1996), *Supervisory Framework for the Use of "Backtesting"*.

    Examples
    --------
    >>> [traffic_light(count, 250, confidence=0.99) for count in (4, 5, 9, 10)]
    ['green', 'yellow', 'yellow', 'red']
    """
    hits, days = counts(exceptions, observations)
    at_most = bdtr(hits, days, 1 - confidence_level(confidence))
    if hits == 0 or at_most < YELLOW_FROM:
        return "green"
    return "yellow" if at_most < RED_FROM else "red"


def counts(exceptions: int, observations: int) -> tuple[int, int]:
    hits = whole_number(exceptions, "exceptions", minimum=0)
    days = whole_number(observations, "observations", minimum=1)
    if hits > days:
        raise ValueError(
            f"exceptions must be from 0 to the {days} observations; got {hits}. Are they swapped?"
        )
    return hits, days


def hit_vector(hits: ArrayLike) -> Floats:
    days = vector_history(hits, "hits")
    if (other := (days != 0) & (days != 1)).any():
        raise ValueError(
            f"hits must be true or false, or 1 or 0; got {days[other][0]:g} at "
            f"{first_where(hits, other)}. Pass pnl < -var."
        )
    if len(days) < 2:
        raise ValueError("hits must cover at least 2 days; got 1.")
    return days


def likelihood_ratio(seen: Floats, expected: Floats) -> float:
    # rel_entr takes 0 ln 0 as 0, which keeps the ratio finite when a count is empty.
    return max(0.0, 2 * float(rel_entr(seen, expected).sum()))


def verdict(ratio: float, degrees_of_freedom: int, significance: float) -> Backtest:
    if probability(significance, "significance") > 0.5:
        warn(
            f"significance={significance:g} looks like a confidence. Write {1 - significance:g}."
        )
    p_value = float(chdtrc(degrees_of_freedom, ratio))
    return Backtest(ratio, p_value, p_value < significance)
