"""A chapter survives its reader: sliders anywhere in their range, and ten times the position."""

import pytest

from tests.book.cells import chapters_only, code_cells, listed, outputs
from tests.book.experiments import faults, run, shown, with_input


def tenfold(cell):
    source = cell.source
    for name in listed(cell, "tenfold"):
        assert with_input(source, name, 0) != source, f"this cell does not set {name}"
        source = with_input(source, name, f"_probe.tenfold({name})")
    return source


def test_cells_with_sliders_are_tagged(notebook):
    with_sliders = [cell for cell in code_cells(notebook) if "vh.sliders(" in cell.source]
    assert with_sliders == code_cells(notebook, "interactive")


@chapters_only
def test_figures_follow_the_sliders_and_the_position(path, notebook):
    cells = code_cells(notebook)
    original, moved, larger, moved_again = run(
        path.parent,
        [cell.source for cell in cells],
        ["_probe.move_sliders(3)"],
        map(tenfold, cells),
        ["_probe.move_sliders(2)"],
    )
    assert [output.text for output in outputs(moved + moved_again)] == []
    assert faults(larger, original) == []
    assert [*map(shown, larger)] != [*map(shown, original)], "name an input under tenfold"


START = "import varhelpers as vh; vh.use_style()"


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ("ax.plot([0, size]); ax.set_ylim(0, 2)", "has data outside its axes"),
        ("ax.plot([0, 1 / size]); ax.text(0, 1, 'top')", "has text far outside its axes"),
        ("ax.set_title(str(size if size < 5 else 1e999))", "has no number in its title"),
        ("ax.plot([0, 1 / (10 - size)])", "ZeroDivisionError"),
        ("ax.plot([0, 1])", "does not move"),
    ],
)
def test_a_figure_that_does_not_follow_is_found(tmp_path, body, fault):
    draw = f"def draw(size=1): ax = vh.chart('A title', 'x', 'y'); {body}"
    sources = [START, draw, "vh.sliders(draw, size=(1, 10, 1))"]
    _, moved = run(tmp_path, sources, ["_probe.move_sliders(2)"])
    assert fault in outputs(moved)[0].text
