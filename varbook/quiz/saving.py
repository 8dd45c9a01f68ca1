"""Names a quiz's files, and writes all of them or none."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from varbook.quiz.answers import answers_csv
from varbook.quiz.draw import Paper
from varbook.quiz.moodle import moodle_xml
from varbook.quiz.pages import sheets_page, solutions_page
from varbook.writing import write_new

SHEETS = "sheets"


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
    folders = [*reversed(folder.parents), folder, folder / SHEETS]
    for path in folders:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file, not a folder. Choose another --output.")
    # Sheets of an earlier quiz would be handed out with the new ones.
    for path in [*(folder / name for name in files), *(folder / SHEETS).glob("*.html")]:
        if path.exists():
            raise taken(path)
    made, written = [], []
    try:
        for path in folders:
            if not path.exists():
                path.mkdir()
                made.append(path)
        for name, content in files.items():
            if not write_new(folder / name, content):
                raise taken(folder / name)
            written.append(folder / name)
    except BaseException:
        with suppress(OSError):  # the first error is the one to report
            for path in written:
                path.unlink()
            for path in reversed(made):
                path.rmdir()
        raise


def taken(path: Path) -> ValueError:
    return ValueError(f"{path} already exists, and is kept. Choose another --output.")
