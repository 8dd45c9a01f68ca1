"""Finds the columns of dates, and with them the tables that stand side by side."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice, pairwise

from varfiles.errors import Empty, NothingToRead
from varfiles.prices.codes import write_out_dates
from varfiles.prices.dates import is_date, is_figure, spelling_of
from varfiles.tables.cells import END, Sheet
from varfiles.tables.grid import Row, cell
from varfiles.tables.headings import OTHER_DATES, names_dates, words_of
from varfiles.tables.numerals import is_percentage
from varfiles.tables.shapes import shape_of

SAMPLE_ROWS, SAMPLE_CELLS = 400, 3 * 10**6


def fits_prices(row: Row) -> bool:
    """Whether a line, split like this, looks like a row of a table of prices."""
    if len(row) < 2:
        return False
    cells = row if len(row) <= 24 else row[:12] + row[-12:]
    if any(map(is_date, cells)):
        return any(is_figure(text) or is_percentage(text) for text in cells)
    return any(names_dates(text) and text.isalpha() for text in cells)


def blocks(sheet: Sheet) -> list[tuple[Sheet, int]]:
    """Each table that has its own dates, and which of its columns holds them."""
    sample = first_rows(sheet)
    if not sample:
        raise Empty("The file is empty. Download or save it again.")
    if write_out_dates(sheet, sample):
        sample = first_rows(sheet)
    dated: dict[int, list[int]] = defaultdict(list)
    for index, row in enumerate(sample):
        for column in dates_in(row):
            dated[column].append(index)
    longest = max(dated.values(), key=len, default=[])
    if len(longest) <= 2 < len(dated) and any(sum(map(is_date, row)) > 2 for row in sample):
        raise NothingToRead("The dates run along a row. Transpose the table: a row a date.")
    if not longest:
        raise NothingToRead(
            "Found no column of dates with prices beside it. Each row needs a date, such as "
            "2024-01-31, 31/01/2024 or 31-Jan-24."
        )
    body = [sample[index] for index in longest]
    columns = date_columns(sample, dated, body)
    if len(columns) == 1:
        return [(sheet, columns[0])]
    sheet.notes.append(f"Joined {len(columns)} tables that stand side by side, by date.")
    cuts = pairwise([0, *boundaries(columns, body), None])
    return [
        (replace(sheet, rows=sheet.rows.between(start or 0, end)), column - (start or 0))
        for (start, end), column in zip(cuts, columns, strict=True)
    ]


def dates_in(row: Row) -> list[int]:
    shapes = shape_of(END.join(row) + END).split(END.encode())
    dates = [shape for shape in {*shapes} if spelling_of(shape)]
    if len(dates) == 1 == shapes.count(dates[0]):
        return [shapes.index(dates[0])]
    return [column for column, text in enumerate(row if dates else ()) if is_date(text)]


def first_rows(sheet: Sheet) -> list[Row]:
    sample, cells = [], 0
    for row in islice(filter(any, sheet.rows), SAMPLE_ROWS):
        sample.append(row)
        if (cells := cells + len(row)) > SAMPLE_CELLS:
            break
    return sample


def date_columns(
    sample: list[Row], dated: dict[int, list[int]], body: list[Row]
) -> list[int]:
    """The best of each group of date columns that no number parts."""

    def heading(column: int) -> str:
        above = sample[: dated[column][0]]
        return cell(above[-1], column) if above else ""

    def is_secondary(column: int) -> bool:
        return not OTHER_DATES.isdisjoint(words_of(heading(column)))

    def merit(column: int) -> tuple[bool, bool, int]:
        varies = len({cell(row, column) for row in body}) > 1
        return varies, names_dates(heading(column)), len(dated[column])

    candidates = []
    for column in sorted(dated):
        filled = [text for row in body if (text := cell(row, column))]
        if sum(map(is_date, filled)) > 0.8 * len(filled):
            candidates.append(column)
    candidates = [column for column in candidates if not is_secondary(column)] or candidates
    groups = [[candidates[0]]]
    for left, right in pairwise(candidates):
        between = (text for row in body for text in row[left + 1 : right])
        if any(map(is_figure, between)):
            groups.append([])
        groups[-1].append(right)
    return [max(group, key=merit) for group in groups]


def boundaries(columns: list[int], body: list[Row]) -> list[int]:
    """Where each table but the first begins: at its dates, unless all are laid out alike."""
    used = sorted({column for row in body for column, text in enumerate(row) if text})
    width, spare = divmod(len(used), len(columns))
    if not spare and used[used.index(columns[0]) :: width] == columns:
        return used[width::width]
    return columns[1:]
