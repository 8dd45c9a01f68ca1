"""European options by Black and Scholes's formula. Every number may be an array."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from varhelpers._alignment import broadcast
from varhelpers._checks import (
    DOUBTFUL_VOLATILITY,
    Floats,
    above_zero,
    one_of,
    volatility_vector,
    warn,
    zero_or_more,
)
from varhelpers._doubts import LONGEST_CONTRACT, doubt_years, plausible_rates

Kind = Literal["call", "put"]


class Option(NamedTuple):
    """Checked terms. ``sign`` is 1 for a call and -1 for a put."""

    sign: int
    spot: Floats
    strike: Floats
    maturity: Floats
    rate: Floats
    volatility: Floats
    dividend_yield: Floats

    def legs(self) -> tuple[Floats, Floats]:
        """What the asset and the strike, both delivered at maturity, are worth today."""
        asset = self.spot * np.exp(-self.dividend_yield * self.maturity)
        return asset, self.strike * np.exp(-self.rate * self.maturity)

    def d1_d2(self) -> tuple[Floats, Floats]:
        spread = self.volatility * np.sqrt(self.maturity)
        # With no time or no volatility left, d1 is infinite, or 0 exactly at the strike.
        with np.errstate(over="ignore"):
            d1 = np.log(np.divide(*self.legs())) / np.maximum(spread, 1e-300) + spread / 2
        return d1, d1 - spread

    def price(self) -> Floats:
        (asset, cash), (d1, d2) = self.legs(), self.d1_d2()
        value = self.sign * (asset * ndtr(self.sign * d1) - cash * ndtr(self.sign * d2))
        return np.asarray(np.maximum(value, 0.0) + 0.0)


@dataclass(frozen=True)
class Greeks:
    """The price's slopes. Theta is a year, and vega and rho are for a rise of 1, or 100 points."""

    delta: Any
    gamma: Any
    theta: Any
    vega: Any
    rho: Any


def checked(
    kind: Kind,
    spot: ArrayLike,
    strike: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    volatility: ArrayLike,
    dividend_yield: ArrayLike,
) -> tuple[Option, Callable[[Any], Any]]:
    """The option, and a function that labels a result like its terms."""
    one_of(kind, "kind", ("call", "put"))
    arrays, label = broadcast(
        spot=spot,
        strike=strike,
        maturity=maturity,
        rate=rate,
        volatility=volatility,
        dividend_yield=dividend_yield,
    )
    option = Option(1 if kind == "call" else -1, *arrays)
    volatility_vector(option.volatility.ravel(), "volatility")
    above_zero(option.spot, "spot")
    above_zero(option.strike, "strike")
    doubt_years(
        zero_or_more(option.maturity, "maturity").max(), "maturity", LONGEST_CONTRACT
    )
    plausible_rates(option.rate)
    plausible_rates(option.dividend_yield, "dividend yield")
    return option, label


def black_scholes(
    kind: Kind,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    volatility: ArrayLike,
    dividend_yield: ArrayLike = 0.0,
) -> Any:
    """The price of a European call or put (chapter 17).

    Parameters
    ----------
    spot, strike
        Today's price of the asset, and the price at which the option may trade it.
    maturity
        In years. At 0 the price is the payoff.
    rate, volatility, dividend_yield
        A year, as fractions, and continuous. For a currency, the yield is its own rate.

    Examples
    --------
    >>> terms = {"spot": 38, "strike": 35, "maturity": 0.25, "rate": 0.15, "volatility": 0.1}
    >>> round(black_scholes("call", **terms), 2)
    4.29
    """
    option, label = checked(kind, spot, strike, maturity, rate, volatility, dividend_yield)
    return label(option.price())


