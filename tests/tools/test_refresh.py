import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

from tools.refresh import refresh

SLIDER = """
import varhelpers as vh
vh.use_style()
vh.sliders(lambda n=2: vh.chart(f"n is {n}", "x", "y"), n=(1, 3, 1))
"""


def write(folder, *sources):
    path = folder / "01_chapter.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell(source) for source in sources]), path)
    return path


def test_it_stores_outputs_and_a_second_run_changes_nothing(tmp_path):
    path = write(tmp_path, "print(6 * 7)", SLIDER, "ax = vh.chart('A title', 'x', 'y')")
    assert refresh(path)
    first = path.read_bytes()
    assert all(
        text in first for text in [b'"42\\n"', b"Figure: n is 2", b"Figure: A title"]
    )
    assert b"model_id" not in first and first.count(b'"image/png": "') == 2
    assert not refresh(path)
    assert path.read_bytes() == first


def test_a_failed_run_leaves_the_notebook_alone(tmp_path):
    path = write(tmp_path, "print(1)", "1 / 0")
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before


def test_work_saved_during_the_run_is_not_overwritten(tmp_path):
    path = write(
        tmp_path, "import pathlib; pathlib.Path('01_chapter.ipynb').write_text('new')"
    )
    with pytest.raises(ValueError, match="saved while it ran"):
        refresh(path)
    assert path.read_text() == "new"


def test_a_figure_that_differs_from_the_catalogue_is_not_stored(tmp_path):
    path = write(
        tmp_path, "import varhelpers as vh; vh.compare('diosdado-2.7', var=528.09)"
    )
    before = path.read_bytes()
    with pytest.raises(ValueError, match=r"you have 528\.09, and the book has 264\.04"):
        refresh(path)
    assert path.read_bytes() == before
