"""From the bytes of a text file to its cells."""

import codecs
import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from varfiles.tables.grid import Grid, Row, plain

# UTF-32's mark begins with UTF-16's, so it goes first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
ONE_BYTE_ENCODINGS = ["Windows-1252", "Mac-Roman", "CP850"]
LIKELY_LETTERS = set("áéíóúñüÁÉÍÓÚÑ€£çãõèäö°º\xa0")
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
MARKUP = re.compile(r"\s*<(!doctype|!--|\?xml|html|head|body|table|div|meta|script)", re.I)
JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


def decode(content: bytes) -> tuple[str, str]:
    """The text, with plain line ends, and the name of its encoding."""
    encoding = declared_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "UTF-8":
            raise ValueError(f"The {encoding} text is damaged. Save it again.") from None
        content = content.removeprefix(codecs.BOM_UTF8)
        accented = content.translate(None, bytes(range(128)))[:10_000]
        encoding = max(
            ONE_BYTE_ENCODINGS,
            key=lambda name: sum(
                letter in LIKELY_LETTERS for letter in accented.decode(name, "replace")
            ),
        )
        text = content.decode(encoding, "replace")
    text = plain(text).rstrip("\0").replace("\r\n", "\n").replace("\r", "\n")
    reject_other_kinds(text)
    return text, encoding


def declared_encoding(content: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero beside each digit.
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if abs(even - odd) > len(content[:2000]) / 4:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return "UTF-8"


def reject_other_kinds(text: str) -> None:
    if not text or text.isspace():
        raise ValueError("The file is empty. Download or save it again.")
    if MARKUP.match(text):
        raise ValueError(
            "This is a saved web page (HTML or XML), not a table. Use the site's download "
            "button, or open the file in Excel and save it as CSV or xlsx."
        )
    if JSON.match(text):
        raise ValueError("This is JSON, not a table. Download it as CSV or Excel.")
    if "\0" in text:
        raise ValueError("This is neither text nor a workbook. Use a CSV or an Excel file.")


def split(text: str, fits: Callable[[Row], bool]) -> Grid:
    """Cuts the text at the separator that gives the most rows that ``fits`` accepts."""
    lines = text.split("\n")
    separator = best_separator(lines, fits)
    grid = Grid([], [], separator, notes=[f"Split the cells at {SEPARATORS[separator]}."])
    grid.quoted = re.search(r'"[\d.]+"', text) is not None
    start = 1
    try:
        for end, row in records(lines, separator):
            if end > start and swallows_rows(row, separator, fits):
                raise csv.Error
            grid.rows.append(row)
            grid.lines.append(start)
            start = end + 1
    except csv.Error:
        raise ValueError(
            f"Row {start} opens a quotation mark that it does not close, or has a cell "
            "far too long for a table. Correct that row."
        ) from None
    return grid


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


def best_separator(lines: list[str], fits: Callable[[Row], bool]) -> str:
    sample = [line[:SAMPLE_WIDTH] for line in islice(filter(None, lines), SAMPLE_LINES)]
    scores = {
        separator: sum(
            fits(row) for line in sample for _, row in records([line], separator)
        )
        for separator in SEPARATORS
    }
    if best := max(scores.values()):
        # A title may happen to fit with spaces, so the highest score does not simply win.
        return next(separator for separator, score in scores.items() if 2 * score >= best)
    return max(",;\t|", key="".join(sample).count)


def swallows_rows(row: Row, separator: str, fits: Callable[[Row], bool]) -> bool:
    inner = (line for text in row for line in text.split("\n")[1:])
    return any(fits(cells) for line in inner for _, cells in records([line], separator))
