"""A roster's lines, each both whole and in cells, and the one among them that is the header."""

import io
import re
import unicodedata
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from varfiles.errors import Contradicted
from varfiles.tables.cells import Sheet
from varfiles.tables.files import OLD_EXCEL, ZIP, contents, unpacked
from varfiles.tables.grid import Row
from varfiles.tables.text import decode, split
from varfiles.tables.workbooks import check_archive, opening, sheets

MOST_ROWS, LARGEST_ROSTER = 10_000, 20 * 10**6
# How far down a header may stand. A lone word further down is taken for a name.
MOST_TITLES, MOST_TITLES_OVER_A_LIST = 30, 5
BLANKS = ',;" \t'
# What another encoding's letters look like in Windows-1252, and O'Hara does not.
GARBLED = re.compile(
    r"[\ufffd\u0192]|[a-z][ŽŠŒŸ]|[A-Z][ŽŠŒŸ][a-z]|[A-Za-z](?![\u2019\xa0][A-Z])[^\w\x00-\x7f]"
)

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
        return from_workbook(content, sheet, find)
    if sheet is not None:
        raise Contradicted(
            "This is a text file, with no sheets. Leave out --sheet.", "sheet"
        )
    return from_text(text_of(content) if content.strip() else "", find, in_cells=in_cells)


def text_of(content: bytes) -> str:
    text, encoding = decode(content)
    western = content.decode("cp1252", "replace")
    if encoding.startswith("UTF") or GARBLED.search(western):
        return text.decode()
    return decode(western.removeprefix("ï»¿").encode())[0].decode()


def from_text(text: str, find: Finder, *, in_cells: bool) -> Listing:
    filled = ((n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(BLANKS))
    whole = [*islice(filled, MOST_ROWS + 1)]
    check_rows(len(whole))
    grid = split(text.encode(), well_split([line for _, line in whole], find))
    table = lines_of(grid)
    header = header_of(table, find)
    width = len(table[header or 0].cells) if table else 0
    if not in_cells and (header is None or width == 1):
        # In a plain list, the comma of "Pérez, Ana" is part of the name.
        plain = [
            Line(number, line, [clean(unquoted(line.strip().rstrip(",;")))])
            for number, line in whole
            if clean(line).strip(BLANKS)
        ]
        return Listing(plain, header_of(plain, find))
    for number, row in zip(grid.lines.tolist(), grid.rows, strict=True):
        inner = (line for text in row for line in text.split("\n")[1:])
        if any(line.count(grid.separator) >= max(width - 1, 1) for line in inner):
            raise ValueError(
                f"Row {number} opens a quotation mark that it does not close. Correct it."
            )
    return Listing(table, header)


def from_workbook(content: bytes, sheet: str | None, find: Finder) -> Listing:
    """The first sheet with a header, or else the first that is not empty."""
    if content.startswith(ZIP):
        check_rows(most_rows_in(content))
    first = Listing([], None)
    for grid in sheets(content, sheet, zipped=content.startswith(ZIP)):
        check_rows(sum(map(any, grid.rows)))
        notes = [note.replace("the argument sheet", "--sheet") for note in grid.notes]
        grid = unpacked(grid, well_split(["\t".join(row) for row in grid.rows], find))
        lines = lines_of(grid)
        listing = Listing(lines, header_of(lines, find), notes)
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


def well_split(lines: list[str], find: Finder) -> Callable[[Row], bool]:
    """Spaces part the words of a name or a title, and never a roster's columns."""
    phrases = {re.sub(" +", " ", line.replace('"', "").strip()) for line in lines}
    return lambda row: (
        len(row) > 1 and " ".join(row).replace('"', "") not in phrases and bool(find(row))
    )


def lines_of(sheet: Sheet) -> list[Line]:
    return [
        Line(number, (sheet.separator or "\t").join(row), [*map(clean, row)])
        for number, row in zip(sheet.lines.tolist(), sheet.rows, strict=True)
        if clean("".join(row)).strip(BLANKS)
    ]


def header_of(lines: list[Line], find: Finder) -> int | None:
    """The first line that names the names, unless it is a title over a fuller one."""
    found = [
        place for place, line in enumerate(lines[: MOST_TITLES + 1]) if find(line.cells)
    ]
    for place in found:
        filled = [*filter(None, lines[place].cells)]
        if len(filled) > 1 and not filled[0].endswith(":"):
            return place
    return next((place for place in found if place <= MOST_TITLES_OVER_A_LIST), None)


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
