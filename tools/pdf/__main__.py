"""python -m tools.pdf"""

import argparse
import sys
from pathlib import Path

from tools import ROOT, BuildError
from tools.pdf.printing import make_pdf
from tools.site import TITLE
from varbook.writing import replace


def check_unclaimed(output: Path) -> None:
    """Refuses any file but the book as printed. A reader that saves notes adds an ending."""
    pdf = output.read_bytes() if output.exists() else b""
    if pdf and (
        f"/Title ({TITLE})".encode() not in pdf[:1000] or pdf.count(b"\n%%EOF") > 1
    ):
        raise BuildError(
            f"{output} exists, and is not the book as it was printed. Choose another "
            "--output, or move that file."
        )


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python run.py pdf",
        description="Print the whole book, solutions included, with Chrome, Chromium or Edge.",
    )
    parser.add_argument(
        "--output",
        type=Path,
        default=ROOT / "build" / "value-at-risk.pdf",
        metavar="FILE",
        help="default: build/value-at-risk.pdf",
    )
    parser.add_argument(
        "--paper", choices=["A4", "letter"], default="A4", help="default: A4"
    )
    options = parser.parse_args(arguments)
    output = options.output.resolve()
    if output.suffix.lower() != ".pdf" or output.is_dir():
        parser.error(f"--output must name a .pdf file, and {output} is not one")
    try:
        check_unclaimed(output)
        output.parent.mkdir(parents=True, exist_ok=True)
        print("Printing the book...", flush=True)
        pdf = make_pdf(ROOT, options.paper)
        check_unclaimed(output)
        replace(output, pdf)
    except (BuildError, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"Wrote {output}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
