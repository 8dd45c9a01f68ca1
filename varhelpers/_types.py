"""The types of arguments and results. A result has the form of the input."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeAlias, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

if TYPE_CHECKING:
    Series: TypeAlias = pd.Series[float]
else:
    Series = pd.Series  # only its stubs take a parameter

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = float | Floats | Series | pd.DataFrame
# Cash flows, or a curve. A dictionary's keys may be whole numbers.
ByMaturity: TypeAlias = Series | Mapping[float, float] | Mapping[int, float]

# Arguments that are each a plain number or a Form give a Form.
Form = TypeVar("Form", float, Floats, Series, pd.DataFrame)
Labelled = TypeVar("Labelled", Series, pd.DataFrame)
Result_co = TypeVar("Result_co", bound=Numbers, covariant=True)
