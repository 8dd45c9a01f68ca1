"""Writes a page without ever losing a file that somebody made."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from varbook.writing import replace, write_new

LARGEST_PAGE = 10**8


def seal(page: bytes) -> bytes:
    """A last line by which a report that nobody has edited is known."""
    return f"<!-- varbook report {hashlib.sha256(page).hexdigest()} -->\n".encode()


def is_untouched_report(path: Path) -> bool:
    if not path.is_file() or path.stat().st_size > LARGEST_PAGE:
        return False
    content, length = path.read_bytes(), len(seal(b""))
    return content[-length:] == seal(content[:-length])


def check_target(path: Path, inputs: Iterable[Path]) -> None:
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder. Name a file, such as report.html.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"There is no folder {path.parent} to write the report in.")
    if not path.exists():
        return
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise FileExistsError(f"{path} is one of the report's inputs. Choose another name.")
    if not is_untouched_report(path):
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
