"""Runs a chapter's cells in one kernel, in any order and with any inputs."""

import ast
import base64
import json

from nbformat.v4 import new_code_cell, new_notebook

from tests.book import probe
from tests.book.cells import outputs
from tools.refresh import execute
from varhelpers.notebook.sleep import WIDGET_VIEW


def run(folder, *passes):
    """Runs lists of sources one after another, and returns each list's cells."""
    groups = [[new_code_cell(source) for source in sources] for sources in passes]
    cells = [new_code_cell(probe.INSTALL), *(cell for group in groups for cell in group)]
    execute(new_notebook(cells=cells), folder)
    return groups


def with_input(source, name, value):
    """The cell, with ``name`` given another value as soon as it has its own."""
    for statement in ast.parse(source).body:
        targets = [n for t in getattr(statement, "targets", []) for n in ast.walk(t)]
        if name in [getattr(target, "id", None) for target in targets]:
            lines = source.splitlines()
            lines.insert(statement.end_lineno, f"{name} = {value}")
            return "\n".join(lines)
    return source


def shown(cell):
    """All that a cell shows, with a figure as the probe measured it."""
    return [
        output.get("text") or {k: v for k, v in output.data.items() if k != WIDGET_VIEW}
        for output in cell.outputs
    ]


def figures(cell):
    images = [o.data["image/png"] for o in cell.outputs if "image/png" in o.get("data", {})]
    return [json.loads(text) for text in map(base64.b64decode, images) if text[:1] == b"{"]


def faults(changed, original):
    """What an experiment broke, beside the cells as the book has them. An error raises."""
    found = [o.text for o in outputs(changed) if o.get("name") == "stderr"]
    for cell, before in zip(changed, original, strict=True):
        for pair in zip(figures(cell), figures(before), strict=True):
            found += probe.faults(*pair)
    return found
