"""Every public name says what it takes, what it gives, its formula and its source."""

import inspect
import re
from pathlib import Path

import pytest

import varhelpers as vh

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
MODULES = {name: getattr(vh, name).__module__.split(".") for name in vh.__all__}
OWN = [name for name, module in MODULES.items() if module[0] == "varhelpers"]
FORMULAS = [name for name in OWN if MODULES[name][1] in ("stats", "pricing", "risk")]


def sections(member):
    _, *parts = re.split(r"\n\n(\w+)\n-+\n", inspect.getdoc(member))
    return dict(zip(parts[::2], parts[1::2], strict=True))


@pytest.mark.parametrize("name", OWN)
def test_every_parameter_and_result_is_described(name):
    member = getattr(vh, name)
    signature, found = inspect.signature(member), sections(member)
    listed = found.get("Attributes" if inspect.isclass(member) else "Parameters", "")
    described = re.findall(r"\w+", " ".join(re.findall(r"^\S.*", listed, re.MULTILINE)))
    assert sorted(described) == sorted(signature.parameters)
    assert ("Returns" in found) == (signature.return_annotation is not None)


@pytest.mark.parametrize("name", FORMULAS)
def test_a_helper_of_the_subject_has_a_formula_and_a_source(name):
    member = getattr(vh, name)
    notes = sections(member)["Notes"]
    assert "::\n\n    " in notes
    chapter = re.search(r"^Source: chapters? (\d+)", notes, re.MULTILINE)[1]
    assert list(NOTEBOOKS.glob(f"{int(chapter):02}_*.ipynb"))
    assert inspect.isclass(member) or "Examples" in sections(member)
