"""Swaps, as two bonds. A rate is one number, a curve, or a table with a curve in each row."""

import math
from typing import Any

from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast
from varhelpers._checks import above_zero, flag, number, positive
from varhelpers.pricing.bonds import bond_cash_flows, bond_price
from varhelpers.pricing.rates import Compounding


def interest_swap_value(
    *,
    notional: float,
    fixed_rate: float,
    maturity: float,
    frequency: float,
    pay_fixed: bool,
    rate: Any,
    compounding: Compounding,
    last_fixing: float | None = None,
) -> Any:
    """A swap of fixed for floating interest, with one curve to forecast and discount (chapter 20).

    Parameters
    ----------
    frequency
        Payments a year on both legs, counted back from ``maturity``.
    rate, compounding
        The zero rates.
    last_fixing
        The floating rate that is already set for the next payment. Leave it out just
        before a fixing, when the floating leg is worth par.

    Examples
    --------
    >>> swap = {"notional": 100, "fixed_rate": 0.05, "maturity": 1, "frequency": 1}
    >>> round(interest_swap_value(**swap, pay_fixed=True, rate=0.25, compounding=1), 6)
    16.0
    """
    face = positive(notional, "notional")
    fixed = bond_cash_flows(
        face=face, coupon_rate=fixed_rate, maturity=maturity, frequency=frequency
    )
    periods = maturity * frequency
    next_payment = (periods - math.ceil(periods - 1e-9) + 1) / frequency
    if last_fixing is not None:
        known = bond_cash_flows(
            face=face,
            coupon_rate=number(last_fixing, "last_fixing"),
            maturity=next_payment,
            frequency=frequency,
        )
        floating = bond_price(known, rate, compounding=compounding)
    elif math.isclose(next_payment * frequency, 1):
        floating = face
    else:
        raise ValueError(
            f"The next payment is {next_payment:g} years away, less than a whole period, so its "
            "floating rate is already set. Give it as last_fixing, or make maturity a whole "
            f"number of periods, such as {max(1, round(periods)) / frequency:.12g}."
        )
    to_payer = floating - bond_price(fixed, rate, compounding=compounding)
    return to_payer if flag(pay_fixed, "pay_fixed") else -to_payer


def currency_swap_value(
    *,
    home_flows: Any,
    foreign_flows: Any,
    home_rate: Any,
    foreign_rate: Any,
    spot: ArrayLike,
    compounding: Compounding,
) -> Any:
    """Payments in two currencies, valued in the home one (chapter 20).

    Parameters
    ----------
    home_flows, foreign_flows
        Amounts by maturity in years, principals included: negative for those that you pay.
    spot
        The price of one foreign unit, in the home currency.

    Examples
    --------
    >>> flows = {"home_flows": {1: -110}, "foreign_flows": {1: 50}}
    >>> rates = {"home_rate": 0, "foreign_rate": 0, "compounding": 1}
    >>> currency_swap_value(**flows, **rates, spot=[2, 3]).tolist()
    [-10.0, 40.0]
    """
    (home, foreign, price), label = broadcast(
        home_rate=bond_price(home_flows, home_rate, compounding=compounding),
        foreign_rate=bond_price(foreign_flows, foreign_rate, compounding=compounding),
        spot=spot,
    )
    return label(home + above_zero(price, "spot") * foreign)
