"""Finds the columns of dates, and with them the tables that stand side by side."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import islice, pairwise

from varfiles.errors import NothingToRead
from varfiles.prices.dates import is_date, iso, ordinal
from varfiles.tables.grid import Grid, Row, cell
from varfiles.tables.headings import OTHER_DATES, names_dates, words_of
from varfiles.tables.numerals import is_number

SAMPLE_ROWS = 400
EXCEL_DAY_ZERO, UNIX_DAY_ZERO = ordinal(1899, 12, 30), ordinal(1970, 1, 1)
NUMBERED_DATES: dict[str, tuple[str, Callable[[int], int]]] = {
    "year, month and day run together": (
        r"((?:19|20)\d{6})",
        lambda number: ordinal(number // 10**4, number // 100 % 100, number % 100),
    ),
    "Excel's count of days from 1900": (
        r"([1-6]\d{4})(?:[.,]\d+)?",
        lambda number: EXCEL_DAY_ZERO + number,
    ),
    "Unix time, in UTC": (
        r"(\d{9}|[1-3]\d{9})(?:\d{3})?",
        lambda number: UNIX_DAY_ZERO + number // 86_400,
    ),
}


def fits_prices(row: Row) -> bool:
    """Whether a line, split like this, looks like a row of a table of prices."""
    cells = row if len(row) <= 24 else row[:12] + row[-12:]
    if any(map(is_date, cells)):
        return any(is_number(text) and not is_date(text) for text in cells)
    return len(row) > 1 and any(names_dates(text) and text.isalpha() for text in cells)


def blocks(grid: Grid) -> list[tuple[Grid, int]]:
    """Each table that has its own dates, and which of its columns holds them."""
    sample = list(islice(filter(any, grid.rows), SAMPLE_ROWS))
    if not sample:
        raise NothingToRead("The file is empty. Download or save it again.")
    write_out_numbered_dates(grid, sample)
    dated: dict[int, list[int]] = defaultdict(list)
    for index, row in enumerate(sample):
        for column, text in enumerate(row):
            if is_date(text):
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
        return [(grid, columns[0])]
    grid.notes.append(f"Joined {len(columns)} tables that stand side by side, by date.")
    cuts = pairwise([0, *boundaries(columns, body), None])
    return [
        (replace(grid, rows=[row[start:end] for row in grid.rows]), column - (start or 0))
        for (start, end), column in zip(cuts, columns, strict=True)
    ]


def write_out_numbered_dates(grid: Grid, sample: list[Row]) -> None:
    """A number is a date only under a heading that says so, or as 20240131 at the far left."""
    if 2 * sum(any(map(is_date, row[:12])) for row in sample) > len(sample):
        return
    headed = {
        column: index + 1
        for index, row in reversed(list(enumerate(sample[:40])))
        for column, text in enumerate(row)
        if names_dates(text)
    }
    for column, start in ({0: 0} | headed).items():
        below = [text for row in sample[start:] if (text := cell(row, column))]
        for kind, (pattern, day_of) in islice(NUMBERED_DATES.items(), 3 if start else 1):
            if 2 * sum(bool(re.fullmatch(pattern, text)) for text in below) > len(below):
                for row in grid.rows:
                    found = re.fullmatch(pattern, cell(row, column))
                    if found and (day := day_of(int(found[1]))):
                        row[column] = iso(day)
                grid.notes.append(f"Took the numbers that stand for dates as {kind}.")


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
        if any(is_number(text) and not is_date(text) for text in between):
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
