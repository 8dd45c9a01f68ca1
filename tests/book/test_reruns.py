"""After Run All, any cell can be run again, and shows what it showed."""

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tests.book.cells import code_cells
from tests.book.experiments import run, shown
from tests.book.names import unsafe_names


def changed_by_a_rerun(sources, folder):
    first, again = run(folder, sources, sources[::-1])
    pairs = zip(first, again[::-1], strict=True)
    return [cell.source for cell, rerun in pairs if shown(cell) != shown(rerun)]


def test_cells_run_again_in_reverse_show_the_same(path, notebook):
    if sources := [cell.source for cell in code_cells(notebook)]:
        assert changed_by_a_rerun(sources, path.parent) == []


def test_a_rerun_that_changes_a_number_or_a_curve_is_found(tmp_path):
    sources = [
        "import varhelpers as vh; vh.use_style(); import numpy as np",
        "rate, draws = 1, np.random.default_rng(1)",
        "print(rate)",
        "vh.chart('One title', 'x', 'y').plot(draws.random(3));",
        "rate = 2",
    ]
    assert changed_by_a_rerun(sources, tmp_path) == sources[2:4]


def test_a_name_that_is_left_for_another_cell_is_set_in_one(notebook):
    """A rerun shows nothing of a cell that only computes, nor of two cells run in turn."""
    assert unsafe_names(notebook) == []


@pytest.mark.parametrize(
    ("sources", "unsafe"),
    [
        (["rate = 1", "factor = 1 / rate", "rate = 2"], ["rate"]),
        (["rate = 1", "print(rate)", "for rate in [2]: pass"], ["rate"]),
        (["rate = 1\ndef f(): return rate", "rate = 2"], ["rate"]),
        (["rate = 1", "rate = 2 * rate"], ["rate"]),
        (["table = {}", "table['a'] = 1"], ["table"]),
        (["ax = 1\nprint(ax)", "ax = 2\nprint([ax for _ in 'a'])"], []),
        (["rate = 1", "def f(rate): return rate", "[rate for rate in [rate]]"], []),
    ],
)
def test_an_unsafe_name_is_found(sources, unsafe):
    assert unsafe_names(new_notebook(cells=[*map(new_code_cell, sources)])) == unsafe
