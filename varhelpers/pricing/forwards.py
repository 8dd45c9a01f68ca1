"""Forwards and forward rate agreements. Every number may be an array."""

from typing import overload

from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast
from varhelpers._checks import above_zero
from varhelpers._doubts import LONGEST_CONTRACT, doubt_years
from varhelpers._types import Form, Numbers
from varhelpers.pricing.curves import doubt_curve
from varhelpers.pricing.rates import Compounding, discount_factor


@overload
def forward_price(
    *,
    spot: Form | float,
    maturity: Form | float,
    rate: Form | float,
    compounding: Compounding,
    income: Form | float = ...,
    dividend_yield: Form | float = ...,
) -> Form: ...
@overload
def forward_price(
    *,
    spot: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
    income: ArrayLike = ...,
    dividend_yield: ArrayLike = ...,
) -> Numbers: ...
def forward_price(
    *,
    spot: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
    income: ArrayLike = 0.0,
    dividend_yield: ArrayLike = 0.0,
) -> Numbers:
    """The delivery price at which a forward is worth nothing today (chapter 16).

    Parameters
    ----------
    spot
        Today's price of the asset.
    maturity
        In years.
    rate
        The zero rate to ``maturity``, a year, as a fraction. A Series is a rate a scenario:
        `interpolate` a curve first.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.
    income
        The present value of what the asset pays before ``maturity``.
    dividend_yield
        What it pays as a rate, compounded like ``rate``. For a currency, its own rate.

    Returns
    -------
    float, array, Series or DataFrame
        The price of one unit, to be paid at maturity, in the money of ``spot``.

    Notes
    -----
    With D the `discount_factor`::

        forward = (spot - income) * D(dividend_yield, maturity) / D(rate, maturity)

    Source: chapter 16, after Méndez (2003), section 6.1.1.1.

    Examples
    --------
    >>> round(forward_price(spot=100, maturity=1, rate=0.1, compounding=1, income=5 / 1.1), 6)
    105.0
    """
    (price, years, interest, paid, earned), label = broadcast(
        spot=spot,
        maturity=maturity,
        rate=rate,
        income=income,
        dividend_yield=dividend_yield,
    )
    doubt_curve(rate, "rate", maturity)
    doubt_years(years.max(), "maturity", LONGEST_CONTRACT)
    asset = above_zero(price - paid, "spot - income") * discount_factor(
        earned, years, compounding=compounding
    )
    return label(asset / discount_factor(interest, years, compounding=compounding))


@overload
def forward_value(
    *,
    forward: Form | float,
    delivery_price: Form | float,
    maturity: Form | float,
    rate: Form | float,
    compounding: Compounding,
) -> Form: ...
@overload
def forward_value(
    *,
    forward: ArrayLike,
    delivery_price: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
) -> Numbers: ...
def forward_value(
    *,
    forward: ArrayLike,
    delivery_price: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
) -> Numbers:
    """What it is worth to have agreed to buy at ``delivery_price`` (chapter 16).

    Parameters
    ----------
    forward, delivery_price
        Today's `forward_price`, and the price that was agreed.
    maturity
        In years.
    rate
        The zero rate to ``maturity``, a year, as a fraction. A Series is a rate a scenario:
        `interpolate` a curve first.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.

    Returns
    -------
    float, array, Series or DataFrame
        Today's value for one unit, positive if the buyer gains. The seller's has the other
        sign.

    Notes
    -----
    With D the `discount_factor`::

        value = (forward - delivery_price) * D(rate, maturity)

    Source: chapter 16, after Méndez (2003), section 6.1.1.1.

    Examples
    --------
    >>> prices = {"forward": 121, "delivery_price": 110}
    >>> round(forward_value(**prices, maturity=1, rate=0.1, compounding=1), 6)
    10.0
    """
    (today, agreed, years, interest), label = broadcast(
        forward=forward, delivery_price=delivery_price, maturity=maturity, rate=rate
    )
    doubt_curve(rate, "rate", maturity)
    doubt_years(years.max(), "maturity", LONGEST_CONTRACT)
    return label(
        (today - agreed) * discount_factor(interest, years, compounding=compounding)
    )


@overload
def fra_value(
    *,
    notional: Form | float,
    agreed_rate: Form | float,
    start: Form | float,
    end: Form | float,
    start_rate: Form | float,
    end_rate: Form | float,
    compounding: Compounding,
) -> Form: ...
@overload
def fra_value(
    *,
    notional: ArrayLike,
    agreed_rate: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    start_rate: ArrayLike,
    end_rate: ArrayLike,
    compounding: Compounding,
) -> Numbers: ...
def fra_value(
    *,
    notional: ArrayLike,
    agreed_rate: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    start_rate: ArrayLike,
    end_rate: ArrayLike,
    compounding: Compounding,
) -> Numbers:
    """A forward rate agreement's value to its buyer, the borrower (chapter 16).

    Parameters
    ----------
    notional, agreed_rate
        The amount of the loan, and its rate a year, as a fraction.
    start, end
        Of the loan, in years from today. A start of 0 gives the settlement.
    start_rate, end_rate
        Today's zero rates to those dates, compounded like ``agreed_rate``.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.

    Returns
    -------
    float, array, Series or DataFrame
        In the money of ``notional``: positive if the forward rate is above the agreed one.

    Notes
    -----
    With D the `discount_factor`::

        repaid = 1 / D(agreed_rate, end - start)
        value  = notional * (D(start_rate, start) - repaid * D(end_rate, end))

    Source: chapter 16, after Méndez (2003), example 6.2 and table 6.2.

    Examples
    --------
    >>> loan = {"notional": 10_000_000, "agreed_rate": 0.155, "start": 0, "end": 90 / 360}
    >>> round(fra_value(**loan, start_rate=0.17, end_rate=0.17, compounding="simple"), 2)
    35971.22
    """
    (amount, agreed, near, far, near_rate, far_rate), label = broadcast(
        notional=notional,
        agreed_rate=agreed_rate,
        start=start,
        end=end,
        start_rate=start_rate,
        end_rate=end_rate,
    )
    doubt_curve(start_rate, "start_rate", start)
    doubt_curve(end_rate, "end_rate", end)
    doubt_years(far.max(), "end", LONGEST_CONTRACT)
    repaid = 1 / discount_factor(
        agreed, above_zero(far - near, "end - start"), compounding=compounding
    )
    received = discount_factor(near_rate, near, compounding=compounding)
    return label(
        amount
        * (received - repaid * discount_factor(far_rate, far, compounding=compounding))
    )
