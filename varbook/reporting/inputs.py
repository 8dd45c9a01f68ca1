"""Gathers prices and positions from files, or from what a notebook already holds."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from varfiles import Contradicted, Position, positions_of, read_positions, read_prices

File = str | os.PathLike[str]
Prices = File | pd.DataFrame | Sequence[File | pd.DataFrame]
Positions = File | pd.DataFrame | Mapping[str, float]
Result = TypeVar("Result")


@dataclass
class Inputs:
    tables: list[tuple[str, pd.DataFrame]] = field(default_factory=list)
    positions: list[Position] | None = None
    reading: dict[str, list[str]] = field(default_factory=dict)
    files: list[Path] = field(default_factory=list)

    def record(self, name: str, sentences: list[str]) -> str:
        """Keeps how a source was read, under a name that no other has."""
        if name in self.reading:
            name = f"{name} ({len(self.reading) + 1})"
        self.reading[name] = sentences
        return name


def gather(
    prices: Prices,
    positions: Positions | None,
    options: dict[str, Any],
    step: Callable[[str], None],
) -> Inputs:
    inputs = Inputs()
    if isinstance(positions, str | os.PathLike):
        file = Path(positions).expanduser()
        inputs.files.append(file)
        inputs.positions, notes = where_they_fit(
            partial(read_positions, file), {"decimal": options["decimal"]}
        )
        inputs.record(file.name, notes)
    elif positions is not None:
        inputs.positions = positions_of(positions)
    sources = (
        [prices] if isinstance(prices, str) or not isinstance(prices, Sequence) else prices
    )
    if not sources:
        raise ValueError("prices is empty. Name at least one file.")
    for source in sources:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            step(f"Reading {path.name}")
            inputs.files.append(path)
            name, table = path.name, where_they_fit(partial(read_prices, path), options)
        else:
            name, table = "Table of prices", checked_table(source)
        notes = table.attrs.get("reading", ["Taken as it was given."])
        inputs.tables.append((inputs.record(name, notes), table))
    return inputs


def where_they_fit(read: Callable[..., Result], options: dict[str, Any]) -> Result:
    """One set of options serves all the files, so a file that proves otherwise overrules it."""
    try:
        return read(**options)
    except Contradicted as error:
        if options.get(error.argument) is None:
            raise
        return where_they_fit(read, options | {error.argument: None})


def checked_table(table: object) -> pd.DataFrame:
    if isinstance(table, pd.Series):
        table = table.to_frame()
    if not isinstance(table, pd.DataFrame) or not isinstance(table.index, pd.DatetimeIndex):
        raise ValueError(
            "prices must be a file, a table with dates as its index, or a list of these."
        )
    dates = table.index.tz_localize(None).normalize()
    # NumPy would turn dates and complex numbers into floats without a word.
    if {dtype.kind for dtype in table.dtypes} & set("mMc"):
        raise ValueError("prices must hold real numbers only. Put any dates in the index.")
    try:
        levels = table.to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError) as error:
        raise ValueError(f"prices must hold numbers only: {error}.") from error
    if dates.has_duplicates:
        twice = str(dates[dates.duplicated()][0]).removesuffix(" 00:00:00")
        raise ValueError(f"prices has {twice} more than once. Keep one row a date.")
    if not dates.is_monotonic_increasing:
        raise ValueError("prices must run from oldest to newest. Use .sort_index() first.")
    checked = pd.DataFrame(levels, dates, [*map(str, table.columns)], copy=False)
    if checked.empty or np.isinf(checked.to_numpy()).any():
        raise ValueError("prices must have at least one row and column, and no infinity.")
    checked.attrs = table.attrs
    return checked
