"""Gives each column of a table one account, by its heading and by its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from varfiles.phrases import listed, quoted
from varfiles.positions import words
from varfiles.positions.headings import (
    DOUBTFUL,
    FACES,
    HARMLESS,
    OPINIONS,
    ORDERS,
    PLAIN_RULES,
    RESIZING,
    VALUES,
    Field,
    Naming,
    may_name,
    meaning,
    name_rank,
    remedy,
)
from varfiles.positions.model import Account, Kind, Ledger
from varfiles.tables.grid import Row, cell, folded
from varfiles.tables.headings import vocabulary, words_of
from varfiles.tables.numerals import is_number, undressed

Known = Callable[[str], bool]

AMOUNTS = (Field.QUANTITY, Field.VALUE)
SEVERAL = (Field.KIND, Field.MATURITY, Field.ACCOUNT)
VENUES = vocabulary(
    "nyse nasdaq nasd amex arca bats cboe cme otc lse tsx xetra euronext bmv biva sic bme bvc bvl"
)
NOTHING = vocabulary("0 false no n falso")
CONTRACT_SIZE = re.compile(
    r"-?1|(10|25|50|100|250|500|1000|5000|10000|100000|125000)|0[.,]0*1"
)


@dataclass
class Layout:
    header: Row
    line: int
    at: dict[Field, list[int]] = field(default_factory=dict)
    ignored: set[int] = field(default_factory=set)
    named: set[Field] = field(default_factory=set)  # by the caller, and so beyond doubt
    descriptions: list[int] = field(default_factory=list)
    unknown: list[int] = field(default_factory=list)

    def cells(self, row: Row, field: Field) -> list[str]:
        return [cell(row, index) for index in self.at.get(field, [])]

    def text(self, row: Row, field: Field) -> str:
        """The field's cell, or nothing if it is marked as missing."""
        text = next(iter(self.cells(row, field)), "")
        return text if field in (Field.ASSET, Field.SIDE) or undressed(text) != "" else ""

    def heading(self, field: Field) -> str:
        return next(iter(self.cells(self.header, field)), "")

    def is_plain(self, field: Field) -> bool:
        found = meaning(self.heading(field))
        return field in self.named or (found is not None and found.doubt < PLAIN_RULES)

    def is_negative(self, row: Row) -> bool:
        return any(
            re.search(r"[-\u2212\u2013(]", self.text(row, field)) for field in AMOUNTS
        )

    def is_free(self, index: int) -> bool:
        return index not in self.ignored and all(
            index not in each for each in self.at.values()
        )


def filled(rows: list[Row], index: int) -> list[str]:
    """The column's different cells, without those marked as missing."""
    texts = dict.fromkeys(cell(row, index) for row in rows)
    return [text for text in texts if undressed(text) != ""]


def by_headings(
    header: Row, line: int, rows: list[Row], naming: Naming, known: Known
) -> Layout:
    """The columns that the caller or a heading names."""
    layout = Layout(header, line)
    for index, named in naming.fields(header).items():
        layout.named.add(named)
        if named is Field.IGNORE:
            layout.ignored.add(index)
        else:
            layout.at[Field.VALUE if named in VALUES else named] = [index]
    settled = {*layout.at}
    ranks: dict[int, int] = {}
    claims: dict[Field, list[tuple[int, int]]] = {}
    for index in filter(layout.is_free, range(len(header))):
        heading, cells = header[index], filled(rows, index)
        in_words = 2 * sum(map(is_number, cells)) < len(cells)
        if may_name(heading) and in_words:
            if not all(words.side_of(text) or text in "LS" for text in cells):
                ranks[index] = 99
                continue
            claims.setdefault(Field.SIDE, []).append((0, index))
        elif found := meaning(heading):
            if cells_allow(found.field, heading, cells, known):
                claims.setdefault(found.field, []).append((found.doubt, index))
        elif (rank := name_rank(heading)) is not None:
            ranks[index] = rank
    count_amount_as_units(header, claims, settled)
    for claimed, columns in claims.items():
        best = [i for doubt, i in columns if claimed in SEVERAL or doubt == min(columns)[0]]
        if claimed in settled:
            continue
        if len(best) > 1 and claimed in (*AMOUNTS, Field.FX):
            raise ValueError(
                f"Two columns give the {claimed}: {listed(quoted(header[i]) for i in best)}. "
                f"Keep one, or choose with --columns '{claimed}={header[best[0]]}'."
            )
        layout.at[claimed] = best if claimed in SEVERAL else best[:1]
    if Field.ASSET not in settled and ranks:
        found_in = {i: sum(known(cell(row, i)) for row in rows) for i in ranks}
        layout.at[Field.ASSET] = [min(ranks, key=lambda i: (-found_in[i], ranks[i]))]
    layout.descriptions = [*filter(layout.is_free, ranks)]
    pair_shorts(layout)
    return layout


