"""The site's pages, in the order of the book."""

from dataclasses import dataclass
from pathlib import Path

from tools import BuildError
from varbook.chapters import contents_text, parts

REFERENCE = "reference"


@dataclass(frozen=True)
class Contents:
    """``parts`` maps a title to its pages. What precedes the first part has the title ""."""

    blurb: str
    markdown: str
    parts: dict[str, list[str]]

    @property
    def notebooks(self) -> list[str]:
        return [
            page for pages in self.parts.values() for page in pages if page != REFERENCE
        ]


def read_contents(root: Path) -> Contents:
    listed = parts(root)
    for path in (path for paths in listed.values() for path in paths if not path.is_file()):
        raise BuildError(
            f"The README's contents list {path}, which is missing. Restore it."
        )
    pages = {part: [path.stem for path in paths] for part, paths in listed.items()}
    return Contents(
        blurb=(root / "README.md").read_text(encoding="utf-8").split("\n\n")[1],
        markdown=contents_text(root).replace("](notebooks/", "]("),
        parts=pages | {"Reference": [REFERENCE]},
    )
