import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import varhelpers as vh

LEVEL = {"confidence": 0.99, "horizon": 10}


@st.composite
def portfolios(draw):
    rng, size = np.random.default_rng(draw(st.integers(0, 10**6))), draw(st.integers(1, 6))
    loadings = rng.normal(size=(size, size + 1))
    return rng.normal(size=size), loadings @ loadings.T


@given(portfolios())
def test_components_add_up_and_none_exceeds_its_standalone_var(portfolio):
    components = vh.component_var(*portfolio, **LEVEL)
    assert components.sum() == pytest.approx(vh.normal_var(*portfolio, **LEVEL))
    assert np.all(np.abs(components) <= vh.standalone_var(*portfolio, **LEVEL) + 1e-9)


@given(portfolios())
def test_marginal_var_is_the_slope_and_a_component_is_exposure_times_slope(portfolio):
    x, sigma = portfolio
    slopes = [
        (vh.normal_var(x + step, sigma, **LEVEL) - vh.normal_var(x - step, sigma, **LEVEL))
        / 2e-6
        for step in 1e-6 * np.eye(len(x))
    ]
    assert vh.marginal_var(x, sigma, **LEVEL) == pytest.approx(slopes, abs=1e-5)
    assert vh.component_var(x, sigma, **LEVEL) == pytest.approx(x * slopes, abs=1e-4)


@given(portfolios())
def test_a_standalone_var_is_that_of_the_position_alone(portfolio):
    x, sigma = portfolio
    alone = [vh.normal_var(only, sigma, **LEVEL) for only in np.diag(x)]
    assert vh.standalone_var(x, sigma, **LEVEL) == pytest.approx(alone)


@pytest.mark.parametrize("measure", [vh.standalone_var, vh.marginal_var, vh.component_var])
def test_results_carry_the_exposures_names_in_their_order(measure):
    sigma = vh.covariance_matrix({"a": 0.1, "b": 0.3}, 0.4)
    result = measure(pd.Series({"b": 5, "a": -2}), sigma, z=2)
    assert list(result.index) == ["b", "a"]
    assert result[["a", "b"]].to_numpy() == pytest.approx(
        measure([-2, 5], sigma.to_numpy(), z=2)
    )


def test_a_riskless_portfolio_has_zero_components_and_no_slope():
    assert vh.component_var([1, -1], np.ones((2, 2)), z=2).tolist() == [0, 0]
    with pytest.raises(ValueError, match="no slope"):
        vh.marginal_var([1, -1], np.ones((2, 2)), z=2)
