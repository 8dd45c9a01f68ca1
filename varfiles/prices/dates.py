"""Reads a column of dates, deciding from all of them which part is the day."""

import datetime
import re
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import quoted
from varfiles.tables.grid import folded

Days = NDArray[np.int64]  # as date.toordinal counts them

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
Form = Literal["plain", "unordered", "monthly"]
FORMS: list[tuple[Form, re.Pattern[str]]] = [
    ("plain", re.compile(r"(?P<year>\d{4})([-/. ])(?P<month>\d\d?)\2(?P<day>\d\d?)")),
    ("unordered", re.compile(rf"(?P<day>\d\d?)([-/.])(?P<month>\d\d?)\2{YEAR}")),
    ("plain", re.compile(rf"{DAY}{GAP}?{MONTH}{GAP}?{YEAR}")),
    ("plain", re.compile(rf"{MONTH}{GAP}?{DAY}{GAP}{YEAR}")),
    ("plain", re.compile(rf"(?P<year>\d{{4}}){GAP}?{MONTH}{GAP}?{DAY}")),
    ("monthly", re.compile(r"(?P<year>\d{4})[-/m](?P<month>\d\d)")),
    ("monthly", re.compile(r"(?P<month>\d\d?)[-/](?P<year>\d{4})")),
    ("monthly", re.compile(rf"{MONTH}{GAP}?(?P<year>\d{{4}})")),
]
LATE_AND_ZONED = re.compile(r"[T ](1[2-9]|2[0-3]):[03]0(:00(\.0+)?)? ?(Z|UTC|GMT|[+-]\d)")
FIRST_YEAR, LAST_YEAR = 1800, 2199
CENTURY_TURNS = 69  # as in POSIX


class Parts(NamedTuple):
    """A date as written. If it is unordered, ``day`` and ``month`` may be the other way."""

    form: Form
    year: int
    month: int
    day: int
    timed: bool


def parts_of(text: str) -> Parts | None:
    """None for what is not written like a date. Whether the day exists is asked later."""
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
            if found := pattern.fullmatch(spelling):
                name, day = found["month"], int(found.groupdict().get("day", 1))
                if name.isdigit() or name in MONTHS:
                    month = MONTHS.get(name) or int(name)
                    return Parts(form, int(found["year"]), month, day, date != whole)
    return None


def is_date(text: str) -> bool:
    return parts_of(text) is not None


def ordinal(year: int, month: int, day: int) -> int:
    """The day's number, or 0 if there is no such day."""
    if year < 100:
        year += 1900 if year >= CENTURY_TURNS else 2000
    try:
        date = datetime.date(year, month, day)
    except ValueError:
        return 0
    return date.toordinal() if FIRST_YEAR <= year <= LAST_YEAR else 0


def iso(day: int) -> str:
    return datetime.date.fromordinal(day).isoformat()


class DateColumn:
    """The cells of a column, all written like dates, and their rows in the file."""

    def __init__(self, texts: list[str], lines: list[int]) -> None:
        self.texts, self.lines = texts, lines
        self.parts = {
            text: parts for text in dict.fromkeys(texts) if (parts := parts_of(text))
        }
        self.unordered = {
            text: parts for text, parts in self.parts.items() if parts.form == "unordered"
        }
        self.dayfirst: bool | None = None

    def where(self, text: str) -> str:
        return f"{quoted(text)} in row {self.lines[self.texts.index(text)]}"

    def read(self, dayfirst: bool | None, notes: list[str]) -> Days:
        if self.unordered:
            self.dayfirst = self.settle_order(dayfirst, notes)
        known = {}
        for text, (form, year, month, day, _) in self.parts.items():
            if form == "unordered" and not self.dayfirst:
                month, day = day, month
            known[text] = ordinal(year, month, day)
            if not known[text]:
                raise ValueError(
                    f"There is no such date as {self.where(text)}. Correct it."
                )
        days = np.array([known[text] for text in self.texts], dtype=np.int64)
        if dayfirst is None:
            self.reject_year_first(days)
        self.reject_half_converted(days)
        self.reject_stray_year(days)
        self.remark(notes)
        return self.market_days(days, notes)

    def settle_order(self, dayfirst: bool | None, notes: list[str]) -> bool:
        proofs: dict[bool, str] = {}
        for text, parts in self.unordered.items():
            if min(parts.day, parts.month) <= 12 < max(parts.day, parts.month) <= 31:
                proofs.setdefault(parts.day > 12, text)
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
            reason = f"as {quoted(proof)} shows"
        elif dayfirst is None:
            doubts = (text for text, p in self.unordered.items() if p.day != p.month)
            if (doubt := next(doubts, None)) is None:
                return True
            raise Unsettled(
                f"No date shows whether the day or the month comes first, as in "
                f"{self.where(doubt)}.",
                "dayfirst",
                "Pass dayfirst=True or dayfirst=False.",
            )
        else:
            reason = "as asked"
        notes.append(f"Dates have the {'day' if dayfirst else 'month'} first, {reason}.")
        return dayfirst

    def reject_year_first(self, days: Days) -> None:
        """24/01/15, 24/01/16, ... are more likely days of 2024 than one day a year."""
        if any(parts.year > 31 for parts in self.parts.values()):
            return
        written = [self.parts[text] for text in self.texts]
        other = np.array([ordinal(p.day, p.month, p.year) for p in written])
        if other.all() and in_order(other) and 10 * np.ptp(other) < np.ptp(days):
            raise Unsettled(
                f"Dates such as {self.where(self.texts[0])} seem to have the year first. "
                "Write it with four digits, or say that it comes last.",
                "dayfirst",
                "Pass dayfirst=True or dayfirst=False.",
            )

    def reject_half_converted(self, days: Days) -> None:
        """Excel, expecting the other order, swaps what it can and leaves the rest as text."""
        converted = {text: p for text, p in self.parts.items() if p.form == "plain"}
        swapped = [text for text, p in converted.items() if p.day != p.month]
        could_be = self.unordered and all(p.day <= 12 for p in converted.values())
        if (
            could_be
            and swapped
            and (not in_order(days) or np.abs(np.diff(days)).max() > 20)
        ):
            raise ValueError(
                f"Dates are written in two ways, as {self.where(swapped[0])} and as "
                f"{self.where(next(iter(self.unordered)))}. Excel may have swapped the day "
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
        late = {text for text in self.parts if LATE_AND_ZONED.search(text)}
        moved: Days = days + np.array([text in late for text in self.texts])
        # Day 7 was a Sunday.
        if (days % 7 == 0).any() and not np.isin(moved % 7, (6, 0)).any():
            notes.append(
                "Moved the late times to the next date: they are the market's midnight in "
                "another time zone, since as written some fall on Sundays."
            )
            return moved
        return days

    def remark(self, notes: list[str]) -> None:
        monthly = [text for text, parts in self.parts.items() if parts.form == "monthly"]
        if 0 < len(monthly) < len(self.parts):
            raise ValueError(f"{self.where(monthly[0])} has no day. Correct it.")
        if monthly:
            notes.append("The dates name only months, so each is set to the first day.")
        if any(parts.year < 100 for parts in self.parts.values()):
            notes.append("Took years of two digits to run from 1969 to 2068.")
        if any(parts.timed for parts in self.parts.values()):
            notes.append("Dropped the times of day and any time zones.")


def in_order(days: Days) -> bool:
    steps = np.diff(days)
    return bool((steps >= 0).all() or (steps <= 0).all())
