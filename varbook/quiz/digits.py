"""Writes numbers into questions and solutions."""

from collections.abc import Iterable
from math import floor, log10

SIGNIFICANT = 7


def num(value: float) -> str:
    """Enough digits to show a drawn number whole, and to follow a solution's steps.

    >>> num(1250000), num(0.00002500), num(2 / 3)
    ('1,250,000', '0.000025', '0.6666667')
    """
    if abs(value) < 1e-14:
        return "0"
    decimals = max(0, SIGNIFICANT - 1 - floor(log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def term(value: float) -> str:
    """A number inside a formula, where a negative one needs brackets."""
    return f"({num(value)})" if value < 0 else num(value)


def pct(fraction: float) -> str:
    return f"{num(100 * fraction)}%"


def usd(amount: float) -> str:
    """Whole cents, but for a small amount whose further digits matter to a solution."""
    text = num(amount)
    if abs(amount) >= 1000 or len(text.partition(".")[2]) <= 2:
        text = f"{amount:,.2f}".removesuffix(".00")
    return f"USD\N{NO-BREAK SPACE}{text}"


def added(values: Iterable[float]) -> str:
    return " + ".join(map(term, values))
