"""A notebook is stored as a clean run from the top left it, with nothing hidden from nbval."""

import base64
import io
import json
import re

import nbformat
from PIL import Image

from tests.book.cells import CHAPTERS, code_cells, outputs, tags

CODE_TAGS = {"exercise", "solution", "hide-cell", "interactive", "show-code"}
LOCAL_PATH = re.compile(
    r"/(home|Users|root|tmp|work|var|opt)/|\b[A-Z]:\\\\|site-packages|\.venv"
)


def test_it_is_a_valid_notebook(notebook):
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec.name == "python3"
    assert "widgets" not in notebook.metadata


def test_cells_ran_once_each_and_in_order(notebook):
    counts = [cell.execution_count for cell in code_cells(notebook)]
    assert counts == list(range(1, len(counts) + 1))


def test_no_error_or_warning_is_stored(notebook):
    stored = outputs(notebook.cells)
    assert [
        o for o in stored if o.output_type == "error" or o.get("name") == "stderr"
    ] == []


def test_no_local_path_is_stored(notebook):
    for output in outputs(notebook.cells):
        output.get("data", {}).pop("image/png", None)
    assert LOCAL_PATH.findall(json.dumps(notebook)) == []


def test_no_cell_opts_out_of_nbval(notebook):
    for cell in code_cells(notebook):
        assert not re.search("NBVAL_|PYTEST_VALIDATE", cell.source)
        assert set(tags(cell)) <= CODE_TAGS


def test_every_cell_has_a_slide_type(notebook):
    kinds = {
        cell.metadata.get("slideshow", {}).get("slide_type") for cell in notebook.cells
    }
    assert kinds <= {"slide", "subslide", "fragment", "notes", "skip"}


def test_every_figure_has_a_title(path, notebook):
    figures = [o.data for o in outputs(notebook.cells) if "image/png" in o.get("data", {})]
    assert figures or path not in CHAPTERS
    assert all(re.fullmatch(r"Figure: .{10,}", figure["text/plain"]) for figure in figures)


def test_figures_are_sharp_and_the_notebook_stays_small(path, notebook):
    for output in outputs(notebook.cells):
        if png := output.get("data", {}).get("image/png"):
            dots = Image.open(io.BytesIO(base64.b64decode(png))).width
            assert dots >= 2 * output.metadata["image/png"]["width"], output.data[
                "text/plain"
            ]
    assert path.stat().st_size <= 1_500_000
