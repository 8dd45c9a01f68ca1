"""Opens a user's file by what it holds, whatever its name ends in."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from varfiles.errors import Contradicted, Unsettled
from varfiles.tables import limits, workbooks
from varfiles.tables.cells import Sheet
from varfiles.tables.grid import Grid, Row
from varfiles.tables.limits import LARGEST_FILE
from varfiles.tables.text import decode, split

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip archive",
    b"PAR1": "a Parquet file",
}


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Puts the file's name in front of any complaint about it."""
    try:
        yield
    except ValueError as error:
        if isinstance(error, UnicodeError):
            raise ValueError(f"{path.name}: {error}") from None
        # Of an Unsettled, the remedy is kept apart.
        message = error.problem if isinstance(error, Unsettled) else error
        error.args = (f"{path.name}: {message}",)
        raise


def grids(
    path: Path, sheet: str | int | None, fits: Callable[[Row], bool]
) -> Iterator[Grid]:
    """A text file's one grid, or a grid a sheet. ``fits`` knows a row that is well split."""
    for found in sheets(path, sheet, fits):
        size = len(found.rows) + len(found.rows.bounds)
        limits.check(size, limits.MOST_IN_GRID, "rows and cells")
        rows, lines = list(found.rows), found.lines.tolist()
        yield Grid(rows, lines, found.separator, found.quoted, found.notes)


def sheets(
    path: Path, sheet: str | int | None, fits: Callable[[Row], bool]
) -> Iterator[Sheet]:
    """As `grids`, with the cells still packed, for a table that may be large."""
    content = contents(path)
    if content.startswith((ZIP, OLD_EXCEL)):
        for found in workbooks.sheets(content, sheet, zipped=content.startswith(ZIP)):
            yield unpacked(found, fits)
        return
    if sheet is not None:
        raise Contradicted("This is a text file, with no sheets. Leave out sheet.", "sheet")
    text, encoding = decode(content)
    del content
    found = split(text, fits)
    del text
    found = unpacked(found, fits)
    found.notes.insert(0, f"Read the file as {encoding} text.")
    yield found


def contents(path: Path) -> bytes:
    if not path.exists():
        raise FileNotFoundError(
            f"There is no file {str(path)!r}. Check its name, and the folder you are in."
        )
    if path.is_dir():
        raise IsADirectoryError(f"{str(path)!r} is a folder. Name a file in it.")
    content = b""
    if (size := path.stat().st_size) <= LARGEST_FILE:
        with path.open("rb") as file:
            # A pipe reports a size of 0.
            content = file.read(size or LARGEST_FILE + 1)
    if max(size, len(content)) > LARGEST_FILE:
        raise ValueError(
            f"The file is above the limit of {LARGEST_FILE // 10**6} MB. "
            "Save only the assets and dates that you need."
        )
    for start, kind in OTHER_KINDS.items():
        if content.startswith(start):
            raise ValueError(f"This is {kind}, not a table. Use a CSV or an Excel file.")
    return content


def unpacked(sheet: Sheet, fits: Callable[[Row], bool]) -> Sheet:
    """Splits again when Excel, expecting another separator, put each line in one cell."""
    if any(any(row[1:]) for row in sheet.rows) or not any(map(any, sheet.rows)):
        return sheet
    text = io.BytesIO()
    text.writelines(("".join(row).replace("\n", " ") + "\n").encode() for row in sheet.rows)
    again = split(text.getvalue()[:-1], fits)
    if not any(map(fits, islice(again.rows, 400))):
        return sheet
    again.notes[:0] = [*sheet.notes, "Each row was packed into one cell."]
    again.name, again.others = sheet.name, sheet.others
    return again
