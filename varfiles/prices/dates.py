"""Reads a column of dates, deciding from all of them which part is the day."""

import datetime
import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import quoted
from varfiles.tables.cells import Column, Indexes
from varfiles.tables.grid import folded
from varfiles.tables.numerals import is_number
from varfiles.tables.shapes import shape_of, shaped

Days = NDArray[np.int32]  # as date.toordinal counts them
Parts = NDArray[np.int16]
UNIX_DAY_ZERO = datetime.date(1970, 1, 1).toordinal()


class Form(IntEnum):
    PLAIN = 1
    UNORDERED = 2
    MONTHLY = 3


MONTH_NAMES = [
    "january enero",
    "february febrero",
    "march marzo",
    "april abril",
    "may mayo",
    "june junio",
    "july julio",
    "august agosto",
    "september septiembre setiembre",
    "october octubre",
    "november noviembre",
    "december diciembre",
]
MONTHS = {
    spelling: number
    for number, names in enumerate(MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3], name[:4])
}
WEEKDAY = re.compile(
    r"(mon|tue|wed|thu|fri|sat|sun|lun|mar|mie|jue|vie|sab|dom)[a-z]*[., ]+"
)
TIME = re.compile(
    r"(?:t|,? |_)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.? ?m\.?)?"
    r"(?: ?[a-z]{1,4})?(?: ?[+-]\d\d?(?::?\d\d)?)?(?: [a-z_]+/[a-z_]+)?$"
)
DAY, YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<year>\d{4}|\d\d)"
MONTH, GAP = r"(?P<month>[a-z]{3,10})", r"(?: del? |[-/., ]{1,2})"
FORMS: list[tuple[Form, re.Pattern[str]]] = [
    (Form.PLAIN, re.compile(r"(?P<year>\d{4})([-/. ])(?P<month>\d\d?)\2(?P<day>\d\d?)")),
    (Form.UNORDERED, re.compile(rf"(?P<day>\d\d?)([-/.])(?P<month>\d\d?)\2{YEAR}")),
    (Form.PLAIN, re.compile(rf"{DAY}{GAP}?{MONTH}{GAP}?{YEAR}")),
    (Form.PLAIN, re.compile(rf"{MONTH}{GAP}?{DAY}{GAP}{YEAR}")),
    (Form.PLAIN, re.compile(rf"(?P<year>\d{{4}}){GAP}?{MONTH}{GAP}?{DAY}")),
    (Form.MONTHLY, re.compile(r"(?P<year>\d{4})[-/m](?P<month>\d\d)")),
    (Form.MONTHLY, re.compile(r"(?P<year>\d{4})-?m(?P<month>\d\d?)")),
    (Form.MONTHLY, re.compile(rf"(?P<year>\d{{4}}){GAP}?{MONTH}\.?")),
    (Form.MONTHLY, re.compile(r"(?P<month>\d\d?)[-/](?P<year>\d{4})")),
    (Form.MONTHLY, re.compile(rf"{MONTH}{GAP}?(?P<year>\d{{4}})")),
]
LATE_AND_ZONED = re.compile(r"[T ](1[2-9]|2[0-3]):[03]0(:00(\.0+)?)? ?(Z|UTC|GMT|[+-]\d)")
FIRST_YEAR, LAST_YEAR = 1800, 2199
CENTURY_TURNS = 69  # as in POSIX
MONTHS_COVERED = np.arange(f"{FIRST_YEAR}-01", f"{LAST_YEAR + 1}-02", dtype="datetime64[M]")
MONTH_STARTS = MONTHS_COVERED.astype("datetime64[D]").astype(np.int32) + UNIX_DAY_ZERO


class Spelling(NamedTuple):
    """How dates of one shape are written. If unordered, day and month may be the other way."""

    fixed: dict[str, int]  # the form, whether it has a time, and a month that is named
    places: dict[str, slice]  # of the digits of the year, the month and the day


@lru_cache(maxsize=1024)
def spelling_of(shape: bytes) -> Spelling | None:
    """None for what is not written like a date. Whether the day exists is asked later."""
    text = shape.decode()
    if not 6 <= len(text) <= 70 or text.replace(".", "", 1).isdigit():
        return None
    whole = " ".join((text.lower() if text.isascii() else folded(text)).split())
    date = TIME.sub("", whole) if ":" in whole else whole
    spellings = [date]
    # "mar" is both Tuesday and March.
    if weekday := WEEKDAY.match(date):
        spellings.append(date[weekday.end() :])
    for spelling in spellings:
        for form, pattern in FORMS:
            found = pattern.fullmatch(spelling)
            if found and (found["month"].isdigit() or found["month"] in MONTHS):
                fixed = {"form": form, "timed": date != whole}
                return located(found.groupdict(), shape, fixed)
    return None


