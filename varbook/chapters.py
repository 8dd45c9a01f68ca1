"""The one list of the book's notebooks, which is the README's Contents, and their selector."""

import re
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# The README and the notebooks are inside a wheel's package, and beside a checkout's.
HOME = PACKAGE if (PACKAGE / "notebooks").is_dir() else PACKAGE.parent
PART_OR_NOTEBOOK = re.compile(
    r"^\*\*(.+?):?\*\*|\]\(notebooks/(\w+)\.ipynb\)", re.MULTILINE
)
NUMBERS = re.compile(r"([0-9]{1,4})(?:\s*-\s*([0-9]{1,4}))?")
SPELLINGS = "such as 3, 03_one_position, 3,13 or 2-6"


def contents_text(home: Path = HOME) -> str:
    readme = (home / "README.md").read_text(encoding="utf-8")
    return readme.partition("\n## Contents\n")[2].partition("\n## ")[0]


def parts(home: Path = HOME) -> dict[str, list[Path]]:
    """Each part's notebooks. What precedes the first part has the title ""."""
    found: dict[str, list[Path]] = {}
    part = ""
    for title, name in PART_OR_NOTEBOOK.findall(contents_text(home)):
        part = title or part
        if name:
            found.setdefault(part, []).append(home / "notebooks" / f"{name}.ipynb")
    if not found:
        raise ValueError(
            f"{home / 'README.md'} lists no chapter under Contents. Restore it."
        )
    return found


def listed_notebooks() -> list[Path]:
    """The chapters, then the appendices. Any other notebook beside them is a student's."""
    return [path for paths in parts().values() for path in paths]


def chapter_of(notebook: Path) -> int | None:
    """None for an appendix."""
    return int(notebook.name[:2]) if notebook.name[:2].isdigit() else None


def select(words: list[str], among: list[Path], owner: str = "The book has") -> list[Path]:
    """The notebooks named, in order and once each, or all. ``owner`` is for the message.

    >>> book = [Path("03_one.ipynb"), Path("04_two.ipynb"), Path("A_errata.ipynb")]
    >>> [path.stem for path in select(["a", "3-4,03_one"], book)]
    ['03_one', '04_two', 'A_errata']
    """
    known = {key: path for path in among for key in (path.stem, path.stem.split("_")[0])}
    chosen = set()
    for word in words:
        is_file = word.endswith(".ipynb") and Path(word).exists()  # a path may hold a comma
        for name in [word] if is_file else word.split(","):
            for key in keys_of(name.strip()):
                if key not in known:
                    lacks = f"chapter {int(key)}" if key.isdecimal() else repr(word)
                    raise ValueError(
                        f"{owner} {extent(among)}, and not {lacks}. Give a choice {SPELLINGS}."
                    )
                chosen.add(known[key])
    return [path for path in among if path in chosen or not words]


def keys_of(name: str) -> list[str]:
    """What one spelling stands for: the names of notebooks, or their numbers or letters."""
    if numbers := NUMBERS.fullmatch(name):
        first, last = int(numbers[1]), int(numbers[2] or numbers[1])
        if first > last:
            raise ValueError(f"The range of chapters {first}-{last} runs backwards.")
        return [f"{number:02}" for number in range(first, last + 1)]
    stem = re.sub(r"\.[A-Za-z]{2,}$", "", Path(name).name)  # but 3.4 is not chapter 3
    if len(stem) == 1:
        return [stem.zfill(2) if stem.isdigit() else stem.upper()]
    return [stem]


def extent(notebooks: list[Path]) -> str:
    numbers = [number for number in map(chapter_of, notebooks) if number is not None]
    letters = [path.name[0] for path in notebooks if chapter_of(path) is None]
    spans = [f"chapters {numbers[0]} to {numbers[-1]}"] if numbers else []
    spans += [f"appendices {letters[0]} to {letters[-1]}"] if letters else []
    return " and ".join(spans) or "no notebooks"