def greeks(
    kind: Kind,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    volatility: ArrayLike,
    dividend_yield: ArrayLike = 0.0,
) -> Greeks:
    """The slopes of `black_scholes`, which takes the same arguments (chapter 17).

    At expiry and exactly at the strike, delta is a half, and gamma and theta are infinite.

    Examples
    --------
    >>> terms = {"spot": 100, "strike": 110, "maturity": 0.5, "rate": 0.08, "volatility": 0.3}
    >>> round(greeks("call", **terms).gamma, 4)
    0.0186
    """
    option, label = checked(kind, spot, strike, maturity, rate, volatility, dividend_yield)
    sign, price, _, years, interest, sigma, income = option
    (asset, cash), (d1, d2) = option.legs(), option.d1_d2()
    asset_part, cash_part = sign * asset * ndtr(sign * d1), sign * cash * ndtr(sign * d2)
    bell = asset * np.exp(-(np.clip(d1, -40, 40) ** 2) / 2) / math.sqrt(2 * math.pi)
    with np.errstate(divide="ignore", invalid="ignore"):
        gamma = np.where(bell > 0, bell / (price**2 * sigma * np.sqrt(years)), 0.0)
        decay = np.where(bell * sigma > 0, bell * sigma / (2 * np.sqrt(years)), 0.0)
    return Greeks(
        delta=label(asset_part / price),
        gamma=label(gamma),
        theta=label(income * asset_part - interest * cash_part - decay),
        vega=label(bell * np.sqrt(years)),
        rho=label(years * cash_part),
    )


def black_76(
    kind: Kind,
    *,
    forward: ArrayLike,
    strike: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    volatility: ArrayLike,
) -> Any:
    """The price of a European option on a forward price or rate (chapter 17).

    Examples
    --------
    >>> round(black_76("call", forward=100, strike=100, maturity=1, rate=0, volatility=0.2), 2)
    7.97
    """
    # A forward costs nothing to hold, like an asset whose yield pays the interest.
    return black_scholes(
        kind,
        spot=forward,
        strike=strike,
        maturity=maturity,
        rate=rate,
        volatility=volatility,
        dividend_yield=rate,
    )


def implied_volatility(
    kind: Kind,
    price: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    maturity: ArrayLike,
    rate: ArrayLike,
    dividend_yield: ArrayLike = 0.0,
) -> Any:
    """The volatility at which `black_scholes` gives ``price`` (chapter 17).

    A price with no time value in it gives 0.

    Examples
    --------
    >>> round(implied_volatility("call", 7.9656, spot=100, strike=100, maturity=1, rate=0), 4)
    0.2
    """
    (target, asset, cash, years, interest, income), label = broadcast(
        price=price,
        spot=spot,
        strike=strike,
        maturity=maturity,
        rate=rate,
        dividend_yield=dividend_yield,
    )
    option, _ = checked(kind, asset, cash, years, interest, 0.0, income)
    above_zero(option.maturity, "maturity")
    target, floor, ceiling = np.broadcast_arrays(
        target, option.price(), option.legs()[kind == "put"]
    )
    # In the money a price is a difference of the two legs, and is only as exact as they are.
    rounding = 4 * np.finfo(float).eps * np.maximum(*option.legs()) * (floor > 0)
    too_low = target < floor * (1 - 1e-12) - rounding
    if (outside := too_low | (target >= ceiling * (1 - 1e-15))).any():
        raise ValueError(
            f"No volatility gives a price of {target[outside].flat[0]:g}: this {kind} must cost "
            f"from {floor[outside].flat[0]:g} to under {ceiling[outside].flat[0]:g}. Check the "
            "kind, the rate and the dividend yield."
        )
    # Bisection is slower than Newton's method, but is safe where vega vanishes.
    low, high = (
        np.zeros(target.shape),
        np.broadcast_to(20 / np.sqrt(option.maturity), target.shape),
    )
    for _ in range(60):
        middle = (low + high) / 2
        too_cheap = option._replace(volatility=middle).price() < target
        low, high = np.where(too_cheap, middle, low), np.where(too_cheap, high, middle)
    volatility = np.where(target <= floor + rounding, 0.0, low)
    if (largest := volatility.max()) >= DOUBTFUL_VOLATILITY:
        warn(
            f"The price implies a volatility of {largest:.0%}. Check that it is for one unit of "
            "the asset, and that maturity is in years."
        )
    return label(volatility)
