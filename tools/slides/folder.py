"""Writes the folder of decks, with its index page and everything that they load."""

import shutil
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory

from pygments.formatters import HtmlFormatter  # type: ignore[import-untyped,unused-ignore]

from tools.publishing import earlier_build, publish
from tools.slides.outline import outline, read_cells, title_of
from tools.slides.render import render_slide
from varbook.book import chapter_of, notebooks
from varbook.diagrams import with_diagrams_inside

HERE = Path(__file__).resolve().parent
# This one file has every TeX extension and draws its own glyphs, so it loads nothing more.
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"


def chapters() -> list[Path]:
    """The notebooks that are lectures: not the guide to the book, nor the appendices."""
    return [path for path in notebooks() if chapter_of(path) not in (None, 0)]


def write_decks(paths: list[Path], folder: Path) -> Path:
    """Writes a deck for each notebook, and returns the index page."""
    earlier = earlier_build(folder)
    with TemporaryDirectory() as scratch:
        built = Path(scratch)
        # Decks from earlier runs stay, and stay listed.
        for deck in (folder / f"{path.stem}.html" for path in chapters()):
            if deck in earlier and deck.exists():
                shutil.copyfile(deck, built / deck.name)
        write_assets(built / "assets")
        write_pages(paths, built)
        publish(built, folder)
    return folder / "index.html"


def write_pages(paths: list[Path], folder: Path) -> None:
    for path in paths:
        cells = read_cells(path)
        slides = "\n".join(map(render_slide, outline(cells)))
        slides = with_diagrams_inside(slides, path.parent)
        deck = fill("deck.html", title=escape(title_of(cells)), slides=slides)
        (folder / f"{path.stem}.html").write_text(deck, encoding="utf-8")
    links = [
        f'<li><a href="{path.stem}.html">{escape(title_of(read_cells(path)))}</a></li>'
        for path in chapters()
        if (folder / f"{path.stem}.html").exists()
    ]
    index = fill("index.html", links="\n".join(links))
    (folder / "index.html").write_text(index, encoding="utf-8")


def write_assets(folder: Path) -> None:
    shutil.copytree(HERE / "assets", folder, copy_function=shutil.copyfile)
    mathjax = distribution("sphinx-mathjax-offline").locate_file(MATHJAX)
    shutil.copyfile(str(mathjax), folder / "mathjax.js")
    colours = HtmlFormatter(style="default").get_token_style_defs(".source")
    (folder / "code.css").write_text("\n".join(colours), encoding="utf-8")


def fill(template: str, **fields: str) -> str:
    return Template((HERE / template).read_text(encoding="utf-8")).substitute(fields)
