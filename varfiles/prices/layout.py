"""Parts a table's dated rows from its titles, headings and footers."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from varfiles.errors import NothingToRead
from varfiles.phrases import listed, quoted
from varfiles.prices.dates import are_dates, is_date, is_figure
from varfiles.tables.cells import Cells, Column, Indexes, Sheet
from varfiles.tables.grid import LeftOut, Row, cell
from varfiles.tables.headings import names_dates, vocabulary, words_of
from varfiles.tables.numerals import is_missing, is_number, is_percentage, undressed

Test = Callable[[str], bool]

MOST_HEADER_ROWS = 40
SUMMARIES = vocabulary("total subtotal average mean promedio media max min maximo minimo")
UNSPLIT_ROW = re.compile(r"\d+[-/.]\w+[-/.]\d+\s*[,;|\t ]\s*[\d.,$]+($|[,;|\t ])")


@dataclass
class Table:
    above: list[Row]  # the nearest last
    body: Cells
    lines: Indexes
    date_column: int

    def column(self, index: int) -> Column:
        return Column(self.body, index)


def find_table(sheet: Sheet, date_column: int) -> Table:
    rows, lines = sheet.rows, sheet.lines
    dated = are_dates(Column(rows, date_column))
    first, last, is_value = extent(rows, dated, date_column)
    above = [rows[index] for index in range(max(0, first - MOST_HEADER_ROWS), first)]
    kept = dated.copy()
    kept[:first] = kept[last + 1 :] = False
    left_out: list[str] = []
    lost: list[str] = []
    for index in map(int, np.flatnonzero(~kept & (rows.widths > 0))):
        row, inside = rows[index], first <= index <= last
        valued = has_value(row, date_column, is_value)
        if (
            valued
            and is_error(cell(row, date_column))
            and len(lost) <= (last - first) // 20
        ):
            lost.append(f"{lines[index]} ({quoted(row[date_column])})")
        elif any(row):
            # Just above the body, decimals are a day's prices unless the row heads the dates.
            headless = index == first - 1 and not names_dates(cell(row, date_column))
            inside = inside or (headless and has_decimals(row))
            touching = index == last + 1
            if not (index > first and row in above):
                check_undated(row, lines[index], date_column, valued, inside, touching)
            if index > first:
                left_out.append(f"{lines[index]} ({quoted(next(filter(None, row)))})")
    if any(any(rows[index]) for index in range(first)):
        sheet.notes.append(f"The prices begin at row {lines[first]}, below the headings.")
    if left_out:
        sheet.notes.append(f"Left out row {listed(left_out, 4)}, as no day's prices.")
    if lost:
        sheet.notes.append(
            LeftOut(f"Left out row {listed(lost, 4)}, whose date is an error.")
        )
    above = [row for row in above if not is_failed_formula(row, date_column)]
    table = Table(above, rows.only(np.flatnonzero(kept)), lines[kept], date_column)
    check_widths(table, sheet.separator)
    return table


def extent(
    rows: Cells, dated: NDArray[np.bool_], date_column: int
) -> tuple[int, int, Test]:
    """The body's first and last rows, and what counts as a value in it."""

    def end(order: range, is_value: Test) -> int | None:
        """The outermost date in the run that has the outermost value."""
        valued = (
            i for i in order if dated[i] and has_value(rows[i], date_column, is_value)
        )
        index = next(valued, None)
        while (
            index is not None and index - order.step in order and dated[index - order.step]
        ):
            index -= order.step
        return index

    down = range(len(rows))
    # Percentages count only in a table of nothing else, since titles and footers have them.
    for test in (is_figure, is_percentage):
        if (first := end(down, test)) is not None:
            return first, end(down[::-1], test) or first, test
    raise NothingToRead("Found dates, but no price beside any.")


def has_value(row: Row, date_column: int, is_value: Test) -> bool:
    return any(is_value(text) for column, text in enumerate(row) if column != date_column)


def is_error(text: str) -> bool:
    """Such as #NAME? or #N/A, which a spreadsheet leaves where a formula failed."""
    return text.startswith("#") and is_missing(text)


def is_failed_formula(row: Row, date_column: int) -> bool:
    """Bloomberg's formulas stand in the first date's cell, and in a row of headings."""
    if is_error(cell(row, date_column)) and has_value(row, date_column, is_figure):
        return True
    return any(row) and all(map(is_error, filter(None, row)))


def has_decimals(row: Row) -> bool:
    """Whole numbers may be headings, as Tokyo's tickers are."""
    return any(is_number(text) and not text.isdigit() for text in row)


def resembles_date(text: str) -> bool:
    digits, letters = sum(map(str.isdigit, text)), sum(map(str.isalpha, text))
    return (digits >= 3 and letters <= 4) or (digits >= 5 and letters <= 14)


def check_undated(
    row: Row, line: int, date_column: int, valued: bool, inside: bool, touching: bool
) -> None:
    """Raises if a row that is to be left out may hold a day's prices."""
    label, filled = cell(row, date_column), [text for text in row if text]
    if len(filled) == 1 and UNSPLIT_ROW.match(filled[0]):
        raise ValueError(
            f"Row {line}, {quoted(filled[0])}, is not split like the others. Correct it."
        )
    if not SUMMARIES.isdisjoint(words_of(label or filled[0])):
        return
    if valued:
        shifted = touching and any(map(is_date, row))
        if inside or shifted or resembles_date(label) or (touching and not label):
            fault = f"{quoted(label)} is not a date" if label else "no date"
            raise ValueError(
                f"Row {line} has a number, but {fault}. Correct the row, or delete it."
            )
    elif inside and sum(undressed(text) is None for text in filled) > 1:
        raise ValueError(
            f"Row {line}, which begins with {quoted(filled[0])}, has no date and may head a "
            "second table. Keep one table in a file or sheet."
        )


def check_widths(table: Table, separator: str) -> None:
    """A cell too many or too few moves every later one into the wrong column."""
    widths = table.body.widths
    counts = np.bincount(widths)
    usual = int(widths[(counts == counts.max())[widths].argmax()])
    span = int(widths.max()) * len(widths)
    if span > 10**7 + 20 * int(widths.sum()):
        line = table.lines[widths.argmax()]
        raise ValueError(f"Row {line} reaches far to the right of the others. Trim it.")
    if separator not in (" ", "  ", ","):
        return
    for index in map(
        int, np.flatnonzero(widths > usual if separator == "," else widths != usual)
    ):
        row, line = table.body[index], table.lines[index]
        # Between spaces an empty cell leaves no trace.
        uneven = separator in (" ", "  ") and len(row) > 1
        if separator == "," and len(row) > max([usual, *map(len, table.above)]):
            uneven = any(
                re.fullmatch(r"\D?\d{1,3},\d+(\.\d+)?", f"{a},{b}")
                for a, b in pairwise(row)
            )
        if uneven:
            raise ValueError(
                f"Row {line} has {len(row)} cells, and most rows have {usual}. Mark a missing "
                "price with NA, and put quotes round a number that holds the separator."
            )
