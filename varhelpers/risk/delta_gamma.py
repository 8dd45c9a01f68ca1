"""VaR of a P&L that bends: theta horizon + delta'x + x' gamma x / 2, with x normal."""

import math
from typing import Literal, NamedTuple, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtr

from varhelpers._alignment import Aligned, align
from varhelpers._checks import (
    finite_array,
    labelled,
    number,
    one_of,
    positive,
    warn,
)
from varhelpers._types import Floats
from varhelpers.stats.covariance import covariance_root
from varhelpers.stats.quadratic_form import quadratic_quantile
from varhelpers.stats.quantiles import normal_z

Method = Literal["exact", "cornish-fisher", "cornish-fisher-4"]


class Moments(NamedTuple):
    """Of a P&L. A normal one has a skewness of 0 and a kurtosis of 3."""

    mean: float
    standard_deviation: float
    skewness: float
    kurtosis: float


def delta_gamma_var(
    delta: ArrayLike,
    gamma: ArrayLike,
    covariance: ArrayLike,
    *,
    confidence: float | None = None,
    z: float | None = None,
    horizon: float = 1,
    theta: float = 0.0,
    method: Method = "exact",
) -> float:
    """VaR with the position's curvature. It is negative if even a bad day gains (chapter 19).

    Parameters
    ----------
    delta, gamma
        The first and second derivatives of the value by the factors. With returns as factors
        they are in money: delta times the price, and gamma times its square. A list of
        gammas stands for a matrix with no cross-gammas.
    covariance, confidence, z, horizon
        As in `normal_var`.
    theta
        The gain from the passing of one period of the covariance.
    method
        ``"exact"`` is the quadratic's true quantile. ``"cornish-fisher"`` corrects a normal
        one for skewness, and ``"cornish-fisher-4"`` for kurtosis too; they warn where their
        correction is too large to hold.

    Returns
    -------
    float
        The VaR, in the money of ``delta``: positive for a loss.

    Notes
    -----
    With x normal, of mean zero and covariance ``horizon * covariance``, the VaR is minus
    the ``1 - confidence`` quantile of::

        P&L = theta * horizon + delta' x + x' gamma x / 2

    With the `delta_gamma_moments`, S the skewness and E the kurtosis less 3, Cornish and
    Fisher's is::

        VaR = -(mean + w * standard_deviation)
        cornish-fisher:    w = -z + (z^2 - 1) S / 6
        cornish-fisher-4:  that w - (z^3 - 3 z) E / 24 + (2 z^3 - 5 z) S^2 / 36

    Source: chapter 19, after Méndez (2003), example 6.15, and Ramírez (2004).

    Examples
    --------
    >>> round(delta_gamma_var(0, -2, 1, confidence=0.95), 3)  # a chi-square
    3.841
    """
    one_of(method, "method", get_args(Method))
    z = normal_z(confidence, z)
    if method == "exact":
        if ndtr(-z) == 0:
            raise ValueError(f"z={z:g} leaves no tail at all. Give confidence instead.")
        b, c = independent_terms(delta, gamma, covariance, horizon)
        return (
            0.0
            - number(theta, "theta") * horizon
            - quadratic_quantile(b, c, float(ndtr(-z)))
        )
    moments = delta_gamma_moments(delta, gamma, covariance, horizon=horizon, theta=theta)
    return 0.0 - moments.mean - moments.standard_deviation * adjusted_z(-z, moments, method)


