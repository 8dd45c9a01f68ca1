"""Lays out the sources in a scratch folder, and has Sphinx turn them into pages."""

import subprocess
import sys
from pathlib import Path

from tools import ROOT, BuildError
from tools.site import TITLE
from tools.site.chapters import READ_ONLY, write_chapter
from tools.site.contents import REFERENCE, Contents, read_contents
from tools.site.reference import reference_page
from varbook.writing import replace


def front_page(contents: Contents) -> str:
    blocks = [f"# {TITLE}", contents.blurb, READ_ONLY, "## Contents", contents.markdown]
    blocks += [f"**Reference:** [The varhelpers library]({REFERENCE}.rst)"]
    for part, pages in contents.parts.items():
        caption = [f":caption: {part}"] if part else []
        blocks += ["\n".join(["```{toctree}", ":hidden:", *caption, "", *pages, "```"])]
    return "\n\n".join(blocks) + "\n"


def render(root: Path, scratch: Path, *, for_print: bool = False) -> Path:
    """Builds the book that is in ``root``, and returns the folder of its pages."""
    contents = read_contents(root)
    source, pages = scratch / "source", scratch / "pages"
    source.mkdir()
    for name in contents.notebooks:
        write_chapter(root / "notebooks" / f"{name}.ipynb", source, download=not for_print)
    replace(source / "index.md", front_page(contents).encode())
    replace(source / f"{REFERENCE}.rst", reference_page().encode())

    command = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning"]
    command += ["--conf-dir", str(Path(__file__).parent)]
    command += ["--doctree-dir", str(scratch / "doctrees")]
    command += ["--tag", "print"] if for_print else []
    if subprocess.run([*command, str(source), str(pages)], cwd=ROOT).returncode != 0:
        raise BuildError("Sphinx reported the faults above, so nothing was written.")
    return pages
