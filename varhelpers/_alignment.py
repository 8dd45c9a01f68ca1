"""Lines inputs up, by name where they have names, and gives results those names back."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from varhelpers._checks import finite_array, finite_vector, labelled, zero_or_more
from varhelpers._types import Floats, Numbers, Series

# Of a correlation. It admits a matrix whose two halves were printed and rounded apart.
ASYMMETRY = 1e-4


class Aligned(NamedTuple):
    vector: Floats
    matrix: Floats
    labels: "pd.Index[Any] | None"

    def label(self, values: Floats) -> Floats | Series:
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
        matrix = matrix.reindex(index=labels, columns=labels)  # quicker than .loc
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


def like(source: Any, values: Floats, first_row: int = 0) -> Floats | Series | pd.DataFrame:
    """New ``values`` under the labels of ``source``, if it has any, from ``first_row`` on."""
    if isinstance(source, pd.DataFrame):
        return pd.DataFrame(values, index=source.index[first_row:], columns=source.columns)
    if isinstance(source, pd.Series):
        return pd.Series(values, source.index[first_row:], name=source.name, copy=False)
    return values


def broadcast(**inputs: Any) -> tuple[list[Floats], Callable[[Any], Numbers]]:
    """Inputs that NumPy can combine, and a function that gives a result their labels.

    Series are matched by label. Plain numbers give a plain number back.
    """
    labelled_inputs = [
        v for v in inputs.values() if isinstance(v, pd.Series | pd.DataFrame)
    ]
    model = max(labelled_inputs, key=lambda values: values.ndim, default=None)
    arrays = [
        finite_array(in_order_of(model, value, name), name)
        for name, value in inputs.items()
    ]
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError as error:
        shapes = ", ".join(
            f"{n} {a.shape}" for n, a in zip(inputs, arrays, strict=True) if a.ndim
        )
        raise ValueError(f"These shapes do not go together: {shapes}.") from error

    def label(result: Any) -> Numbers:
        if not shape:
            return float(result)
        full = np.asarray(result) if np.shape(result) == shape else np.full(shape, result)
        return like(model, full) if model is not None and model.shape == shape else full

    return arrays, label


def in_order_of(model: Any, values: Any, name: str) -> Any:
    """As in pandas' own arithmetic, a Series goes with the columns of a table."""
    if not isinstance(values, pd.Series | pd.DataFrame):
        return values
    wanted = model.axes[-values.ndim :]
    if all(own.equals(axis) for own, axis in zip(values.axes, wanted, strict=True)):
        return values
    for own, axis in zip(values.axes, wanted, strict=True):
        distinct(own, name)
        if len(odd := own.symmetric_difference(axis)):
            raise ValueError(
                f"{name} must have the same labels as the other inputs, but only one side has "
                f"{odd[0]!r}. Select the same rows of each."
            )
    return values.loc[tuple(wanted) if values.ndim == 2 else wanted[0]]


def labelled_like(values: Any, model: Any, name: str, model_name: str) -> Series:
    """``values`` under the labels of ``model``: matched by name, or else taken in order."""
    model = labelled(model)
    return pd.Series(
        paired(model, labelled(values), model_name, name)[1], index=model.index
    )


def by_maturity(values: Any, name: str) -> tuple[Floats, Floats]:
    """The maturities of a Series or a dictionary, ascending, and its values."""
    series = labelled(values)
    if not isinstance(series, pd.Series) or (
        len(series) and series.index.dtype.kind not in "iuf"
    ):
        raise ValueError(
            f"{name} must be a Series or a dictionary whose labels are maturities, as numbers, "
            "such as {0.5: ..., 1: ...}."
        )
    amounts = finite_vector(series, name)
    years = finite_vector(series.index, f"The maturities of {name}")
    order = np.argsort(zero_or_more(years, f"The maturities of {name}"))
    return years[order], amounts[order]
