"""Chapter 29's optimisers, taken from its cells, against skfolio and closed forms."""

import nbformat
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from skfolio import RiskMeasure
from skfolio.optimization import MeanRisk, ObjectiveFunction, RiskBudgeting
from skfolio.prior import LoadingMatrixRegression, TimeSeriesFactorModel
from sklearn.linear_model import LinearRegression

import varhelpers as vh
from tests.book.cells import definitions_of, path_of

PATH = path_of(29)
WEIGHT = 5e-4  # the chapter prints weights to the nearest hundredth
SHORT_SALES = {"min_weights": None, "max_weights": None}
BEST_RATIO = {"objective_function": ObjectiveFunction.MAXIMIZE_RATIO}


@pytest.fixture(scope="module")
def chapter():
    return definitions_of(29)


@pytest.fixture(scope="module")
def history():
    return vh.returns(vh.load("us_stocks"), "simple")


@pytest.fixture(scope="module")
def market():
    return vh.returns(vh.load("sp500")["SP500"], "simple")


@pytest.fixture(params=["2006", "2020", "2022"])
def days(request, history):
    return history.loc[: request.param].tail(500)


@pytest.fixture
def mu(days):
    return 252 * days.mean()


@pytest.fixture
def sigma(days):
    return 252 * days.cov()


def weights_of(model, days):
    return pytest.approx(model.fit(days).weights_, abs=WEIGHT)


def test_minimum_variance_agrees_with_skfolio(chapter, days, sigma):
    assert chapter.minimum_variance(sigma) == weights_of(MeanRisk(**SHORT_SALES), days)


def test_the_frontier_agrees_with_skfolio(chapter, days, mu, sigma):
    target = 0.8 * mu.max()
    free = MeanRisk(min_return=target / 252, **SHORT_SALES)
    assert chapter.least_variance(mu, sigma, target) == weights_of(free, days)
    long_only = chapter.least_variance(mu, sigma, target, lowest=0)
    assert long_only == weights_of(MeanRisk(min_return=target / 252), days)


@pytest.mark.parametrize("target", [-0.1, 0.1, 0.5])
def test_the_search_finds_the_frontier_that_the_text_derives(chapter, mu, sigma, target):
    w = chapter.least_variance(mu, sigma, target)
    derived = chapter.frontier_volatility(mu, sigma, target)
    assert chapter.volatility_of(w, sigma) == pytest.approx(derived)


def test_a_target_out_of_reach_is_an_error(chapter, mu, sigma):
    with pytest.raises(ValueError, match="No portfolio"):
        chapter.least_variance(mu, sigma, 2 * mu.max(), lowest=0)


def test_the_tangency_portfolio_agrees_with_skfolio(chapter, days, mu, sigma):
    free = MeanRisk(**BEST_RATIO, **SHORT_SALES)
    assert chapter.tangency(mu, sigma) == weights_of(free, days)


def test_the_figures_that_the_chapter_quotes_are_skfolios(history):
    excess = history - 0.013 / 252
    safest = excess @ MeanRisk(**SHORT_SALES).fit(excess).weights_
    best = excess @ MeanRisk(**BEST_RATIO, **SHORT_SALES).fit(excess).weights_
    quoted = (
        f"skfolio finds a least volatility of {np.sqrt(252) * safest.std():.3%} and "
        f"a highest Sharpe ratio of {np.sqrt(252) * best.mean() / best.std():.3f}"
    )
    assert any(quoted in cell.source for cell in nbformat.read(PATH, as_version=4).cells)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_tangency_rule_has_the_best_ratio_even_when_net_short(
    chapter, days, market, mu, sigma, sign
):
    w = chapter.four_rules(sign * days, market)["tangency"]
    highest = np.sqrt(mu @ np.linalg.inv(sigma) @ mu)
    assert chapter.sharpe_of(sign * days @ w) == pytest.approx(highest)


@pytest.mark.parametrize("confidence", [0.95, 0.975])
def test_least_shortfall_agrees_with_skfolio(chapter, days, confidence):
    model = MeanRisk(risk_measure=RiskMeasure.CVAR, cvar_beta=confidence)
    assert chapter.least_shortfall(days, confidence) == weights_of(model, days)


def test_risk_parity_agrees_with_skfolio(chapter, days, sigma):
    assert chapter.risk_parity(sigma) == weights_of(RiskBudgeting(), days)


@pytest.mark.parametrize("correlation", [-0.9, 0, 0.9])
def test_risk_parity_of_two_assets_is_inverse_volatility(chapter, correlation):
    pair = vh.covariance_matrix([0.3, 0.1], correlation)
    assert chapter.risk_parity(pair) == pytest.approx([0.25, 0.75])


def test_the_market_model_agrees_with_skfolio(chapter, days, market):
    # By default skfolio shrinks the loadings, with a lasso.
    plain = TimeSeriesFactorModel(
        loading_matrix_estimator=LoadingMatrixRegression(LinearRegression())
    )
    theirs = plain.fit(days, factors=market[days.index].to_frame())
    ours = chapter.one_factor_matrix(days, market)
    assert ours == pytest.approx(theirs.return_distribution_.covariance)


def test_loadings_found_one_at_a_time_are_those_of_one_regression(chapter, days, market):
    index, betas = market[days.index], chapter.betas_on(market, days)
    energy = days["XOM"] - betas["XOM"] * index
    fit = sm.OLS(days["CVX"], sm.add_constant(np.column_stack([index, energy]))).fit()
    ours = [betas["CVX"], chapter.betas_on(energy, days)["CVX"]]
    assert ours == pytest.approx(fit.params.to_numpy()[1:])


def test_noise_adds_the_assets_over_the_years(chapter, mu, sigma):
    ratios = chapter.promised_and_delivered(mu, sigma, 2)
    promised, delivered = ratios["promised"], ratios["delivered"]
    squared = mu @ np.linalg.inv(sigma) @ mu
    error = (promised**2).std() / np.sqrt(len(promised))
    assert (promised**2).mean() == pytest.approx(squared + 20 / 2, abs=4 * error)
    assert delivered.max() < np.sqrt(squared)


def test_no_window_sees_its_own_quarter(chapter, history):
    pairs = chapter.quarters(history, 500)
    for past, ahead in pairs:
        start = history.index.get_loc(ahead.index[0])
        assert past.index.equals(history.index[start - 500 : start])
    assert pd.concat([ahead for _, ahead in pairs]).equals(history.loc["2007":])


def test_the_error_of_a_difference_of_sharpe_ratios_matches_its_spread(chapter):
    generator, matrix = np.random.default_rng(seed=0), [[1, 1.6], [1.6, 4]]
    rows = []
    for days in generator.multivariate_normal([0.03, 0.06], matrix, size=(400, 1_000)):
        pnl = pd.DataFrame(days, columns=["equal weights", "rival"])
        rows.append(chapter.against_equal_weights(pnl).loc["rival"])
    found = pd.DataFrame(rows)
    assert found["standard error"].mean() == pytest.approx(
        found["difference"].std(), rel=0.1
    )
