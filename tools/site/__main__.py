"""python -m tools.site"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tools import ROOT, BuildError
from tools.publishing import earlier_build, publish
from tools.site.render import render
from varbook.folders import check_folder


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python run.py site",
        description="Build the book as a site that needs no server and no network.",
    )
    parser.add_argument(
        "--output",
        type=Path,
        default=ROOT / "build" / "site",
        metavar="FOLDER",
        help="a new or empty folder, or an earlier build (default: build/site)",
    )
    output = parser.parse_args(arguments).output.resolve()
    try:
        check_folder(output)
        earlier_build(output)  # refuse now, rather than after the wait
        print("Building the site...", flush=True)
        with TemporaryDirectory() as scratch:
            publish(render(ROOT, Path(scratch)), output)
    except (BuildError, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"Open {output / 'index.html'} in a browser.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
