"""Runs chapters in RISE at 1280 by 720, and lists the slides that are not fit to show."""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from playwright.sync_api import Error, Page, ViewportSize, sync_playwright

from tools import BuildError
from tools.browser import launch
from tools.headless_lab import PATIENCE, headless_lab
from tools.slides.folder import HAVE_SLIDES, chapters
from varbook.book import copy_book
from varbook.chapters import SPELLINGS, select
from varbook.folders import check_folder
from varbook.writing import replace

SCREEN = ViewportSize(width=1280, height=720)
MEASURE = Path(__file__).with_name("measure.js").read_text(encoding="utf-8")


def open_show(page: Page, url: str) -> None:
    """Returns once the chapter's code has run, or has failed."""
    page.set_default_timeout(PATIENCE * 1000)
    page.goto(url)
    page.wait_for_selector("body:is([data-run=done], [data-run=failed])", state="attached")


def measure(page: Page, pictures: Path | None = None) -> tuple[int, list[str]]:
    """How many slides the open show has, and their faults."""
    slides = page.locator("section[id^=slide-]").all()
    faults = []
    for number, slide in enumerate(slides, start=1):
        faults += slide.evaluate(MEASURE)
        if pictures:
            pictures.mkdir(exist_ok=True)
            replace(pictures / f"{number:02}.png", page.screenshot())
    if page.locator("body[data-run=failed]").count():
        faults.append(page.locator("#run-status").inner_text())
    return len(slides), faults


def stop_kernels(page: Page, server: dict[str, Any]) -> None:
    sessions, token = f"{server['url']}api/sessions", {"token": server["token"]}
    for session in page.request.get(sessions, params=token).json():
        page.request.delete(f"{sessions}/{session['id']}", params=token)


def report(paths: list[Path], pictures: Path | None) -> int:
    """Prints each chapter's faults, and returns their number."""
    total = 0
    with (
        TemporaryDirectory() as scratch,
        sync_playwright() as playwright,
        launch(playwright.chromium) as browser,
        headless_lab(Path(scratch), "tools.live", f"--notebook-dir={scratch}") as server,
    ):
        copy_book(Path(scratch))
        for path in paths:
            with browser.new_page(viewport=SCREEN) as page:
                open_show(page, f"{server['url']}rise/{path.name}?token={server['token']}")
                slides, faults = measure(page, pictures and pictures / path.stem)
                stop_kernels(page, server)
            print(f"{path.stem}: {slides} slides", *faults, sep="\n  ", flush=True)
            total += len(faults)
    return total


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python run.py present --measure", description=__doc__
    )
    parser.add_argument("chapters", nargs="*", help=SPELLINGS)
    parser.add_argument(
        "--pictures",
        type=Path,
        metavar="FOLDER",
        help="a new folder, for a PNG of each slide",
    )
    options = parser.parse_args(arguments)
    try:
        paths = select(options.chapters, chapters(), HAVE_SLIDES)
    except ValueError as error:
        parser.error(str(error))
    try:
        if options.pictures:
            check_folder(options.pictures)
            options.pictures.mkdir(parents=True)
        faults = report(paths, options.pictures)
    except (BuildError, Error, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"Faults: {faults}. Cells are counted from 0.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
