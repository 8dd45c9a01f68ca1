"""Writes out dates that look like something else, where a table has no others."""

import datetime
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from varfiles.prices.dates import UNIX_DAY_ZERO, is_date, iso
from varfiles.tables.cells import Packer, Sheet
from varfiles.tables.grid import Row, cell
from varfiles.tables.headings import names_dates

HEADING_ROWS = 40


class Code(NamedTuple):
    pattern: str
    date_of: Callable[[re.Match[str]], str]  # raises ValueError if there is no such date
    note: str
    needs_heading: bool = True


def run_together(found: re.Match[str]) -> str:
    return datetime.date(*map(int, found.groups())).isoformat()


def codes(sheet: Sheet) -> list[Code]:
    year, excel_zero = (1904, (1904, 1, 1)) if sheet.from_1904 else (1900, (1899, 12, 30))
    took = "Took the numbers that stand for dates as"
    return [
        Code(
            r"((?:19|20)\d\d)(\d\d)(\d\d)",
            run_together,
            f"{took} year, month and day run together.",
            needs_heading=False,
        ),
        Code(
            r"([1-6]\d{4})(?:[.,]\d+)?",
            lambda found: iso(datetime.date(*excel_zero).toordinal() + int(found[1])),
            f"{took} Excel's count of days from {year}.",
        ),
        Code(
            r"(\d{9}|[1-3]\d{9})(?:\d{3})?",
            lambda found: iso(UNIX_DAY_ZERO + int(found[1]) // 86_400),
            f"{took} Unix time, in UTC.",
        ),
    ]


def write_out_dates(sheet: Sheet, sample: list[Row]) -> bool:
    """A code is a date only under a heading that says so, or as 20240131 at the far left."""
    if 2 * sum(any(map(is_date, row[:12])) for row in sample) > len(sample):
        return False
    headed = {
        column: index + 1
        for index, row in reversed(list(enumerate(sample[:HEADING_ROWS])))
        for column, text in enumerate(row)
        if names_dates(text)
    }
    coded = {}
    for column, start in ({0: 0} | headed).items():
        below = [text for row in sample[start:] if (text := cell(row, column))]
        for code in codes(sheet):
            matches = sum(bool(re.fullmatch(code.pattern, text)) for text in below)
            if (start or not code.needs_heading) and 2 * matches > len(below):
                coded[column] = code
                sheet.notes.append(code.note)
                break
    if coded:
        rewrite(sheet, coded)
    return bool(coded)


def rewrite(sheet: Sheet, coded: dict[int, Code]) -> None:
    @lru_cache(maxsize=2**16)
    def date_of(text: str, column: int) -> str | None:
        found = re.fullmatch(coded[column].pattern, text)
        try:
            return coded[column].date_of(found) if found else None
        except ValueError:
            return None

    packer = Packer(keep_kinds=bool(sheet.rows.kinds))
    for row in sheet.rows:
        for column in coded:
            if date := date_of(cell(row, column), column):
                row[column] = date
        packer.add(row, 0)
    sheet.rows = packer.sheet().rows
