"""Warnings about input that can be computed with, but is more often a slip of units."""

import numpy as np

from varhelpers._checks import probability, warn
from varhelpers._types import Floats

DOUBTFUL_RATE = 1.0
DOUBTFUL_DECAY = 0.1
LONGEST_BOND, LONGEST_CONTRACT = 100, 50  # years
ENOUGH_TO_JUDGE = 20  # observations


def plausible_rates(rates: Floats, what: str = "rate") -> Floats:
    if abs(largest := rates.flat[np.abs(rates).argmax()]) >= DOUBTFUL_RATE:
        warn(
            f"A {what} of {largest:g} means {largest:.0%}. "
            f"For {largest:g}%, write {largest / 100:g}."
        )
    return rates


def doubt_years(years: float, name: str, longest: float) -> None:
    if years > longest:
        warn(
            f"{name} is in years from today, and reaches {years:g}. "
            f"For {years:g} days, write {years:g} / 360 or {years:g} / 365."
        )


def plausible_decay(value: object) -> float:
    decay = probability(value, "decay")
    if decay < DOUBTFUL_DECAY:
        warn(
            f"decay={decay:g} forgets almost everything in a day. If that is the newest "
            f"day's weight, write {1 - decay:g}."
        )
    return decay


def plausible_changes(values: Floats, name: str) -> Floats:
    """Returns and P&L jump about zero, while prices stay above it and move little."""
    if len(values) < ENOUGH_TO_JUDGE or values[:ENOUGH_TO_JUDGE].min(axis=0).max() <= 0:
        return values
    levels = values[..., None] if values.ndim == 1 else values
    moves = np.abs(np.diff(np.log(levels[:, levels.min(axis=0) > 0]), axis=0)).mean(axis=0)
    if ((moves > 0) & (moves < 0.1)).any():
        warn(
            f"{name} is never negative and moves little, like prices or values. "
            "Pass their changes, for example from returns(prices)."
        )
    return values
