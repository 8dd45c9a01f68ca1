"""Whether the labels of some rows are dates, and whether they run forwards."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

MONTHS = {
    name: month
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "ene feb mar abr may jun jul ago set oct nov dic",
    )
    for month, name in enumerate(names.split(), start=1)
}
TIME_OF_DAY = re.compile(r"[ t]\d+:\d.*")
PART = re.compile(r"\d+|[a-z]{3,}")
ORDERS = {2: ("ym", "my"), 3: ("ymd", "dmy", "mdy")}


def looks_like_a_date(label: object) -> bool:
    parts = date_parts(label)
    return len(parts) == 3 or (len(parts) == 2 and max(parts) >= 1600)


def out_of_order(labels: "pd.Index[Any]") -> bool:
    """Whether no reading of labels that look like dates puts them oldest first."""
    if labels.nlevels == 1 and re.match(r"\d{4}-\d\d-\d\d", str(labels[0])):
        dates = pd.to_datetime(
            np.asarray(labels), format="ISO8601", errors="coerce", utc=True
        )
        if not dates.hasnans:
            return not dates.is_monotonic_increasing
    forwards = [bool((np.diff(days) >= 0).all()) for days in readings(labels)]
    return bool(forwards) and not any(forwards)


def date_parts(label: object) -> list[int]:
    """The numbers in a label. A month that is named is negative, so that it is known."""
    text = TIME_OF_DAY.sub("", str(label).lower())
    if len(text) == 8 and text.isdigit():
        text = f"{text[:4]} {text[4:6]} {text[6:]}"
    return [
        int(part) if part.isdigit() else -MONTHS[part[:3]]
        for part in PART.findall(text)
        if part.isdigit() or part[:3] in MONTHS
    ]


def readings(labels: "pd.Index[Any]") -> Iterator[NDArray[Any]]:
    """Numbers that rise with the date, for each order of day, month and year that fits all."""
    rows = [date_parts(label) for label in labels.tolist()]
    width = len(rows[0])
    columns = np.array([row for row in rows if len(row) == width], dtype=float).T
    for order in ORDERS[width]:
        parts = dict(zip(order, columns, strict=True))
        year, month, day = parts["y"], np.abs(parts["m"]), parts.get("d", np.ones(1))
        if width == 3 and within(year, 0, 99):
            year = 2000 + np.unwrap(year, period=100)
        if within(year, 1600, 2400) and within(month, 1, 12) and within(day, 1, 31):
            yield (year * 12 + month) * 31 + day


def within(values: NDArray[Any], low: int, high: int) -> bool:
    return bool(low <= values.min() and values.max() <= high)
