"""Each kind of slip that a student makes gets an error or a warning, and its right twin none."""

import datetime
from functools import partial

import numpy as np
import pandas as pd
import pytest

import varhelpers as vh

RNG = np.random.default_rng(1)
DAYS = pd.bdate_range("2023-11-20", periods=60)
MOVES = RNG.normal(0, 0.01, 60)
PRICES = 100 * np.exp(MOVES.cumsum())
BOND = vh.bond_cash_flows(face=100, coupon_rate=0.05, maturity=5, frequency=2)
SWAP = {
    "notional": 100,
    "fixed_rate": 0.05,
    "maturity": 5,
    "frequency": 2,
    "pay_fixed": True,
}
OPTION = {"spot": 100, "strike": 100, "maturity": 1, "rate": 0.05, "volatility": 0.2}
PATHS = {
    "spot": 1,
    "drift": 0.08,
    "volatility": 0.2,
    "maturity": 1,
    "steps": 2,
    "paths": 2,
    "seed": 1,
}
GARCH = {"omega": 1e-6, "alpha": 0.05, "beta": 0.9}

OF_A_HISTORY = {
    "returns": partial(vh.returns, kind="absolute"),
    "ewma_variance": partial(vh.ewma_variance, decay=0.9),
    "ewma_forecast": partial(vh.ewma_forecast, decay=0.9),
    "ewma_covariance": lambda x: vh.ewma_covariance(x.to_frame(), decay=0.9),
    "garch_variance": partial(vh.garch_variance, **GARCH),
    "garch_covariance": lambda x: vh.garch_covariance(x.to_frame(), alpha=0.1, beta=0.8),
    "fit_garch": vh.fit_garch,
    "rolling_var": partial(vh.rolling_var, window=20, confidence=0.9),
    "age_weighted_var": partial(vh.age_weighted_var, confidence=0.9, decay=0.9),
    "christoffersen_test": lambda x: vh.christoffersen_test(x < 0),
    "conditional_coverage": lambda x: vh.conditional_coverage_test(x < 0, confidence=0.9),
}
FORMATS = [
    *["%Y-%m-%d (%a)", "%Y-%m-%d %I:%M %p"],
    *["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y"],
    *["%d-%b-%Y", "%b %d, %Y", "%A, %d %B %Y", "%Y-%m-%d %H:%M", "%m/%d/%Y %I:%M %p"],
]
DATED = {form: DAYS.strftime(form) for form in FORMATS} | {
    "date": pd.Index(DAYS.date),
    "objects": DAYS.astype(object),
    "categories": pd.CategoricalIndex(DAYS),
    "whole numbers": DAYS.strftime("%Y%m%d").astype(int),
    "with a ticker": pd.MultiIndex.from_product([["A"], DAYS]),
    "hours": pd.date_range("2024-01-02", periods=9, freq="h").astype(str),
    "months": pd.Index(["2023-11", "2023-12", "2024-01"]),
    "quarters": pd.Index(["Q3 2023", "Q4 2023", "Q1 2024"]),
    "Spanish": pd.Index(["29-dic-2023", "02-ene-2024", "01-abr-2024"]),
    "no zeros": pd.Index(["2024-9-30", "2024-10-1", "2024-10-2"]),
    "over a century's end": pd.Index(["30/12/99", "31/12/99", "03/01/00"]),
}


@pytest.mark.parametrize("index", DATED.values(), ids=DATED)
def test_dates_in_any_form_must_run_forwards(index):
    prices = pd.Series(PRICES[: len(index)], index)
    assert vh.returns(prices).to_numpy() == pytest.approx(MOVES[1 : len(index)])
    with pytest.raises(ValueError, match="oldest to newest"):
        vh.returns(prices.iloc[::-1])


@pytest.mark.parametrize("function", OF_A_HISTORY.values(), ids=OF_A_HISTORY)
@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y", "date"])
def test_every_function_of_a_history_refuses_one_that_runs_backwards(function, form):
    with pytest.raises(ValueError, match="oldest to newest"):
        function(pd.Series(MOVES, DATED[form]).iloc[::-1])


