"""Which dates are trading days, and whether one row is always one day."""

from itertools import groupby

import numpy as np
import pandas as pd

from varbook.reporting.simulation import Floats

MONDAY, FRIDAY, SATURDAY, SUNDAY = 0, 4, 5, 6
RARELY = 0.1
LONGEST_WEEKEND, LONGEST_HOLIDAY = 4, 10
PACES = {
    LONGEST_WEEKEND: "daily",
    20: "weekly",
    60: "monthly",
    np.inf: "quarterly or slower",
}
SHORTEST_STRETCH, SHORTEST_DAILY_STRETCH = 3, 8


def closed_days(dates: pd.DatetimeIndex, prices: Floats) -> tuple[int, ...]:
    """The weekend, if the prices have rows for it that only repeat another day's."""
    weekdays = dates.day_of_week.to_numpy()[1:]
    if not (weekdays >= SATURDAY).any():
        return ()
    moved = (prices[1:] != prices[:-1]).any(axis=1)
    idle = {day for day in {*weekdays.tolist()} if moved[weekdays == day].mean() <= RARELY}
    active = {*weekdays.tolist()} - idle
    if len(active) < 3:
        return ()
    # An official rate may be dated the day that it takes effect: Saturday's is Monday's too.
    if SUNDAY not in active and (SATURDAY not in active or MONDAY in idle):
        return SATURDAY, SUNDAY
    return (FRIDAY, SATURDAY) if {FRIDAY, SATURDAY} <= idle else ()


def calendar_flags(dates: pd.DatetimeIndex, prices: Floats) -> list[str]:
    gaps = np.diff(dates.to_numpy()) / np.timedelta64(1, "D")
    found = changes_of_pace(dates, gaps)
    if (usual := np.median(gaps)) > LONGEST_WEEKEND:
        found.append(
            f"The prices are about {usual:.0f} days apart, not daily. Wherever this report "
            "says a day, read one such period."
        )
    elif gaps.max() > LONGEST_HOLIDAY:
        found.append(
            f"No date is shared for {gaps.max():.0f} days after "
            f"{dates[int(gaps.argmax())]:%Y-%m-%d}. That whole move counts as one day's."
        )
    sundays = np.flatnonzero(dates.day_of_week[1:] == SUNDAY)
    if usual == 1 and len(sundays):
        moves = (prices[sundays + 1] != prices[sundays]).mean(axis=0)
        if moves.min() <= RARELY < moves.max():
            found.append(
                "Some series move at weekends and others do not. Weekends count as days, which "
                "understates a weekday's risk."
            )
    return found


def changes_of_pace(dates: pd.DatetimeIndex, gaps: Floats) -> list[str]:
    names = [*PACES.values()]
    paces = np.searchsorted([*PACES], gaps).tolist()
    usual = sorted(paces)[len(paces) // 2]
    found, start = [], 0
    for pace, run in groupby(paces):
        end = start + len([*run])
        if pace != usual and end - start >= (
            SHORTEST_STRETCH if pace else SHORTEST_DAILY_STRETCH
        ):
            found.append(
                f"From {dates[start]:%Y-%m-%d} to {dates[end]:%Y-%m-%d} the prices are "
                f"{names[pace]}, and elsewhere {names[usual]}. Those {end - start:,} returns are "
                "mixed with the others, which distorts the risk. Keep one frequency."
            )
        start = end
    if len(found) > 4:
        found[3:] = [f"The frequency changes in {len(found) - 3:,} more stretches."]
    return found
