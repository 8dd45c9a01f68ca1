"""The book as a static site, made from the notebooks' stored outputs."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TITLE = "Value at Risk, Worked Out"


class BuildError(Exception):
    """A failure that is explained to the user, without a traceback."""