def pair_shorts(layout: Layout) -> None:
    """Short Qty goes with Long Qty."""
    longs = {*words_of(layout.heading(Field.QUANTITY) or layout.heading(Field.VALUE))}
    for index in filter(layout.is_free, range(len(layout.header))):
        said = {*words_of(layout.header[index])}
        if (
            said & words.SHORT
            and longs & words.LONG
            and said - words.SHORT == longs - words.LONG
        ):
            layout.at.setdefault(Field.SHORT, [index])


def count_amount_as_units(
    header: Row, claims: dict[Field, list[tuple[int, int]]], settled: set[Field]
) -> None:
    """Beside a price and another value, as at DEGIRO, Amount is the quantity."""
    values = claims.get(Field.VALUE, [])
    amounts = [claim for claim in values if folded(header[claim[1]]) == "amount"]
    is_open = Field.QUANTITY not in claims and settled.isdisjoint(AMOUNTS)
    if is_open and Field.PRICE in claims and len(values) > len(amounts) == 1:
        values.remove(amounts[0])
        claims[Field.QUANTITY] = amounts


def cells_allow(field: Field, heading: str, cells: list[str], known: Known) -> bool:
    if field is Field.STRIKE:  # alone, these number a homework or a tax year
        return folded(heading) not in ("ejercicio", "exercise")
    if field is Field.EXPIRY:  # Exp may be an expected return or an exposure
        return folded(heading) != "exp" or not all(map(is_number, cells))
    if field is Field.MULTIPLIER and folded(heading) == "mult":  # or a multiple of earnings
        return not any(re.fullmatch(r"[1-9]\d*\.\d?[1-9]x?|.*x", text) for text in cells)
    return field is not Field.FX or is_fx(heading, cells, known)


def is_fx(heading: str, cells: list[str], known: Known) -> bool:
    """Alone, Exchange may be where an asset trades, and Cambio how far it moved."""
    if folded(heading) not in ("exchange", "cambio") or any(map(known, cells)):
        return True
    if any(
        text[0] in "-+" or text[-1] == "%" or VENUES & {*words_of(text)} for text in cells
    ):
        return False
    if any(is_number(text) and text != "1" for text in cells):
        raise ValueError(
            f"The column {quoted(heading)} may hold exchange rates. "
            + remedy(heading, Field.FX, Field.IGNORE)
        )
    return True


def account_for_columns(layout: Layout, rows: list[Row], ledger: Ledger) -> None:
    """Honours or refuses each other column that could change one of the positions in ``rows``."""
    unused = []
    for index in range(max(len(layout.header), *map(len, rows))):
        heading = cell(layout.header, index)
        if layout.is_free(index):
            account = judged(layout, index, rows, ledger)
        else:
            account = Account.HARMLESS if index in layout.ignored else Account.USED
        ledger.columns[layout.line, index] = account
        if account is not Account.USED and heading:
            unused.append(quoted(heading))
    if unused:
        ledger.reading.append(f"Made no use of the columns {listed(unused)}.")
    if layout.unknown:
        names = [
            f"{title(layout, index)} (such as {quoted(filled(rows, index)[0])})"
            for index in layout.unknown
        ]
        ledger.warnings.append(
            f"Did not understand the column{'s' * (len(names) > 1)} {listed(names, 40)}. "
            "If that changes a position, say how with --columns."
        )


def title(layout: Layout, index: int) -> str:
    heading = cell(layout.header, index)
    return quoted(heading) if heading else f"number {index + 1}"


def judged(layout: Layout, index: int, rows: list[Row], ledger: Ledger) -> Account:
    heading, cells = cell(layout.header, index), filled(rows, index)
    said = {*words_of(heading)}
    if not cells or (said & OPINIONS and not said & DOUBTFUL):
        return Account.HARMLESS
    if (honoured := field_of_cells(layout, index, cells)) is not None:
        layout.at.setdefault(honoured, []).append(index)
        return Account.USED
    if holds_sides(layout, index, rows):
        layout.at[Field.SIDE] = [index]
        ledger.warnings.append(f"Took the column {title(layout, index)} to give the side.")
        return Account.USED
    is_name = index in layout.descriptions
    is_harmless = is_name or bool(said & HARMLESS) or is_counter(layout, index, rows)
    if danger := doubt_in_cells(layout, index, rows, is_name, is_harmless):
        text, *fields = danger
        raise ValueError(
            f"The column {title(layout, index)} has {quoted(text)}, which may change a "
            f"position. {remedy(heading or str(index + 1), *map(Field, fields), Field.IGNORE)}"
        )
    suggestive = any(
        words.SUGGESTIVE.search(folded(text)) and not (is_name and words.names_fund(text))
        for text in cells
    )
    sizes = unvalued_numbers(layout, index, rows) and all(
        CONTRACT_SIZE.fullmatch(re.sub(r"\.0+$", "", text)) for text in cells
    )
    if is_harmless and not (suggestive or sizes or said & DOUBTFUL):
        return Account.HARMLESS
    layout.unknown.append(index)
    return Account.REPORTED


