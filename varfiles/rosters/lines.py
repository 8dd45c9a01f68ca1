"""A roster's lines, each both whole and in cells, and the one among them that is the header."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from varfiles.errors import Contradicted
from varfiles.rosters.headings import is_datum
from varfiles.tables.files import OLD_EXCEL, ZIP, contents
from varfiles.tables.grid import Row
from varfiles.tables.text import cells_of, decode, records
from varfiles.tables.workbooks import check_archive, opening, sheets

MOST_ROWS, LONGEST_LINE, LARGEST_ROSTER = 10_000, 100_000, 20 * 10**6
MOST_CELLS = 10**6
# How far down a header may stand. A lone word further down is taken for a name.
MOST_TITLES, MOST_TITLES_OVER_A_LIST = 30, 5
SEPARATORS = "\t;|,"  # and not spaces, which part the words of a name
BLANKS = ',;" \t'

Finder = Callable[[Row], list[int]]


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    cells: Row


@dataclass
class Listing:
    """The lines that are not blank, and the header's place among them, if there is one."""

    lines: list[Line]
    header: int | None
    notes: list[str] = field(default_factory=list)


def read_listing(path: Path, sheet: str | None, find: Finder, *, in_cells: bool) -> Listing:
    """``find`` knows a header. Without one, text is split only if ``in_cells``."""
    content = contents(path)
    if len(content) > LARGEST_ROSTER:
        raise too_long(f"is over {LARGEST_ROSTER // 10**6} MB")
    if content.startswith((ZIP, OLD_EXCEL)):
        return from_workbook(content, sheet, find, in_cells=in_cells)
    if sheet is not None:
        raise Contradicted(
            "This is a text file, with no sheets. Leave out --sheet.", "sheet"
        )
    text = decode(content)[0].decode() if content.strip() else ""
    return from_text(text, find, in_cells=in_cells)


def from_text(text: str, find: Finder, *, in_cells: bool) -> Listing:
    raw = text.split("\n")
    filled = ((number, line) for number, line in enumerate(raw, 1) if line.strip(BLANKS))
    whole = [*islice(filled, MOST_ROWS + 1)]
    check_rows(len(whole))
    if any(len(line) > LONGEST_LINE for _, line in whole):
        raise too_long(f"has a line of over {LONGEST_LINE:,} characters")
    if max(sum(line.count(mark) for _, line in whole) for mark in SEPARATORS) > MOST_CELLS:
        raise too_long(f"has over {MOST_CELLS:,} cells")
    top = whole[: MOST_TITLES + 1]
    separator = max(SEPARATORS, key=lambda mark: header_width(top, mark, find))
    width = header_width(top, separator, find)[1]
    if width < 2 and in_cells:
        separator = max(SEPARATORS, key=lambda mark: sum(mark in line for _, line in whole))
    elif width < 2:
        # In a plain list, the comma of "Pérez, Ana" is part of the name.
        lines = [
            Line(number, line, [clean(unquoted(line.strip().rstrip(",;")))])
            for number, line in whole
            if clean(line).strip(BLANKS)
        ]
        return Listing(lines, header_of(lines, find))
    lines = lines_of(rows_of(whole, separator, width), separator)
    return Listing(lines, header_of(lines, find))


def header_width(
    top: list[tuple[int, str]], separator: str, find: Finder
) -> tuple[int, int]:
    """How many cells the header fills, and how many it has, if split at the separator."""
    lines = lines_of(((n, cells_of(line, separator)) for n, line in top), separator)
    header = header_of(lines, find)
    cells = [] if header is None else lines[header].cells
    return sum(map(bool, cells)), len(cells)


def rows_of(
    whole: list[tuple[int, str]], separator: str, width: int
) -> Iterator[tuple[int, Row]]:
    start = 0
    try:
        for end, row in records((line for _, line in whole), separator):
            inner = (line for text in row for line in text.split("\n")[1:])
            if any(line.count(separator) >= max(width - 1, 1) for line in inner):
                raise csv.Error
            yield whole[start][0], row
            start = end
    except csv.Error:
        raise ValueError(
            f"Row {whole[start][0]} opens a quotation mark that it does not close. Correct it."
        ) from None


def from_workbook(
    content: bytes, sheet: str | None, find: Finder, *, in_cells: bool
) -> Listing:
    """The first sheet with a header, or else the first that is not empty."""
    if content.startswith(ZIP):
        check_rows(most_rows_in(content))
    first = Listing([], None)
    for found in sheets(content, sheet, zipped=content.startswith(ZIP)):
        check_rows(sum(map(any, found.rows)))
        if any(any(row[1:]) for row in found.rows):
            lines = lines_of(zip(found.lines.tolist(), found.rows, strict=True), "\t")
            listing = Listing(lines, header_of(lines, find))
        else:  # a list, or a CSV file that Excel left in one column
            text = "\n".join("".join(row).replace("\n", " ") for row in found.rows)
            listing = from_text(text, find, in_cells=in_cells)
        listing.notes = found.notes
        if listing.header is not None:
            return listing
        first = first if first.lines else listing
    return first


def most_rows_in(workbook: bytes) -> int:
    """Counted in the XML, as reading 100,000 rows in order to refuse them takes too long."""
    check_archive(workbook)
    most = 0
    with opening(), zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        for name in (name for name in archive.namelist() if "worksheets/" in name):
            with archive.open(name) as part:
                rows = part.read(LARGEST_ROSTER).split(b"</row>")
            most = max(most, sum(b"</c>" in row for row in rows))
    return most


def lines_of(rows: Iterable[tuple[int, Row]], separator: str) -> list[Line]:
    return [
        Line(number, separator.join(row), [*map(clean, row)])
        for number, row in rows
        if clean("".join(row)).strip(BLANKS)
    ]


def header_of(lines: list[Line], find: Finder) -> int | None:
    """The first line that names the names, unless it is a title over a fuller one."""
    best, reach = None, 0
    for place, line in enumerate(lines[: MOST_TITLES + 1]):
        if not find(line.cells):
            continue
        filled = [column for column, text in enumerate(line.cells) if text]
        if len(filled) < 2 or line.cells[filled[0]].endswith(":"):
            if best is None and place <= MOST_TITLES_OVER_A_LIST:
                best = place
        # A student's row may say "Student" too, as their role.
        elif filled[-1] > reach and not (reach and any(map(is_datum, line.cells))):
            best, reach = place, filled[-1]
    return best


def check_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise too_long(f"has over {MOST_ROWS:,} rows")


def too_long(extent: str) -> ValueError:
    return ValueError(f"The roster {extent}. Save one class's names alone.")


def unquoted(line: str) -> str:
    quoted = re.fullmatch(r'"((?:[^"]|"")*+)"', line)
    return quoted[1].replace('""', '"') if quoted else line


def clean(name: str) -> str:
    """Without control characters, which XML cannot hold, and with single spaces."""
    spaced = re.sub(r"[\x00-\x1f\x7f-\x9f\ufeff\ufffe\uffff]", " ", name)
    return " ".join(unicodedata.normalize("NFC", spaced).split())
