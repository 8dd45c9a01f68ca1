"""No forecast sees its own day: changing a day and all after it changes nothing up to it."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import varhelpers as vh

FORECASTS = {
    "ewma": partial(vh.ewma_variance, decay=0.9),
    "garch": partial(vh.garch_variance, omega=0.1, alpha=0.1, beta=0.8, mu=0.2),
    "rolling, even window": partial(vh.rolling_var, window=10, confidence=0.8),
    "rolling, odd window": partial(vh.rolling_var, window=11, confidence=0.8, rule="excel"),
}


@pytest.mark.parametrize("forecast", FORECASTS.values(), ids=FORECASTS)
@given(seed=st.integers(0, 10**6), day=st.integers(0, 39))
def test_later_data_changes_no_earlier_value(forecast, seed, day):
    returns = np.random.default_rng(seed).normal(size=40)
    crashed = np.where(np.arange(40) >= day, -100, returns)
    before, after = forecast(returns), forecast(crashed)
    np.testing.assert_array_equal(before[: day + 1], after[: day + 1])
    # And the crash is seen once it is in the past.
    assert day >= 38 or before[-1] != after[-1]