def holds_sides(layout: Layout, index: int, rows: list[Row]) -> bool:
    """Long and short under any heading; buy and sell, which may be advice, under an order's."""
    cells, said = filled(rows, index), {*words_of(cell(layout.header, index))}
    unsigned = filled([row for row in rows if not layout.is_negative(row)], index)
    return (
        Field.SIDE not in layout.at
        and all(map(words.side_of, cells))
        and -1 in map(words.side_of, unsigned)
        and not any(map(words.kind_in, cells))
        and bool(said & ORDERS or words.LONG & {*words_of(" ".join(cells))})
    )


def unvalued_numbers(layout: Layout, index: int, rows: list[Row]) -> list[str]:
    """Those that could change a size, which a row's value would settle."""
    cells = filled([row for row in rows if not layout.text(row, Field.VALUE)], index)
    return [text for text in cells if is_number(text) and text not in ("0", "1")]


def is_counter(layout: Layout, index: int, rows: list[Row]) -> bool:
    """The unheaded row numbers that pandas writes."""
    numbers = [cell(row, index) for row in rows]
    return not cell(layout.header, index) and numbers == [*map(str, range(len(rows)))]


def field_of_cells(layout: Layout, index: int, cells: list[str]) -> Field | None:
    """The field that the cells are of beyond doubt, whatever their heading."""
    if index in layout.descriptions:
        return None
    if Field.CURRENCY not in layout.at and all(map(words.currency_alone, cells)):
        return Field.CURRENCY
    levels = {" ".join(words_of(text)).removeprefix("tax ") for text in cells}
    if levels & words.LOTS and levels <= words.LOTS | words.SUMMARIES | {"position"}:
        return None if Field.LEVEL in layout.at else Field.LEVEL
    return Field.KIND if all(map(words.kind_alone, cells)) else None


def doubt_in_cells(
    layout: Layout, index: int, rows: list[Row], is_name: bool, is_harmless: bool
) -> tuple[str, ...] | None:
    """A cell that could change a sign, a kind, a currency or a size, and the fields it may be."""
    cells, said = filled(rows, index), {*words_of(cell(layout.header, index))}
    # A row that is already negative may well be called short.
    unsigned = {*filled([row for row in rows if not layout.is_negative(row)], index)}
    for text in cells:
        if words.side_of(text) == -1 and text in unsigned:
            return text, Field.SIDE
        kind = words.kind_alone(text)
        if kind is Kind.FUTURE and (is_harmless or Field.QUANTITY not in layout.at):
            kind = None  # a saver's goal, or a future whose value is given
        if not is_name and kind not in (None, Kind.STOCK, Kind.CASH, Kind.BOND):
            return text, Field.KIND
        if not is_name and words.kind_of_name(text) is Kind.OPTION:
            return text, Field.KIND
        alarm = words.ALARMING.search(folded(text))
        if alarm and (text in unsigned or words.SHORT.isdisjoint(words_of(alarm[0]))):
            return text, Field.SIDE, Field.KIND
    letters = {cell(row, index).lower() for row in rows} - {""}
    if is_name or (is_harmless and not said & DOUBTFUL and letters != {"l", "s"}):
        return None
    signs = [text for text in letters if words.SIDE_LETTERS.get(text) == -1]
    signs = [text for text in signs if text in {*map(str.lower, unsigned), "-"}]
    if signs and letters != {"-"} and letters <= {*words.SIDE_LETTERS, "c"}:
        return signs[0].upper(), Field.SIDE
    is_class = bool(said & {"serie", "series", "class", "clase"})
    if not is_class and (letters <= {"p", "c", "-", "--"} or letters == {"l", "c"}):
        return cells[0], Field.KIND, Field.SIDE
    if len({*map(words.currency_alone, cells)} - {""}) > 1 and any(
        words.currency_alone(cell(row, index))
        != words.currency_alone(layout.text(row, Field.CURRENCY))
        for row in rows
    ):
        return cells[0], Field.CURRENCY
    if said & DOUBTFUL & words.SHORT and {*map(folded, cells)} - NOTHING:
        return cells[0], Field.SIDE, Field.QUANTITY
    if said and said - {"is"} <= words.LONG and {*map(folded, unsigned)} & NOTHING:
        return cells[0], Field.SIDE
    if said & {"scale", "escala"} and {*cells} != {"1"}:
        return cells[0], Field.MULTIPLIER
    for text in unvalued_numbers(layout, index, rows):
        if said & RESIZING or (said & FACES and re.search(r"[1-9][.,]?000", text)):
            return text, Field.MULTIPLIER, Field.VALUE
    return None
