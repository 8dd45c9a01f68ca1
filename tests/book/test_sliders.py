"""Moves every slider to both ends in a real kernel, after the whole chapter has run.

By then a later cell may have given a new value to a name that the slider's function uses,
so the view must also come back to the stored one when the slider does.
"""

from nbformat.v4 import new_code_cell

from tests.book.cells import code_cells, outputs
from tools.refresh import execute

COLLECT = """
import ipywidgets
_made = []
ipywidgets.Widget.on_widget_constructed(_made.append)
"""

MOVE = """
import itertools
_panels = [box.children for box in _made if isinstance(box, ipywidgets.VBox)]
for _panel in _panels:
    _start = [slider.value for slider in _panel]
    for _values in [*itertools.product(*[(s.min, s.max) for s in _panel]), _start]:
        for _slider, _value in zip(_panel, _values):
            _slider.value = _value
print(len(_panels))
"""


def views(notebook):
    return [
        cell.outputs[-1].data["text/plain"] for cell in code_cells(notebook, "interactive")
    ]


def test_cells_with_sliders_are_tagged(notebook):
    with_sliders = [cell for cell in code_cells(notebook) if "vh.sliders(" in cell.source]
    assert with_sliders == code_cells(notebook, "interactive")


def test_sliders_run_at_both_ends_and_come_back(path, notebook):
    stored = views(notebook)
    notebook.cells = [new_code_cell(COLLECT), *notebook.cells, new_code_cell(MOVE)]
    execute(notebook, path.parent)
    # Anything but the count would be a warning or an error from a redraw.
    assert [o.get("text") for o in outputs(notebook.cells[-1:])] == [f"{len(stored)}\n"]
    assert views(notebook) == stored