def delta_gamma_moments(
    delta: ArrayLike,
    gamma: ArrayLike,
    covariance: ArrayLike,
    *,
    horizon: float = 1,
    theta: float = 0.0,
) -> Moments:
    """The moments of the P&L of `delta_gamma_var`, which has the same arguments (chapter 19).

    Parameters
    ----------
    delta, gamma
        The first and second derivatives of the value by the factors.
    covariance
        Of the factors' moves over one period.
    horizon
        In periods of the covariance: 10 for ten days of a daily one.
    theta
        The gain from the passing of one period of the covariance.

    Returns
    -------
    tuple
        The ``mean``, positive for a gain, and the ``standard_deviation``, both in money;
        the ``skewness``; and the ``kurtosis``, which is 3 for a normal P&L.

    Notes
    -----
    With C = horizon * covariance, G = gamma, d = delta, and tr the trace::

        mean     = theta * horizon + tr(G C) / 2
        variance = d' C d + tr((G C)^2) / 2
        skewness = (3 d' C G C d + tr((G C)^3)) / variance^1.5
        kurtosis = 3 + (12 d' C (G C)^2 d + 3 tr((G C)^4)) / variance^2

    Source: chapter 19. Further reading: Britten-Jones and Schaefer (1999), *Non-linear
    value-at-risk*.

    Examples
    --------
    >>> [round(value, 3) for value in delta_gamma_moments(0, 2, 1)]  # a chi-square
    [1.0, 1.414, 2.828, 15.0]
    """
    b, c = independent_terms(delta, gamma, covariance, horizon)
    mean = number(theta, "theta") * horizon + float(c.sum())
    deviation = math.sqrt(b @ b + 2 * c @ c)
    b, c = b / (deviation or 1), c / (deviation or 1)
    skewness = float((8 * c**3 + 6 * b**2 * c).sum())
    return Moments(mean, deviation, skewness, 3 + 48 * float((c**4 + b**2 * c**2).sum()))


def independent_terms(
    delta: ArrayLike, gamma: ArrayLike, covariance: ArrayLike, horizon: float
) -> tuple[Floats, Floats]:
    """The b and c that make the P&L a sum of b z + c z^2 over independent standard normals."""
    aligned = align(delta, covariance, "delta", "covariance")
    root = covariance_root(aligned.matrix) * math.sqrt(positive(horizon, "horizon"))
    c, axes = np.linalg.eigh(root.T @ gamma_matrix(gamma, aligned) @ root / 2)
    return axes.T @ root.T @ aligned.vector, c


def gamma_matrix(gamma: ArrayLike, delta: Aligned) -> Floats:
    """Gamma as a symmetric matrix, in the order of delta."""
    given, names, count = labelled(gamma), delta.labels, len(delta.vector)
    if names is not None and isinstance(given, pd.Series | pd.DataFrame):
        if any(set(axis) != set(names) for axis in given.axes):
            raise ValueError(
                f"gamma must name the same factors as delta, {list(names)}; "
                f"got {list(given.index)}. Give a 0 where there is none."
            )
        given = given.loc[names] if given.ndim == 1 else given.loc[names, names]
    values = np.atleast_1d(finite_array(given, "gamma"))
    matrix = np.diag(values) if values.ndim == 1 else values
    if matrix.shape != (count, count):
        raise ValueError(
            f"delta has {count} entries, so gamma must have as many, or be {count} by "
            f"{count}; got shape {values.shape}."
        )
    if np.abs(matrix - matrix.T).max() > 1e-6 * np.abs(matrix).max():
        raise ValueError("gamma must be symmetric. Enter each cross-gamma in both halves.")
    return matrix


def adjusted_z(z: float, moments: Moments, method: Method) -> float:
    """Cornish and Fisher's quantile, in standard deviations."""
    skewness, excess = moments.skewness, moments.kurtosis - 3
    x = np.linspace(z, -z, 101)
    quantiles = x + (x**2 - 1) * skewness / 6
    slopes = 1 + x * skewness / 3
    if method == "cornish-fisher-4":
        quantiles += (x**3 - 3 * x) * excess / 24 - (2 * x**3 - 5 * x) * skewness**2 / 36
        slopes += (x**2 - 1) * excess / 8 - (6 * x**2 - 5) * skewness**2 / 36
    if slopes.min() <= 0:
        warn(
            f"With a skewness of {skewness:.2f} and a kurtosis of {moments.kurtosis:.1f}, "
            "Cornish-Fisher is outside its range: its quantiles no longer rise with the "
            'probability. Use method="exact".'
        )
    return float(quantiles[0])
