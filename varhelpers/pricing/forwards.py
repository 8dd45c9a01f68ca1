"""Forwards and forward rate agreements. Every number may be an array."""

from typing import Any

from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast
from varhelpers._checks import above_zero
from varhelpers._doubts import LONGEST_CONTRACT, doubt_years
from varhelpers.pricing.curves import doubt_curve
from varhelpers.pricing.rates import Compounding, discount_factor


def forward_price(
    *,
    spot: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
    income: ArrayLike = 0.0,
    dividend_yield: ArrayLike = 0.0,
) -> Any:
    """The delivery price at which a forward is worth nothing today (chapter 16).

    Parameters
    ----------
    income
        The present value of what the asset pays before ``maturity``.
    dividend_yield
        What it pays as a rate, compounded like ``rate``. For a currency, its own rate.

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


def forward_value(
    *,
    forward: ArrayLike,
    delivery_price: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    compounding: Compounding,
) -> Any:
    """What it is worth to have agreed to buy at ``delivery_price`` (chapter 16).

    ``forward`` is today's `forward_price`. The seller's value has the other sign.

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


def fra_value(
    *,
    notional: ArrayLike,
    agreed_rate: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    start_rate: ArrayLike,
    end_rate: ArrayLike,
    compounding: Compounding,
) -> Any:
    """A forward rate agreement's value to its buyer, the borrower (chapter 16).

    Parameters
    ----------
    start, end
        Of the loan, in years from today. A start of 0 gives the settlement.
    start_rate, end_rate
        Today's zero rates to those dates, compounded like ``agreed_rate``.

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
