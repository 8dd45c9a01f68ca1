"""Imports run only as the Layout in docs/contributors.md allows."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import varfiles
import varhelpers

ROOT = Path(__file__).parent.parent
PACKAGES = ("varhelpers", "varfiles", "varbook", "tools", "tests")
PRIVATE = "varhelpers._*"
FOLDERS = {f"varhelpers.{name}" for name in ("stats", "pricing", "risk", "io", "notebook")}
# Each part may also import itself. "varhelpers" is the flat namespace, which loads all.
MAY_IMPORT = {
    PRIVATE: set(),
    "varhelpers.stats": {PRIVATE},
    "varhelpers.pricing": {PRIVATE, "varhelpers.stats"},
    "varhelpers.risk": {PRIVATE, "varhelpers.stats", "varhelpers.pricing"},
    "varhelpers.io": {PRIVATE},
    "varhelpers.notebook": {PRIVATE, "varhelpers.io", "varfiles"},
    "varhelpers": {PRIVATE, *FOLDERS, "varfiles"},
    "varfiles": set(),
    "varbook": set(),
}
PUBLIC = {
    f"{package.__name__}{name}"
    for package in (varhelpers, varfiles)
    for name in ("", *(f".{name}" for name in package.__all__))
}


def part_of(name):
    package, inner, *_ = *name.split("."), ""
    if package != "varhelpers" or inner == "__init__":
        return package
    if inner.startswith("_"):
        return PRIVATE
    is_folder = inner and (ROOT / package / inner).is_dir()
    return f"{package}.{inner}" if is_folder else package


def imported(source, package):
    """Every imported name in full, however deep in a function the statement stands."""
    nodes = list(ast.walk(ast.parse(source)))
    modules = {
        alias.asname or alias.name: alias.name
        for node in nodes
        if isinstance(node, ast.Import)
        for alias in node.names
    }
    yield from modules.values()
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in modules:
            yield f"{modules[node.value.id]}.{node.attr}"
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def forbidden(module, source):
    own = part_of(module)
    return [
        name
        for name in imported(source, module.rpartition(".")[0])
        if name.partition(".")[0] in PACKAGES
        and part_of(name) not in {own, *MAY_IMPORT[own]}
        and not (own == "varbook" and name in PUBLIC)
    ]


def test_imports_follow_the_layout():
    sources = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_bytes()
        for package in ("varhelpers", "varfiles", "varbook")
        for path in (ROOT / package).rglob("*.py")
    }
    assert {*map(part_of, sources)} == {*MAY_IMPORT}, "every part needs a rule"
    found = {module: forbidden(module, source) for module, source in sources.items()}
    assert {module: names for module, names in found.items() if names} == {}


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("varhelpers.stats.x", "import varhelpers.pricing.rates"),
        ("varhelpers.stats.x", "def f():\n    from varhelpers.risk.mapping import y"),
        ("varhelpers.stats.__init__", "from ..io import bundled"),
        ("varhelpers.pricing.x", "from .. import risk"),
        ("varhelpers.risk.x", "from varhelpers import notebook"),
        ("varhelpers.risk.x", "from varhelpers import load"),
        ("varhelpers.io.x", "import varhelpers as vh"),
        ("varhelpers.notebook.x", "if TYPE_CHECKING:\n    from ..stats.garch import y"),
        ("varhelpers._checks", "from .stats import changes"),
        ("varhelpers.__init__", "import varbook"),
        ("varhelpers.io.x", "from tools import refresh"),
        ("varbook.quiz.x", "import os, tools.site"),
        ("varfiles.prices.x", "from varhelpers import load"),
        ("varbook.x", "from varhelpers._checks import number"),
        ("varbook.x", "from varhelpers.risk.historical import historical_var"),
        ("varbook.x", "import varhelpers as vh\nvh.notebook.style.STYLE"),
        ("varbook.x", "from varfiles import tables"),
        ("varbook.x", "import varfiles.tables.grid"),
        ("varbook.cli", "from tests import conftest"),
    ],
)
def test_a_stray_import_is_found(module, source):
    assert len(forbidden(module, source)) == 1
