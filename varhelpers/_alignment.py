"""Lines inputs up, by name where they have names, and gives results those names back."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from varhelpers._checks import Floats, finite_array, finite_vector, labelled

# Of a correlation. It admits a matrix whose two halves were printed and rounded apart.
ASYMMETRY = 1e-4


class Aligned(NamedTuple):
    vector: Floats
    matrix: Floats
    labels: "pd.Index[Any] | None"

    def label(self, values: Floats) -> "Floats | pd.Series[float]":
        """One value a factor, under the factors' names if they have any."""
        return values if self.labels is None else pd.Series(values, index=self.labels)


def align(vector: Any, matrix: Any, vector_name: str, matrix_name: str) -> Aligned:
    """A labelled matrix may cover more factors than the vector names, but not fewer."""
    vector = labelled(vector)
    labels = vector.index if isinstance(vector, pd.Series) else None
    values = finite_vector(vector, vector_name)
    if labels is not None:
        distinct(labels, vector_name)
    if isinstance(matrix, pd.DataFrame):
        same_names(matrix, matrix_name)
        labels = matrix.index if labels is None else labels
        if missing := [label for label in labels if label not in matrix.index]:
            raise ValueError(
                f"{vector_name} names {missing}, which {matrix_name} lacks; it has "
                f"{list(matrix.index)}. Use the same names in both."
            )
        matrix = matrix.loc[labels, labels]
    square = symmetric_matrix(matrix, matrix_name)
    if len(square) != len(values):
        raise ValueError(
            f"{vector_name} has {len(values)} entries, so {matrix_name} must be "
            f"{len(values)} by {len(values)}; got {len(square)} by {len(square)}."
        )
    return Aligned(values, square, labels)


def distinct(labels: "pd.Index[Any]", name: str) -> None:
    if labels.has_duplicates:
        twice = labels[labels.duplicated()][0]
        raise ValueError(
            f"{name} names {twice!r} more than once. Give each name one entry."
        )


def same_names(matrix: pd.DataFrame, name: str) -> None:
    distinct(matrix.index, name)
    distinct(matrix.columns, name)
    if set(matrix.index) != set(matrix.columns):
        raise ValueError(
            f"{name} must have the same names on its rows and its columns. "
            "If this is a table of returns, pass its .cov() or .corr()."
        )


def symmetric_matrix(matrix: Any, name: str) -> Floats:
    square = np.atleast_2d(finite_array(matrix, name))
    if square.ndim != 2 or square.shape[0] != square.shape[1]:
        raise ValueError(f"{name} must be a square matrix; got shape {np.shape(matrix)}.")
    diagonal = np.diag(square)
    if diagonal.min() < 0:
        raise ValueError(
            f"{name} must have 0 or more on its diagonal; got {diagonal.min():g}."
        )
    uneven = np.abs(square - square.T) > ASYMMETRY * np.sqrt(np.outer(diagonal, diagonal))
    if uneven.any():
        row, column = np.argwhere(uneven)[0]
        raise ValueError(
            f"{name} must be symmetric, but has {square[row, column]:g} at [{row}, {column}] "
            f"and {square[column, row]:g} at [{column}, {row}]. Fill in both halves alike."
        )
    return square


def paired(
    first: Any, second: Any, first_name: str, second_name: str
) -> tuple[Floats, Floats]:
    """Two vectors of one length, matched by their labels if both have them."""
    if isinstance(first, pd.Series) and isinstance(second, pd.Series):
        distinct(second.index, second_name)
        if len(missing := first.index.difference(second.index)):
            raise ValueError(
                f"{second_name} lacks {len(missing)} of the labels of {first_name}, first "
                f"{missing[0]}. Select the same rows of both."
            )
        second = second.loc[first.index]
    one, other = finite_vector(first, first_name), finite_vector(second, second_name)
    if len(one) != len(other):
        raise ValueError(
            f"{first_name} and {second_name} must be equally long; got {len(one)} and {len(other)}."
        )
    return one, other


def like(source: Any, values: Floats, first_row: int = 0) -> Any:
    """``values`` under the labels of ``source``, if it has any, from ``first_row`` on."""
    if isinstance(source, pd.DataFrame):
        return pd.DataFrame(values, index=source.index[first_row:], columns=source.columns)
    if isinstance(source, pd.Series):
        return pd.Series(values, index=source.index[first_row:], name=source.name)
    return values
