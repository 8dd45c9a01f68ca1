"""From the bytes of a text file to its cells."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

import numpy as np

from varfiles.tables import limits
from varfiles.tables.cells import END, Packer, Sheet
from varfiles.tables.encodings import one_byte_encoding
from varfiles.tables.grid import Row, plain

# UTF-32's mark begins with UTF-16's, so it goes first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
# In order of preference: a comma or a space may also stand inside a number or a date.
SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    ",": "commas",
    "  ": "runs of spaces",
    " ": "spaces",
}
SAMPLE_LINES, SAMPLE_WIDTH = 400, 20_000
BLOCK = 2**17  # lines are taken about this many bytes at a time
NEVER_SPACE = END.encode() + bytes(range(ord("!"), 128))
MARKUP = re.compile(rb"\s*<(!doctype|!--|\?xml|html|head|body|table|div|meta|script)", re.I)
JSON = re.compile(rb'\s*(\[\s*)?\{\s*"')


def decode(content: bytes) -> tuple[bytes, str]:
    """The text in UTF-8, with plain line ends, and the name of the encoding that it had."""
    encoding = declared_encoding(content)
    try:
        text = recoded(content, encoding, "strict")
    except UnicodeDecodeError:
        if encoding != "UTF-8":
            raise ValueError(f"The {encoding} text is damaged. Save it again.") from None
        content = content.removeprefix(codecs.BOM_UTF8)
        encoding = one_byte_encoding(content)
        text = recoded(content, encoding, "replace")
    text = text.rstrip(b"\0")
    reject_other_kinds(text)
    return text, encoding


def recoded(content: bytes, encoding: str, errors: str) -> bytes:
    """A block at a time: one wide letter would make a whole string four times as large."""
    source, text = io.TextIOWrapper(io.BytesIO(content), encoding, errors), io.BytesIO()
    while block := source.read(BLOCK):
        rest = source.readline(limits.LONGEST_LINE + 2)
        length = len(block) - block.rfind("\n") - 1 + len(rest.rstrip("\n\0"))
        limits.check(length, limits.LONGEST_LINE, "characters in a line")
        text.write(plain(block + rest).encode())
    return text.getvalue()


def declared_encoding(content: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero beside each digit.
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if abs(even - odd) > len(content[:2000]) / 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return "UTF-8"


def reject_other_kinds(text: bytes) -> None:
    if not text or text.isspace():
        raise ValueError("The file is empty. Download or save it again.")
    if MARKUP.match(text):
        raise ValueError(
            "This is a saved web page (HTML or XML), not a table. Use the site's download "
            "button, or open the file in Excel and save it as CSV or xlsx."
        )
    if JSON.match(text):
        raise ValueError("This is JSON, not a table. Download it as CSV or Excel.")
    if b"\0" in text:
        raise ValueError("This is neither text nor a workbook. Use a CSV or an Excel file.")


def split(text: bytes, fits: Callable[[Row], bool]) -> Sheet:
    """Cuts the text at the separator that gives the most rows that ``fits`` accepts."""
    separator = best_separator(text, fits)
    if len(text) > limits.MOST_ROWS:
        check_size(text, separator)
    source, packer, line = io.BytesIO(text), Packer(), 1
    while block := source.read(BLOCK) + source.readline():
        line += add_plain(block, separator, line, packer) or add_records(
            block, source, separator, line, packer, fits
        )
    if text.endswith(b"\n"):
        packer.add([], line)
    sheet = packer.sheet()
    sheet.separator, sheet.notes = (
        separator,
        [f"Split the cells at {SEPARATORS[separator]}."],
    )
    sheet.quoted = b'"' in text and re.search(rb'"[\d.]+"', text) is not None
    return sheet


def check_size(text: bytes, separator: str) -> None:
    """By counting, so that a file is refused before the work of splitting it."""
    rows = text.count(b"\n")
    limits.check(rows, limits.MOST_ROWS, "rows")
    if " " not in separator and len(text) > limits.MOST_CELLS:
        limits.check(rows + text.count(separator.encode()), limits.MOST_CELLS, "cells")


def add_plain(block: bytes, separator: str, line: int, packer: Packer) -> int:
    """Adds all the lines at once, and counts them; or none, if any needs `add_records`."""
    if " " in separator or b'"' in block or not block.endswith(b"\n"):
        return 0
    packed = block.translate(bytes.maketrans(f"{separator}\n".encode(), 2 * END.encode()))
    letters = np.frombuffer(packed, np.int8)  # signed, so what is not ASCII is negative
    ends = np.flatnonzero(letters == 0)
    lengths = np.diff(ends, prepend=-1) - 1
    if lengths.max() >= csv.field_size_limit():
        return 0
    if packed.translate(None, NEVER_SPACE):
        edges = np.concatenate([letters[ends - lengths], letters[ends - 1]])
        if ((edges <= ord(" ")) & (edges != 0)).any():
            return 0
    lasts = np.flatnonzero(np.frombuffer(block, np.uint8)[ends] == ord("\n"))
    counts = np.diff(lasts, prepend=-1).astype(np.int32)
    packer.add_packed(packed, counts, (counts == 1) & (lengths[lasts] == 0), line)
    return len(counts)


def add_records(
    block: bytes,
    rest: Iterable[bytes],
    separator: str,
    line: int,
    packer: Packer,
    fits: Callable[[Row], bool],
) -> int:
    """Adds the lines one by one, and more while a quotation is open, and counts them."""
    lines = block.decode().removesuffix("\n").split("\n")
    more = (each.decode().removesuffix("\n") for each in rest)
    done = 0
    try:
        for end, row in records(chain(lines, more), separator):
            if end > done + 1 and swallows_rows(row, separator, fits):
                raise csv.Error
            packer.add(row, line + done)
            if (done := end) >= len(lines):
                break
    except csv.Error:
        raise ValueError(
            f"Row {line + done} opens a quotation mark that it does not close, or has a cell "
            "far too long for a table. Correct that row."
        ) from None
    return done


def records(lines: Iterable[str], separator: str) -> Iterator[tuple[int, Row]]:
    """Each row, after the number of the line on which it ends."""
    if separator.isspace() and separator != "\t":
        lines = (line.strip().expandtabs(1) for line in lines)
    if separator == "  ":
        lines, separator = (re.sub("  +", "\t", line) for line in lines), "\t"
    reader = csv.reader(
        (f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True
    )
    for row in reader:
        yield reader.line_num, [text.strip() for text in row]


def cells_of(line: str, separator: str) -> Row:
    if line and '"' not in line and " " not in separator:
        return list(map(str.strip, line.split(separator)))
    return next(records([line], separator))[1]


def best_separator(text: bytes, fits: Callable[[Row], bool]) -> str:
    lines = filter(None, (line.rstrip(b"\n") for line in io.BytesIO(text)))
    sample = [line.decode()[:SAMPLE_WIDTH] for line in islice(lines, SAMPLE_LINES)]
    whole = "".join(sample)
    absent = [mark for mark in "\t;|," if mark not in whole]
    scores: dict[str, int] = {}
    for separator in SEPARATORS:
        # All that do not occur split alike, and the first of them would win.
        if separator in absent[1:]:
            continue
        scores[separator] = 0
        for line in sample:
            scores[separator] += fits(cells_of(line, separator))
            # Half of the lines is all that the first separator to fit any needs.
            if len(sample) <= 2 * scores[separator] == 2 * sum(scores.values()):
                return separator
    if best := max(scores.values()):
        # A title may happen to fit with spaces, so the highest score does not simply win.
        return next(separator for separator, score in scores.items() if 2 * score >= best)
    return max(",;\t|", key=whole.count)


def swallows_rows(row: Row, separator: str, fits: Callable[[Row], bool]) -> bool:
    inner = (line for text in row for line in text.split("\n")[1:])
    return any(fits(cells_of(line, separator)) for line in inner)
