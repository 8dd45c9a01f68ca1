import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from arch import arch_model

import varbook
import varhelpers as vh
from varbook.reporting import simulation
from varbook.reporting.backtest import judge

STOCKS = vh.load("us_stocks")[["KO", "XOM", "JPM"]].iloc[-1001:]
HELD = {"KO": 60_000, "XOM": -20_000, "JPM": 30_000}
PNL = (STOCKS.pct_change().iloc[1:] * pd.Series(HELD)).sum(axis=1)
Z = NormalDist().inv_cdf(0.99)


@pytest.fixture(scope="module")
def report():
    return varbook.report(STOCKS, HELD, confidence=0.99)


@pytest.fixture
def holding(tmp_path):
    def values(text, **options):
        (tmp_path / "held.csv").write_text(text, "utf-8")
        result = varbook.report(
            STOCKS[-9:], tmp_path / "held.csv", confidence=0.99, **options
        )
        return result.contributions["value"].to_dict()

    return values


def test_each_method_agrees_with_a_computation_of_its_own(report):
    worst, var = np.sort(PNL)[:10], report.var
    assert var["historical"] == pytest.approx(-worst[-1])
    assert report.expected_shortfall["historical"] == pytest.approx(-worst.mean())
    assert var["normal"] == pytest.approx(Z * PNL.std())
    assert report.expected_shortfall["normal"] == pytest.approx(
        PNL.std() * NormalDist().pdf(Z) / 0.01
    )
    recent = (PNL**2).ewm(alpha=0.06, adjust=False).mean().iloc[-1]
    assert var["ewma"] == pytest.approx(Z * math.sqrt(recent))
    forecast = arch_model(PNL / 1000).fit(disp="off").forecast().variance.iloc[-1, 0]
    assert var["garch"] == pytest.approx(1000 * Z * math.sqrt(forecast), rel=0.01)
    for measure in (var, report.expected_shortfall):
        assert measure["monte_carlo"] == pytest.approx(measure["normal"], rel=0.02)


def test_the_parts_and_the_worst_days(report):
    with_portfolio = (STOCKS["KO"].pct_change() * HELD["KO"]).cov(PNL)
    assert report.contributions.loc["KO", "share"] == pytest.approx(
        with_portfolio / PNL.var()
    )
    assert report.contributions["component_var"].sum() == pytest.approx(Z * PNL.std())
    assert report.numbers["worst_days"][0]["date"] == f"{PNL.idxmin():%Y-%m-%d}"


def test_the_backtest_looks_only_back(report):
    pnl, results = PNL.to_numpy(), report.numbers["backtest"]["methods"]
    days = [(pnl[day], pnl[day - 250 : day]) for day in range(250, 1000)]
    assert results["historical"]["exceptions"] == sum(
        x < sorted(past)[1] for x, past in days
    )
    assert results["normal"]["exceptions"] == sum(
        x < -Z * past.std(ddof=1) for x, past in days
    )


def test_window_and_horizon():
    var = varbook.report(STOCKS, HELD, confidence=0.99, window=200, horizon=4).var
    assert var["historical"] == pytest.approx(-2 * sorted(PNL[-200:])[1])
    assert var["normal"] == pytest.approx(2 * Z * PNL[-200:].std())


def test_a_short_history_gives_what_it_can():
    short = varbook.report(STOCKS[-31:], confidence=0.99)
    assert short.var["normal"] == pytest.approx(
        Z * 1e6 * STOCKS[-31:].pct_change().mean(axis=1).std()
    )
    assert set(short.numbers["skipped"]) == {"historical", "garch", "backtest"}
    assert "it needs 100 returns, and there are 30" in short.to_html()


@pytest.mark.parametrize("prices", [[5.0] * 400, 1.01 ** np.arange(400)])
@pytest.mark.filterwarnings("error::UserWarning")
def test_a_price_without_risk_still_gives_a_page(prices):
    table = pd.DataFrame({"A": prices}, pd.bdate_range("2020", periods=400))
    riskless = varbook.report(table, confidence=0.99)
    assert riskless.var["normal"] == pytest.approx(0, abs=1e-6)
    assert "The worst days" in riskless.to_html() and "NaN" not in riskless.to_json()


@pytest.mark.parametrize(("fx", "prices"), [("FX", [20, 48, 65]), ("1/FX", [5, 3, 2.6])])
def test_prices_are_joined_and_converted_before_returns_are_taken(fx, prices):
    days = pd.date_range("2024-01-01", periods=4)
    tables = [
        pd.DataFrame({"A": [10, 11, 12, 13]}, days),
        pd.DataFrame({"FX": [2, 4, 5]}, days[[0, 2, 3]]),
    ]
    held = pd.DataFrame({"asset": ["A"], "quantity": [3], "fx": [fx]})
    joined = varbook.report(tables, held, confidence=0.99)
    assert joined.pnl.tolist() == pytest.approx(
        3 * prices[-1] * np.diff(prices) / prices[:-1]
    )
    assert "Dropped 1 of 4 dates" in joined.to_html()


