"""VaR from exposures and a covariance matrix, with a mean of zero."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtri, erfcx, stdtrit

from varhelpers._alignment import Aligned, align
from varhelpers._checks import (
    confidence_level,
    number,
    positive,
    probability,
    warn,
    whole_number,
)
from varhelpers.stats.covariance import ROUNDING, impossibility
from varhelpers.stats.quantiles import normal_z


def portfolio(exposures: ArrayLike, covariance: ArrayLike) -> tuple[Aligned, float]:
    """The inputs lined up, and the standard deviation of one period's P&L."""
    aligned = align(exposures, covariance, "exposures", "covariance")
    x, sigma, _ = aligned
    variance = float(x @ sigma @ x)
    if fault := impossibility(sigma):
        remedy = "Check them, or estimate them all from the same days."
        if variance < -ROUNDING * float(x**2 @ np.diag(sigma)):
            raise ValueError(
                f"{fault} They give a negative variance, {variance:.4g}. {remedy}"
            )
        warn(f"{fault} {remedy}")
    return aligned, math.sqrt(max(variance, 0.0))


def root_of(horizon: float) -> float:
    return math.sqrt(positive(horizon, "horizon"))


def normal_var(
    exposures: ArrayLike,
    covariance: ArrayLike,
    *,
    confidence: float | None = None,
    z: float | None = None,
    horizon: float = 1,
) -> float:
    """Delta-normal VaR: z standard deviations of the P&L (chapters 3 and 4).

    Parameters
    ----------
    exposures
        The gain for a move of 1 in each factor. With returns as factors, that is the money
        held, negative if short. One position may be a plain number.
    covariance
        Of the factors' moves over one period. For one position, its variance.
    confidence, z
        One of the two: 0.95, or the 1.645 of a table.
    horizon
        In periods of the covariance: 10 for ten days of a daily one.

    Returns
    -------
    float
        The VaR, in the money of the exposures: positive for a loss.

    Notes
    -----
    With x the exposures, C the covariance, z the normal quantile of the confidence, and a
    mean of zero::

        VaR = z * sqrt(horizon) * sqrt(x' C x)

    Source: chapters 3 and 4, after Diosdado (2004), sections 2.7 and 3.1.1.8.

    Examples
    --------
    >>> round(normal_var(1_000_000, 0.02**2, z=2.33))
    46600
    >>> round(normal_var([300, 400], [[0.01, 0], [0, 0.01]], z=2))
    100
    """
    return normal_z(confidence, z) * root_of(horizon) * portfolio(exposures, covariance)[1]


def normal_expected_shortfall(
    exposures: ArrayLike,
    covariance: ArrayLike,
    *,
    confidence: float | None = None,
    z: float | None = None,
    horizon: float = 1,
) -> float:
    """The average loss beyond `normal_var`, which takes the same arguments (chapter 3).

    Parameters
    ----------
    exposures
        The gain for a move of 1 in each factor: with returns as factors, the money held.
    covariance
        Of the factors' moves over one period.
    confidence, z
        One of the two: 0.95, or the 1.645 of a table.
    horizon
        In periods of the covariance: 10 for ten days of a daily one.

    Returns
    -------
    float
        The expected shortfall, in the money of the exposures: positive for a loss.

    Notes
    -----
    With x the exposures, C the covariance, and n and N the standard normal density and
    distribution function::

        ES = n(z) / (1 - N(z)) * sqrt(horizon) * sqrt(x' C x)

    Source: chapter 3. Further reading: Dowd (2005), *Measuring Market Risk*.

    Examples
    --------
    >>> round(normal_expected_shortfall(100, 0.01**2, confidence=0.95), 3)
    2.063
    """
    # The density at z over the tail's area, in a form that holds where both round to 0.
    tail_mean = math.sqrt(2 / math.pi) / float(
        erfcx(normal_z(confidence, z) / math.sqrt(2))
    )
    return tail_mean * root_of(horizon) * portfolio(exposures, covariance)[1]


def student_t_var(
    exposures: ArrayLike,
    covariance: ArrayLike,
    *,
    confidence: float,
    degrees_of_freedom: float,
    horizon: float = 1,
) -> float:
    """`normal_var` with fat tails: the same variance, but a Student t's quantile (chapter 3).

    Parameters
    ----------
    exposures
        The gain for a move of 1 in each factor: with returns as factors, the money held.
    covariance
        Of the factors' moves over one period.
    confidence
        The confidence level, such as 0.99.
    degrees_of_freedom
        Above 2. The fewer, the fatter the tails.
    horizon
        Scales the variance only: the P&L over the whole horizon is taken to be a t.

    Returns
    -------
    float
        The VaR, in the money of the exposures: positive for a loss.

    Notes
    -----
    With x the exposures, C the covariance, and t the quantile of a Student t with v degrees
    of freedom::

        VaR = t * sqrt((v - 2) / v) * sqrt(horizon) * sqrt(x' C x)

    Source: chapter 3. Further reading: Dowd (2005), *Measuring Market Risk*.

    Examples
    --------
    >>> round(student_t_var(1, 1, confidence=0.99, degrees_of_freedom=5), 3)
    2.606
    """
    nu = number(degrees_of_freedom, "degrees_of_freedom")
    if nu <= 2:
        raise ValueError(
            f"degrees_of_freedom must be above 2, or the t has no variance; got {nu:g}."
        )
    quantile = float(stdtrit(nu, confidence_level(confidence))) * math.sqrt((nu - 2) / nu)
    return quantile * root_of(horizon) * portfolio(exposures, covariance)[1]


def normal_var_interval(
    var: float, observations: int, *, coverage: float
) -> tuple[float, float]:
    """The chi-square interval round a normal VaR whose variance is an estimate (chapter 4).

    Parameters
    ----------
    var
        The estimate.
    observations
        How many returns it was estimated from, taken to be normal and independent.
    coverage
        The chance that the interval holds the true VaR. It is not the VaR's confidence.

    Returns
    -------
    tuple
        The lower and upper limits, in the money of ``var``: both positive.

    Notes
    -----
    With Q the quantile of a chi-square with f = observations - 1 degrees of freedom::

        lower = var * sqrt(f / Q((1 + coverage) / 2))
        upper = var * sqrt(f / Q((1 - coverage) / 2))

    Source: chapter 4, after Méndez (2003), table 4.4.

    Examples
    --------
    >>> [round(limit) for limit in normal_var_interval(100, 250, coverage=0.95)]
    [92, 110]
    """
    var = positive(var, "var")
    freedom = whole_number(observations, "observations", minimum=2) - 1
    outside = (1 - probability(coverage, "coverage")) / 2
    if coverage <= 0.1:
        warn(
            f"coverage={coverage:g} looks like the chance of a miss. Write {1 - coverage:g}."
        )
    low, high = var * np.sqrt(freedom / chdtri(freedom, np.array([outside, 1 - outside])))
    return float(low), float(high)
