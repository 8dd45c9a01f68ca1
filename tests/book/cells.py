"""Ways into a stored notebook."""

import ast
from types import SimpleNamespace

import nbformat
import pytest

from tools.records import record_of
from varbook.book import notebooks

CHAPTERS = [path for path in notebooks() if path.name[0].isdigit()]
chapters_only = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def tags(cell):
    return cell.metadata.get("tags", [])


def code_cells(notebook, tag=None):
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return [cell for cell in cells if tag is None or tag in tags(cell)]


def outputs(cells):
    return [output for cell in cells for output in cell.get("outputs", [])]


def records(cells, key):
    """What `vh.compare` (key "example") or `vh.check` (key "exercise") recorded."""
    found = [record_of(output) for output in outputs(cells)]
    return [record for record in found if key in record]


def chapter_of(path):
    """A chapter's number, or an appendix's letter."""
    return int(path.name[:2]) if path.name[0].isdigit() else path.name[0]


def path_of(chapter):
    (path,) = [path for path in CHAPTERS if chapter_of(path) == chapter]
    return path


def listed(cell, key):
    return record_of(cell).get(key, [])


def own_text(cell):
    """What a code cell itself prints, without a comparison's line or a slider's note."""
    return "\n".join(
        output.get("text", "") + output.get("data", {}).get("text/plain", "")
        for output in cell.outputs
        if "varhelpers" not in output.get("metadata", {})
    )


def imports_and_functions(cell):
    kinds = ast.Import | ast.ImportFrom | ast.FunctionDef
    return [s for s in ast.parse(cell.source).body if isinstance(s, kinds)]


def definitions_of(chapter):
    """The chapter's imports and functions, without its calculations."""
    path = path_of(chapter)
    cells = code_cells(nbformat.read(path, as_version=4))
    body = [statement for cell in cells for statement in imports_and_functions(cell)]
    names = {}
    exec(compile(ast.Module(body, []), path.name, "exec"), names)
    return SimpleNamespace(**names)
