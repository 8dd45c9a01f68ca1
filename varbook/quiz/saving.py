"""Names a quiz's files, and writes all of them or none."""

import hashlib
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from varbook.folders import check_folder
from varbook.quiz.answers import answers_csv
from varbook.quiz.draw import Paper
from varbook.quiz.moodle import moodle_xml
from varbook.quiz.pages import sheets_page, solutions_page
from varbook.writing import clear_drafts, write_new

SHEETS = "sheets"
UNFINISHED = "UNFINISHED.txt"
WARNING = (
    "This quiz was stopped half-way, so do not hand it out.\n"
    "The next quiz written to this folder removes these files:\n"
)
LISTED = re.compile(rf"^(\w{{64}}) ((?:{SHEETS}/)?\w+\.\w+)$", re.MULTILINE)


def quiz_files(papers: list[Paper], seed: int) -> dict[str, bytes]:
    files = {
        "answers.csv": answers_csv(papers),
        "seed.txt": f"{seed}\n".encode(),
        "solutions.html": solutions_page(papers, seed).encode(),
        "moodle.xml": moodle_xml(papers, seed),
        "print_all.html": sheets_page(papers).encode(),
    }
    for place, paper in enumerate(papers, start=1):
        files[f"{SHEETS}/{sheet_name(place, paper.student)}"] = sheets_page(
            [paper]
        ).encode()
    return files


def sheet_name(place: int, student: str) -> str:
    """The number keeps two names apart, and makes CON a name that Windows allows.

    >>> sheet_name(3, "../José Núñez")
    '003_jose_nunez.html'
    """
    letters = unicodedata.normalize("NFKD", student).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z0-9]+", letters.lower()[:50])
    return "_".join([f"{place:03}", *words]) + ".html"


def save(files: dict[str, bytes], folder: Path) -> None:
    """Until the last file is written, a list of them all marks the quiz as unfinished."""
    check_folder(folder / SHEETS)
    undo_unfinished(folder)
    # Sheets of an earlier quiz would be handed out with the new ones.
    for path in [*(folder / name for name in files), *(folder / SHEETS).glob("*.html")]:
        if path.exists():
            raise taken(path)
    folders = [folder / SHEETS, folder, *folder.parents]
    made = [path for path in folders if not path.exists()]
    listing = "".join(f"{digest(content)} {name}\n" for name, content in files.items())
    try:
        (folder / SHEETS).mkdir(parents=True, exist_ok=True)
        for name, content in {UNFINISHED: (WARNING + listing).encode(), **files}.items():
            if not write_new(folder / name, content):
                raise taken(folder / name)
        # Another run into this folder would take ours for one that was killed.
        for name, content in files.items():
            if not has_digest(folder / name, digest(content)):
                raise ValueError(f"Something else is writing to {folder}. Choose another.")
        (folder / UNFINISHED).unlink()
    except BaseException:
        with suppress(OSError):  # the first error is the one to report
            if (folder / UNFINISHED).read_bytes().endswith(listing.encode()):
                undo_unfinished(folder)
        for path in made:
            with suppress(OSError):
                path.rmdir()
        raise
    clear_drafts(folder)
    clear_drafts(folder / SHEETS)


def undo_unfinished(folder: Path) -> None:
    """Removes what an unfinished quiz wrote, except any file that has been edited since."""
    marker = folder / UNFINISHED
    listing = marker.read_text("utf-8", "replace") if marker.is_file() else ""
    if listing.startswith(WARNING):
        for written, name in LISTED.findall(listing):
            if has_digest(folder / name, written):
                (folder / name).unlink()
        marker.unlink()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def has_digest(path: Path, expected: str) -> bool:
    return path.is_file() and digest(path.read_bytes()) == expected


def taken(path: Path) -> ValueError:
    return ValueError(f"{path} already exists, and is kept. Choose another --output.")
