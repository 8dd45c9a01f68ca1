"""Writes a page without ever losing a file that somebody made."""

import hashlib
import mimetypes
import re
from collections.abc import Iterable
from pathlib import Path

from varbook.writing import replace, write_new

LARGEST_PAGE = 10**8
PAGES = {".html", ".htm"}
# Those that Python's own table lacks on some machines.
OTHER_FORMATS = re.compile(
    r"\.(xls|doc|ppt)[xmb]?|\.(od[stp]|md|ipynb|parquet|rtf|ya?ml|gz|webp)"
)


def seal(page: bytes) -> bytes:
    """A last line by which a report that nobody has edited is known."""
    return f"<!-- varbook report {hashlib.sha256(page).hexdigest()} -->\n".encode()


def is_untouched_report(path: Path) -> bool:
    if not path.is_file() or path.stat().st_size > LARGEST_PAGE:
        return False
    content, length = path.read_bytes(), len(seal(b""))
    # An earlier version, if it was killed, left an empty file.
    return not content or content[-length:] == seal(content[:-length])


def promises_another_format(suffix: str) -> bool:
    """An ending such as .v2 or .2024-01-31 promises nothing."""
    if suffix in PAGES or not suffix[1:2].isalpha():
        return False
    return bool(OTHER_FORMATS.fullmatch(suffix) or mimetypes.guess_type(f"a{suffix}")[0])


def check_target(path: Path, inputs: Iterable[Path]) -> None:
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder. Name a file, such as report.html.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"There is no folder {path.parent} to write the report in.")
    if path.exists() and any(
        source.exists() and path.samefile(source) for source in inputs
    ):
        raise FileExistsError(f"{path} is one of the report's inputs. Choose another name.")
    if promises_another_format(path.suffix.lower()):
        raise ValueError(
            f"The report is a web page, and {path.name} would promise another format. Name it "
            f"{path.stem}.html. A browser prints it to PDF, and --json gives its numbers."
        )
    if path.exists() and not is_untouched_report(path):
        raise FileExistsError(
            f"{path} exists, and is not a report as varbook wrote it. Choose another name, "
            "or move that file."
        )


def save_page(path: Path, page: str, inputs: Iterable[Path]) -> None:
    check_target(path, inputs)
    content = page.encode("utf-8", "replace")
    content += seal(content)
    if not write_new(path, content):
        replace(path, content)
