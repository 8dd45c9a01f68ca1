"""Draws the numbers of a question."""

import random
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Uses only ``random()``, the one stream that Python keeps the same in every version."""

    def __init__(self, key: str) -> None:
        self._random = random.Random(key).random

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def whole(self, low: int, high: int, step: int = 1) -> int:
        return self.pick(range(low, high + 1, step))

    def number(self, low: float, high: float, step: float) -> float:
        """A multiple of ``step``, so that what is printed is all of it."""
        return round(self.whole(round(low / step), round(high / step)) * step, 12)

    def percent(self, low: float, high: float, step: float = 0.1) -> float:
        """A fraction, from bounds in percent."""
        return self.number(low / 100, high / 100, step / 100)

    def money(self) -> int:
        return self.whole(200_000, 5_000_000, 10_000)

    def sign(self) -> int:
        return self.pick([1, -1])

    def distinct(self, count: int, low: int, high: int, step: int = 1) -> list[int]:
        pool = list(range(low, high + 1, step))
        return [pool.pop(self.whole(0, len(pool) - 1)) for _ in range(count)]
