"""Covariance matrices: building one, and telling whether a market could have it."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import align
from varhelpers._checks import Floats, labelled, number, volatility_vector

# An eigenvalue of a correlation matrix this close to zero is rounding error.
ROUNDING = 1e-8


def covariance_matrix(volatilities: ArrayLike, correlation: ArrayLike) -> Any:
    """Each pair's correlation times its two volatilities (chapter 4).

    Parameters
    ----------
    volatilities
        One a factor, as fractions. Their names, if any, label the result.
    correlation
        A matrix, or one number that every pair shares.

    Examples
    --------
    >>> covariance_matrix([0.1, 0.2], 0.5).round(4).tolist()
    [[0.01, 0.01], [0.01, 0.04]]
    """
    count = len(volatility_vector(labelled(volatilities), "volatilities"))
    if np.ndim(correlation) == 0:
        correlation = np.where(np.eye(count), 1.0, number(correlation, "correlation"))
    scales, matrix, labels = align(volatilities, correlation, "volatilities", "correlation")
    if not np.allclose(np.diag(matrix), 1):
        raise ValueError(
            f"correlation must have 1 all along its diagonal; got {np.diag(matrix).tolist()}. "
            "A covariance matrix needs no converting."
        )
    if (largest := matrix.flat[np.abs(matrix).argmax()]) ** 2 > 1 + ROUNDING:
        raise ValueError(f"A correlation must be from -1 to 1; got {largest:g}.")
    covariance = matrix * np.outer(scales, scales)
    return covariance if labels is None else pd.DataFrame(covariance, labels, labels)


def impossibility(covariance: Floats) -> str | None:
    """Why no market could have this matrix, or None if one could."""
    # Judged as correlations, so that the factors' units play no part.
    scales = np.sqrt(np.diag(covariance))
    scales = np.where(scales > 0, scales, 1.0)
    smallest = np.linalg.eigvalsh(covariance / np.outer(scales, scales))[0]
    if smallest >= -ROUNDING:
        return None
    return (
        "No market could have these correlations: their matrix is not positive "
        f"semidefinite (smallest eigenvalue {smallest:.2g})."
    )
