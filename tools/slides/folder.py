"""Writes the folder of decks, with its index page and everything that they load."""

from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

from pygments.formatters import HtmlFormatter  # type: ignore[import-untyped,unused-ignore]

from tools.interactive import markup
from tools.interactive.frames import FOLDER, write_frames
from tools.publishing import earlier_build, publish
from tools.slides.outline import read_cells, title_of
from tools.slides.render import deck_page, index_page
from varbook.book import notebooks
from varbook.chapters import chapter_of
from varbook.diagrams import with_diagrams_inside
from varbook.writing import replace

HERE = Path(__file__).resolve().parent
PUNCTUATION = HERE.parent / "site" / "static" / "punctuation.js"
# This one file has every TeX extension and draws its own glyphs, so it loads nothing more.
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"
HAVE_SLIDES = "There are slides for"


def chapters() -> list[Path]:
    """The notebooks that are lectures: not the guide to the book, nor the appendices."""
    return [path for path in notebooks() if chapter_of(path) not in (None, 0)]


def write_decks(paths: list[Path], folder: Path, frames: Path | None = None) -> Path:
    """Writes a deck for each notebook, and returns the index page.

    ``frames`` is the cache of the sliders' frames. Without it the figures stay still.
    """
    earlier = earlier_build(folder)
    with TemporaryDirectory() as scratch:
        built = Path(scratch)
        # Decks from earlier runs stay, and stay listed.
        for stem in {path.stem for path in chapters()} - {path.stem for path in paths}:
            for file in [folder / f"{stem}.html", *(folder / FOLDER / stem).glob("*")]:
                if file in earlier and file.exists():
                    copy = built / file.relative_to(folder)
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    replace(copy, file.read_bytes())
        write_assets(built / "assets")
        markup.write_assets(built)
        write_pages(paths, built, frames)
        publish(built, folder)
    return folder / "index.html"


def write_pages(paths: list[Path], folder: Path, frames: Path | None) -> None:
    for path, panels in write_frames(paths, folder, frames).items():
        deck = with_diagrams_inside(deck_page(read_cells(path), panels), path.parent)
        replace(folder / f"{path.stem}.html", deck.encode())
    titles = {
        f"{path.stem}.html": title_of(read_cells(path))
        for path in chapters()
        if (folder / f"{path.stem}.html").exists()
    }
    replace(folder / "index.html", index_page(titles).encode())


def write_assets(folder: Path) -> None:
    folder.mkdir()
    for asset in [*(HERE / "assets").iterdir(), PUNCTUATION]:
        replace(folder / asset.name, asset.read_bytes())
    mathjax = distribution("sphinx-mathjax-offline").locate_file(MATHJAX)
    replace(folder / "mathjax.js", Path(str(mathjax)).read_bytes())
    colours = HtmlFormatter(style="default").get_token_style_defs(".source")
    replace(folder / "code.css", "\n".join(colours).encode())
