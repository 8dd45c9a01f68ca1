"""Cash-flow mapping: any payment becomes two, at the vertices on either side of it."""

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from varhelpers._alignment import labelled_like
from varhelpers._checks import between, not_negative, warn
from varhelpers._doubts import plausible_rates
from varhelpers._types import ByMaturity, Series
from varhelpers.pricing.curves import payments, require_curve, vertices_of
from varhelpers.pricing.rates import Compounding, discount
from varhelpers.stats.covariance import covariance_matrix, unit_free


def mapping_alpha(
    *,
    short_volatility: float,
    long_volatility: float,
    target_volatility: float,
    correlation: float,
    linear_share: float = 0.5,
) -> float:
    """The short vertex's share, from 0 to 1, that gives the target volatility (chapter 14).

    Parameters
    ----------
    short_volatility, long_volatility, target_volatility
        Of the two vertices and of the cash flow, all in the same units.
    correlation
        Between the two vertices.
    linear_share
        The short vertex's share by nearness in time. Of two valid roots, the one nearer to
        it is taken, and the larger in a tie. If every share is valid, it is the answer.

    Returns
    -------
    float
        The share a of the present value that goes to the short vertex. The long one gets 1
        - a.

    Notes
    -----
    With s, l and t the short, long and target volatilities, it solves::

        t^2 = a^2 s^2 + (1 - a)^2 l^2 + 2 a (1 - a) correlation s l

    Source: chapter 14, after Diosdado (2004), section 3.1.1.7.

    Examples
    --------
    >>> vertices = {"short_volatility": 1, "long_volatility": 3, "correlation": 1}
    >>> round(mapping_alpha(**vertices, target_volatility=1.5), 6)
    0.75
    """
    short = not_negative(short_volatility, "short_volatility")
    long = not_negative(long_volatility, "long_volatility")
    target = not_negative(target_volatility, "target_volatility")
    rho = between(correlation, "correlation", -1, 1)
    linear = between(linear_share, "linear_share", 0, 1)
    scale = max(short, long, target) or 1.0
    short, long, target = short / scale, long / scale, target / scale

    # The variance is a parabola in alpha. Written from its lowest point, it stays accurate
    # where the usual b^2 - 4ac cancels to nothing.
    a = (short - long) ** 2 + 2 * (1 - rho) * short * long
    centre = long * (long - rho * short) / a if a else linear
    floor = (short * long) ** 2 * (1 - rho**2) / a if a else short**2
    reach = math.sqrt(max(target**2 - floor, 0) / a) if a else 0.0

    def volatility(alpha: float) -> float:
        return math.sqrt(floor + a * (alpha - centre) ** 2)

    candidates = [min(1.0, max(0.0, root)) for root in (centre + reach, centre - reach)]
    valid = [alpha for alpha in candidates if abs(volatility(alpha) - target) <= 1e-9]
    if not valid:
        lowest = volatility(min(1.0, max(0.0, centre)))
        raise ValueError(
            f"There is no root from 0 to 1: splits between these vertices have volatilities "
            f"from {lowest * scale:.6g} to {max(short, long) * scale:.6g}, and the target is "
            f"{target * scale:.6g}. Interpolate the target between the two, or add a vertex."
        )
    return min(valid, key=lambda alpha: round(abs(alpha - linear), 9))


def map_cash_flows(
    cash_flows: ByMaturity,
    curve: ByMaturity,
    *,
    price_volatilities: ArrayLike,
    correlation: ArrayLike,
    compounding: Compounding,
) -> Series:
    """The present value at each vertex, keeping each flow's value, sign and risk (chapter 14).

    A flow's rate and its price volatility are interpolated between its two vertices. A flow
    before the first vertex or after the last goes wholly to that vertex, at its rate, with
    a warning: that keeps its value and sign, but not its risk. A vertex at 0 with no
    volatility stands for cash. Rates may be zero or negative.

    Parameters
    ----------
    cash_flows
        Amounts by maturity in years, negative for what you owe. Dates may repeat.
    curve
        Zero rates by maturity in years. Its maturities are the vertices.
    price_volatilities, correlation
        Of a zero-coupon bond at each vertex: labelled like the curve, or in its order.
    compounding
        ``"simple"``, ``"continuous"``, or the times a year that interest is added: 2, or
        ``360 / 28`` for every 28 days.

    Returns
    -------
    Series
        Present values by vertex, in the money of the cash flows: negative for what you owe.

    Notes
    -----
    With D the `discount_factor`, and a the `mapping_alpha` of a flow due in t years::

        to the short vertex = a * cash_flow * D(r(t), t)
        to the long vertex  = (1 - a) * cash_flow * D(r(t), t)

    Source: chapter 14, after Diosdado (2004), section 3.1.1.7, and Méndez (2003), table
    5.8.

    Examples
    --------
    >>> risk = {"price_volatilities": [0.01, 0.03], "correlation": 1}
    >>> map_cash_flows({1.5: 100}, {1: 0, 3: 0}, **risk, compounding=1).round(6).to_dict()
    {1.0: 75.0, 3.0: 25.0}
    """
    years, amounts = payments(cash_flows)
    require_curve(curve, "curve")
    vertices, rates = vertices_of(curve, "curve")
    volatilities = labelled_like(price_volatilities, curve, "price_volatilities", "curve")
    covariance = (
        covariance_matrix(volatilities, correlation).sort_index().sort_index(axis=1)
    )
    correlations, scales = unit_free(covariance.to_numpy())
    values = amounts * discount(
        plausible_rates(np.interp(years, vertices, rates)), years, compounding
    )
    if (beyond := (years < vertices[0]) | (years > vertices[-1])).any():
        warn(
            f"The vertices run from {vertices[0]:g} to {vertices[-1]:g} years. Cash flows outside "
            f"them ({beyond.sum()}, the first at {years[beyond][0]:g}) went to the nearest, which "
            "overstates an early flow's risk and understates a late one's. Add a vertex."
        )
    mapped = np.zeros(len(vertices))
    for place, value in zip(
        np.interp(years, vertices, np.arange(len(vertices))), values, strict=True
    ):
        short, long = math.floor(place), math.ceil(place)
        linear = 1.0 if short == long else long - place
        alpha = mapping_alpha(
            short_volatility=scales[short],
            long_volatility=scales[long],
            target_volatility=linear * scales[short] + (1 - linear) * scales[long],
            correlation=correlations[short, long],
            linear_share=linear,
        )
        mapped[short] += alpha * value
        mapped[long] += (1 - alpha) * value
    return pd.Series(mapped, index=pd.Index(vertices, name="years"))
