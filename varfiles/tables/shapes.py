"""Sorts a column's cells by shape, in which every digit is a 9.

A column has few shapes. So each is judged once, in full, and NumPy reads the digits.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from varfiles.tables import limits
from varfiles.tables.cells import Column, pieces
from varfiles.tables.grid import Exact

TO_SHAPE = bytes.maketrans(b"012345678", b"9" * 9)


class Shaped(NamedTuple):
    """Some rows of a column."""

    rows: slice
    shapes: list[bytes]  # in the order in which they first appear
    codes: NDArray[np.intp]  # which of them each row has
    digits: NDArray[np.uint8] | None = None  # a row each, with 0 where no digit stands

    def first(self, code: int) -> int:
        return int(self.rows.start + (self.codes == code).argmax())


def shape_of(text: str) -> bytes:
    """A stored number is beyond doubt however it is written, as a lone digit is."""
    if isinstance(text, Exact) and text[-1].isdigit():
        return b"9"
    return text.encode(errors="replace").translate(TO_SHAPE)


def shaped(texts: Sequence[str]) -> Iterator[Shaped]:
    for rows in pieces(len(texts)):
        letters = texts.letters(rows) if isinstance(texts, Column) else None
        yield one_by_one(rows, texts[rows]) if letters is None else at_once(rows, letters)


def one_by_one(rows: slice, texts: Iterable[str]) -> Shaped:
    known: dict[bytes, int] = {}
    codes = [known.setdefault(shape_of(text), len(known)) for text in texts]
    return Shaped(rows, list(known), np.array(codes, np.intp))


def at_once(rows: slice, letters: NDArray[np.uint8]) -> Shaped:
    digits = letters - np.uint8(ord("0"))
    is_digit = (digits < 10).view(np.uint8)
    digits *= is_digit
    shapes = letters - digits + 9 * is_digit
    return Shaped(rows, *alike(shapes), digits)


def alike(letters: NDArray[np.uint8]) -> tuple[list[bytes], NDArray[np.intp]]:
    """The different rows as they first appear, and which of them each is."""
    first, *others = letters.view(np.uint64).T
    codes, kinds = pd.factorize(first, size_hint=64)
    for word in others:
        more, seen = pd.factorize(word, size_hint=64)
        codes, kinds = pd.factorize(codes * len(seen) + more, size_hint=64)
    examples = np.empty(len(kinds), np.intp)
    examples[codes] = np.arange(len(codes))
    return letters[examples].view(f"S{letters.shape[1]}")[:, 0].tolist(), codes


def numbered(texts: Column, number_of: Callable[[bytes], int]) -> NDArray[np.int64]:
    """Each cell's number. It is asked in the cells' order, but not again for every repeat."""
    numbers = np.empty(len(texts), np.int64)
    for rows in pieces(len(texts)):
        if (letters := texts.letters(rows)) is None:
            numbers[rows] = [number_of(text.encode()) for text in texts[rows]]
        else:
            different, codes = alike(letters)
            numbers[rows] = np.fromiter(map(number_of, different), np.int64)[codes]
    return numbers


def distinct(texts: Column) -> tuple[list[str], NDArray[np.int64]]:
    """The different texts as they first appear, and which of them each row has."""
    known: dict[bytes, int] = {}

    def number_of(text: bytes) -> int:
        if text not in known:
            limits.check(len(known) + 1, limits.MOST_LABELS, "different names")
            known[text] = len(known)
        return known[text]

    codes = numbered(texts, number_of)
    return [text.decode() for text in known], codes
