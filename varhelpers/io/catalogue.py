"""The catalogues of worked examples and of exercises. data/README.md explains the fields."""

import tomllib
from functools import cache
from typing import Any

from varhelpers.io.bundled import data_folder

Entry = dict[str, Any]


@cache
def examples() -> dict[str, Entry]:
    return tomllib.loads((data_folder() / "examples.toml").read_text("utf-8"))


@cache
def exercises() -> dict[str, Entry]:
    return tomllib.loads((data_folder() / "exercises.toml").read_text("utf-8"))
