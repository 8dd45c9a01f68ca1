"""Joins the sheets of a workbook that has a sheet a ticker."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from varfiles.errors import NothingToRead
from varfiles.phrases import quoted
from varfiles.prices.dates import Days
from varfiles.prices.rates import Clues
from varfiles.prices.series import Series
from varfiles.tables.cells import Sheet
from varfiles.tables.grid import LeftOut
from varfiles.tables.headings import understand, words_of
from varfiles.tables.workbooks import sheet_note

LONGEST_STEP = 366
UNNAMED_SHEET = re.compile(r"(sheet|hoja|table|tabla|data|datos) ?\d*", re.I)
ANY_RATE_HEADING = re.compile(r"rate|yield|tasa|rendimiento", re.I)


@dataclass
class Reading:
    """What one sheet gave, or several."""

    series: list[Series]
    days: Days  # with those that have no price
    notes: list[str]  # the first says which sheet was read
    sheet: str = ""
    others: dict[str, Callable[[], bool]] = field(default_factory=dict)  # as in Sheet
    headed: bool = True

    @property
    def priced_days(self) -> int:
        priced = np.zeros(self.days[-1] + 1, bool)
        for series in self.series:
            priced[series.days] = True
        return int(priced.sum())

    @property
    def ticker(self) -> str:
        """The sheet's name, if it has one asset, and nothing in it names that otherwise."""
        name = self.sheet.strip()
        if len(self.series) > 1 or not self.others or UNNAMED_SHEET.fullmatch(name):
            return ""
        # Prices names no asset, but LOW and Value may.
        if understand(name).is_field and not name.isupper() and name != "Value":
            return ""
        own = self.series[0].name
        if own and not ANY_RATE_HEADING.fullmatch(own):
            words = words_of(name)
            return own if words and words_of(own)[: len(words)] == words else ""
        return name if self.headed or len(self.days) > 2 else ""


def sheet_a_ticker(
    so_far: list[Reading], rest: Iterator[Sheet], read: Callable[[Sheet], Reading]
) -> Reading | None:
    """All the tickers' sheets as one; None unless they hold different assets."""
    readings, faults = [reading for reading in so_far if reading.ticker], []
    for sheet in rest:
        try:
            reading = read(sheet)
        except NothingToRead:
            continue
        except ValueError as fault:
            faults.append(
                LeftOut(f"Could not read the sheet {quoted(sheet.name)}: {fault}")
            )
            continue
        if reading.ticker:
            readings.append(reading)
    if not any(differ(one.series[0], next_.series[0]) for one, next_ in pairwise(readings)):
        so_far[-1].notes += faults
        return None
    names = [reading.sheet for reading in readings]
    others = {name: test for name, test in readings[0].others.items() if name not in names}
    notes = [sheet_note(names, others), "Named each asset after its sheet.", *faults]
    notes += [note for reading in readings for note in reading.notes[1:]]
    days = np.unique(np.concatenate([reading.days for reading in readings]))
    return Reading([named(reading) for reading in readings], days, notes)


def differ(one: Series, other: Series) -> bool:
    """Not one asset again: in another year, at another frequency, or with a slip mended."""
    _, here, there = np.intersect1d(one.days, other.days, return_indices=True)
    if 2 * np.count_nonzero(one.values[here] != other.values[there]) <= len(here):
        return False
    steps = [np.diff(series.days).min(initial=LONGEST_STEP) for series in (one, other)]
    return bool(max(steps) <= 3 * min(steps))


def named(reading: Reading) -> Series:
    series, name = reading.series[0], reading.ticker
    rate = series.is_rate or Clues(name).name_rate(series.values)
    return replace(series, name=name, is_rate=rate)
