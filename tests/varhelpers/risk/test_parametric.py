import numpy as np
import pandas as pd
import pytest
from scipy import stats

import varhelpers as vh

RETURNS = vh.returns(vh.load("three_stocks_2003"))
SIGMA = RETURNS.cov()
X = pd.Series([100.0, -250.0, 400.0], index=SIGMA.index)
IMPOSSIBLE = np.array([[1, 0.9, 0.1], [0.9, 1, -0.4], [0.1, -0.4, 1]])


def test_var_is_a_quantile_of_the_portfolios_own_pnl():
    curve = stats.norm(scale=(RETURNS @ X).std() * np.sqrt(10))
    assert vh.normal_var(X, SIGMA, confidence=0.99, horizon=10) == pytest.approx(
        -curve.ppf(0.01)
    )


def test_names_count_and_positions_do_not():
    expected = vh.normal_var(X.to_numpy(), SIGMA.to_numpy(), z=2)
    assert vh.normal_var(X[::-1], SIGMA.iloc[[1, 0, 2], ::-1], z=2) == pytest.approx(
        expected
    )
    assert vh.normal_var(dict(X[::-1]), SIGMA, z=2) == pytest.approx(expected)


def test_a_factor_that_is_not_named_is_not_held():
    assert vh.normal_var(X[1:], SIGMA, z=2) == pytest.approx(
        vh.normal_var(X * [0, 1, 1], SIGMA, z=2)
    )


def test_a_perfect_hedge_has_no_risk_and_draws_no_warning():
    assert vh.normal_var([3, -1], vh.covariance_matrix([0.1, 0.3], 1), z=2) < 1e-7


@pytest.mark.parametrize("units", [[1, 1, 1], [1e-6, 1, 1e4]])
def test_impossible_correlations_warn_in_any_units(units):
    with pytest.warns(UserWarning, match="smallest eigenvalue -0.025"):
        vh.normal_var([1, 1, 1], IMPOSSIBLE * np.outer(units, units), z=2)


def test_expected_shortfall_is_the_mean_of_the_tail():
    curve = stats.norm(scale=(RETURNS @ X).std() * 2)
    tail_mean = curve.expect(lb=curve.ppf(0.975), conditional=True)
    ours = vh.normal_expected_shortfall(X, SIGMA, confidence=0.975, horizon=4)
    assert ours == pytest.approx(tail_mean)


@pytest.mark.parametrize("nu", [2.5, 5, 30])
def test_student_t_var_keeps_the_variance(nu):
    curve = stats.t(nu, scale=6 / stats.t(nu).std())
    ours = vh.student_t_var(
        -100, 0.03**2, confidence=0.99, degrees_of_freedom=nu, horizon=4
    )
    assert ours == pytest.approx(curve.ppf(0.99))


def test_student_t_needs_a_variance():
    with pytest.raises(ValueError, match="above 2"):
        vh.student_t_var(1, 1, confidence=0.99, degrees_of_freedom=2)


def test_the_interval_misses_as_often_as_it_says_on_each_side():
    estimates = np.random.default_rng(1).normal(size=(200_000, 6)).std(axis=1, ddof=1)
    low, high = vh.normal_var_interval(1, 6, coverage=0.9)
    misses = [(estimates * low > 1).mean(), (estimates * high < 1).mean()]
    assert misses == pytest.approx([0.05, 0.05], abs=0.002)


@pytest.mark.parametrize(
    ("exposures", "covariance", "arguments", "message"),
    [
        (X, SIGMA, {}, "got neither"),
        (X, SIGMA, {"confidence": 0.95, "z": 1.645}, "got both"),
        (X, SIGMA, {"confidence": 95}, "write 0.95"),
        (X, SIGMA, {"z": -1.645}, "Leave out the sign"),
        (X, SIGMA, {"z": 2, "horizon": 0}, "horizon must be above 0"),
        (X.rename({"ALFA-A": "ALFA"}), SIGMA, {"z": 2}, r"names \['ALFA'\]"),
        (X.iloc[[0, 0]], SIGMA, {"z": 2}, "more than once"),
        (X, RETURNS, {"z": 2}, r"pass its \.cov"),
        ([1, 2], SIGMA, {"z": 2}, "must be 2 by 2; got 3 by 3"),
        ([1, 2], [0.1, 0.2], {"z": 2}, "square"),
        ([1, np.nan], np.eye(2), {"z": 2}, "NaN"),
        (1, -0.04, {"z": 2}, "0 or more on its diagonal"),
        ([2, -2, -1], IMPOSSIBLE, {"z": 2}, "negative variance"),
    ],
)
def test_bad_input_names_its_cause(exposures, covariance, arguments, message):
    with pytest.raises(ValueError, match=message):
        vh.normal_var(exposures, covariance, **arguments)
