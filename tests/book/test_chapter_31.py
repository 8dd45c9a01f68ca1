"""Chapter 31's curves and models, taken from its cells, against QuantLib and statsmodels."""

from types import SimpleNamespace
from unittest.mock import patch

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
import statsmodels.api as sm
from scipy import stats

from tests.book.cells import code_cells, path_of

# Under 30/360, from the middle of a month, six months are exactly half a year.
TODAY, DAYS = ql.Date(15, 1, 2001), ql.Thirty360(ql.Thirty360.BondBasis)
DATES = ["1993-12-31", "2000-11-30", "2012-12-31"]  # rising, inverted and near zero
MODELS = [(0.2, 0.07, 0.02), (0.03, 0.04, 0.007), (1.5, 0.01, 0.05)]


@pytest.fixture(scope="module")
def notebook():
    return nbformat.read(path_of(31), as_version=4)


@pytest.fixture(scope="module")
def chapter(notebook):
    """What the chapter's cells leave, without its sliders and exercises."""
    names = {}
    with plt.rc_context(), patch.object(plt, "show", lambda: plt.close("all")):
        for cell in code_cells(notebook):
            if "vh.check" in cell.source:
                break
            if "interactive" not in cell.metadata.get("tags", []):
                exec(cell.source, names)
    return SimpleNamespace(**names)


@pytest.fixture(autouse=True)
def evaluation_date():
    with ql.SavedSettings():
        ql.Settings.instance().evaluationDate = TODAY
        yield


@pytest.fixture(scope="module")
def moves(chapter):
    return 10_000 * chapter.zeros.diff().loc["1993"]


def after(years):
    return TODAY + ql.Period(round(12 * years), ql.Months)


def quantlib_bond(coupon, years):
    dates = ql.Schedule([after(half / 2) for half in range(round(2 * years) + 1)])
    return ql.FixedRateBond(0, 100, dates, [coupon], DAYS, ql.Unadjusted)


def quantlib_value(bond, curve):
    rates = ql.ZeroCurve([TODAY, *map(after, curve.index)], [curve.iloc[0], *curve], DAYS)
    bond.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(rates)))
    return bond.NPV() / 100


def quantlib_nelson_siegel(betas, tau):
    parameters = ql.Array([*betas, 1 / tau])
    fitting = ql.NelsonSiegelFitting()
    return ql.FittedBondDiscountCurve(TODAY, fitting, parameters, after(30), DAYS)


def dv01s(chapter, years, day="1993-12-31"):
    flows = chapter.par_bond(chapter.par.loc[day], years)
    return chapter.key_rate_dv01s(flows, chapter.zeros.loc[day])


@pytest.mark.parametrize("day", DATES)
def test_the_zero_rates_agree_with_quantlib(chapter, day):
    par = chapter.par.loc[day]
    helpers = [
        ql.BondHelper(ql.QuoteHandle(ql.SimpleQuote(100)), quantlib_bond(coupon, years))
        for years, coupon in par.items()
    ]
    curve = ql.PiecewiseLinearZero(TODAY, helpers, DAYS)
    theirs = [curve.zeroRate(years, ql.Continuous).rate() for years in par.index]
    assert chapter.zeros.loc[day].to_list() == pytest.approx(theirs, abs=1e-9)


@pytest.mark.parametrize("day", DATES)
@pytest.mark.parametrize("years", [2, 5, 10])
def test_key_rate_dv01s_agree_with_bumping_in_quantlib(chapter, day, years):
    bond, curve = quantlib_bond(chapter.par.loc[day, years], years), chapter.zeros.loc[day]
    theirs = [
        (quantlib_value(bond, curve - bump) - quantlib_value(bond, curve + bump)) / 2
        for bump in 0.0001 * np.eye(len(curve))
    ]
    assert dv01s(chapter, years, day).to_list() == pytest.approx(theirs, rel=1e-6)


def test_the_replay_of_1994_agrees_with_quantlib(chapter):
    par, later = chapter.par.loc["1993-12-31"], chapter.zeros.loc["1994-12-30"]
    theirs = quantlib_value(quantlib_bond(par[10], 10), later)
    assert chapter.value(chapter.par_bond(par, 10), later) == pytest.approx(theirs)


def test_the_components_agree_with_statsmodels(chapter, moves):
    eigenvalues, loadings = chapter.components(moves.cov())
    theirs = sm.PCA(moves.to_numpy(), standardize=False, normalize=False)
    assert eigenvalues.to_numpy() == pytest.approx(theirs.eigenvals / (len(moves) - 1))
    assert abs(loadings.to_numpy().T @ theirs.eigenvecs) == pytest.approx(
        np.eye(7), abs=1e-8
    )


@pytest.mark.parametrize("count", [1, 2, 3, 7])
def test_a_factor_var_is_that_of_the_projected_moves(chapter, moves, count):
    K = 1e8 * dv01s(chapter, 5) - 6e7 * dv01s(chapter, 10)
    kept = sm.PCA(moves.to_numpy(), ncomp=count, standardize=False).projection
    ours = chapter.factor_var(K, moves.cov(), count)
    assert ours == pytest.approx(2.326 * (kept @ K.to_numpy()).std(ddof=1))