def test_stale_prices_and_splits_are_flagged(report):
    prices = STOCKS.copy()
    prices.loc["2021-06-01":, "KO"] /= 4
    prices.loc["2022-03-01":"2022-03-10", "XOM"] = prices.loc["2022-03-01", "XOM"]
    split, stale = varbook.report(prices, confidence=0.99).flags
    assert "'KO'" in split and "2021-06-01, which looks like a 4-for-1 split" in split
    assert "'XOM' has the same price on 8 dates running, from 2022-03-01" in stale
    assert report.flags == []


@pytest.mark.parametrize(
    "text",
    [
        "asset,value\nKO,1500.5\nXOM,-200",
        'Mi cartera\n\nValor (USD);Activo;Nota\n"$ 1.500,5";ko;a\n(200);XOM;b\n1.300,5;Total',
        "Ticker\tMarket value\nKO\t1000\nXOM\t-200\nKO\t500.5\nJPM\t0\n\nSource: my broker",
    ],
)
def test_positions_are_read_as_they_were_typed(holding, text):
    assert holding(text) == {"KO": 1500.5, "XOM": -200}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("asset,value\nXON,1", "Did you mean 'XOM'"),
        ("asset,value,fx\nKO,1,MXN", "no fx series named 'MXN'"),
        ("asset,weight\nKO,1", "quantity or value"),
        ("asset,value\nKO,1\nXOM", "Row 3.* neither"),
        ("asset,value,quantity\nKO,1,5", "Row 2.* both"),
        ("asset,value\nKO,1O0", "row 2 is not a number"),
        ("asset,value\nKO,1,500", "Row 2 has a cell under no heading"),
        ("asset;value\nKO;1.500", "decimal="),
        ("asset,value,side,type\nKO,5,Long,Short", "both long and short"),
        ("asset,value\nKO,$5\nXOM,€5", "differ in currency"),
        ("asset,value,currency\nKO,5,USD\nXOM,5,EUR", "differ in currency"),
        ("asset,value\nKO,0", "Every position is 0"),
    ],
)
def test_a_fault_in_the_positions_is_named(holding, text, cause):
    with pytest.raises(ValueError, match=cause):
        holding(text)


def test_names_stay_text_and_the_page_needs_nothing_else():
    names = {"KO": "<script>alert(1)</script>", "XOM": r"US$ \frac A$"}
    odd = varbook.report(STOCKS.rename(columns=names), confidence=0.99)
    page = odd.to_html()
    assert "&lt;script&gt;alert(1)" in page and names["XOM"] in page
    assert "<script" not in page and "href=" not in page
    assert page.count("src=") == page.count('src="data:image/png') == 2
    assert "US<span>$</span>" in odd._repr_html_()


def test_the_display_is_the_same_each_time_and_keeps_plots_out_of_its_text(
    report, monkeypatch
):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda forms, **_: shown.append(forms))
    report._ipython_display_()
    varbook.report(STOCKS, HELD, confidence=0.99)._ipython_display_()
    assert len(shown) == 10 and shown[:5] == shown[5:]
    assert f"lose more than {-sorted(PNL)[9]:,.0f}" in shown[0]["text/plain"]
    assert all("base64" not in forms["text/html"] for forms in shown[:5:2])


def from_returns(returns, dates):
    return pd.DataFrame({"A": 100 * np.cumprod(np.append(1, 1 + returns))}, dates)


def test_monte_carlo_has_the_helper_s_own_draws(report):
    covariance = STOCKS.pct_change().cov()
    asked = {"confidence": 0.99, "scenarios": 100_000, "seed": 1}
    own = vh.monte_carlo_var(pd.Series(HELD), covariance, **asked)
    assert report.var["monte_carlo"] == pytest.approx(own, rel=1e-12)


def test_monte_carlo_with_more_assets_than_days(monkeypatch):
    returns, values = np.random.default_rng(1).normal(size=(5, 12)), np.arange(12.0)
    by_assets = simulation.loadings_by_assets(returns, values)
    assert simulation.loadings_by_days(returns, values) == pytest.approx(
        by_assets, abs=1e-5
    )
    monkeypatch.setattr(simulation, "MOST_ASSETS_DRAWN", 10)
    drawn = simulation.simulated_pnl(returns, values)
    assert drawn.std() == pytest.approx((returns @ values).std(ddof=1), rel=0.01)


def test_contributions_are_the_helpers_own():
    table = varbook.report(STOCKS, HELD, confidence=0.99, horizon=4).contributions
    for part in (vh.standalone_var, vh.component_var):
        own = part(pd.Series(HELD), STOCKS.pct_change().cov(), confidence=0.99, horizon=4)
        assert table[part.__name__].to_dict() == pytest.approx(own.to_dict())


def test_garch_adds_up_its_forecasts_over_the_horizon():
    crisis = STOCKS[:"2020-03-31"]
    pnl = (crisis.pct_change().iloc[1:] * pd.Series(HELD)).sum(axis=1)
    days = arch_model(pnl / 1000).fit(disp="off").forecast(horizon=60).variance.iloc[-1]
    var = varbook.report(crisis, HELD, confidence=0.99, horizon=60).var["garch"]
    assert var == pytest.approx(1000 * Z * math.sqrt(days.sum()), rel=0.02)
    assert var != pytest.approx(1000 * Z * math.sqrt(60 * days.iloc[0]), rel=0.05)