@pytest.mark.parametrize(
    "labels",
    [
        ["Wed", "Thu", "Fri"],
        ["Nov", "Dec", "Jan"],
        ["Dec 31", "Jan 2", "Jan 3"],
        ["t-2", "t-1", "t"],
        [2, 1, 0],
        [0.3, 0.2, 0.1],
        ["02/01/2024", "01/02/2024", "01/03/2024"],
        [datetime.time(9), datetime.time(10), datetime.time(11)],
    ],
)
def test_other_labels_are_taken_in_the_order_given(labels):
    assert vh.returns(pd.Series([100, 110, 121], labels), "absolute").tolist() == [10, 11]


OF_A_CURVE = {
    "bond_price": lambda rate: vh.bond_price(BOND, rate, compounding=2),
    "macaulay_duration": lambda rate: vh.macaulay_duration(BOND, rate, compounding=2),
    "modified_duration": lambda rate: vh.modified_duration(BOND, rate, compounding=2),
    "convexity": lambda rate: vh.convexity(BOND, rate, compounding=2),
    "interest_swap": lambda rate: vh.interest_swap_value(**SWAP, rate=rate, compounding=2),
    "currency_swap": lambda rate: vh.currency_swap_value(
        home_flows=-BOND,
        foreign_flows=BOND,
        home_rate=0.05,
        foreign_rate=rate,
        spot=1,
        compounding=2,
    ),
    "map_cash_flows": lambda rate: vh.map_cash_flows(
        BOND, rate, price_volatilities=np.ones(len(rate)), correlation=1, compounding=2
    ),
}
YIELDS = pd.Series(RNG.normal(0.05, 0.002, 500))
SCENARIOS = {
    "500": YIELDS,
    "60": YIELDS[:60],
    "sorted": YIELDS.sort_values(),
    "filtered": YIELDS[YIELDS > 0.05],
    "dated": YIELDS[:60].set_axis(DAYS),
    "array": YIELDS.to_numpy(),
    "list": YIELDS.tolist(),
}


@pytest.mark.parametrize("function", OF_A_CURVE.values(), ids=OF_A_CURVE)
def test_scenarios_are_not_taken_for_a_curve(function):
    for scenarios in SCENARIOS.values():
        with pytest.raises(ValueError, match="a row a scenario"):
            function(scenarios)
    for few in (YIELDS[:8], YIELDS[:30].set_axis(list(range(30)))):
        with pytest.warns(UserWarning, match="a row a scenario"):
            function(few)


def test_the_table_that_the_error_suggests_prices_each_scenario():
    prices = vh.bond_price(BOND, pd.DataFrame({0: YIELDS, 100: YIELDS}), compounding=2)
    halves = 2 * BOND.index.to_numpy()
    assert prices.tolist() == pytest.approx([BOND @ (1 + y / 2) ** -halves for y in YIELDS])
    with pytest.raises(ValueError, match="a row a scenario"):
        vh.bond_price(BOND, pd.DataFrame([YIELDS, YIELDS]), compounding=2)


@pytest.mark.parametrize(
    "years", [[0, 1, 5], range(1, 31), range(1, 151), np.arange(1, 361) / 12]
)
def test_curves_with_many_or_whole_maturities_are_curves(years):
    curve = pd.Series(0.02 + 0.001 * np.sqrt(list(years)), years)
    for rate in (curve, curve.to_dict()):
        assert vh.bond_price({1: 1}, rate, compounding=1) == pytest.approx(1 / 1.021)


@pytest.mark.parametrize(
    ("maturity", "meant"),
    [
        (3652 / 365, 10),
        (3653 / 365.25, 10),
        (10957 / 365, 30),
        (3652 / 360, 10),
        (3640 / 360, 10),
        (182 / 360, 0.5),
    ],
)
def test_a_stub_is_named_with_the_maturity_that_was_meant(maturity, meant):
    with pytest.warns(UserWarning, match=f"stub.*write maturity={meant}\\."):
        flows = vh.bond_cash_flows(
            face=100, coupon_rate=0.05, maturity=maturity, frequency=2
        )
    assert len(flows) == 2 * meant + 1


