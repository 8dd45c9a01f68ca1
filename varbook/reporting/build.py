"""From prices and positions to the numbers of a report."""

from collections.abc import Callable
from typing import Any

import pandas as pd

import varhelpers as vh
from varbook.reporting.backtest import YEAR, forecasts, judge
from varbook.reporting.flags import flags
from varbook.reporting.inputs import Positions, Prices, gather
from varbook.reporting.methods import METHODS, NotEstimated, Sample
from varbook.reporting.portfolio import assemble
from varbook.reporting.progress import Progress
from varbook.reporting.result import Report
from varhelpers._checks import probability, whole_number

WORST_DAYS = 10
LONGEST_HORIZON = 2_500


def report(
    prices: Prices,
    positions: Positions | None = None,
    *,
    confidence: float,
    horizon: int = 1,
    window: int | None = None,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    progress_after: float | None = 10,
) -> Report:
    """A portfolio's risk report, which displays in a notebook and saves as a page (chapter 27).

    Parameters
    ----------
    prices
        A file for `vh.read_prices`, a table with dates as its index, or a list of these.
    positions
        A file or a table with the columns ``asset``, ``quantity`` or ``value``, and perhaps
        ``fx``; or a dictionary of values. Without it, 1,000,000 is split equally.
    confidence
        Such as 0.99.
    horizon
        In trading days.
    window
        How many of the latest returns to estimate from. By default, all.
    dayfirst, decimal, sheet
        As in `vh.read_prices`, for the files that do not settle them.
    progress_after
        The seconds after which a run says what it is doing, or None for never.

    Examples
    --------
    >>> stocks = vh.load("us_stocks")
    >>> list(report(stocks, {"KO": 600, "XOM": -400}, confidence=0.99).var)
    ['normal', 'historical', 'ewma', 'garch', 'monte_carlo']
    """
    if (confidence := probability(confidence, "confidence")) <= 0.5:
        raise ValueError(
            f"confidence must be above 0.5; got {confidence:g}. For the worst 1%, write 0.99."
        )
    if (horizon := whole_number(horizon, "horizon", minimum=1)) > LONGEST_HORIZON:
        raise ValueError(
            f"horizon must be {LONGEST_HORIZON:,} days or fewer; got {horizon}."
        )
    if window is not None:
        window = whole_number(window, "window", minimum=2)
    options = {"dayfirst": dayfirst, "decimal": decimal, "sheet": sheet}
    with Progress(progress_after) as progress:
        inputs = gather(prices, positions, options, progress.step)
        progress.step("Joining the prices")
        portfolio = assemble(inputs)
        values, returns = portfolio.values, vh.returns(portfolio.prices, "simple")
        all_pnl = returns @ values
        recent = returns.iloc[-(window or len(returns)) :]
        pnl = all_pnl.loc[recent.index]
        sample = Sample(values, recent.cov(), pnl, confidence, horizon)
        numbers: dict[str, Any] = {
            "confidence": confidence,
            "horizon": horizon,
            "observations": len(pnl),
            "first_date": f"{pnl.index[0]:%Y-%m-%d}",
            "last_date": f"{pnl.index[-1]:%Y-%m-%d}",
            "dropped_dates": portfolio.dropped_dates,
            "value": float(values.sum()),
            "gross_value": float(values.abs().sum()),
            **estimates(sample, progress.step),
            "contributions": contributions(sample),
            "backtest": None,
            "worst_days": worst_days(recent, sample),
            "equal_weights": inputs.positions is None,
            "flags": short_history(len(pnl), window) + flags(portfolio),
            "notes": portfolio.notes,
            "reading": inputs.reading,
        }
        progress.step("Backtesting")
        try:
            past, used = forecasts(all_pnl, confidence, window)
        except NotEstimated as reason:
            past, numbers["skipped"]["backtest"] = pd.DataFrame(), str(reason)
        else:
            numbers["backtest"] = {
                "window": used,
                "observations": len(past),
                "expected_exceptions": len(past) * (1 - confidence),
                "methods": {name: judge(all_pnl, past[name], confidence) for name in past},
            }
            past = past.assign(pnl=all_pnl)
    return Report(numbers, pnl, past, [file.resolve() for file in inputs.files])


def estimates(sample: Sample, step: Callable[[str], None]) -> dict[str, dict[str, Any]]:
    var, shortfall = dict.fromkeys(METHODS), dict.fromkeys(METHODS)
    skipped, remarks = {}, {}
    for name, method in METHODS.items():
        step(f"Estimating VaR: {method.title}")
        try:
            var[name], shortfall[name], remark = method.estimate(sample)
        except NotEstimated as reason:
            skipped[name] = str(reason)
        else:
            if remark:
                remarks[name] = remark
    return {
        "var": var,
        "expected_shortfall": shortfall,
        "skipped": skipped,
        "remarks": remarks,
    }


def contributions(sample: Sample) -> list[dict[str, Any]]:
    """Each asset's part in the normal VaR, the largest first."""
    table = pd.DataFrame({"value": sample.values})
    for name, part in (
        ("standalone_var", vh.standalone_var),
        ("component_var", vh.component_var),
    ):
        table[name] = part(
            sample.values,
            sample.covariance,
            confidence=sample.confidence,
            horizon=sample.horizon,
        )
    table["share"] = table["component_var"] / (table["component_var"].sum() or 1)
    table = table.sort_values("component_var", ascending=False, kind="stable")
    rows: Any = table.rename_axis("asset").reset_index().to_dict("records")
    return list(rows)


def worst_days(returns: pd.DataFrame, sample: Sample) -> list[dict[str, Any]]:
    worst = sample.pnl.nsmallest(WORST_DAYS)
    parts = returns.loc[worst.index] * sample.values
    return [
        {
            "date": f"{day:%Y-%m-%d}",
            "pnl": pnl,
            "worst_asset": asset,
            "worst_asset_pnl": part,
        }
        for day, pnl, asset, part in zip(
            worst.index, worst, parts.idxmin(axis=1), parts.min(axis=1), strict=True
        )
    ]


def short_history(days: int, window: int | None) -> list[str]:
    found = []
    if window and window > days:
        found.append(f"The window is {window:,} days, but there are only {days:,} returns.")
    if days < YEAR:
        found.append(
            f"{days} returns are less than a year of trading, so every number is rough."
        )
    return found
