"""Reads a user's file of prices as it was downloaded."""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from varfiles.errors import Empty, NothingToRead
from varfiles.phrases import counted, listed, quoted
from varfiles.prices.blocks import blocks, fits_prices
from varfiles.prices.columns import Columns
from varfiles.prices.dates import UNIX_DAY_ZERO, DateColumn, Days, in_order, iso
from varfiles.prices.layout import find_table
from varfiles.prices.rates import names_rate
from varfiles.prices.series import Series, check_jumps, series_of
from varfiles.tables.cells import Column, Indexes, Sheet
from varfiles.tables.files import naming, sheets
from varfiles.tables.grid import LeftOut, folded, plain
from varfiles.tables.headings import understand
from varfiles.tables.numerals import MARKS, Floats, Marks, NumberColumn

FEWEST_DATES_OF_A_SHEET = 3  # a cover sheet may have a date with a number beside it
MOST_PRICES = 2 * 10**8


def read_prices(
    path: str | os.PathLike[str],
    *,
    dayfirst: bool | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
) -> pd.DataFrame:
    """The closing prices in a CSV, text, xlsx or xls file, as it was saved (chapter 27).

    The result has a row a date, oldest first, and a column an asset. It takes the adjusted
    close if there is one. Dates and columns with no price at all are left out, and other
    gaps are NaN. ``.attrs["reading"]`` lists, in sentences, what was decided and left out.
    What the file cannot settle, or has wrong, raises ``ValueError``.

    Parameters
    ----------
    path
        A file of up to 200 MB. Its name is the asset's, if nothing inside names that.
    dayfirst
        Whether 01/02/2024 is in February. Needed only if no date shows it.
    decimal
        ``"."`` or ``","``. Needed only if every number reads both ways, as 1,234 does.
    sheet
        A workbook's sheet, by name or counting from 0. By default, the first with prices.

    Examples
    --------
    >>> from varhelpers.io.bundled import data_folder
    >>> read_prices(data_folder() / "telecom_march_2003.csv").shape
    (20, 1)
    """
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the name of one file; got a {type(path).__name__}.")
    if dayfirst not in (None, True, False):
        raise ValueError(f"dayfirst must be True, False or None; got {dayfirst!r}.")
    if decimal not in (None, *MARKS):
        raise ValueError(f"decimal must be one of '.', ','; got {decimal!r}.")
    file = Path(path).expanduser()
    short, faults = [], []
    with naming(file):
        for grid in sheets(file, sheet, fits_prices):
            try:
                prices = read_grid(grid, plain(file.stem), dayfirst, decimal)
            except NothingToRead as fault:
                faults.append(fault)
                continue
            if len(prices) >= FEWEST_DATES_OF_A_SHEET:
                return prices
            short.append(prices)
        if not short:
            told = [fault for fault in faults if not isinstance(fault, Empty)] or faults
            raise ValueError(told[0] if told else "The workbook has no visible sheet.")
    return max(short, key=len)


def read_grid(
    grid: Sheet, file_name: str, dayfirst: bool | None, decimal: str | None
) -> pd.DataFrame:
    found: list[Series] = []
    dates, faults = [], []
    tables = blocks(grid)
    for number, (block, date_column) in enumerate(tables, 1):
        try:
            table = find_table(block, date_column)
            columns = Columns(table, grid.notes, beside_others=len(tables) > 1)
            written = DateColumn(table.column(date_column), table.lines)
            days = written.read(dayfirst, grid.notes)
            # A program that writes 27.480 for 27,480 also quotes it, or puts the day first.
            bare_csv = grid.separator == "," and not grid.quoted and not written.dayfirst
            witnesses = (columns.cells[index] for index in columns.numeric)
            marks = Marks(decimal, witnesses, grid.notes, bare_csv=bare_csv)
            found += assets(columns, days, marks, file_name, in_text=bool(grid.separator))
            dates.append(pd.unique(days))
        except NothingToRead as fault:
            faults.append(fault)
            grid.notes.append(
                LeftOut(f"Left out table {number} from the left, which has no prices.")
            )
    if not found:
        raise faults[0]
    prices = joined(found, np.sort(pd.unique(np.concatenate(dates))), grid.notes)
    if rates := [name for name in prices.columns if names_rate(name)]:
        grid.notes.append(f"Read as rates, not prices: {listed(map(quoted, rates))}.")
    notes = list(dict.fromkeys(grid.notes))
    prices.attrs["reading"] = [str(note) for note in notes]
    prices.attrs["left_out"] = [str(note) for note in notes if isinstance(note, LeftOut)]
    prices.attrs["rates"] = rates
    return prices