def test_the_ewma_backtest_uses_the_evening_before(report):
    forecast = Z * np.sqrt((PNL**2).ewm(alpha=0.06, adjust=False).mean().shift())[250:]
    assert report.backtest_days["ewma"].tolist() == pytest.approx(
        forecast.tolist(), rel=1e-4
    )
    exceptions = report.numbers["backtest"]["methods"]["ewma"]["exceptions"]
    assert exceptions == (PNL[250:] < -forecast).sum()


@pytest.mark.parametrize(
    ("days", "zone", "verdict"),
    [
        (range(50, 1000, 100), "green", "Not rejected"),
        (range(0, 240, 20), "green", "Not rejected"),
        (range(760, 1000, 20), "red", "Not rejected"),
        (range(760, 1000, 40), "yellow", "Not rejected"),
        ([], "green", "Rejected: too few exceptions"),
        (range(0, 700, 20), "green", "Rejected: too many exceptions"),
        (range(10), "green", "Rejected: exceptions are not independent"),
        (
            range(30),
            "green",
            "Rejected: too many exceptions, and exceptions are not independent",
        ),
    ],
)
def test_the_zone_is_the_last_year_s_and_the_verdict_names_the_fault(days, zone, verdict):
    pnl = pd.Series(np.where(np.isin(range(1000), days), -2.0, 0.0))
    found = judge(pnl, pd.Series(1.0, pnl.index), 0.99)
    assert (found.exceptions, found.zone, found.verdict) == (len(days), zone, verdict)


def test_the_count_and_the_timing_may_fail_only_together():
    pnl = pd.Series(np.where(np.isin(range(245), [10, 11, 50, 90, 130, 170]), -2.0, 0.0))
    found = judge(pnl, pd.Series(1.0, pnl.index), 0.99)
    assert found.verdict == "Rejected: count and timing together"


@pytest.mark.parametrize(
    ("trading", "shift"),
    [("Mon Tue Wed Thu Fri", 0), ("Mon Tue Wed Thu Fri", 1), ("Sun Mon Tue Wed Thu", 0)],
)
def test_weekends_that_repeat_a_price_are_left_out(trading, shift):
    dates = pd.bdate_range("2024-01-08", periods=41, freq="C", weekmask=trading)
    prices = from_returns(np.random.default_rng(1).normal(0, 0.01, 40), dates)
    # A shift of one is an official rate, dated the day that it takes effect.
    filled = prices.asfreq("D").ffill().shift(shift, freq="D")
    found = varbook.report(filled, confidence=0.99)
    assert found.pnl.tolist() == pytest.approx(1e6 * prices["A"].pct_change()[1:])
    assert "at weekends" in found.notices[0]


def test_a_market_that_trades_at_weekends_keeps_them():
    moves = np.random.default_rng(1).normal(0, 0.01, 300)
    coin = from_returns(moves, pd.date_range("2024", periods=301))
    alone = varbook.report(coin, confidence=0.99)
    assert (len(alone.pnl), alone.notices, alone.flags) == (300, [], [])
    share = coin["A"].where(coin.index.day_of_week < 5).ffill()
    mixed = varbook.report(coin.assign(B=share), confidence=0.99)
    assert len(mixed.pnl) == 300 and "Some series move at weekends" in mixed.flags[0]


@pytest.mark.parametrize(
    ("rows", "stretch", "last"),
    [
        ([*range(0, 100, 5), *range(100, 400)], "weekly, and elsewhere daily", 100),
        ([*range(0, 84, 21), *range(84, 400)], "monthly, and elsewhere daily", 84),
        ([*range(30), *range(30, 1000, 5)], "daily, and elsewhere weekly", 30),
    ],
)
def test_a_change_of_frequency_is_flagged_with_its_dates(rows, stretch, last):
    flags = varbook.report(STOCKS.iloc[rows], confidence=0.99).flags
    start, end = STOCKS.index[[0, last]]
    assert f"From {start:%Y-%m-%d} to {end:%Y-%m-%d} the prices are {stretch}" in " ".join(
        flags
    )


def test_a_rate_is_never_held_as_a_price():
    prices = STOCKS[-9:].assign(CETES=7.0)
    prices.attrs = {"rates": ["CETES"], "left_out": ["Left out the sheet 'Old'."]}
    equal = varbook.report(prices, confidence=0.99)
    assert equal.holdings["value"].to_dict() == pytest.approx(
        dict.fromkeys(STOCKS, 1e6 / 3)
    )
    assert "the sheet 'Old'" in equal.notices[0] and "'CETES'" in equal.notices[1]
    as_fx = pd.DataFrame({"asset": ["KO"], "value": [1], "fx": ["1/CETES"]})
    for table, held in ((prices, {"cetes": 1}), (prices, as_fx), (prices[["CETES"]], None)):
        with pytest.raises(ValueError, match=r"rate.* not a price"):
            varbook.report(table, held, confidence=0.99)
