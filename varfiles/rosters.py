"""Reads the students' names."""

import codecs
import csv
import re
import unicodedata
from pathlib import Path

# The headings of columns of names, as `plain` writes them.
FULL = (
    r"(student)?(full)?names?|students?|(nombredel)?(alumn[oa]|estudiante)s?"
    r"|nombrecompleto|nombres?yapellidos?|apellidos?ynombres?"
)
FIRST = r"(first|given)names?|nombres?"
LAST = r"(last|family|sur)names?|apellidos?(paterno|materno)?"
LONGEST_NAME = 150


def read_roster(path: Path) -> list[str]:
    """The names in order. A repeated one gets a number, as it may be another person."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ValueError(f"Could not read the roster {path}: {error.strerror}.") from None
    lines = re.split(r"\r\n?|\n", decode(content, path))
    lines = [line for line in lines if clean(line).strip(',;" ')]
    try:
        names = [name for name in map(clean, names_in(lines)) if name]
    except csv.Error as error:
        raise ValueError(f"Could not read the roster {path}: {error}.") from None
    if not names:
        raise ValueError(f"The roster {path} has no names. Write one on each line.")
    if len(longest := max(names, key=len)) > LONGEST_NAME:
        raise ValueError(
            f"The roster {path} has a name of over {LONGEST_NAME} characters, which starts "
            f"{longest[:30]!r}. Write one name on each line."
        )
    return told_apart(names)


def decode(content: bytes, path: Path) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if b"\0" in content:
        raise ValueError(f"The roster {path} is not text. Save it as CSV or plain text.")
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def names_in(lines: list[str]) -> list[str]:
    if not lines:
        return []
    delimiter = max(",;\t", key=lines[0].count)
    header = next(csv.reader(lines[:1], delimiter=delimiter))
    columns = name_columns(header)
    if columns and len(header) > 1:
        rows = (next(csv.reader([line], delimiter=delimiter)) for line in lines[1:])
        return [" ".join(row[i] for i in columns if i < len(row)) for row in rows]
    # With no columns named, the comma of "Pérez, Ana" is part of the name.
    return [
        unquoted(line.strip().rstrip(",;")) for line in (lines[1:] if columns else lines)
    ]


def name_columns(header: list[str]) -> list[int]:
    full, first, last = (
        [i for i, cell in enumerate(header) if re.fullmatch(pattern, plain(cell))]
        for pattern in (FULL, FIRST, LAST)
    )
    if last:
        return (first or full)[:1] + last
    # Beside "name", a column called "student" holds a number.
    return sorted(
        full + first, key=lambda i: not re.search("name|nombre", plain(header[i]))
    )[:1]


def plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower())


def unquoted(line: str) -> str:
    quoted = re.fullmatch(r'"((?:[^"]|"")*)"', line)
    return quoted[1].replace('""', '"') if quoted else line


def clean(name: str) -> str:
    """Without control characters, which XML cannot hold, and with single spaces."""
    spaced = re.sub(r"[\x00-\x1f\x7f-\x9f\ufeff\ufffe\uffff]", " ", name)
    return " ".join(unicodedata.normalize("NFC", spaced).split())


def told_apart(names: list[str]) -> list[str]:
    used: set[str] = set()
    labels = []
    for name in names:
        label, count = name, 1
        while label.casefold() in used:
            count += 1
            label = f"{name} ({count})"
        used.add(label.casefold())
        labels.append(label)
    return labels
