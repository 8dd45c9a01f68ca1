"""The drawings that a chapter's prose shows, which have to travel with it."""

import base64
import re
from pathlib import Path

# As Markdown or HTML links to one.
DIAGRAM = re.compile(r'(?:(?<=\]\()|(?<=src="))diagrams/[\w-]+\.svg')


def diagrams_of(notebook: Path) -> list[Path]:
    """Relative to the notebook's folder, once each."""
    return [*map(Path, dict.fromkeys(DIAGRAM.findall(notebook.read_text("utf-8"))))]


def with_diagrams_inside(text: str, folder: Path) -> str:
    """The text, for a file that leaves the folder alone."""

    def inside(link: re.Match[str]) -> str:
        drawing = base64.b64encode((folder / link[0]).read_bytes()).decode()
        return f"data:image/svg+xml;base64,{drawing}"

    return DIAGRAM.sub(inside, text)
