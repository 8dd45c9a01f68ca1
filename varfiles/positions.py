"""Reads what is held, as tolerantly as prices are read."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from varfiles.phrases import listed, quoted
from varfiles.tables.files import grids, naming
from varfiles.tables.grid import Grid, Row, cell
from varfiles.tables.headings import UNIT, asset_rank, vocabulary, words_of
from varfiles.tables.numerals import Marks, NumberColumn, undressed
from varfiles.tables.workbooks import as_text

HEADINGS = {
    "quantity": vocabulary("quantity qty shares units cantidad titulos acciones unidades"),
    "value": vocabulary("value valor amount exposure importe monto exposicion"),
    "fx": vocabulary("fx cambio tc exchange"),
}
FILLERS = vocabulary("de of number numero market mercado tipo rate series")
SHORT = vocabulary("short sell sold corto corta venta")
CURRENCIES = vocabulary("currency ccy moneda divisa")
TOTALS = vocabulary("total totals totales subtotal suma")


class Position(NamedTuple):
    """One of ``quantity`` and ``value`` is NaN."""

    asset: str
    quantity: float
    value: float
    fx: str = ""


def meaning(heading: str) -> str | None:
    words = {*words_of(UNIT.sub("", heading))} - FILLERS
    return next(
        (name for name, known in HEADINGS.items() if words and words <= known), None
    )


def asset_column(row: Row) -> int | None:
    ranks = {
        column: rank
        for column, text in enumerate(row)
        if (rank := asset_rank(text)) is not None and not meaning(text)
    }
    return min(ranks, key=ranks.__getitem__, default=None)


def is_header(row: Row) -> bool:
    amounts = {"quantity", "value"} & {*map(meaning, row)}
    return bool(amounts) and asset_column(row) is not None


def read_positions(path: Path, decimal: str | None) -> tuple[list[Position], list[str]]:
    """The positions in a file, and sentences on how it was read."""
    with naming(path):
        return positions_in(grids(path, None, is_header), decimal)


def positions_of(positions: Any) -> list[Position]:
    """Those in a table, or in a dictionary of values."""
    if isinstance(positions, Mapping | pd.Series):
        amounts = "quantity" if getattr(positions, "name", "") == "quantity" else "value"
        positions = pd.DataFrame(list(positions.items()), columns=["asset", amounts])
    if not isinstance(positions, pd.DataFrame):
        raise ValueError("positions must be a file, a table, or a dictionary of values.")
    if not isinstance(positions.index, pd.RangeIndex) and "asset" not in positions:
        positions = positions.rename_axis(
            str(positions.index.name or "asset")
        ).reset_index()
    cells = [list(positions.columns), *positions.to_numpy(dtype=object).tolist()]
    rows = [["" if pd.isna(value) else as_text(value) for value in row] for row in cells]
    return positions_in([Grid(rows, list(range(len(rows))))], ".")[0]


def positions_in(
    sheets: Iterable[Grid], decimal: str | None
) -> tuple[list[Position], list[str]]:
    for grid in sheets:
        for index, row in enumerate(grid.rows):
            if is_header(row):
                return below_header(grid, index, decimal), grid.notes
    raise ValueError(
        "Found no row of headings with asset and either quantity or value. Begin the "
        "positions with one, such as asset,quantity."
    )


def below_header(grid: Grid, start: int, decimal: str | None) -> list[Position]:
    header = grid.rows[start]
    meanings = [meaning(text) for text in header]
    if twice := [name for name in HEADINGS if meanings.count(name) > 1]:
        raise ValueError(f"Two columns give the {twice[0]}. Keep one.")
    # A column that is absent reads as an empty one.
    beyond = max(map(len, grid.rows))
    at = {name: meanings.index(name) if name in meanings else beyond for name in HEADINGS}
    at["asset"] = asset_column(header) or 0
    rows, lines = held_rows(grid, start, at)
    columns = [
        NumberColumn([cell(row, column) for row in rows], lines)
        for column in range(beyond + 1)
    ]
    columns[at["value"]].reject_mixed_currencies()
    marks = Marks(decimal, (each for each in columns if not each.words), grid.notes)
    quantities, values = (columns[at[name]].read(marks) for name in ("quantity", "value"))
    positions = []
    for row, line, quantity, value in zip(rows, lines, quantities, values, strict=True):
        asset, fx = (" ".join(cell(row, at[name]).split()) for name in ("asset", "fx"))
        if math.isnan(quantity) == math.isnan(value):
            found = "neither a quantity nor" if math.isnan(value) else "both a quantity and"
            raise ValueError(f"Row {line}, {quoted(asset)}, has {found} a value. Give one.")
        others = {
            text.lower() for column, text in enumerate(row) if column not in at.values()
        }
        if others & SHORT and (quantity > 0 or value > 0):
            raise ValueError(
                f"Row {line}, {quoted(asset)}, is marked as sold short, but its amount is "
                "positive. Make it negative."
            )
        fx = "" if undressed(fx) == "" or fx == "1" else fx
        positions.append(Position(asset, float(quantity), float(value), fx))
    check_currencies(header, rows, positions)
    if unused := [
        quoted(text) for i, text in enumerate(header) if text and i not in at.values()
    ]:
        grid.notes.append(f"Made no use of the columns {listed(unused)}.")
    return positions


def check_currencies(header: Row, rows: list[Row], positions: list[Position]) -> None:
    """A column of currencies converts nothing, so the fx column must follow it."""
    for column in (i for i, text in enumerate(header) if text.lower() in CURRENCIES):
        first: dict[str, tuple[str, str]] = {}
        for row, position in zip(rows, positions, strict=True):
            if currency := cell(row, column).upper():
                other, asset = first.setdefault(position.fx, (currency, position.asset))
                if other != currency:
                    raise ValueError(
                        f"{quoted(asset)} and {quoted(position.asset)} differ in currency, but "
                        "not in fx. In a column fx, name the series that converts each."
                    )


def held_rows(grid: Grid, start: int, at: dict[str, int]) -> tuple[list[Row], list[int]]:
    header, rows, lines = grid.rows[start], [], []
    after_gap = False
    for row, line in zip(grid.rows[start + 1 :], grid.lines[start + 1 :], strict=True):
        if not any(row) or row == header:
            after_gap = True
            continue
        asset, first = cell(row, at["asset"]), next(filter(None, row))
        has_amount = cell(row, at["quantity"]) or cell(row, at["value"])
        # A lone name among the positions has lost its amount, and is no footnote.
        is_remark = not asset or ": " in asset or (after_gap and len(asset.split()) > 3)
        is_total = (asset or first).lower().rstrip(":") in TOTALS
        if is_total or (not has_amount and (is_remark or not words_of(first))):
            grid.notes.append(
                f"Left out row {line}, {quoted(first)}, which is no position."
            )
            continue
        if not asset:
            raise ValueError(f"Row {line} has an amount, but no asset. Name it.")
        if grid.separator and any(
            text and not cell(header, i) for i, text in enumerate(row) if i
        ):
            raise ValueError(
                f"Row {line} has a cell under no heading. If a comma split a number or a "
                "name in two, put quotes round it."
            )
        rows.append(row)
        lines.append(line)
        after_gap = False
    if not rows:
        raise ValueError("There are no positions below the headings.")
    return rows, lines
