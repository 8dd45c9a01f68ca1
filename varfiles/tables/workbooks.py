"""From the bytes of an xlsx or xls file to the cells of its sheets."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import islice
from typing import Any, NamedTuple

from varfiles.phrases import listed, quoted
from varfiles.tables import limits
from varfiles.tables.cells import END, Packer, Sheet
from varfiles.tables.extents import Extent, extent_of
from varfiles.tables.grid import Exact, LeftOut, Percent, Row, plain, trimmed
from varfiles.tables.limits import LARGEST_UNPACKED
from varfiles.tables.numerals import is_number

ROWS_GLANCED_AT = 100


class Book(NamedTuple):
    names: list[str]
    hidden: set[str]
    rows: Callable[[str], Iterable[Row]]
    from_1904: bool
    extent: Callable[[str], Extent] = lambda _: Extent()  # no xls sheet is over a limit


def sheets(content: bytes, sheet: str | int | None, *, zipped: bool) -> Iterator[Sheet]:
    """The sheet asked for, or else each visible one, read only when its turn comes."""
    if zipped:
        check_archive(content)
    with opening():
        book = open_xlsx(content) if zipped else open_xls(content)

    @cache
    def has_numbers(name: str) -> bool:
        try:
            rows = islice(guarded(book, name), ROWS_GLANCED_AT)
            return any(is_number(text) for row in rows for text in row if text)
        except ValueError:  # a damaged sheet matters only if it is read
            return True

    tests: dict[str, Callable[[], bool]] = {
        name: partial(has_numbers, name) for name in book.names
    }
    for name in wanted(book, sheet):
        found = packed(book, name)
        found.name, found.from_1904 = name, book.from_1904
        found.others = {other: test for other, test in tests.items() if other != name}
        found.notes.append(sheet_note([name], found.others))
        yield found


def sheet_note(read: list[str], others: dict[str, Callable[[], bool]]) -> str:
    note = f"Read the sheet{'s' * (len(read) > 1)} {listed(map(quoted, read))}."
    if others:
        note += f" Left out {listed(map(quoted, others))}: to read another sheet, name it."
    return LeftOut(note) if any(has_numbers() for has_numbers in others.values()) else note


def guarded(book: Book, name: str) -> Iterator[Row]:
    """The sheet's rows. What the caller raises between them is not taken for damage."""
    with opening():
        rows = iter(book.rows(name))
    while True:
        with opening():
            some = list(islice(rows, ROWS_GLANCED_AT))
        if not some:
            return
        yield from some


def packed(book: Book, name: str) -> Sheet:
    with opening():
        extent = book.extent(name)
    check_extent(name, *extent)
    # The XML may be written in a way that hides some of its size, so the count goes on.
    packer, spanned = Packer(keep_kinds=True), 0
    for line, row in enumerate(guarded(book, name), 1):
        spanned += len(row)
        check_extent(name, line, packer.count - 1, spanned)
        packer.add(trimmed(row), line)
        limits.check(len(packer.data), limits.LARGEST_UNPACKED // 2, "bytes in a sheet")
    return packer.sheet()


def check_extent(name: str, rows: int, cells: int, spanned: int) -> None:
    if spanned > limits.MOST_SPANNED:
        raise ValueError(
            f"The sheet {quoted(name)} spans more than {limits.MOST_SPANNED:,} cells. "
            "Copy the table alone into a new workbook."
        )
    limits.check(rows, limits.MOST_ROWS, "rows")
    limits.check(cells, limits.MOST_CELLS, "cells")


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
    size = sum(
        part.file_size
        * (limits.SHARED_TEXT_WEIGHT if "sharedStrings" in part.filename else 1)
        for part in parts
    )
    if size > LARGEST_UNPACKED:
        raise ValueError(
            f"The workbook unpacks past the limit of {LARGEST_UNPACKED // 10**9} GB, in which "
            f"its text counts {limits.SHARED_TEXT_WEIGHT} times. {limits.REMEDY}"
        )
    if not any(part.filename.endswith("workbook.xml") for part in parts):
        raise ValueError(
            "This is a zip archive or another program's document, not an xlsx workbook. "
            "Unpack it, or save it as xlsx or CSV."
        )


def open_xlsx(content: bytes) -> Book:
    from unittest.mock import patch

    import openpyxl
    from openpyxl.cell.read_only import EMPTY_CELL

    # A sheet's declared size may be too small, which would cut the table short. And where
    # none is declared, openpyxl parses the whole sheet in search of it.
    with patch("openpyxl.worksheet._read_only.ReadOnlyWorksheet._get_size"):
        book = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=True, keep_links=False
        )

    def text(stored: Any) -> str:
        try:
            return as_shown(stored.value, stored.number_format)
        except IndexError:  # some programs name a style that they do not write
            return as_text(stored.value)

    def rows(name: str) -> Iterator[Row]:
        for row in book[name].iter_rows():
            yield ["" if stored is EMPTY_CELL else text(stored) for stored in row]

    def extent(name: str) -> Extent:
        sheet: Any = book[name]  # openpyxl has no public way to a sheet's XML
        with sheet._get_source() as xml:
            return extent_of(xml, sheet._shared_strings)

    hidden = {sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible"}
    names = [sheet.title for sheet in book.worksheets]
    return Book(names, hidden, rows, book.epoch.year == 1904, extent)


def open_xls(content: bytes) -> Book:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    )
    formats = {key: each.format_str for key, each in book.format_map.items()}
    styles = {index: formats.get(xf.format_key) for index, xf in enumerate(book.xf_list)}

    def text(stored: Any) -> str:
        if stored.ctype == xlrd.XL_CELL_DATE:
            return as_text(xlrd.xldate_as_datetime(stored.value, book.datemode))
        if stored.ctype == xlrd.XL_CELL_ERROR:
            return "#N/A"
        if stored.ctype == xlrd.XL_CELL_BOOLEAN:
            return as_text(bool(stored.value))
        return as_shown(stored.value, styles.get(stored.xf_index))

    def rows(name: str) -> Iterator[Row]:
        return ([*map(text, row)] for row in book.sheet_by_name(name).get_rows())

    hidden = {sheet.name for sheet in book.sheets() if sheet.visibility}
    return Book(book.sheet_names(), hidden, rows, bool(book.datemode))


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
    return plain(str(value)).replace(END, "").strip()


def as_shown(value: object, number_format: str | None) -> str:
    text = as_text(value)
    return (
        Percent(text) if isinstance(text, Exact) and "%" in (number_format or "") else text
    )
