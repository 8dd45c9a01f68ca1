"""Covariance matrices: building one, telling whether a market could have it, and its root."""

from collections.abc import Mapping
from typing import Any, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import align
from varhelpers._checks import labelled, number, volatility_vector
from varhelpers._types import Floats, Series

# An eigenvalue of a correlation matrix this close to zero is rounding error.
ROUNDING = 1e-8


@overload
def covariance_matrix(
    volatilities: Series | Mapping[Any, float], correlation: ArrayLike
) -> pd.DataFrame: ...
@overload
def covariance_matrix(
    volatilities: ArrayLike, correlation: pd.DataFrame
) -> pd.DataFrame: ...
@overload
def covariance_matrix(volatilities: ArrayLike, correlation: ArrayLike) -> Floats: ...
def covariance_matrix(
    volatilities: ArrayLike | Mapping[Any, float], correlation: ArrayLike
) -> Floats | pd.DataFrame:
    """Each pair's correlation times its two volatilities (chapter 4).

    Parameters
    ----------
    volatilities
        One a factor, as fractions. Their names, if any, label the result.
    correlation
        A matrix, or one number that every pair shares.

    Returns
    -------
    array or DataFrame
        The covariances, in the square of the volatilities' units: a DataFrame if either
        input has names.

    Notes
    -----
    For factors i and j::

        covariance[i, j] = correlation[i, j] * volatility[i] * volatility[j]

    Source: chapter 4, after Diosdado (2004), section 3.1.1.4.

    Examples
    --------
    >>> covariance_matrix([0.1, 0.2], 0.5).round(4).tolist()
    [[0.01, 0.01], [0.01, 0.04]]
    """
    count = len(volatility_vector(labelled(volatilities), "volatilities"))
    if np.ndim(correlation) == 0:
        correlation = np.where(np.eye(count), 1.0, number(correlation, "correlation"))
    scales, matrix, labels = align(volatilities, correlation, "volatilities", "correlation")
    check_correlation(matrix)
    covariance = matrix * np.outer(scales, scales)
    return covariance if labels is None else pd.DataFrame(covariance, labels, labels)


def check_correlation(matrix: Floats) -> None:
    if not np.allclose(np.diag(matrix), 1):
        raise ValueError(
            f"correlation must have 1 all along its diagonal; got {np.diag(matrix).tolist()}. "
            "A covariance matrix needs no converting."
        )
    if (largest := matrix.flat[np.abs(matrix).argmax()]) ** 2 > 1 + ROUNDING:
        raise ValueError(f"A correlation must be from -1 to 1; got {largest:g}.")


def unit_free(covariance: Floats) -> tuple[Floats, Floats]:
    """The correlations, in which no factor's units can swamp another's, and the scales."""
    scales = np.sqrt(np.diag(covariance))
    divisors = np.where(scales > 0, scales, 1.0)
    return covariance / np.outer(divisors, divisors), scales


def impossibility(covariance: Floats) -> str | None:
    """Why no market could have this matrix, or None if one could."""
    smallest = np.linalg.eigvalsh(unit_free(covariance)[0])[0]
    if smallest >= -ROUNDING:
        return None
    return (
        "No market could have these correlations: their matrix is not positive "
        f"semidefinite (smallest eigenvalue {smallest:.2g})."
    )


def covariance_root(covariance: Floats) -> Floats:
    """A matrix L with L L' = covariance: Cholesky's, unless the covariance is singular."""
    if fault := impossibility(covariance):
        raise ValueError(
            f"{fault} No scenarios can be drawn from it. Estimate them all from the same "
            "days, or use repair_correlation."
        )
    correlation, scales = unit_free(covariance)
    try:
        root = np.linalg.cholesky(correlation)
    except np.linalg.LinAlgError:
        # The symmetric root, which does not depend on the signs of the eigenvectors.
        values, vectors = np.linalg.eigh(correlation)
        root = (vectors * np.sqrt(values.clip(0))) @ vectors.T
    return np.asarray(scales[:, None] * root, dtype=float)


@overload
def repair_correlation(correlation: pd.DataFrame) -> pd.DataFrame: ...
@overload
def repair_correlation(correlation: ArrayLike) -> Floats: ...
def repair_correlation(correlation: ArrayLike) -> Floats | pd.DataFrame:
    """A possible correlation matrix near an impossible one (chapter 8).

    A matrix that is already possible comes back as it was.

    Parameters
    ----------
    correlation
        A symmetric matrix, with 1 all along its diagonal.

    Returns
    -------
    array or DataFrame
        Correlations with no negative eigenvalue, labelled like the input. They are near it,
        though not always the nearest.

    Notes
    -----
    With eigenvalues L and eigenvectors V, the negative eigenvalues become 0, and the
    diagonal is scaled back to 1::

        B = V diag(max(L, 0)) V'
        repaired[i, j] = B[i, j] / sqrt(B[i, i] * B[j, j])

    Source: chapter 8.

    Examples
    --------
    >>> repair_correlation([[1, 1, -1], [1, 1, 1], [-1, 1, 1]]).round(2).tolist()
    [[1.0, 0.5, -0.5], [0.5, 1.0, 0.5], [-0.5, 0.5, 1.0]]
    """
    ones = np.ones(len(np.atleast_2d(correlation)))
    _, matrix, labels = align(ones, correlation, "its diagonal", "correlation")
    check_correlation(matrix)
    if impossibility(matrix):
        values, vectors = np.linalg.eigh(matrix)
        matrix = unit_free((vectors * values.clip(0)) @ vectors.T)[0]
    return matrix if labels is None else pd.DataFrame(matrix, labels, labels)
