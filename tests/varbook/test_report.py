import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from arch import arch_model

import varbook
import varhelpers as vh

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
        ("asset,value,quantity\nKO,1,2", "Row 2.* both"),
        ("asset,value\nKO,1O0", "row 2 is not a number"),
        ("asset,value\nKO,1,500", "Row 2 has a cell under no heading"),
        ("asset;value\nKO;1.500", "decimal="),
        ("asset,value,side\nKO,5,Short", "Make it negative"),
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