def located(parts: dict[str, str], shape: bytes, fixed: dict[str, int]) -> Spelling:
    numbers = [part for part, text in parts.items() if text.isdigit()]
    runs = (slice(*run.span()) for run in re.finditer(b"9+", shape))
    # Full-width digits stay in a shape, and so are fixed as a month's name is.
    written = {part: MONTHS.get(text) or int(text) for part, text in parts.items()}
    return Spelling(fixed | written, dict(zip(numbers, runs, strict=False)))


def is_date(text: str) -> bool:
    return 6 <= len(text) <= 70 and spelling_of(shape_of(text)) is not None


def is_figure(text: str) -> bool:
    """A number, and not a date such as 1.2.2024 that might pass for one."""
    return is_number(text) and not is_date(text)


def are_dates(texts: Column) -> NDArray[np.bool_]:
    return np.concatenate(
        [
            np.array([spelling_of(shape) is not None for shape in piece.shapes])[
                piece.codes
            ]
            for piece in shaped(texts)
        ]
    )


def parts_of(texts: Column) -> dict[str, Parts]:
    """Each date's form, year, month and day, and whether it has a time."""
    parts = {
        name: np.ones(len(texts), np.int16)
        for name in ("form", "timed", "year", "month", "day")
    }
    for piece in shaped(texts):
        digits = piece.digits
        if digits is None:
            written = np.array([text.encode() for text in texts[piece.rows]])
            digits = written.view(np.uint8).reshape(len(written), -1) - np.uint8(ord("0"))
        for code, shape in enumerate(piece.shapes):
            if spelling := spelling_of(shape):
                alike = np.flatnonzero(piece.codes == code)
                found: dict[str, ArrayLike] = {**spelling.fixed}
                for name, at in spelling.places.items():
                    found[name] = (
                        digits[alike, at] @ 10 ** np.arange(at.stop - at.start)[::-1]
                    )
                for name, values in found.items():
                    parts[name][piece.rows][alike] = values
    return parts


def ordinals(year: Parts, month: Parts, day: Parts) -> Days:
    """Each day's number, or 0 if there is no such day."""
    year = np.where(year < 100, year + np.where(year < CENTURY_TURNS, 2000, 1900), year)
    exists = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12)
    months = (12 * (year - FIRST_YEAR) + month - 1) * exists
    days = MONTH_STARTS[months] + day - 1
    exists &= (day >= 1) & (days < MONTH_STARTS[months + 1])
    return np.asarray(days * exists, np.int32)


def iso(day: int) -> str:
    return datetime.date.fromordinal(int(day)).isoformat()