def test_the_hedges_agree_with_statsmodels(chapter, moves):
    K, H = 1e8 * dv01s(chapter, 5), pd.DataFrame({n: dv01s(chapter, n) for n in [2, 10]})
    slopes = sm.OLS(moves @ K, sm.add_constant(moves @ H)).fit().params.to_numpy()[1:]
    assert chapter.best == pytest.approx(-slopes)
    pnl = moves @ (K + H @ chapter.factor_hedge(K, H, moves.cov()))
    for score in sm.PCA(moves.to_numpy(), ncomp=2, standardize=False).factors.T:
        assert stats.pearsonr(pnl, score).statistic == pytest.approx(0, abs=1e-8)


def test_a_factor_exposure_is_the_gain_for_a_score_of_one(chapter):
    for name in ["level", "slope"]:
        moved = chapter.curve + 0.0001 * chapter.loadings[name]
        bond = quantlib_bond(chapter.par.loc["1993-12-31", 10], 10)
        gain = 1e6 * (quantlib_value(bond, moved) - 1)
        assert chapter.per_million.loc[name, 10] == pytest.approx(gain, rel=1e-3)


@pytest.mark.parametrize("day", DATES)
@pytest.mark.parametrize("tau", [0.5, 2, 5])
def test_nelson_siegel_agrees_with_quantlib(chapter, day, tau):
    rates = chapter.zeros.loc[day]
    loadings = chapter.nelson_siegel(rates.index, tau).to_numpy()
    betas = chapter.fit_betas(rates, tau)
    assert betas == pytest.approx(sm.OLS(rates.to_numpy(), loadings).fit().params)
    curve = quantlib_nelson_siegel(betas, tau)
    theirs = [curve.zeroRate(years, ql.Continuous).rate() for years in rates.index]
    assert loadings @ betas == pytest.approx(theirs, abs=1e-10)


def test_the_forward_rate_agrees_with_quantlib(chapter):
    theirs = quantlib_nelson_siegel(chapter.betas, 2).forwardRate(5, 5, ql.Continuous)
    assert chapter.forward_5 == pytest.approx(theirs.rate(), abs=1e-7)


def test_the_nelson_siegel_var_is_that_of_the_fitted_curves(chapter, moves):
    K = 1e8 * dv01s(chapter, 5) - 6e7 * dv01s(chapter, 10)
    X = chapter.nelson_siegel(moves.columns).to_numpy()
    fitted = np.array([sm.OLS(move, X).fit().fittedvalues for move in moves.to_numpy()])
    ours = chapter.nelson_siegel_var(K, chapter.beta_changes)
    assert ours == pytest.approx(2.326 * (fitted @ K.to_numpy()).std(ddof=1))


@pytest.mark.parametrize(("a", "b", "sigma"), MODELS)
@pytest.mark.parametrize("years", [0.25, 5, 30])
def test_vasicek_agrees_with_quantlib(chapter, a, b, sigma, years):
    price = ql.Vasicek(0.03, a, b, sigma).discountBond(0, years, 0.03)
    ours = chapter.vasicek_rate(0.03, years, a, b, sigma)
    assert ours == pytest.approx(-np.log(price) / years)
    process = ql.OrnsteinUhlenbeckProcess(a, sigma, 0.03, b)
    theirs = process.expectation(0, 0.03, years), process.stdDeviation(0, 0.03, years)
    assert chapter.forecast(0.03, years, a, b, sigma) == pytest.approx(theirs)


def test_the_price_that_the_chapter_quotes_is_quantlibs(notebook):
    price = ql.Vasicek(0.03, *MODELS[0]).discountBond(0, 5, 0.03)
    assert any(f"QuantLib gives {price:.5f}" in cell.source for cell in notebook.cells)


def test_the_fitted_model_gives_an_autoregressions_forecast(chapter):
    rates = chapter.known
    fit = sm.OLS(rates[1:], sm.add_constant(rates[:-1])).fit()
    ours = chapter.forecast(0.03, 1 / 12, chapter.a, chapter.b, chapter.sigma)
    assert ours == pytest.approx((fit.params @ [1, 0.03], np.sqrt(fit.scale)))


def test_simulated_rates_have_quantlibs_distribution(chapter):
    r = chapter.r_0
    process = ql.OrnsteinUhlenbeckProcess(chapter.a, chapter.sigma, r, chapter.b)
    theirs = stats.norm(process.expectation(0, r, 5), process.stdDeviation(0, r, 5))
    assert stats.kstest(chapter.paths[-1], theirs.cdf).pvalue > 0.01


def test_the_simulated_var_of_the_loan_is_near_the_exact_one(chapter):
    phi, months = chapter.phi, np.arange(60)
    rates = chapter.b + phi**months * (chapter.r_0 - chapter.b)
    mean = 100 * (chapter.par.loc["1993-12-31", 5] - rates).sum() / 12
    sd = 100 * chapter.step_sd * np.linalg.norm((1 - phi**months) / (1 - phi)) / 12
    assert -np.quantile(chapter.outcomes, 0.01) == pytest.approx(2.326 * sd - mean, abs=0.5)
