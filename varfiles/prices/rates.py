"""Tells interest rates and returns from prices."""

from varfiles.tables.headings import words_of


def names_rate(name: str) -> bool:
    return "%" in name or not {"tasa", "tiie"}.isdisjoint(words_of(name))
