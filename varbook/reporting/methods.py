"""VaR and expected shortfall by five methods, each from the helpers of its chapter."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

import varhelpers as vh
from varbook.reporting.simulation import SCENARIOS, simulated_pnl

DECAY = 0.94
FEWEST_FOR_EWMA, FEWEST_FOR_GARCH = 20, 250


class NotEstimated(Exception):
    """Says why a part of the report cannot be given."""


class Estimate(NamedTuple):
    var: float
    expected_shortfall: float
    remark: str = ""


@dataclass
class Sample:
    values: "pd.Series[float]"
    returns: pd.DataFrame
    pnl: "pd.Series[float]"
    confidence: float
    horizon: int

    def require(self, days: int) -> None:
        if len(self.pnl) < days:
            raise NotEstimated(
                f"Too little history: it needs {days:,} returns, and there are "
                f"{len(self.pnl):,}."
            )

    def of_variance(self, variance: float, remark: str = "") -> Estimate:
        """For a normal P&L with this variance over the whole horizon."""
        return Estimate(
            vh.normal_var(1, variance, confidence=self.confidence),
            vh.normal_expected_shortfall(1, variance, confidence=self.confidence),
            remark,
        )

    def of_scenarios(self, pnl: "pd.Series[float]") -> Estimate:
        scaled = math.sqrt(self.horizon) * pnl
        return Estimate(
            vh.historical_var(scaled, confidence=self.confidence),
            vh.expected_shortfall(scaled, confidence=self.confidence),
        )


def days_for_one_in_tail(confidence: float) -> int:
    # In floats, 1 / (1 - 0.9) is a little over 10.
    return math.ceil(round(1 / (1 - confidence), 6))


def normal(sample: Sample) -> Estimate:
    # The P&L's variance is x' covariance x, without the matrix's rounding on a full hedge.
    return sample.of_variance(sample.horizon * float(np.var(sample.pnl, ddof=1)))


def historical(sample: Sample) -> Estimate:
    sample.require(days_for_one_in_tail(sample.confidence))
    return sample.of_scenarios(sample.pnl)


def ewma(sample: Sample) -> Estimate:
    sample.require(FEWEST_FOR_EWMA)
    return sample.of_variance(sample.horizon * vh.ewma_forecast(sample.pnl, decay=DECAY))


def garch(sample: Sample) -> Estimate:
    sample.require(FEWEST_FOR_GARCH)
    if np.ptp(sample.pnl.to_numpy()) <= 1e-9 * sample.pnl.abs().max():
        raise NotEstimated("The P&L never changes, so there is nothing to fit.")
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        # A P&L that only gains would be taken for prices. Its mean does not enter the VaR.
        only_gains = sample.pnl.min() > 0
        fit = vh.fit_garch(sample.pnl - sample.pnl.mean() if only_gains else sample.pnl)
    if not fit.converged:
        raise NotEstimated("The fit did not converge. Look for stale or mistyped prices.")
    # A warning's second sentence is advice for a programmer.
    remarks = [
        f"{str(doubt.message).partition('. ')[0].rstrip('.')}."
        for doubt in doubts
        if doubt.category is UserWarning
    ]
    return sample.of_variance(float(fit.forecast(sample.horizon).sum()), " ".join(remarks))


def monte_carlo(sample: Sample) -> Estimate:
    if days_for_one_in_tail(sample.confidence) > SCENARIOS:
        raise NotEstimated(f"{SCENARIOS:,} scenarios are too few for this confidence.")
    pnl = simulated_pnl(sample.returns.to_numpy(), np.asarray(sample.values, dtype=float))
    return sample.of_scenarios(pd.Series(pnl))


class Method(NamedTuple):
    title: str
    chapter: int
    assumption: str
    estimate: Callable[[Sample], Estimate]
    figures: int | None = None  # to show, where the later ones differ between processors


METHODS = {
    "normal": Method("Normal", 4, "A normal curve, with every day weighted alike.", normal),
    "historical": Method("Historical", 6, "The past days, as they were.", historical),
    "ewma": Method("EWMA", 9, f"A normal curve, with a decay of {DECAY}.", ewma),
    "garch": Method("GARCH", 11, "A normal curve, with a GARCH(1,1) forecast.", garch, 4),
    "monte_carlo": Method(
        "Monte Carlo", 8, f"{SCENARIOS:,} correlated normal draws.", monte_carlo
    ),
}
