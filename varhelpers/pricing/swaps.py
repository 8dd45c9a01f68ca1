"""Swaps, as two bonds. A rate is one number, a curve, or a table with a curve in each row."""

import math
from typing import overload

import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast
from varhelpers._checks import above_zero, flag, number, positive, warn
from varhelpers._types import ByMaturity, Form, Numbers, Series
from varhelpers.pricing.bonds import bond_cash_flows, bond_price
from varhelpers.pricing.rates import Compounding


@overload
def interest_swap_value(
    *,
    notional: float,
    fixed_rate: float,
    maturity: float,
    frequency: float,
    pay_fixed: bool,
    rate: pd.DataFrame,
    compounding: Compounding,
    last_fixing: float | None = ...,
) -> Series: ...
@overload
def interest_swap_value(
    *,
    notional: float,
    fixed_rate: float,
    maturity: float,
    frequency: float,
    pay_fixed: bool,
    rate: float | ByMaturity,
    compounding: Compounding,
    last_fixing: float | None = ...,
) -> float: ...
def interest_swap_value(
    *,
    notional: float,
    fixed_rate: float,
    maturity: float,
    frequency: float,
    pay_fixed: bool,
    rate: float | ByMaturity | pd.DataFrame,
    compounding: Compounding,
    last_fixing: float | None = None,
) -> float | Series:
    """A swap of fixed for floating interest, with one curve to forecast and discount (chapter 20).

    Parameters
    ----------
    notional
        The amount on which both legs pay interest. It is above 0 on either side.
    fixed_rate
        A year, as a fraction.
    maturity
        In years.
    frequency
        Payments a year on both legs, counted back from ``maturity``. Every 28 days is
        ``360 / 28``, with a maturity of ``days / 360``.
    pay_fixed
        True if you pay the fixed rate, and False if you receive it.
    rate, compounding
        The zero rates, as in `bond_price`: one number, a curve, or a table of scenarios.
    last_fixing
        The floating rate that is already set for the next payment. Leave it out just
        before a fixing, when the floating leg is worth par.

    Returns
    -------
    float or Series
        In the money of ``notional``, and positive if the swap is an asset to you. A Series
        if ``rate`` is a table.

    Notes
    -----
    The swap is two bonds. With D the discount factor to the next payment::

        fixed    = bond_price of the fixed coupons and the notional
        floating = notional * (1 + last_fixing / frequency) * D, or with no fixing the notional
        value    = floating - fixed if you pay fixed, and otherwise fixed - floating

    Source: chapter 20, after Méndez (2003), example 6.18.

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


@overload
def currency_swap_value(
    *,
    home_flows: ByMaturity,
    foreign_flows: ByMaturity,
    home_rate: float | ByMaturity,
    foreign_rate: float | ByMaturity,
    spot: Form,
    compounding: Compounding,
) -> Form: ...
@overload
def currency_swap_value(
    *,
    home_flows: ByMaturity,
    foreign_flows: ByMaturity,
    home_rate: float | ByMaturity | pd.DataFrame,
    foreign_rate: float | ByMaturity | pd.DataFrame,
    spot: ArrayLike,
    compounding: Compounding,
) -> Numbers: ...
def currency_swap_value(
    *,
    home_flows: ByMaturity,
    foreign_flows: ByMaturity,
    home_rate: float | ByMaturity | pd.DataFrame,
    foreign_rate: float | ByMaturity | pd.DataFrame,
    spot: ArrayLike,
    compounding: Compounding,
) -> Numbers:
    """Payments in two currencies, valued in the home one (chapter 20).

    Parameters
    ----------
    home_flows, foreign_flows
        Amounts by maturity in years, principals included: negative for those that you pay.
    home_rate, foreign_rate
        Each currency's zero rates, as in `bond_price`: one number, a curve, or a table of
        scenarios.
    spot
        The price of one foreign unit, in the home currency.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.

    Returns
    -------
    float, array or Series
        In the home currency, and positive if the swap is an asset to you. One a scenario,
        if ``spot`` or a rate has several.

    Notes
    -----
    The swap is two bonds::

        value = bond_price(home_flows, home_rate) + spot * bond_price(foreign_flows, foreign_rate)

    Source: chapter 20, after Méndez (2003), example 6.20.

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
    if (home * foreign > 0).all():
        warn("Both legs have the same sign. Make the flows that you pay negative.")
    return label(home + above_zero(price, "spot") * foreign)
