"""From prices and positions to the numbers of a report."""

import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd

import varhelpers as vh
from varbook.reporting.arguments import LONGEST_HORIZON, checked_confidence, checked_days
from varbook.reporting.backtest import YEAR, forecasts, replay
from varbook.reporting.findings import Contribution, Findings, WorstDay
from varbook.reporting.flags import flags
from varbook.reporting.inputs import Positions, Prices, gather
from varbook.reporting.methods import METHODS, Estimate, NotEstimated, Sample
from varbook.reporting.portfolio import assemble
from varbook.reporting.progress import Progress
from varbook.reporting.result import Report
from varfiles import Columns

WORST_DAYS = 10


def report(
    prices: Prices,
    positions: Positions | None = None,
    *,
    confidence: float,
    horizon: int = 1,
    window: int | None = None,
    columns: Columns | None = None,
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
        ``fx``; a broker's export; or a dictionary of values. Without it, 1,000,000 is split
        equally.
    confidence
        The confidence level, such as 0.99.
    horizon
        In trading days.
    window
        How many of the latest returns to estimate from. By default, all.
    columns
        The headings of the positions in any other layout, by what they hold, such as
        ``{"asset": "Papel", "quantity": "Tenencia", "ignore": ["K"]}``.
    dayfirst, decimal, sheet
        As in `vh.read_prices`, for the files that do not settle them.
    progress_after
        The seconds after which a run says what it is doing, or None for never.

    Returns
    -------
    The report. Its ``var`` and ``expected_shortfall`` are by method, in the home currency and
    positive for a loss. Read its ``holdings``, ``notices`` and ``flags`` before you trust them.

    Raises
    ------
    ValueError
        If a file cannot be read, or has something that may change a position and is not
        understood. For an option or the like, it is a `varfiles.Unpriced`.

    Notes
    -----
    A holding's value x is its quantity times its multiplier, price and exchange rate. Day t's
    P&L is the sum of x r(t), where r is the simple return in the home currency. The historical
    VaR is the k-th worst P&L (chapter 6). The normal, EWMA and GARCH VaRs are z times the P&L's
    standard deviation by each model (chapters 4, 9 and 11). Monte Carlo draws from the returns'
    covariance (chapter 8). The backtests are Kupiec's (1995) and Christoffersen's (1998).

    Examples
    --------
    >>> stocks = vh.load("us_stocks")
    >>> list(report(stocks, {"KO": 600, "XOM": -400}, confidence=0.99).var)
    ['normal', 'historical', 'ewma', 'garch', 'monte_carlo']
    """
    confidence = checked_confidence(confidence)
    horizon = checked_days(horizon, "horizon", 1, LONGEST_HORIZON)
    if window is not None:
        window = checked_days(window, "window", 2)
    options = {"dayfirst": dayfirst, "decimal": decimal, "sheet": sheet}
    with Progress(progress_after) as progress, warnings.catch_warnings():
        inputs = gather(prices, positions, columns, options, progress.step)
        progress.step("Joining the prices")
        portfolio = assemble(inputs)
        inputs.tables.clear()  # the portfolio has its own copy, and they may be large
        # The helpers warn of a caller's slips, such as a P&L that looks like prices.
        warnings.simplefilter("ignore", UserWarning)
        values, returns = portfolio.values, vh.returns(portfolio.prices, "simple")
        all_pnl = returns @ values
        recent = returns.iloc[-(window or len(returns)) :]
        pnl = all_pnl.loc[recent.index]
        sample = Sample(values, recent, pnl, confidence, horizon)
        made, skipped = estimates(sample, progress.step)
        progress.step("Backtesting")
        try:
            past, used = forecasts(all_pnl, confidence, window)
        except NotEstimated as reason:
            past, backtest, skipped["backtest"] = pd.DataFrame(), None, str(reason)
        else:
            backtest = replay(all_pnl, past, used, confidence)
            past = past.assign(pnl=all_pnl)
        worth = np.array([holding.value for holding in portfolio.holdings])
        found = Findings(
            confidence=confidence,
            horizon=horizon,
            observations=len(pnl),
            first_date=f"{pnl.index[0]:%Y-%m-%d}",
            last_date=f"{pnl.index[-1]:%Y-%m-%d}",
            dropped_dates=portfolio.dropped_dates,
            value=float(worth.sum()),
            gross_value=float(np.abs(worth).sum()),
            var=dict.fromkeys(METHODS) | {name: each.var for name, each in made.items()},
            expected_shortfall=dict.fromkeys(METHODS)
            | {name: each.expected_shortfall for name, each in made.items()},
            skipped=skipped,
            remarks={name: each.remark for name, each in made.items() if each.remark},
            contributions=contributions(sample),
            backtest=backtest,
            worst_days=worst_days(sample),
            equal_weights=inputs.positions is None,
            flags=short_history(len(pnl), window) + flags(portfolio),
            notes=portfolio.notes,
            reading=inputs.reading,
            holdings=portfolio.holdings,
            notices=portfolio.notices,
        )
    return Report(found, pnl, past, [file.resolve() for file in inputs.files])


def estimates(
    sample: Sample, step: Callable[[str], None]
) -> tuple[dict[str, Estimate], dict[str, str]]:
    """By method: those that could be made, and why the others could not."""
    made, skipped = {}, {}
    for name, method in METHODS.items():
        step(f"Estimating VaR: {method.title}")
        try:
            made[name] = method.estimate(sample)
        except NotEstimated as reason:
            skipped[name] = str(reason)
    return made, skipped


def contributions(sample: Sample) -> list[Contribution]:
    """Each asset's part in the normal VaR, the largest first.

    As `vh.component_var`, but from each asset's covariance with the P&L, since a matrix of
    all the pairs grows with the square of the assets.
    """
    returns, values = sample.returns.to_numpy(), sample.values.to_numpy()
    scale = vh.normal_var(1, sample.horizon, confidence=sample.confidence)
    pnl = sample.pnl.to_numpy()
    deviation = pnl.std(ddof=1)
    centred = returns - returns.mean(axis=0)
    with_pnl = (pnl - pnl.mean()) @ centred / (len(pnl) - 1)
    variances = np.einsum("ij,ij->j", centred, centred) / (len(pnl) - 1)
    alone = scale * np.abs(values) * np.sqrt(variances)
    parts = scale * values * with_pnl / deviation if deviation else np.zeros(len(values))
    table = np.column_stack([values, alone, parts, parts / (parts.sum() or 1)])
    rows = zip(sample.values.index, table.tolist(), strict=True)
    found = (Contribution(asset, *row) for asset, row in rows)
    return sorted(found, key=lambda part: -part.component_var)


def worst_days(sample: Sample) -> list[WorstDay]:
    worst = sample.pnl.nsmallest(WORST_DAYS)
    parts = sample.returns.loc[worst.index] * sample.values
    return [
        WorstDay(f"{day:%Y-%m-%d}", pnl, str(asset), part)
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
