"""Reads one or several rows of headings into a role and an asset for each column."""

from itertools import takewhile
from typing import NamedTuple

from varfiles.prices.behaviour import like_prices
from varfiles.prices.layout import Table
from varfiles.prices.names import Glance, headings_of
from varfiles.tables.grid import Row, cell
from varfiles.tables.headings import Heading, Role, asset_rank, names_dates, understand


class Label(NamedTuple):
    text: str  # the heading as written
    role: Role
    asset: str


class Header:
    """The rows above a table. ``columns`` are those that hold numbers."""

    def __init__(self, table: Table, columns: list[int], *, beside_others: bool) -> None:
        self.columns, self.dates = columns, table.date_column
        self.beside_others = beside_others
        self.rows = [row for row in reversed(table.above) if any(row)]
        nearest_first = table.above[::-1]
        start = nearest_first.index(self.rows[0]) if self.rows else 0
        self.adjoining = list(takewhile(any, nearest_first[start:]))
        heading_rows = [row for row in self.rows[:3] if self.heads_numbers(row)]
        with_date = (row for row in heading_rows if names_dates(cell(row, self.dates)))
        self.main: Row = next(with_date, heading_rows[0] if heading_rows else [])
        if self.main and self.main not in self.adjoining:
            self.adjoining.append(self.main)

    def heads_numbers(self, row: Row) -> bool:
        return any(cell(row, column).strip("-") for column in self.columns)

    def text(self, column: int) -> str:
        return " ".join(cell(self.main, column).split())

    def above(self, column: int, *, titles: bool) -> list[str]:
        """What the other rows say of a column, such as its unit."""
        others = [row for row in self.rows if row is not self.main]
        texts = [cell(row, column) for row in others]
        if titles:
            texts += [row[0] for row in others if not any(row[1:])]
        return [text for text in texts if text]

    def spread(self, row: Row) -> dict[int, str]:
        """A merged cell is stored in its first column only."""
        filled, last = [], ""
        for column in range(self.columns[-1] + 1):
            last = " ".join(cell(row, column).split()) or last
            filled.append(last)
        return {column: filled[column] for column in self.columns}

    def is_fields(self, row: Row) -> bool:
        if asset_rank(cell(row, self.dates)) is not None:
            return False
        texts = [text for column in self.columns if (text := cell(row, column))]
        if all(text.strip("()") == "%" for text in texts):  # their unit
            return False
        return 2 * sum(understand(text).is_field for text in texts) > len(texts)

    def labels(self, glance: Glance) -> dict[int, Label]:
        texts = {column: self.text(column) for column in self.columns}
        repeated = len({*texts.values()}) < len(texts)
        near = self.adjoining + (self.rows[:4] if repeated else [])
        others = [row for row in near if row is not self.main]
        fields = next(filter(self.is_fields, others), None)
        if fields and not self.is_fields(self.main):
            return self.names_and_fields(texts, self.spread(fields), glance)
        headings = headings_of(texts, glance)
        names = self.names(headings)
        return {
            column: Label(texts[column], role, names.get(column, asset))
            for column, (role, asset) in headings.items()
        }

    def names_and_fields(
        self, texts: dict[int, str], fields: dict[int, str], glance: Glance
    ) -> dict[int, Label]:
        """Assets in the main row, and Close, Volume and so on in another."""
        names = self.spread(self.main) if len({*fields.values()}) > 1 else texts
        labels = {}
        for column, name in names.items():
            role = understand(fields[column]).role
            doubtful = understand(name).role == Role.NO_PRICE and not name.isupper()
            if doubtful and not like_prices(glance(column)):
                role = Role.NO_PRICE
            labels[column] = Label(f"{fields[column]} {name}" if name else "", role, name)
        return labels

    def names(self, headings: dict[int, Heading]) -> dict[int, str]:
        """The assets' names from another row, where the main row's do not tell them apart."""
        prices = [column for column, (role, _) in headings.items() if role >= Role.NAME]
        prices = [column for column in prices if self.text(column)]
        others = [
            row for row in self.rows if row is not self.main and not self.is_fields(row)
        ]
        others.sort(key=lambda row: asset_rank(cell(row, self.dates)) is None)
        if len({headings[column] for column in prices}) < len(prices):
            for names in map(self.spread, others):
                keys = {(names[column], headings[column]) for column in prices}
                if len(keys) == len(prices) and all(names[column] for column in prices):
                    return self.qualified(names, headings)
        elif any(headings[column].is_field for column in prices):
            for row in filter(self.adjoining.__contains__, others):
                names, label = self.spread(row), cell(row, self.dates)
                if self.beside_others:
                    fitting = len({*filter(None, row)}) == 1
                else:
                    # Below the headings, a row without a label gives units.
                    above = self.rows.index(row) > self.rows.index(self.main)
                    fitting = asset_rank(label) is not None or (
                        above and not (label or row[0])
                    )
                    fitting = fitting and self.heads_numbers(row)
                if fitting and len({*names.values()}) == 1:
                    return self.qualified(names, headings)
        return {}

    def qualified(
        self, names: dict[int, str], headings: dict[int, Heading]
    ) -> dict[int, str]:
        """Keeps a heading such as Bid in the name, if one asset has several."""
        several = len({heading.asset for heading in headings.values()}) > 1
        return {
            column: f"{name} {headings[column].asset}".strip() if several else name
            for column, name in names.items()
        }
