import numpy as np
import pandas as pd
import pytest

import varhelpers as vh


def test_it_rebuilds_a_sample_covariance_whatever_the_order_of_names():
    returns = vh.returns(vh.load("three_stocks_2003"))
    shuffled = returns.corr().iloc[[2, 0, 1], [1, 2, 0]]
    pd.testing.assert_frame_equal(
        vh.covariance_matrix(returns.std(), shuffled), returns.cov()
    )


def test_one_correlation_serves_every_pair():
    matrix = vh.covariance_matrix({"a": 0.1, "b": 0.2, "c": 0.3}, -0.25)
    assert matrix.loc["b", "c"] == pytest.approx(-0.015)
    assert np.diag(matrix) == pytest.approx([0.01, 0.04, 0.09])


def test_a_volatility_in_percent_warns_at_the_callers_line():
    with pytest.warns(UserWarning, match="For 20%, write 0.2") as caught:
        vh.covariance_matrix([20, 10], 0.5)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("volatilities", "correlation", "message"),
    [
        ([0.1, 0.2], 80, "from -1 to 1; got 80"),
        ([0.1, -0.2], 0.5, "0 or more; got -0.2"),
        ([0.1, 0.2], [[0.01, 0], [0, 0.04]], "1 all along its diagonal"),
        ([0.1, 0.2], [[1, 0.5], [0, 1]], "symmetric"),
    ],
)
def test_bad_input_names_its_cause(volatilities, correlation, message):
    with pytest.raises(ValueError, match=message):
        vh.covariance_matrix(volatilities, correlation)
