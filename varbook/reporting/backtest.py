"""Replays the one-day VaR of today's holdings, each day from earlier days only."""

import pandas as pd

import varhelpers as vh
from varbook.reporting.findings import Judgement, Replay
from varbook.reporting.methods import DECAY, NotEstimated, days_for_one_in_tail

YEAR = 250
FEWEST_TESTED = 100


def forecasts(
    pnl: "pd.Series[float]", confidence: float, window: int | None
) -> tuple[pd.DataFrame, int]:
    """A column a method on the days that can be tested, and the window that they used."""
    shortest = days_for_one_in_tail(confidence)
    window = window or max(YEAR, shortest)
    if len(pnl) < window + FEWEST_TESTED:
        raise NotEstimated(
            f"Too little history: it needs {window + FEWEST_TESTED:,} returns, {window:,} to "
            f"estimate from and {FEWEST_TESTED} to test, and there are {len(pnl):,}."
        )
    z = vh.normal_var(1, 1, confidence=confidence)
    table = pd.DataFrame({"normal": z * pnl.rolling(window).std().shift()})
    if window >= shortest:
        table["historical"] = vh.rolling_var(pnl, window, confidence=confidence)
    table["ewma"] = z * vh.ewma_variance(pnl, decay=DECAY) ** 0.5
    return table.iloc[window:], window


def replay(
    pnl: "pd.Series[float]", past: pd.DataFrame, window: int, confidence: float
) -> Replay:
    methods = {name: judge(pnl, past[name], confidence) for name in past.columns}
    return Replay(window, len(past), len(past) * (1 - confidence), methods)


def judge(pnl: "pd.Series[float]", var: "pd.Series[float]", confidence: float) -> Judgement:
    hits = pnl.loc[var.index] < -var
    count, year = int(hits.sum()), hits.iloc[-YEAR:]
    kupiec = vh.kupiec_test(count, len(hits), confidence=confidence)
    christoffersen = vh.christoffersen_test(hits)
    both = vh.conditional_coverage_test(hits, confidence=confidence)
    faults = []
    if kupiec.rejected:
        faults.append(f"too {'many' if hits.mean() > 1 - confidence else 'few'} exceptions")
    if christoffersen.rejected:
        faults.append("exceptions are not independent")
    if both.rejected and not faults:
        faults.append("count and timing together")
    zone = vh.traffic_light(int(year.sum()), len(year), confidence=confidence)
    verdict = f"Rejected: {', and '.join(faults)}" if faults else "Not rejected"
    return Judgement(count, kupiec, christoffersen, both, zone, verdict)
