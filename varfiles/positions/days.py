"""The few dates of a positions file, which need not settle whether the day comes first."""

import datetime
import re

from varfiles.tables.grid import folded

MONTH_NAMES = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"
MONTHS = {
    name: number
    for number, names in enumerate(MONTH_NAMES.split(), 1)
    for name in names.split("|")
}
TIME = re.compile(r"[t ]\d\d?:.*")


def day_of(text: str, dayfirst: bool) -> datetime.date | None:
    """
    >>> [str(day_of(text, True)) for text in ("20240131", "31 de enero de 2024", "2024-01", "Q1")]
    ['2024-01-31', '2024-01-31', '2024-01-01', 'None']
    """
    if re.fullmatch(r"[3-6]\d{4}", text):  # Excel's count of days
        return datetime.date(1899, 12, 30) + datetime.timedelta(int(text))
    text = TIME.sub("", folded(text))
    parts = re.findall(r"\d+", re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text))
    months = [MONTHS[word[:3]] for word in re.findall("[a-z]+", text) if word[:3] in MONTHS]
    if parts and len(parts[0]) != 4:  # the year is last
        parts = [parts[-1], *(parts[-2::-1] if dayfirst else parts[:-1])]
    numbers = [int(part[:9]) for part in parts]
    numbers[1:1] = months[-1:]
    if len(numbers) not in (2, 3):
        return None
    year, month, day = [*numbers, 1][:3]
    try:
        return datetime.date(year + 2000 * (year < 100), month, day)
    except ValueError:
        return None


def readings_of(texts: set[str], dayfirst: bool | None) -> list[dict[str, datetime.date]]:
    """The ways in which all the texts are dates."""
    ways = {}
    for first in (True, False):
        days = {text: day for text in texts if (day := day_of(text, first))}
        if len(days) == len(texts):
            ways[first] = days
    return (
        [ways[dayfirst]] if dayfirst is not None and dayfirst in ways else [*ways.values()]
    )