@pytest.mark.parametrize("frequency", [1, 2, 4, 12])
def test_whole_months_leave_no_stub(frequency):
    for months in range(1, 361):
        flows = vh.bond_cash_flows(
            face=1, coupon_rate=0.05, maturity=months / 12, frequency=frequency
        )
        assert len(flows) == -(-months * frequency // 12)


@pytest.mark.parametrize(
    ("days", "count"), [(182, 20), (182, 60), (28, 13), (28, 130), (91, 4), (364, 3)]
)
def test_mexicos_terms(days, count):
    terms = {"maturity": count * days / 360, "frequency": 360 / days}
    flows = vh.bond_cash_flows(face=100, coupon_rate=0.08, **terms)
    assert (flows.index * 360).tolist() == pytest.approx(days * np.arange(1, count + 1))
    assert flows.iloc[0] == pytest.approx(8 * days / 360)
    assert vh.bond_yield(flows, 100, compounding=360 / days) == pytest.approx(0.08)
    annuity = sum((1 + 0.07 * days / 360) ** -n for n in range(1, count + 1))
    value = vh.interest_swap_value(**SWAP | terms, rate=0.07, compounding=360 / days)
    assert value == pytest.approx((7 - 5) * days / 360 * annuity)


def test_a_yield_that_exists_is_found():
    with pytest.warns(UserWarning, match="same face"):
        found = vh.bond_yield({14 / 360: 104.125}, 20.0542, compounding="simple")
    assert found == pytest.approx((104.125 / 20.0542 - 1) * 360 / 14)


@pytest.mark.filterwarnings("ignore:A rate of")
@pytest.mark.parametrize("compounding", ["simple", "continuous", 1, 2, 365])
@pytest.mark.parametrize(
    ("flows", "price"), [(BOND, 0.95), (BOND, 950), ({0.04: 100}, 9), ({0.04: 100}, 113)]
)
def test_an_extreme_yield_gives_its_price_back(flows, price, compounding):
    with pytest.warns(UserWarning, match="same face"):
        found = vh.bond_yield(flows, price, compounding=compounding)
    assert vh.bond_price(flows, found, compounding=compounding) == pytest.approx(price)


def test_a_price_with_no_time_value_implies_no_volatility():
    spots = np.arange(6_000, 20_000, 7) / 100
    terms = {"maturity": 0.25, "rate": 0}
    payoffs = (spots - 50).round(2)
    assert not vh.implied_volatility("call", payoffs, spot=spots, strike=50, **terms).any()
    assert not vh.implied_volatility("put", payoffs, spot=50, strike=spots, **terms).any()
    assert vh.implied_volatility("call", 51.38, spot=101.38, strike=50, **terms) == 0
    # Out of the money, the tiniest price still determines it.
    tiny = vh.black_scholes("put", spot=101.38, strike=50, volatility=0.15, **terms)
    found = vh.implied_volatility("put", tiny, spot=101.38, strike=50, **terms)
    assert found == pytest.approx(0.15)


OF_A_FLAG = {
    "american": lambda flag: vh.binomial_price("put", **OPTION, steps=9, american=flag),
    "pay_fixed": lambda flag: vh.interest_swap_value(
        **SWAP | {"pay_fixed": flag}, rate=0.1, compounding=2
    ),
    "flat_ends": lambda flag: vh.interpolate({1: 1, 2: 2}, 1.5, flat_ends=flag),
}


@pytest.mark.parametrize("name", OF_A_FLAG)
def test_a_flag_is_true_or_false(name):
    function = OF_A_FLAG[name]
    for wrong in [
        "european",
        "False",
        "",
        None,
        2,
        -1,
        0.5,
        np.nan,
        [False],
        np.str_("no"),
    ]:
        with pytest.raises(ValueError, match=f"{name} must be True or False"):
            function(wrong)
    for right in [np.True_, np.False_, 0, 1, np.int64(1), np.array(False)]:
        assert function(right) == function(bool(right))


@pytest.mark.parametrize("kind", ["call", "put"])
def test_a_tree_that_reaches_beyond_the_largest_float(kind):
    terms = OPTION | {"volatility": 1.5, "maturity": 30}
    tree = vh.binomial_price(kind, **terms, steps=10_000)
    assert tree == pytest.approx(vh.black_scholes(kind, **terms), rel=1e-6)


@pytest.mark.parametrize(
    "function",
    [
        *[
            partial(f, 1, 1)
            for f in (
                vh.normal_var,
                vh.normal_expected_shortfall,
                vh.standalone_var,
                vh.marginal_var,
                vh.component_var,
            )
        ],
        partial(vh.delta_gamma_var, 1, 0, 1, method="cornish-fisher"),
    ],
)
@pytest.mark.parametrize("z", [0.99, 99, 0.01])
def test_a_z_that_is_a_confidence_level(function, z):
    with pytest.warns(UserWarning, match=r"write confidence=0\.99"):
        assert z <= np.sum(function(z=z)) < z + 0.8


TENFOLD = vh.bond_cash_flows(face=1_000, coupon_rate=0.03, maturity=30, frequency=2)
ZEROS = {"maturities": [1, 2], "coupon_rates": 0, "frequency": 1, "compounding": 1}
COUPONS = {"face": 100, "coupon_rate": 0.05, "maturity": 1, "frequency": 2}
QUOTED = {
    "from_compounding": "simple",
    "from_basis": 360,
    "to_compounding": 1,
    "to_basis": 365,
}
CURVE = pd.Series({0.5: 0.04, 1.0: 0.05})
FORWARD = {"spot": 1, "maturity": 1, "rate": 0.05, "compounding": 1}
LEGS = {"home_flows": BOND, "foreign_flows": BOND, "home_rate": 0, "foreign_rate": 0}
DOUBTS = [
    (lambda: vh.returns(pd.Series([1, 1], ["2024-01-15"] * 2)), "more than once"),
    (lambda: vh.returns(pd.DataFrame({"A": PRICES, "B": PRICES}, DAYS).T), "a row a date"),
    (lambda: vh.currency_swap_value(**LEGS, spot=1, compounding=1), "same sign"),
    (lambda: vh.returns(pd.Series([121, 110, 100], [2024, 2023, 2022])), "years"),
    (lambda: vh.bond_yield(10 * BOND, 113, compounding=2), "same face"),
    (lambda: vh.bond_yield(TENFOLD, 98, compounding=2), "same face"),
    (lambda: vh.bond_yield(TENFOLD / 10, 980, compounding=2), "same face"),
    (lambda: vh.bootstrap_curve(**ZEROS, prices=[0.95, 0.9]), "same face"),
    (lambda: vh.bootstrap_curve(**ZEROS, prices=[950, 900]), "same face"),
    (lambda: vh.bond_price(pd.Series([5, 5, 105]), 0.05, compounding=1), "due today"),
    (lambda: vh.bond_price({182: 5, 364: 105}, 0.05, compounding=1), "364 / 360"),
    (lambda: vh.bond_price({2: 100}, {1: 0.05, 364: 0.06}, compounding=1), "364 / 360"),
    (lambda: vh.bond_cash_flows(**COUPONS | {"frequency": 182}), "360 / 182"),
    (lambda: vh.bond_cash_flows(**COUPONS | {"maturity": 364}), "364 / 360"),
    (lambda: vh.discount_factor(0.08, 1, compounding=28), "360 / 28"),
    (lambda: vh.discount_factor(0.08, 91, compounding="simple"), "91 / 360"),
    (lambda: vh.convert_rate(0.08, days=91 / 360, **QUOTED), "less than one day"),
    (lambda: vh.forward_price(**FORWARD | {"maturity": 90}), "90 / 360"),
    (lambda: vh.forward_price(**FORWARD | {"rate": CURVE}), "interpolate"),
    (lambda: vh.black_scholes("call", **OPTION | {"maturity": 90}), "90 / 365"),
    (
        lambda: vh.implied_volatility(
            "put", 10, spot=100, strike=100, maturity=0.001, rate=0
        ),
        "one unit",
    ),
    (
        lambda: vh.monte_carlo_price(
            "call", **OPTION | {"volatility": 1.5, "maturity": 30}, scenarios=1_000, seed=1
        ),
        "too rare",
    ),
    (lambda: vh.price_paths(**PATHS | {"drift": 8}), "drift of 8.*write 0.08"),
    (lambda: vh.price_paths(**PATHS | {"maturity": 252}), "252 / 365"),
    (lambda: vh.garch_variance(MOVES, **GARCH | {"alpha": 5}), "fractions"),
    (lambda: vh.garch_variance(MOVES, **GARCH | {"beta": 90}), "fractions"),
    (lambda: vh.garch_variance(MOVES, **GARCH | {"omega": 0.01}), "in percent"),
    (lambda: vh.ewma_variance(MOVES, decay=0.06), "write 0.94"),
    (lambda: vh.age_weighted_var(MOVES, confidence=0.9, decay=0.02), "write 0.98"),
    (lambda: vh.ewma_forecast(PRICES, decay=0.94), "like prices"),
    (lambda: vh.ewma_covariance(np.c_[MOVES, PRICES], decay=0.94), "like prices"),
    (lambda: vh.historical_var(PRICES, confidence=0.95), "like prices"),
    (lambda: vh.expected_shortfall(1 + MOVES, confidence=0.95), "like prices"),
    (lambda: vh.normal_var_interval(100, 250, coverage=0.05), "Write 0.95"),
    (
        lambda: vh.filtered_historical_var(
            MOVES, np.full(60, 1e-4), next_variance=0.01, confidence=0.9
        ),
        "not volatilities",
    ),
]
DRAWS = {"confidence": 0.99, "seed": 1}
REFUSALS = [
    (lambda: vh.returns(MOVES), "returns already"),
    (lambda: vh.bond_cash_flows(**COUPONS | {"frequency": 182 / 360}), "360 / 182"),
    (lambda: vh.bond_yield({0: 100, 1: 0}, 100, compounding=1), "some in the future"),
    (lambda: vh.bond_yield({0: 100, 1: 5}, 99, compounding=1), "No sensible rate"),
    (
        lambda: vh.interest_swap_value(**SWAP | {"maturity": 4.999}, rate=0, compounding=1),
        r"such as 5\.",
    ),
    (lambda: vh.monte_carlo_var(1, 1, **DRAWS, scenarios=10**12), "at most 1,000,000,000,"),
    (
        lambda: vh.monte_carlo_var(np.ones(200), np.eye(200), **DRAWS, scenarios=10**9),
        "at most",
    ),
    (lambda: vh.monte_carlo_price("put", **OPTION, scenarios=10**12, seed=1), "at most"),
    (lambda: vh.binomial_price("put", **OPTION, steps=10**6), "at most 200,000"),
    (
        lambda: vh.binomial_price(
            "put", **OPTION | {"spot": np.ones(10**5)}, steps=np.int32(10**5)
        ),
        "at most",
    ),
    (lambda: vh.price_paths(**PATHS | {"steps": 10**6, "paths": 10**6}), "at most"),
    (lambda: vh.bond_cash_flows(**COUPONS | {"maturity": 1e12}), "at most"),
    (lambda: vh.GarchFit(0, 1, 0.1, 0.8, 0, True, 1, MOVES).forecast(10**12), "at most"),
]


@pytest.mark.parametrize(("call", "message"), DOUBTS)
def test_a_doubtful_call_is_answered_with_a_warning_that_names_the_slip(call, message):
    with pytest.warns(UserWarning, match=message):
        call()


@pytest.mark.parametrize(("call", "message"), REFUSALS)
def test_a_hopeless_call_is_refused_with_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_z_that_leaves_no_tail_has_no_exact_quantile():
    with (
        pytest.warns(UserWarning, match="confidence"),
        pytest.raises(ValueError, match="no tail"),
    ):
        vh.delta_gamma_var(1, 1, 1, z=99)
