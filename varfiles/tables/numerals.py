"""Reads a column of numbers, deciding from all of them which mark is the decimal one."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import quoted
from varfiles.tables.cells import Indexes, pieces
from varfiles.tables.digits import MOST_DIGITS, Wholes, quotients, run_together
from varfiles.tables.grid import Exact
from varfiles.tables.shapes import Shaped, shaped

Floats = NDArray[np.float64]

MARKS = {".": "point", ",": "comma"}
BARE = re.compile(r"-?[.,]?[0-9][0-9.,]*")
MISSING = re.compile(
    r"[-.\u2013\u2014*?]*|n[./]? ?[acde]\.?|s[./][cdi]\.?|nan|null|none|nil|<na>|nulo|missing"
    r"|sin (datos?|información)|no (disponible|data)|not available|holiday|festivo|feriado"
    r"|#n/[ad]\b.*|#[¡¿]?[a-z/0-9]+[!?]",
    re.I,
)
CURRENCY = (
    r"[A-Za-z]{0,3}\$U?|[€£¥₡₹₩₲₱₽₺¢]|S/\.?|Bs\.?|B/\.|kr\.?|(?i:USD|EUR|GBP|JPY|CHF|CAD|AUD"
    r"|CNY|HKD|INR|MXN|COP|CLP|ARS|PEN|BRL|CRC|UYU|BOB|PYG|GTQ|DOP|HNL|NIO|VES|SEK|NOK|DKK)"
)
DRESSED = re.compile(
    rf"(?P<sign>[-+\u2013]?) ?(?P<before>{CURRENCY})? ?(?P<inner>[-+(]?) ?"
    r"(?P<digits>[0-9]{1,3}(?:[ '\u2019][0-9]{3})+(?:[.,][0-9]+)?"
    r"|[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?)"
    rf"(?P<end>[-)]?) ?(?P<after>{CURRENCY})?"
)
ONLY_CURRENCY = re.compile(rf"(?:{CURRENCY}) ?-+|-+ ?(?:{CURRENCY})")
SCALED = re.compile(r" ?[%KMB]$")
# On a number's shape, in which every digit is a 9. Groups of two are India's.
WELL_FORMED = {
    mark: re.compile(
        rf"-?(9*|9{{1,3}}(\{other}999)+|99?(\{other}99)+\{other}999)(\{mark}9*)?(e[-+]?9+)?"
    )
    for mark, other in (".,", ",.")
}
GLANCED_AT = 300
MOST_SHAPES = 256
EITHER_WAY = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")
ZERO_FIRST = re.compile(r"-?0[.,][0-9]{3}")


def undressed(text: str) -> str | None:
    """Only the sign, digits and marks; "" for a missing value; None for anything else.

    >>> [undressed(text) for text in ("$ 1 234,5", "(20.5)", "N/E", "12O.5")]
    ['1234,5', '-20.5', '', None]
    """
    if BARE.fullmatch(text):
        return text
    if MISSING.fullmatch(text) or ONLY_CURRENCY.fullmatch(text):
        return ""
    bracketed = text[0] == "(" and text[-1] == ")"
    found = DRESSED.fullmatch(text[1:-1] if bracketed else text)
    if not found:
        return None
    signs = "()" * bracketed + found["sign"] + found["inner"] + found["end"]
    if signs not in ("", "+", "-", "\u2013", "()"):
        return None
    digits = re.sub("[ '\u2019]", "", found["digits"]).lower()
    return digits if signs in ("", "+") else f"-{digits}"


def is_number(text: str) -> bool:
    return bool(undressed(text))


@lru_cache(maxsize=2**14)
def is_missing(text: str) -> bool:
    return undressed(text) == ""


def is_percentage(text: str) -> bool:
    return text.endswith("%") and is_number(text[:-1].rstrip())


def witness(text: str) -> str:
    """A change such as 0,08% or a volume such as 71,01M is no price, but shows the mark."""
    return undressed(text) or undressed(SCALED.sub("", text)) or ""


def value_of(text: str, mark: str) -> float:
    """The number in a cell that holds one, or NaN if it is missing."""
    if isinstance(text, Exact):
        return float(text)
    thousands = "," if mark == "." else "."
    return float((undressed(text) or "nan").replace(thousands, "").replace(mark, "."))


class Shape(NamedTuple):
    """What is true of every cell that is written alike but for its digits."""

    text: str
    bare: str | None
    verdict: str  # as in `NumberColumn.evidence`; "" if it has no mark

    def divisor(self, mark: str) -> float:
        """What makes the number of its digits, run together; 0 if nothing does."""
        if not self.bare:
            return np.nan
        if "e" in self.bare or self.bare.count("9") > MOST_DIGITS:
            return 0
        sign = -1 if self.bare[0] == "-" else 1
        return float(sign * 10 ** len(self.bare.partition(mark)[2]))


@lru_cache(maxsize=1024)
def judged(written: bytes) -> Shape:
    text = written.decode()
    shown, verdict = witness(text), ""
    if "." in shown or "," in shown:
        marks = [mark for mark in MARKS if WELL_FORMED[mark].fullmatch(shown)]
        verdict = marks[0] if len(marks) == 1 else "?" if marks else "!"
    return Shape(text, undressed(text), verdict)


class Figures(NamedTuple):
    """Some rows of a column, read but for the decimal mark."""

    shapes: list[Shape]
    codes: NDArray[np.uint8]  # which of them each row has
    wholes: Wholes  # each row's digits, run together

    def may_be_below_one(self) -> bool:
        doubtful = np.array([shape.verdict == "?" for shape in self.shapes]).take(
            self.codes
        )
        return bool((self.wholes[doubtful] < 1000).any())


class NumberColumn:
    """The cells of a column that may hold numbers, and their rows in the file.

    Every cell is judged, by its shape, of which a column has few.
    """

    def __init__(self, texts: Sequence[str], lines: Sequence[int] | Indexes) -> None:
        self.texts, self.lines = texts, lines
        self.words = self.numbers = self.percentages = 0  # which count as words
        self.first_word: int | None = None
        self.verdicts: dict[str, int] = {}
        self.is_blank, self.lacks_point = True, False
        self.dressed = False  # whether any number has more than a sign, digits and marks
        self.after_units: set[str] = set()  # the marks of those like 1.234, or 0.234
        self.figures: dict[int, Figures] = {}  # by their first row, until they are read
        for piece in shaped(texts):
            shapes = [self.judge(shape) for shape in piece.shapes]
            self.survey(piece, shapes)
            if piece.digits is not None and not self.words and len(shapes) <= MOST_SHAPES:
                wholes = run_together(piece, piece.digits)
                self.figures[piece.rows.start] = Figures(
                    shapes, piece.codes.astype(np.uint8), wholes
                )

    def judge(self, shape: bytes) -> Shape:
        return judged(shape)

    def value(self, text: str, mark: str) -> float:
        return value_of(text, mark)

    def survey(self, piece: Shaped, shapes: list[Shape]) -> None:
        for code, count in enumerate(np.bincount(piece.codes).tolist()):
            text, bare, verdict = shapes[code]
            self.is_blank &= not text
            if verdict and verdict not in self.verdicts:
                self.verdicts[verdict] = piece.first(code)
            if verdict == "?" and len(witness(text).lstrip("-")) == len("0.123"):
                self.after_units.add(witness(text)[-4])
            if bare is None:
                self.words += count
                self.percentages += count * is_percentage(text)
                if self.first_word is None:
                    self.first_word = piece.first(code)
            elif bare:
                self.numbers += count
                self.dressed |= bare != text
                self.lacks_point |= "." not in bare

    @cached_property
    def bare(self) -> list[str | None]:
        """Each cell undressed. It takes memory, so a large table does without."""
        return [undressed(text) for text in self.texts]

    def where(self, index: int) -> str:
        return f"{quoted(self.texts[index])} in row {self.lines[index]}"

    @cached_property
    def evidence(self) -> dict[str, int]:
        """For each mark the first cell that proves it decimal; "?" could be either, "!" neither."""
        verdicts = dict(self.verdicts)
        for mark in self.after_units - {*verdicts}:
            if (index := next(self.below_one(mark), None)) is not None:
                verdicts[mark] = index
        return verdicts

    def below_one(self, mark: str) -> Iterator[int]:
        """The cells like 0.123, whose mark can only be decimal."""
        for rows in pieces(len(self.texts)):
            figures = self.figures.get(rows.start)
            if figures and not figures.may_be_below_one():
                continue
            for index, text in enumerate(self.texts[rows], rows.start):
                if (
                    f"0{mark}" in text
                    and ZERO_FIRST.fullmatch(witness(text))
                    and not isinstance(text, Exact)
                ):
                    yield index

    def proven_mark(self) -> str | None:
        marks = [mark for mark in MARKS if mark in self.evidence]
        return marks[0] if len(marks) == 1 and "!" not in self.evidence else None

    def read(self, marks: "Marks") -> Floats:
        """The numbers, with NaN for what is missing."""
        bad = self.first_word if self.words else self.evidence.get("!")
        if bad is not None:
            raise ValueError(f"{self.where(bad)} is not a number. Correct it, or empty it.")
        mark = marks.settle(self)
        values = np.empty(len(self.texts))
        for rows in pieces(len(values)):
            values[rows] = self.values(rows, mark)
        if np.isinf(values).any():
            raise ValueError(f"{self.where(int(np.isinf(values).argmax()))} is too large.")
        return values

    def values(self, rows: slice, mark: str) -> Floats:
        if (figures := self.figures.pop(rows.start, None)) is None:
            return np.array([self.value(text, mark) for text in self.texts[rows]])
        divisors = np.array([shape.divisor(mark) for shape in figures.shapes]).take(
            figures.codes
        )
        unusual = divisors == 0
        divisors[unusual] = 1
        values, doubtful = quotients(figures.wholes, divisors)
        if len(places := np.flatnonzero(unusual | doubtful)):
            texts = self.texts[rows]
            values[places] = [self.value(texts[place], mark) for place in places.tolist()]
        return values

    def glance(self) -> Floats:
        """The first numbers, to judge the column by. It raises nothing and settles nothing."""
        mark = self.proven_mark() or "."
        values = []
        for text in islice(filter(None, self.texts), GLANCED_AT):
            with suppress(ValueError):
                values.append(self.value(text, mark))
        return np.array([value for value in values if math.isfinite(value)])

    def reject_mixed_currencies(self) -> None:
        seen: dict[str, int] = {}
        for index, text in enumerate(self.texts if self.dressed else ()):
            if (sign := re.search(CURRENCY, text)) and undressed(text):
                seen.setdefault(sign[0].upper(), index)
        if len(seen) > 1:
            first, second = map(self.where, list(seen.values())[:2])
            raise ValueError(
                f"{first} and {second} differ in currency. Use one throughout."
            )


class PercentColumn(NumberColumn):
    """One whose numbers all end in %. They are read as fractions."""

    def judge(self, shape: bytes) -> Shape:
        without = judged(shape.removesuffix(b"%").rstrip())
        return without._replace(text=shape.decode())

    def value(self, text: str, mark: str) -> float:
        return value_of(text.removesuffix("%").rstrip(), mark)

    def read(self, marks: "Marks") -> Floats:
        return super().read(marks) / 100


class Marks:
    """Settles a column's decimal mark: by the caller, the column, or the rest of the table."""

    def __init__(
        self,
        asked: str | None,
        witnesses: Iterable[NumberColumn],
        notes: list[str],
        *,
        bare_csv: bool = False,
    ) -> None:
        self.asked, self.witnesses, self.notes = asked, list(witnesses), notes
        self.bare_csv = bare_csv
        self.announced: set[str] = set()

    @cached_property
    def of_table(self) -> dict[str, NumberColumn]:
        return {mark: each for each in self.witnesses if (mark := each.proven_mark())}

    def settle(self, column: NumberColumn) -> str:
        evidence = column.evidence
        if "." in evidence and "," in evidence:
            raise ValueError(
                f"{column.where(evidence['.'])} has a decimal point, but "
                f"{column.where(evidence[','])} has a decimal comma. Correct one of them."
            )
        if not evidence:
            return "."
        own = column.proven_mark()
        if self.asked and own and own != self.asked:
            raise Contradicted(
                f"decimal={self.asked!r} does not fit {column.where(evidence[own])}.",
                "decimal",
            )
        if self.asked:
            return self.announce(self.asked, "as asked")
        proofs = {own: column} if own else self.of_table
        if len(proofs) == 1:
            [(mark, shown)] = proofs.items()
            proof = quoted(shown.texts[shown.evidence[mark]])
            return self.announce(mark, f"as {proof} shows")
        if self.bare_csv and not proofs and not column.lacks_point:
            return self.announce(
                ".", "as is usual between commas, though no number proves it"
            )
        raise Unsettled(
            f"No number shows whether {column.where(evidence['?'])} has decimals or thousands.",
            "decimal",
            "Pass decimal='.' or decimal=','.",
        )

    def announce(self, mark: str, reason: str) -> str:
        if mark not in self.announced:
            self.announced.add(mark)
            self.notes.append(f"Numbers have a decimal {MARKS[mark]}, {reason}.")
        return mark
