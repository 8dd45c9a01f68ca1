"""Reads a column of numbers, deciding from all of them which mark is the decimal one."""

import re
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import quoted
from varfiles.tables.grid import Exact

Floats = NDArray[np.float64]

MARKS = {".": "point", ",": "comma"}
BARE = re.compile(r"-?[.,]?[0-9][0-9.,]*")
MISSING = re.compile(
    r"[-.\u2013\u2014*?]*|n[./]? ?[acde]\.?|s[./][cdi]\.?|nan|null|none|nil|<na>|nulo|missing"
    r"|sin (datos?|información)|no (disponible|data)|not available|holiday|festivo|feriado"
    r"|#n/[ad]\b.*|#[¡¿]?[a-z/0]+[!?]",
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
TO_SHAPE = str.maketrans("012345678", "9" * 9)
EITHER_WAY = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")
ZERO_FIRST = re.compile(r"^-?0([.,])[0-9]{3}$", re.M)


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


class NumberColumn:
    """The cells of a column that may hold numbers, and their rows in the file."""

    def __init__(self, texts: list[str], lines: list[int]) -> None:
        self.texts, self.lines = texts, lines
        self.bare = [undressed(text) for text in texts]
        self.words = self.bare.count(None)
        self.numbers = len(texts) - self.words - self.bare.count("")

    def where(self, index: int) -> str:
        return f"{quoted(self.texts[index])} in row {self.lines[index]}"

    @cached_property
    def evidence(self) -> dict[str, int]:
        """For each mark the first cell that proves it decimal; "?" could be either, "!" neither."""
        # A change such as 0,08% or a volume such as 71,01M is no price, but is a witness.
        written = [
            "" if type(text) is Exact else bare or undressed(SCALED.sub("", text)) or ""
            for text, bare in zip(self.texts, self.bare, strict=True)
        ]
        joined = "\n".join(written)
        shapes = joined.translate(TO_SHAPE).split("\n")
        verdicts = {}
        for shape in dict.fromkeys(shapes):
            if "." in shape or "," in shape:
                marks = [mark for mark in MARKS if WELL_FORMED[mark].fullmatch(shape)]
                verdict = marks[0] if len(marks) == 1 else "?" if marks else "!"
                if verdict not in verdicts:
                    verdicts[verdict] = shapes.index(shape)
        if "?" in verdicts:
            for found in ZERO_FIRST.finditer(joined):
                if found[1] not in verdicts:
                    verdicts[found[1]] = written.index(found[0])
        return verdicts

    def proven_mark(self) -> str | None:
        marks = [mark for mark in MARKS if mark in self.evidence]
        return marks[0] if len(marks) == 1 and "!" not in self.evidence else None

    def read(self, marks: "Marks") -> Floats:
        """The numbers, with NaN for what is missing."""
        bad = self.bare.index(None) if self.words else self.evidence.get("!")
        if bad is not None:
            raise ValueError(f"{self.where(bad)} is not a number. Correct it, or empty it.")
        mark = marks.settle(self)
        thousands = "," if mark == "." else "."
        values = np.array(
            [
                float(text)
                if type(text) is Exact
                else float((bare or "nan").replace(thousands, "").replace(mark, "."))
                for text, bare in zip(self.texts, self.bare, strict=True)
            ]
        )
        if np.isinf(values).any():
            raise ValueError(f"{self.where(int(np.isinf(values).argmax()))} is too large.")
        return values

    def reject_mixed_currencies(self) -> None:
        seen: dict[str, int] = {}
        for index, (text, bare) in enumerate(zip(self.texts, self.bare, strict=True)):
            if bare and bare is not text and (sign := re.search(CURRENCY, text)):
                seen.setdefault(sign[0].upper(), index)
        if len(seen) > 1:
            first, second = map(self.where, list(seen.values())[:2])
            raise ValueError(
                f"{first} and {second} differ in currency. Use one throughout."
            )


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
            [(mark, witness)] = proofs.items()
            proof = quoted(witness.texts[witness.evidence[mark]])
            return self.announce(mark, f"as {proof} shows")
        if (
            self.bare_csv
            and not proofs
            and all("." in bare for bare in column.bare if bare)
        ):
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
