"""Writes out dates that look like something else, where a table has no others."""

import datetime
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from varfiles.errors import NothingToRead
from varfiles.phrases import quoted
from varfiles.prices.dates import CENTURY_TURNS, MONTHS, UNIX_DAY_ZERO, is_date, iso
from varfiles.tables.cells import Packer, Sheet
from varfiles.tables.grid import Row, cell, folded
from varfiles.tables.headings import names_dates

HEADING_ROWS = 40


class Code(NamedTuple):
    pattern: str
    date_of: Callable[[re.Match[str]], str]  # raises ValueError if there is no such date
    note: str
    needs_heading: bool = True

    def read(self, text: str) -> str | None:
        found = re.fullmatch(self.pattern, text)
        try:
            return self.date_of(found) if found else None
        except ValueError:
            return None


def run_together(found: re.Match[str]) -> str:
    return datetime.date(*map(int, found.groups())).isoformat()


def month_run_together(found: re.Match[str]) -> str:
    return f"{found[1]}-{found[2]}"


def month_and_short_year(found: re.Match[str]) -> str:
    name, year = folded(found[1]), int(found[2])
    month = MONTHS.get(name) or int(name)
    return f"{year + (1900 if year >= CENTURY_TURNS else 2000)}-{month:02}"


SHORT_MONTHS = Code(
    r"([A-Za-z]{3,10}|0[1-9](?=/)|1[0-2](?=/))\.?[-/ ']{0,2}(\d\d)",
    month_and_short_year,
    "Took dates such as Jan-24 as a month and a year, from 1969 to 2068.",
    needs_heading=False,
)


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
        Code(
            r"((?:19|20)\d\d)(0[1-9]|1[0-2])",
            month_run_together,
            f"{took} year and month run together.",
            needs_heading=False,
        ),
        SHORT_MONTHS,
    ]


def write_out_dates(sheet: Sheet, sample: list[Row]) -> bool:
    """A code is a date only under a heading that says so, or at the far left if it is no price."""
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
            dates = [date for text in below if (date := code.read(text))]
            if (start or not code.needs_heading) and 2 * len(dates) > len(below):
                if code is SHORT_MONTHS:
                    reject_days_of_a_month(dates, next(filter(code.read, below)))
                coded[column] = code
                sheet.notes.append(code.note)
                break
    if coded:
        rewrite(sheet, coded)
    return bool(coded)


def reject_days_of_a_month(months: list[str], example: str) -> None:
    """Jan-24, Jan-25 and Jan-26 may be three Januaries, or three days of an unknown year."""
    steps = [one[-2:] == other[-2:] for one, other in pairwise(months) if one != other]
    if 2 * sum(steps) >= len(steps):
        raise NothingToRead(
            f"Dates such as {quoted(example)} may be a month and a year, or a month and a "
            "day. Write the year with four digits."
        )


def rewrite(sheet: Sheet, coded: dict[int, Code]) -> None:
    readers = {column: lru_cache(2**16)(code.read) for column, code in coded.items()}
    packer = Packer(keep_kinds=bool(sheet.rows.kinds))
    for row in sheet.rows:
        for column, read in readers.items():
            if date := read(cell(row, column)):
                row[column] = date
        packer.add(row, 0)
    sheet.rows = packer.sheet().rows
