"""Joins the prices of what is held, and values it in the home currency."""

import difflib
import math
import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from varbook.reporting.inputs import Inputs
from varfiles import Position, counted, folded, listed, quoted

EQUAL_WEIGHTS_TOTAL = 1_000_000
FEWEST_DATES = 3


@dataclass
class Portfolio:
    quotes: pd.DataFrame  # assets and exchange rates as given, on the shared dates
    prices: pd.DataFrame  # of the assets, in the home currency
    values: "pd.Series[float]"
    dropped_dates: int
    dropped_share: float  # of the dates on which some asset has a price
    notes: list[str]


class Catalogue:
    """Every series of prices, by name."""

    def __init__(self, inputs: Inputs, notes: list[str]) -> None:
        self.notes = notes
        self.places: dict[str, list[tuple[str, pd.Series[float]]]] = defaultdict(list)
        for source, table in inputs.tables:
            bare = pd.DataFrame(table.to_numpy(), table.index, table.columns, copy=False)
            for name, series in bare.items():
                self.places[str(name)].append((source, series))

    def name(self, written: str, what: str) -> str:
        if written in self.places:
            return written
        alike = [name for name in self.places if folded(name) == folded(written)]
        if len(alike) != 1:
            raise ValueError(f"There is no {what} named {written!r}. {self.hint(written)}")
        self.notes.append(f"Took {quoted(written)} to mean {quoted(alike[0])}.")
        return alike[0]

    def hint(self, written: str) -> str:
        names = sorted(self.places)
        if nearest := difflib.get_close_matches(written, names, n=3, cutoff=0.5):
            return f"Did you mean {' or '.join(map(repr, nearest))}?"
        return f"Choose from {', '.join(names[:20])}{', ...' if names[20:] else '.'}"

    def rate(self, written: str) -> tuple[str, int]:
        """The series that an fx cell names, and its power: 1/USD divides by USD."""
        inverse = None if written in self.places else re.fullmatch(r"1 ?/ ?(.+)", written)
        try:
            return self.name(
                inverse[1] if inverse else written, "fx series"
            ), -1 if inverse else 1
        except ValueError as error:
            raise ValueError(f"{error} Leave fx empty for the home currency.") from None

    def series(self, name: str) -> "pd.Series[float]":
        (source, series), *others = self.places[name]
        if others:
            raise ValueError(
                f"{quoted(name)} is in both {source} and {others[0][0]}. Rename or remove one."
            )
        return series.dropna()


def assemble(inputs: Inputs) -> Portfolio:
    notes: list[str] = []
    catalogue = Catalogue(inputs, notes)
    positions = inputs.positions
    if positions is None:
        each = EQUAL_WEIGHTS_TOTAL / len(catalogue.places)
        positions = [Position(name, math.nan, each) for name in catalogue.places]
        notes.append(
            f"No positions were given, so {EQUAL_WEIGHTS_TOTAL:,} is split equally among all "
            "the series, with no conversion of currencies."
        )
    lots: dict[str, list[Position]] = defaultdict(list)
    for position in positions:
        name = catalogue.name(position.asset, "asset")
        if position.quantity == 0 or position.value == 0:
            notes.append(f"Left out a position of 0 in {quoted(name)}.")
        else:
            lots[name].append(position)
    if not lots:
        raise ValueError("Every position is 0, so there is no risk to report.")
    rates = exchange_rates(lots, catalogue)
    needed = dict.fromkeys([*lots, *(rate for rate, _ in rates.values())])
    series = {name: catalogue.series(name) for name in needed}
    quotes, dropped = shared_dates(series, notes)
    # An exchange rate's longer history is no loss.
    traded = np.unique(np.concatenate([series[asset].index for asset in lots]))
    converted = {
        asset: quotes[asset] * quotes[rate] ** power
        for asset, (rate, power) in rates.items()
    }
    prices = pd.DataFrame({asset: converted.get(asset, quotes[asset]) for asset in lots})
    today = prices.iloc[-1]
    values = {
        asset: sum(
            lot.quantity * today[asset] if math.isnan(lot.value) else lot.value
            for lot in held
        )
        for asset, held in lots.items()
    }
    if several := [quoted(asset) for asset, held in lots.items() if len(held) > 1]:
        notes.append(f"Added up the several rows of {listed(several)}.")
    if unused := [quoted(name) for name in catalogue.places if name not in needed]:
        notes.append(f"Not held, and so left out: {listed(unused)}.")
    share = 1 - len(quotes) / len(traded)
    return Portfolio(quotes, prices, pd.Series(values, dtype=float), dropped, share, notes)


def exchange_rates(
    lots: dict[str, list[Position]], catalogue: Catalogue
) -> dict[str, tuple[str, int]]:
    rates, converted = {}, defaultdict(list)
    for asset, held in lots.items():
        if len({lot.fx for lot in held}) > 1:
            raise ValueError(
                f"The rows of {quoted(asset)} differ in fx. Give them the same."
            )
        if held[0].fx:
            rates[asset] = catalogue.rate(held[0].fx)
            if rates[asset] == (asset, 1):
                raise ValueError(
                    f"{quoted(asset)} is its own fx. For cash, leave fx empty."
                )
            converted[rates[asset]].append(quoted(asset))
    for (rate, power), assets in converted.items():
        catalogue.notes.append(
            f"{'Multiplied' if power > 0 else 'Divided'} the prices of {listed(assets)} by "
            f"{quoted(rate)}, to be in the home currency."
        )
    if any(not math.isnan(lot.value) for asset in rates for lot in lots[asset]):
        catalogue.notes.append("Took each value to be in the home currency already.")
    return rates


def shared_dates(
    series: dict[str, "pd.Series[float]"], notes: list[str]
) -> tuple[pd.DataFrame, int]:
    """The prices on the dates that all have, and how many other dates there were."""
    table = pd.concat(series, axis=1, sort=True)
    shared = table.dropna()
    lacking = table.isna().sum().sort_values(ascending=False, kind="stable")
    if len(shared) < FEWEST_DATES:
        spans = [f"{quoted(name)} has {span(series[name])}" for name in lacking.index]
        raise ValueError(
            f"The held assets share {counted(len(shared), 'date')}, and a report needs "
            f"{FEWEST_DATES} at the very least: {listed(spans, 4)}."
        )
    if (bad := shared.to_numpy() <= 0).any():
        day, column = np.argwhere(bad)[0]
        raise ValueError(
            f"Returns need prices above 0; got {shared.to_numpy()[day, column]:g} at "
            f"{shared.index[day]:%Y-%m-%d}, {shared.columns[column]}. Correct it, or "
            "empty it if it is missing."
        )
    if dropped := len(table) - len(shared):
        causes = [f"{quoted(str(name))} lacks {n:,}" for name, n in lacking.items() if n]
        notes.append(
            f"Dropped {dropped:,} of {len(table):,} dates, on which not every series has a "
            f"price: {listed(causes, 5)}. A return spans any dates that were dropped."
        )
    if shared.index[-1] < table.index[-1]:
        notes.append(
            f"Today is taken to be {shared.index[-1]:%Y-%m-%d}, the last shared date, though "
            f"some prices run to {table.index[-1]:%Y-%m-%d}."
        )
    return shared, dropped


def span(series: "pd.Series[float]") -> str:
    if series.empty:
        return "no price"
    first, last = series.index[[0, -1]]
    return f"{counted(len(series), 'price')} from {first:%Y-%m-%d} to {last:%Y-%m-%d}"
