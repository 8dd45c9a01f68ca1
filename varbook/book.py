"""Finds the book's notebooks and copies them."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from varbook.diagrams import diagrams_of
from varbook.handout import edition, has_solutions
from varbook.writing import write_new

FIRST_NOTEBOOK = "00_start_here.ipynb"


@dataclass
class Copy:
    """The notebooks that a copy wrote, and those that it found and left alone."""

    written: list[Path] = field(default_factory=list)
    kept: list[Path] = field(default_factory=list)


def notebooks() -> list[Path]:
    """The chapters, then the appendices: inside a wheel's package, beside a checkout's."""
    package = Path(__file__).resolve().parent
    packed = package / "notebooks"
    folder = packed if packed.is_dir() else package.parent / "notebooks"
    found = [*folder.glob("[0-9][0-9]_*.ipynb"), *folder.glob("[A-Z]_*.ipynb")]
    # JupyterLab names a student's duplicate 03_one_position-Copy1.ipynb.
    return sorted(path for path in found if "-Copy" not in path.stem)


def chapter_of(notebook: Path) -> int | None:
    """None for an appendix."""
    return int(notebook.name[:2]) if notebook.name[:2].isdigit() else None


def copy_book(
    folder: Path, *, chapters: Collection[int] | None = None, solutions: bool = True
) -> Copy:
    """Writes the notebooks and diagrams that ``folder`` lacks, and touches none that it has."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(f"{folder} is a file, not a folder")
    if not solutions:
        # Keeping such a file, as a copy does, would hand its solutions to the class.
        for path in filter(has_solutions, sorted(folder.glob("*.ipynb"))):
            raise FileExistsError(
                f"{path} has solutions in it, so choose another folder for the handout"
            )
    book = notebooks()
    chosen = [path for path in book if chapters is None or chapter_of(path) in chapters]
    absent = {
        path.name
        for path in book
        if path not in chosen and not (folder / path.name).exists()
    }
    folder.mkdir(parents=True, exist_ok=True)
    copy = Copy()
    for source in chosen:
        for diagram in diagrams_of(source):
            (folder / diagram).parent.mkdir(exist_ok=True)
            write_new(folder / diagram, (source.parent / diagram).read_bytes())
        target = folder / source.name
        content = edition(source, solutions=solutions, absent=absent)
        (copy.written if write_new(target, content) else copy.kept).append(target)
    return copy