def assets(
    columns: Columns, days: Days, marks: Marks, file_name: str, *, in_text: bool
) -> Iterator[Series]:
    notes, key = columns.notes, columns.asset_column(days)
    chosen = columns.prices(key)
    widths = columns.table.body.widths
    short_rows = in_text & (widths < np.bincount(widths).argmax())
    if lines := [str(columns.table.lines[place]) for place in np.flatnonzero(short_rows)]:
        notes.append(
            f"Took rows with too few cells to lack the last ones. Check row {listed(lines, 4)}."
        )
    if key is None and (np.diff(days) < 0).any():
        notes.append(f"Sorted the rows, which ran {order_of(days)}.")
    for index, heading in chosen.items():
        column = columns.cells[index]
        values = column.read(marks)
        groups = {heading or file_name: np.arange(len(days), dtype=np.int32)}
        if key is not None:
            named = rows_by_asset(columns.table.column(key), column, values)
            if len(chosen) == 1:
                groups = named
                notes.append(f"Took the assets' names from {columns.title(key)}.")
            elif len(named) > 1:
                raise ValueError(
                    f"{columns.title(key)} names each row's asset, but any of "
                    f"{listed(map(columns.title, chosen))} may be its price. Head one Close."
                )
        elif not heading:
            notes.append(f"Named the asset {quoted(file_name)}, after the file.")
        if len(groups) == 1:
            column.reject_mixed_currencies()
        for name, places in groups.items():
            series = series_of(name, places, days, values, column)
            check_jumps(series, short_rows)
            yield series


def order_of(days: Days) -> str:
    return "from newest to oldest" if in_order(days) else "in no order"


def rows_by_asset(
    names: Column, prices: NumberColumn, values: Floats
) -> dict[str, Indexes]:
    written, codes = names.distinct()
    known: dict[str, int] = {}
    numbers = [known.setdefault(" ".join(name.split()), len(known)) for name in written]
    codes = np.array(numbers, np.int32)[codes]
    rows = np.argsort(codes, kind="stable").astype(np.int32)
    places = dict(zip(known, np.split(rows, np.bincount(codes).cumsum()[:-1]), strict=True))
    for place in places.pop("", rows[:0]):
        if not np.isnan(values[place]):
            raise ValueError(f"The price {prices.where(place)} has no asset. Name it.")
    spellings: dict[str, str] = {}
    for name in places:
        if (other := spellings.setdefault(folded(name).rstrip("."), name)) != name:
            first, second = (
                f"{quoted(names[row])} in row {prices.lines[row]}"
                for row in (places[other][0], places[name][0])
            )
            raise ValueError(
                f"{first} and {second} seem to be one asset. Spell them alike or, if they "
                "are two, further apart."
            )
    fields = [name for name in places if understand(name).is_field]
    if len(fields) > max(1, len(places) / 2) or any(len(name) > 5 for name in fields):
        raise ValueError(
            f"The rows are marked {listed(map(quoted, fields))}, which are not assets. "
            "Keep only the rows of closing prices, each marked with its asset."
        )
    return places


def joined(found: list[Series], all_days: Days, notes: list[str]) -> pd.DataFrame:
    if empty := [quoted(series.name) for series in found if not len(series.values)]:
        notes.append(f"Left out assets with no price at all: {listed(empty)}.")
    found = [series for series in found if len(series.values)]
    names = [series.name for series in found]
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise ValueError(
            f"Two tables side by side both give {quoted(twice[0])}. Head each column of "
            "prices with its asset's name."
        )
    priced = np.zeros(all_days[-1] + 1, bool)
    for series in found:
        priced[series.days] = True
    days = all_days[priced[all_days]]
    if len(days) * len(found) > MOST_PRICES:
        raise ValueError(
            f"{len(found):,} assets on {len(days):,} dates make a table above the limit of "
            f"{MOST_PRICES:,} cells. Save only the assets and dates that you need."
        )
    row_of = np.empty(len(priced), np.int32)
    row_of[days] = np.arange(len(days))
    table = np.full((len(days), len(found)), np.nan, order="F")
    for index, series in enumerate(found):
        table[:, index][row_of.take(series.days)] = series.values
    if len(unpriced := all_days[~priced[all_days]]):
        dates = counted(len(unpriced), "date")
        notes.append(f"Left out {dates} with no price: {listed(map(iso, unpriced), 4)}.")
    if repeats := sum(series.repeats for series in found):
        notes.append(
            f"Left out {counted(repeats, 'exact repeat')} of a date and its price."
        )
    if gaps := table.size - sum(len(series.values) for series in found):
        notes.append(f"Kept {counted(gaps, 'gap')} as NaN.")
    notes.append(
        f"Found {counted(len(found), 'asset')} on {counted(len(days), 'date')}, "
        f"from {iso(days[0])} to {iso(days[-1])}."
    )
    # The resolution that pandas gives to dates parsed from text, as those of `load` are.
    unit = pd.to_datetime([iso(days[0])], format="%Y-%m-%d").to_numpy().dtype
    dates_index = pd.DatetimeIndex(
        (days - UNIX_DAY_ZERO).astype("datetime64[D]").astype(unit), name="date"
    )
    return pd.DataFrame(table, index=dates_index, columns=names, copy=False)
