"""Interest rates. A rate means nothing without its compounding, so none is assumed."""

from numbers import Real
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from varhelpers._alignment import broadcast
from varhelpers._checks import (
    above_zero,
    positive,
    times_a_year,
    warn,
    zero_or_more,
)
from varhelpers._doubts import LONGEST_BOND, LONGEST_CONTRACT, doubt_years, plausible_rates
from varhelpers._types import Floats, Form, Numbers

# "simple", "continuous", or the times a year that interest is added.
Compounding = Literal["simple", "continuous"] | float


def period(compounding: Compounding, maturity: Floats) -> Floats | float:
    """The years between additions of interest: 0 if it is added continuously."""
    if isinstance(compounding, str) and compounding in ("simple", "continuous"):
        return maturity if compounding == "simple" else 0.0
    if isinstance(compounding, bool) or not isinstance(compounding, Real):
        raise ValueError(
            'compounding must be "simple", "continuous", or the times a year, such as 1 or 2; '
            f"got {compounding!r}."
        )
    return 1 / times_a_year(compounding, "compounding")


def discount(rate: Floats, maturity: Floats, compounding: Compounding) -> Floats:
    step = period(compounding, maturity)
    if compounding == "continuous":
        return np.exp(-rate * maturity)
    growth = 1 + rate * step
    if np.any(growth <= 0):
        raise ValueError(
            f"A rate of {np.min(rate):g} loses more than everything in one period. "
            "Rates are fractions: -0.5% is -0.005."
        )
    return np.asarray(
        1 / growth if compounding == "simple" else growth ** (-maturity / step)
    )


def implied(factor: Floats, maturity: Floats, compounding: Compounding) -> Floats:
    """The rate that gives a discount factor: the inverse of `discount`."""
    rate, step = -np.log(factor) / maturity, period(compounding, maturity)
    return np.asarray(rate if compounding == "continuous" else np.expm1(rate * step) / step)


@overload
def discount_factor(
    rate: Form | float, maturity: Form | float, *, compounding: Compounding
) -> Form: ...
@overload
def discount_factor(
    rate: ArrayLike, maturity: ArrayLike, *, compounding: Compounding
) -> Numbers: ...
def discount_factor(
    rate: ArrayLike, maturity: ArrayLike, *, compounding: Compounding
) -> Numbers:
    """What 1, paid at ``maturity``, is worth today (chapter 12).

    Parameters
    ----------
    rate
        A year, as a fraction. It may be zero or negative.
    maturity
        In years, so the day count is in plain view: ``91 / 360`` or ``91 / 365``.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added.

    Returns
    -------
    float, array, Series or DataFrame
        The present value of 1: below 1 at a positive rate.

    Notes
    -----
    For a rate r over T years::

        simple:          1 / (1 + r T)
        m times a year:  (1 + r / m)^(-m T)
        continuous:      exp(-r T)

    Source: chapter 12, after Méndez (2003), table 5.2.

    Examples
    --------
    >>> round(discount_factor(0.08, 91 / 360, compounding="simple"), 6)
    0.980179
    """
    (rates, years), label = broadcast(rate=rate, maturity=maturity)
    doubt_years(
        years.max(),
        "maturity",
        LONGEST_CONTRACT if compounding == "simple" else LONGEST_BOND,
    )
    return label(
        discount(plausible_rates(rates), zero_or_more(years, "maturity"), compounding)
    )


@overload
def convert_rate(
    rate: Form | float,
    *,
    days: Form | float,
    from_compounding: Compounding,
    from_basis: float,
    to_compounding: Compounding,
    to_basis: float,
) -> Form: ...
@overload
def convert_rate(
    rate: ArrayLike,
    *,
    days: ArrayLike,
    from_compounding: Compounding,
    from_basis: float,
    to_compounding: Compounding,
    to_basis: float,
) -> Numbers: ...
def convert_rate(
    rate: ArrayLike,
    *,
    days: ArrayLike,
    from_compounding: Compounding,
    from_basis: float,
    to_compounding: Compounding,
    to_basis: float,
) -> Numbers:
    """The rate that earns as much over ``days`` under another convention (chapter 13).

    Parameters
    ----------
    rate
        A year, as a fraction.
    days
        The term, in days.
    from_compounding, to_compounding
        As in `discount_factor`: of ``rate``, and of the result.
    from_basis, to_basis
        The days in each convention's year, such as 360 or 365.

    Returns
    -------
    float, array, Series or DataFrame
        The equivalent rate a year, as a fraction.

    Notes
    -----
    With D the `discount_factor` under each side's own compounding, it solves::

        D(result, days / to_basis) = D(rate, days / from_basis)

    Source: chapter 13, after Diosdado (2004), section 3.1.1.2.

    Examples
    --------
    >>> quoted = {"from_compounding": "simple", "from_basis": 360}
    >>> round(convert_rate(0.08, days=91, **quoted, to_compounding="continuous", to_basis=365), 6)
    0.080302
    """
    (rates, term), label = broadcast(rate=rate, days=days)
    before = above_zero(term, "days") / positive(from_basis, "from_basis")
    if term.max() < 1 < from_basis:
        warn(
            f"days={term.max():g} is less than one day. For a quarter of a year, write 91."
        )
    factors = discount(plausible_rates(rates), before, from_compounding)
    return label(implied(factors, term / positive(to_basis, "to_basis"), to_compounding))


@overload
def forward_rate(
    *,
    near_rate: Form | float,
    near_maturity: Form | float,
    far_rate: Form | float,
    far_maturity: Form | float,
    compounding: Compounding,
) -> Form: ...
@overload
def forward_rate(
    *,
    near_rate: ArrayLike,
    near_maturity: ArrayLike,
    far_rate: ArrayLike,
    far_maturity: ArrayLike,
    compounding: Compounding,
) -> Numbers: ...
def forward_rate(
    *,
    near_rate: ArrayLike,
    near_maturity: ArrayLike,
    far_rate: ArrayLike,
    far_maturity: ArrayLike,
    compounding: Compounding,
) -> Numbers:
    """The rate between two future dates that today's two zero rates imply (chapter 12).

    Parameters
    ----------
    near_rate, far_rate
        Today's zero rates to the two dates, a year, as fractions.
    near_maturity, far_maturity
        The two dates, in years from today.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.

    Returns
    -------
    float, array, Series or DataFrame
        The forward rate a year, as a fraction, compounded like the zero rates.

    Notes
    -----
    With D the `discount_factor`, and T1 and T2 the near and far maturities, it solves::

        D(result, T2 - T1) = D(far_rate, T2) / D(near_rate, T1)

    Source: chapter 12, after Méndez (2003), table 5.4.

    Examples
    --------
    >>> near = {"near_rate": 0.10, "near_maturity": 1}
    >>> round(forward_rate(**near, far_rate=0.105, far_maturity=2, compounding="continuous"), 4)
    0.11
    """
    (near, start, far, end), label = broadcast(
        near_rate=near_rate,
        near_maturity=near_maturity,
        far_rate=far_rate,
        far_maturity=far_maturity,
    )
    gap = above_zero(
        end - zero_or_more(start, "near_maturity"), "far_maturity - near_maturity"
    )
    doubt_years(
        end.max(),
        "far_maturity",
        LONGEST_CONTRACT if compounding == "simple" else LONGEST_BOND,
    )
    to_end = discount(plausible_rates(far), end, compounding)
    return label(
        implied(
            to_end / discount(plausible_rates(near), start, compounding), gap, compounding
        )
    )
