"""From the bytes of an xlsx or xls file to the cells of its sheets."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from varfiles.phrases import listed, quoted
from varfiles.tables.grid import Exact, Grid, Row, plain

LARGEST_UNPACKED = 10**9
# A stray cell in the last column makes a row of 16,384, at no cost in the file's size.
MOST_CELLS = 10**8


class Book(NamedTuple):
    names: list[str]
    hidden: set[str]
    values: Callable[[str], Iterable[Iterable[object]]]


def sheets(content: bytes, sheet: str | int | None, *, zipped: bool) -> Iterator[Grid]:
    """The sheet asked for, or else each visible one, read only when its turn comes."""
    if zipped:
        check_archive(content)
    with opening():
        book = open_xlsx(content) if zipped else open_xls(content)
    for name in wanted(book, sheet):
        rows, cells = [], 0
        with opening():
            for values in book.values(name):
                texts = [as_text(value) for value in values]
                if (cells := cells + len(texts)) > MOST_CELLS:
                    break
                rows.append(trimmed(texts))
        if cells > MOST_CELLS:
            raise ValueError(
                f"The sheet {quoted(name)} spans more than {MOST_CELLS:,} cells. "
                "Copy the table alone into a new workbook."
            )
        note = f"Read the sheet {quoted(name)}."
        if others := [quoted(other) for other in book.names if other != name]:
            note += f" Left out {listed(others)}: the argument sheet chooses another."
        yield Grid(rows, list(range(1, len(rows) + 1)), notes=[note])


@contextmanager
def opening() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which no price depends on.
            warnings.simplefilter("ignore")
            yield
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # the libraries raise a dozen kinds for a damaged file
        raise ValueError(
            "The workbook cannot be opened: it is damaged, or has a password. Open it in "
            f"Excel and save it again as xlsx or CSV. ({type(error).__name__}: {error})"
        ) from error


def check_archive(content: bytes) -> None:
    with opening(), zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
    # zipfile never unpacks a part past the size that it declares.
    if sum(part.file_size for part in parts) > LARGEST_UNPACKED:
        raise ValueError(
            f"The workbook unpacks past the limit of {LARGEST_UNPACKED // 10**9} GB. "
            "Save only the assets and dates that you need."
        )
    if not any(part.filename.endswith("workbook.xml") for part in parts):
        raise ValueError(
            "This is a zip archive or another program's document, not an xlsx workbook. "
            "Unpack it, or save it as xlsx or CSV."
        )


def open_xlsx(content: bytes) -> Book:
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(content), read_only=True, data_only=True, keep_links=False
    )

    def values(name: str) -> Any:
        # Some programs declare a size that is too small, which would cut the table short.
        book[name].reset_dimensions()
        return book[name].iter_rows(values_only=True)

    hidden = {sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible"}
    return Book([sheet.title for sheet in book.worksheets], hidden, values)


def open_xls(content: bytes) -> Book:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), ragged_rows=True
    )

    def value(stored: Any) -> object:
        if stored.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(stored.value, book.datemode)
        if stored.ctype == xlrd.XL_CELL_ERROR:
            return "#N/A"
        return bool(stored.value) if stored.ctype == xlrd.XL_CELL_BOOLEAN else stored.value

    def values(name: str) -> Iterator[Iterable[object]]:
        return (map(value, row) for row in book.sheet_by_name(name).get_rows())

    hidden = {sheet.name for sheet in book.sheets() if sheet.visibility}
    return Book(book.sheet_names(), hidden, values)


def wanted(book: Book, sheet: str | int | None) -> list[str]:
    if sheet is None:
        return [name for name in book.names if name not in book.hidden]
    if isinstance(sheet, str) and sheet in book.names:
        return [sheet]
    if isinstance(sheet, int) and 0 <= sheet < len(book.names):
        return [book.names[sheet]]
    raise ValueError(
        f"There is no sheet {sheet!r}. The workbook has "
        f"{listed(map(quoted, book.names), most=20)}."
    )


def as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(str(value).removesuffix(".0"))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return plain(str(value)).strip()


def trimmed(row: Row) -> Row:
    while row and not row[-1]:
        row.pop()
    return row[:]  # a copy has no spare room
