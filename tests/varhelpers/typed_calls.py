"""What a type checker infers from the public functions. mypy checks it; nothing runs it."""

from typing import assert_type

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import varhelpers as vh

Array = NDArray[np.float64]


def calls(array: Array, series: "pd.Series[float]", table: pd.DataFrame) -> None:
    assert_type(vh.discount_factor(0.05, 1, compounding=1), float)
    assert_type(vh.discount_factor(0.05, array, compounding=360 / 28), Array)
    assert_type(vh.discount_factor(series, 1, compounding="simple"), "pd.Series[float]")
    assert_type(vh.discount_factor(table, 1, compounding=1), pd.DataFrame)
    assert_type(vh.interpolate({1: 0.05, 2: 0.06}, 1.5), float)
    assert_type(vh.interpolate(series, array), Array)
    assert_type(
        vh.black_scholes("put", spot=9, strike=9, maturity=1, rate=0, volatility=0.2), float
    )
    assert_type(
        vh.greeks("put", spot=array, strike=9, maturity=1, rate=0, volatility=0.2).delta,
        Array,
    )
    assert_type(vh.bond_price({0.5: 5, 1: 105}, series, compounding=1), float)
    assert_type(vh.bond_price(series, table, compounding=1), "pd.Series[float]")
    assert_type(vh.returns(table), pd.DataFrame)
    assert_type(vh.ewma_variance(series, decay=0.94), "pd.Series[float]")
    assert_type(vh.ewma_variance([1.0, 2.0], decay=0.94), Array)
    assert_type(vh.ewma_forecast(series, decay=0.94), float)
    assert_type(vh.ewma_forecast(table, decay=0.94), "pd.Series[float]")
    assert_type(vh.ewma_covariance(table, decay=0.94), pd.DataFrame)
    assert_type(vh.covariance_matrix(series, 0.5), pd.DataFrame)
    assert_type(vh.covariance_matrix([0.1, 0.2], 0.5), Array)
    assert_type(vh.rolling_var(series, 250, confidence=0.99), "pd.Series[float]")
