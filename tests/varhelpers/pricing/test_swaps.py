import numpy as np
import pandas as pd
import pytest

import varhelpers as vh

CURVE = pd.Series({0.25: 0.10, 0.75: 0.105, 1.25: 0.11, 2: 0.09})
SWAP = {"notional": 100, "fixed_rate": 0.08, "frequency": 2, "compounding": "continuous"}


@pytest.mark.parametrize(("maturity", "last_fixing"), [(1.25, 0.102), (2, None)])
def test_a_swap_is_its_payments_at_the_forward_rates(maturity, last_fixing):
    years = np.arange(maturity, 0, -0.5)[::-1]
    factors = np.exp(-np.interp(years, CURVE.index, CURVE) * years)
    floating = 2 * (np.append(1, factors[:-1]) / factors - 1)
    floating[0] = last_fixing or floating[0]
    expected = 100 * (floating - 0.08) / 2 @ factors
    terms = SWAP | {"maturity": maturity, "rate": CURVE, "last_fixing": last_fixing}
    assert vh.interest_swap_value(**terms, pay_fixed=True) == pytest.approx(expected)
    assert vh.interest_swap_value(**terms, pay_fixed=False) == pytest.approx(-expected)


def test_a_table_of_curves_gives_a_value_a_row():
    curves = pd.DataFrame({"today": CURVE, "shocked": CURVE * [1, 0.9, 1.2, 1.1]}).T.iloc[
        :, ::-1
    ]
    terms = SWAP | {"maturity": 2, "pay_fixed": True}
    each = {
        name: vh.interest_swap_value(**terms, rate=row) for name, row in curves.iterrows()
    }
    assert vh.interest_swap_value(**terms, rate=curves).to_dict() == pytest.approx(each)


def test_between_fixings_it_asks_for_the_last():
    with pytest.raises(ValueError, match="Give it as last_fixing"):
        vh.interest_swap_value(**SWAP, maturity=1.25, pay_fixed=True, rate=CURVE)


def test_a_currency_swap_is_its_payments_at_the_forward_exchange_rates():
    years = np.array([1, 2])
    net = np.array([60, 1_260]) * 0.009 * np.exp(0.05 * years) - [0.8, 10.8]
    flows = {"home_flows": {1: -0.8, 2: -10.8}, "foreign_flows": {1: 60, 2: 1_260}}
    value = vh.currency_swap_value(
        **flows, home_rate=0.09, foreign_rate=0.04, spot=0.009, compounding="continuous"
    )
    assert value == pytest.approx(net @ np.exp(-0.09 * years))
