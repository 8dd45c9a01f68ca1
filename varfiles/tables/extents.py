"""Sizes up an xlsx sheet from its XML, far sooner than its cells can be read."""

import re
from collections.abc import Sequence
from functools import cache
from typing import IO, NamedTuple

from varfiles.tables import limits
from varfiles.tables.grid import plain

BLOCK, SHORT_ROW = 2**20, 200  # bytes
ADDRESS = re.compile(rb'<c [^>]*?\br="([A-Z]{1,3})(\d+)"')
CONTENT = re.compile(rb"<[vt](?: [^>/]*)?>\s*([^<&\s]+)")


class Extent(NamedTuple):
    """No more than a sheet has, so that what is over a limit here is over it when read."""

    rows: int = 0
    cells: int = 0  # up to each row's last that is not empty
    spanned: int = 0


def extent_of(xml: IO[bytes], shared_texts: Sequence[str]) -> Extent:
    """It stops once a limit is passed."""
    # Only short rows can be too many, and they are quicker to count than to measure.
    if xml.read(BLOCK).count(b"</row>") > BLOCK // SHORT_ROW:
        xml.seek(0)
        rows = sum(block.count(b"</row>") for block in iter(lambda: xml.read(BLOCK), b""))
        if rows > limits.MOST_ROWS:
            return Extent(rows)
    xml.seek(0)
    rows = cells = spanned = 0
    rest = b""
    while block := xml.read(BLOCK):
        *whole, rest = (rest[-BLOCK:] + block).split(b"</row>")
        for row in whole:
            start, width, line = last_cell(row, len(row))
            rows, spanned = max(rows + 1, line), spanned + width
            if (end := row.rfind(b"</c>")) < 0:
                continue
            if end < start:
                start, width, _ = last_cell(row, end)
            cells += width * is_filled(row[start:end], shared_texts)
        if (
            rows > limits.MOST_ROWS
            or cells > limits.MOST_CELLS
            or spanned > limits.MOST_SPANNED
        ):
            break
    return Extent(rows, cells, spanned)


def last_cell(row: bytes, end: int) -> tuple[int, int, int]:
    """Where it starts in the XML, its column, and its row if it has an address."""
    start = row.rfind(b"<c", 0, end)
    if address := ADDRESS.match(row, start):
        return start, column_number(address[1]), int(address[2])
    # Before the first row, <col> would be counted too.
    return start, row.count(b"<c", max(0, row.find(b"<row")), end), 0


@cache
def column_number(letters: bytes) -> int:
    return 26 * column_number(letters[:-1]) + letters[-1] - ord("A") + 1 if letters else 0


def is_filled(cell: bytes, shared_texts: Sequence[str]) -> bool:
    if not (content := CONTENT.search(cell)):
        return False
    text = content[1].decode(errors="ignore")
    return bool(plain(shared_texts[int(text)] if b' t="s"' in cell else text).strip())
