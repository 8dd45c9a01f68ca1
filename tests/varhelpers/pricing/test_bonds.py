import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import varhelpers as vh

pytestmark = pytest.mark.filterwarnings("ignore:.*leaves a stub")  # random maturities do

compoundings = st.sampled_from(["simple", "continuous", 1, 2])
rates = st.floats(-0.02, 0.4)
bonds = st.builds(
    vh.bond_cash_flows,
    face=st.just(100),
    coupon_rate=st.floats(0, 0.2),
    maturity=st.floats(0.01, 30),
    frequency=st.sampled_from([1, 2, 4]),
)


@given(st.floats(0.001, 0.3), st.integers(1, 30), st.sampled_from([1, 2, 12]))
def test_a_bond_that_yields_its_coupon_is_at_par_and_has_the_textbook_duration(
    rate, years, m
):
    flows = vh.bond_cash_flows(face=100, coupon_rate=rate, maturity=years, frequency=m)
    assert len(flows) == years * m
    assert vh.bond_price(flows, rate, compounding=m) == pytest.approx(100)
    closed_form = (1 + rate / m) * (1 - (1 + rate / m) ** (-years * m)) / rate
    assert vh.macaulay_duration(flows, rate, compounding=m) == pytest.approx(closed_form)


@given(bonds, rates, compoundings)
def test_the_yield_of_a_price_is_the_rate_that_made_it(flows, rate, compounding):
    price = vh.bond_price(flows, rate, compounding=compounding)
    assert vh.bond_yield(flows, price, compounding=compounding) == pytest.approx(
        rate, abs=1e-9
    )


@given(bonds, rates, compoundings, st.sampled_from([0, 0.02]))
def test_duration_and_convexity_are_the_slopes_of_the_price(flows, rate, compounding, tilt):
    def curve(shift):
        return {0: rate + shift, 30: rate + tilt + shift}

    low, mid, high = (
        vh.bond_price(flows, curve(s), compounding=compounding) for s in [-1e-4, 0, 1e-4]
    )
    duration = vh.modified_duration(flows, curve(0), compounding=compounding)
    assert duration == pytest.approx((low - high) / 2e-4 / mid, rel=1e-4)
    bend = vh.convexity(flows, curve(0), compounding=compounding)
    assert bend == pytest.approx((low - 2 * mid + high) / 1e-8 / mid, rel=1e-3, abs=1e-6)


@pytest.mark.parametrize("compounding", ["continuous", 2])
@pytest.mark.parametrize("level", [-0.01, 0.05])
def test_the_bootstrap_finds_the_curve_behind_the_prices(compounding, level):
    curve = {0.25: level, 2: level + 0.01, 5: level + 0.005, 10: level + 0.02}
    maturities, coupons = [10, 0.25, 5, 2], [0.06, 0, 0.03, 0.08]
    flows = [
        vh.bond_cash_flows(face=100, coupon_rate=coupon, maturity=maturity, frequency=2)
        for maturity, coupon in zip(maturities, coupons, strict=True)
    ]
    prices = [vh.bond_price(flow, curve, compounding=compounding) for flow in flows]
    found = vh.bootstrap_curve(
        maturities=maturities,
        coupon_rates=coupons,
        prices=prices,
        frequency=2,
        compounding=compounding,
    )
    assert found.to_dict() == pytest.approx(curve)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vh.bond_price([5, 105], 0.05, compounding=1), "labels are maturities"),
        (lambda: vh.bond_price({1: 5, 2: 105}, {1: 0.05}, compounding=1), "no value at 2"),
        (lambda: vh.bond_price({1: np.nan}, 0.05, compounding=1), "NaN"),
        (
            lambda: vh.bond_yield({0: -95, 1: 100}, 95, compounding=1),
            "Leave the price paid out",
        ),
        (lambda: vh.bond_yield({1: 100}, 9_500, compounding=1), "same face"),
        (lambda: vh.modified_duration({1: 1, 2: -1}, 0, compounding=1), "worth 0"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_rounding_in_the_maturity_adds_no_coupon_today():
    maturity = 2.2 - 0.7  # just over 1.5
    flows = vh.bond_cash_flows(face=100, coupon_rate=0.06, maturity=maturity, frequency=2)
    assert flows.to_dict() == {0.5: 3, 1: 3, 1.5: 103}


def test_coupons_before_the_first_maturity_take_its_rate():
    bonds = {"maturities": [2, 5], "coupon_rates": 0.06, "prices": 100}
    found = vh.bootstrap_curve(**bonds, frequency=2, compounding=2)
    assert found.to_dict() == pytest.approx({2: 0.06, 5: 0.06})