class DateColumn:
    """The cells of a column, all written like dates, and their rows in the file."""

    def __init__(self, texts: Column, lines: Indexes) -> None:
        self.texts, self.lines = texts, lines
        parts = parts_of(texts)
        self.year, self.month, self.day = parts["year"], parts["month"], parts["day"]
        form, self.timed = parts["form"], parts["timed"].any()
        self.plain, self.unordered = form == Form.PLAIN, form == Form.UNORDERED
        self.monthly = form == Form.MONTHLY
        self.dayfirst: bool | None = None

    def where(self, among: NDArray[np.bool_]) -> str:
        """The first of these rows."""
        row = int(among.argmax())
        return f"{quoted(self.texts[row])} in row {self.lines[row]}"

    def read(self, dayfirst: bool | None, notes: list[str]) -> Days:
        if self.unordered.any():
            self.dayfirst = self.settle_order(dayfirst, notes)
        swap = self.unordered & (not self.dayfirst)
        month, day = np.where(swap, [self.day, self.month], [self.month, self.day])
        days = ordinals(self.year, month, day)
        if not days.all():
            raise ValueError(
                f"There is no such date as {self.where(days == 0)}. Correct it."
            )
        if dayfirst is None:
            self.reject_year_first(days)
        self.reject_half_converted(days)
        self.reject_stray_year(days)
        self.remark(notes)
        return self.market_days(days, notes)

    def settle_order(self, dayfirst: bool | None, notes: list[str]) -> bool:
        low, high = np.minimum(self.day, self.month), np.maximum(self.day, self.month)
        telling = self.unordered & (low <= 12) & (high > 12) & (high <= 31)
        proofs = {
            order: among
            for order in (True, False)
            if (among := telling & ((self.day > 12) == order)).any()
        }
        if len(proofs) == 2:
            raise ValueError(
                f"{self.where(proofs[True])} has the day first, but "
                f"{self.where(proofs[False])} has the month first. Write all dates one way."
            )
        if dayfirst is not None and (not dayfirst) in proofs:
            raise Contradicted(
                f"dayfirst={dayfirst} does not fit {self.where(proofs[not dayfirst])}.",
                "dayfirst",
            )
        if proofs:
            dayfirst, proof = proofs.popitem()
            reason = f"as {quoted(self.texts[int(proof.argmax())])} shows"
        elif dayfirst is None:
            if not (doubts := self.unordered & (self.day != self.month)).any():
                return True
            raise Unsettled(
                f"No date shows whether the day or the month comes first, as in "
                f"{self.where(doubts)}.",
                "dayfirst",
                "Pass dayfirst=True or dayfirst=False.",
            )
        else:
            reason = "as asked"
        notes.append(f"Dates have the {'day' if dayfirst else 'month'} first, {reason}.")
        return dayfirst

    def reject_year_first(self, days: Days) -> None:
        """24/01/15, 24/01/16, ... are more likely days of 2024 than one day a year."""
        if (self.year > 31).any():
            return
        other = ordinals(self.day, self.month, self.year)
        if other.all() and in_order(other) and 10 * np.ptp(other) < np.ptp(days):
            raise Unsettled(
                f"Dates such as {self.where(days > 0)} seem to have the year first. "
                "Write it with four digits, or say that it comes last.",
                "dayfirst",
                "Pass dayfirst=True or dayfirst=False.",
            )

    def reject_half_converted(self, days: Days) -> None:
        """Excel, expecting the other order, swaps what it can and leaves the rest as text."""
        swapped = self.plain & (self.day != self.month)
        could_be = self.unordered.any() and (self.day[self.plain] <= 12).all()
        if (
            could_be
            and swapped.any()
            and (not in_order(days) or np.abs(np.diff(days)).max() > 20)
        ):
            raise ValueError(
                f"Dates are written in two ways, as {self.where(swapped)} and as "
                f"{self.where(self.unordered)}. Excel may have swapped the day "
                "and the month of the first kind. Read the file as it was downloaded."
            )

    def reject_stray_year(self, days: Days) -> None:
        steps = np.diff(days)
        far, between = np.abs(steps) > 300, np.abs(days[2:] - days[:-2])
        strays = np.flatnonzero(far[:-1] & far[1:] & (between <= 7)) + 1
        if 0 < len(strays) <= 3 and in_order(np.delete(days, strays)):
            raise ValueError(
                f"{quoted(self.texts[strays[0]])} in row {self.lines[strays[0]]} is a year or "
                "so, or more, from the dates on both sides. Correct it, or sort the rows."
            )

    def market_days(self, days: Days, notes: list[str]) -> Days:
        """Monday's midnight in Madrid is written in UTC as 23:00 on Sunday."""
        # Day 7 was a Sunday.
        if not self.timed or (days % 7).all():
            return days
        late = np.fromiter((bool(LATE_AND_ZONED.search(text)) for text in self.texts), bool)
        moved: Days = days + late
        if not np.isin(moved % 7, (6, 0)).any():
            notes.append(
                "Moved the late times to the next date: they are the market's midnight in "
                "another time zone, since as written some fall on Sundays."
            )
            return moved
        return days

    def remark(self, notes: list[str]) -> None:
        if self.monthly.any():
            if not self.monthly.all():
                raise ValueError(f"{self.where(self.monthly)} has no day. Correct it.")
            notes.append("The dates name only months, so each is set to the first day.")
        if (self.year < 100).any():
            notes.append("Took years of two digits to run from 1969 to 2068.")
        if self.timed:
            notes.append("Dropped the times of day and any time zones.")


def in_order(days: Days) -> bool:
    steps = np.diff(days)
    return bool((steps >= 0).all() or (steps <= 0).all())
