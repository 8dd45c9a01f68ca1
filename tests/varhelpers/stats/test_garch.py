import numpy as np
import pytest
import scipy.optimize
from arch import arch_model

import varhelpers as vh
from varhelpers.stats.garch import loss_and_slope

SP500 = vh.returns(vh.load("sp500")["SP500"])
SERIES = {
    "sp500": SP500,
    "peso": vh.returns(vh.load("peso_fix")["pesos_per_dollar"]).loc["1996":],
    "euro": vh.returns(vh.load("euro_rates")["USD"]),
    "walmart": vh.returns(vh.load("us_stocks")["WMT"]),
}


@pytest.mark.parametrize("name", SERIES)
def test_it_agrees_with_arch(name):
    returns = 100 * SERIES[name]
    ours, theirs = vh.fit_garch(returns), arch_model(returns).fit(disp="off")
    assert ours.converged
    fitted = [ours.mu, ours.omega, ours.alpha, ours.beta]
    assert fitted == pytest.approx(list(theirs.params), abs=0.003)
    assert ours.log_likelihood == pytest.approx(theirs.loglikelihood, abs=0.01)
    assert ours.variance.index.equals(returns.index)
    assert np.allclose(ours.variance, theirs.conditional_volatility**2, rtol=0.005)
    assert np.allclose(
        ours.forecast(20), theirs.forecast(horizon=20).variance.iloc[-1], rtol=0.005
    )


@pytest.mark.parametrize("unit", [1e-3, 100, 1e9])
def test_units_change_nothing_but_the_scale(unit):
    plain, scaled = vh.fit_garch(SP500), vh.fit_garch(unit * SP500)
    assert [scaled.alpha, scaled.beta] == pytest.approx([plain.alpha, plain.beta], abs=1e-6)
    assert scaled.omega / unit**2 == pytest.approx(plain.omega, rel=1e-4)
    assert scaled.mu / unit == pytest.approx(plain.mu, rel=1e-4)


def test_forecasts_revert_to_the_long_run():
    fit = vh.fit_garch(SP500)
    assert fit.forecast(5_000)[-1] == pytest.approx(fit.long_run_variance)


def test_the_gradient_is_the_slope_of_the_loss():
    scores, point = np.asarray(SP500 / SP500.std())[:300], np.array([0.1, -3, 0.9, 0.2])
    numeric = scipy.optimize.approx_fprime(
        point, lambda p: loss_and_slope(p, scores, 0.7)[0]
    )
    assert loss_and_slope(point, scores, 0.7)[1] == pytest.approx(numeric, abs=1e-5)


@pytest.mark.parametrize(
    ("returns", "message"),
    [
        (np.tile([3.0, 1, -1, -3, -1, 1], 100), "no volatility clustering"),
        (vh.load("sp500")["SP500"], "returns and not prices"),
    ],
)
@pytest.mark.filterwarnings("ignore:returns is never negative")
def test_a_doubtful_fit_warns(returns, message):
    with pytest.warns(UserWarning, match=message):
        vh.fit_garch(returns)


def test_a_search_that_stops_short_says_so(monkeypatch):
    minimize = scipy.optimize.minimize
    hasty = {"options": {"maxiter": 1}}
    monkeypatch.setattr(
        scipy.optimize, "minimize", lambda *a, **k: minimize(*a, **k | hasty)
    )
    with pytest.warns(UserWarning, match="did not converge"):
        assert not vh.fit_garch(SP500).converged


@pytest.mark.parametrize(
    ("returns", "message"),
    [
        (SP500[:20], "at least 50 returns.*got 20"),
        (np.zeros(500), "no variance to fit"),
        (np.full(500, 0.1), "no variance to fit"),
        (SP500.shift(1), "NaN"),
        (SP500[::-1], "oldest to newest"),
    ],
)
def test_what_cannot_be_fitted_names_its_cause(returns, message):
    with pytest.raises(ValueError, match=message):
        vh.fit_garch(returns)
