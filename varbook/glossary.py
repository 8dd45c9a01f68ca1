"""The glossary's entries, and the sections of the chapters that teach them."""

import json
import re
import tomllib
import unicodedata
from dataclasses import dataclass, field
from functools import cache
from itertools import takewhile
from pathlib import Path
from urllib.parse import quote

from varbook.book import notebooks
from varbook.chapters import chapter_of

BOLD = re.compile(r"\*\*(.+?)\*\*")
HEADING = re.compile(r"^#{1,3} (.*)", re.MULTILINE)
LABELS_END = (".", ":", "?", ",")
TEACHING_ENDS_AT = ("Notes on the sources", "Summary")


@dataclass(frozen=True)
class Entry:
    """glossary.toml explains the fields."""

    term: str
    means: str
    chapters: list[int]
    also: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    spanish: str = ""

    @property
    def spellings(self) -> set[str]:
        """Those by which a chapter may set it in bold, in lower case."""
        names = [name.lower() for name in [self.term, *self.also, *self.forms]]
        return {name + ending for name in names for ending in ["", "s", "es"]}

    @property
    def pattern(self) -> re.Pattern[str]:
        """Matches any of its spellings as a whole word, in any case."""
        names = "|".join(map(re.escape, self.spellings))
        return re.compile(rf"(?<!\w)({names})(?!\w)", re.IGNORECASE)


@cache
def entries() -> list[Entry]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    found = [Entry(term, **fields) for term, fields in table.items()]
    return sorted(found, key=lambda entry: sort_key(entry.term))


def sort_key(term: str) -> str:
    """
    >>> sort_key("Itô's lemma"), sort_key("Q-Q plot")
    ('itos lemma', 'q q plot')
    """
    letters = unicodedata.normalize("NFD", term.lower().replace("-", " "))
    return re.sub(r"[^a-z0-9 ]", "", letters)


@cache
def sections(notebook: Path) -> list[tuple[str, str]]:
    """Each heading, the title first, with the prose that it heads, in lower case."""
    cells = json.loads(notebook.read_bytes())["cells"]
    prose = ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    _, *parts = HEADING.split("\n".join(prose))
    return [
        (heading, f"{heading}\n{text}".lower())
        for heading, text in zip(parts[::2], parts[1::2], strict=True)
    ]


@cache
def bold_terms(notebook: Path) -> dict[str, str]:
    """Each phrase in bold that is no label, in lower case, with its first section's heading."""
    found: dict[str, str] = {}
    for heading, text in sections(notebook):
        for phrase in BOLD.findall(text):
            if not phrase.endswith(LABELS_END):
                found.setdefault(phrase, heading)
    return found


def heading_over(entry: Entry, notebook: Path) -> str:
    """Of the section that sets the term in bold, or else of the one that uses it most.

    A summary or an exercise may repeat a term more often than the section that teaches it, so
    they are searched only if no earlier section uses it.
    """
    spellings = entry.spellings
    for phrase, heading in bold_terms(notebook).items():
        if phrase in spellings and not heading.startswith("Exercise"):
            return heading
    word = entry.pattern
    teaching = takewhile(lambda part: part[0] not in TEACHING_ENDS_AT, sections(notebook))
    for searched in (teaching, sections(notebook)):
        heading, text = max(searched, key=lambda part: len(word.findall(part[1])))
        if word.search(text):
            return heading
    raise ValueError(f"{notebook.name} does not use the term {entry.term!r}.")


def as_markdown(first: str, last: str) -> str:
    """A paragraph for each entry whose initial is from ``first`` to ``last``."""
    files = {chapter_of(path): path for path in notebooks()}

    def link(entry: Entry, chapter: int) -> str:
        anchor = quote(heading_over(entry, files[chapter]).replace(" ", "-"))
        return f"[{chapter or 'Start here'}]({files[chapter].name}#{anchor})"

    paragraphs = []
    for entry in entries():
        if first.lower() <= sort_key(entry.term)[0] <= last.lower():
            parts = [f"**{entry.term.removesuffix('.')}.** {entry.means}"]
            parts += [f"Also: {'; '.join(entry.also)}."] if entry.also else []
            parts += [f"Spanish: *{entry.spanish}*."] if entry.spanish else []
            links = ", ".join(link(entry, chapter) for chapter in entry.chapters)
            paragraphs.append(f"{' '.join(parts)} ({links})")
    return "\n\n".join(paragraphs)
