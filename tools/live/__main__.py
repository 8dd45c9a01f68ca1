"""Shows a chapter as live slides. With no chapter, opens JupyterLab, where Alt+R shows one."""

import argparse
import sys
from itertools import takewhile
from pathlib import Path

from tools import ROOT
from tools.slides.folder import HAVE_SLIDES, chapters
from varbook.chapters import select
from varbook.lab import open_lab

HERE = Path(__file__).resolve().parent


def jupyter_arguments(arguments: list[str]) -> list[str]:
    """JupyterLab's command line, from ours: a chapter or none, then JupyterLab's own."""
    parser = argparse.ArgumentParser(
        prog="python run.py present",
        description=__doc__,
        epilog="Further arguments, after the chapter, go to JupyterLab. "
        "With --measure, it lists the slides that overflow in the chapters named, or all.",
    )
    parser.add_argument("chapter", nargs="?", help="such as 3 or 03_one_position")
    ours = list(
        takewhile(lambda word: word in ("-h", "--help") or word[:1] != "-", arguments)
    )
    name = parser.parse_args(ours).chapter
    settings = [
        # RISE lists the extensions to load, and JupyterLab serves their files.
        f"--RiseApp.extra_labextensions_path={HERE / 'extensions'}",
        f"--LabApp.extra_labextensions_path={HERE / 'extensions'}",
        # RISE's usual theme would fetch its fonts from the internet.
        f"--LabApp.app_settings_dir={HERE / 'settings'}",
    ]
    if name is not None:
        try:
            notebook, *others = select([name], chapters(), HAVE_SLIDES)
        except ValueError as error:
            parser.error(str(error))
        if others:
            parser.error(f"a show is of one chapter, and {name} names several")
        settings += [f"--LabApp.default_url=/rise/{notebook.name}"]
    return [*settings, *arguments[len(ours) :]]


if __name__ == "__main__":
    open_lab(ROOT / "notebooks", jupyter_arguments(sys.argv[1:]))
