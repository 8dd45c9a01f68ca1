import numpy as np
from nbformat.v4 import new_code_cell, new_notebook, new_output

from tests.book.cells import chapter_of, chapters_only, code_cells, own_text, records
from tests.book.prose import numbers
from varhelpers.io.catalogue import examples


@chapters_only
def test_every_figure_of_the_catalogue_is_compared(path, notebook):
    compared, listed = {}, set()
    for record in records(notebook.cells, "example"):
        compared |= {(record["example"], name): v for name, v in record["values"].items()}
        if not record["values"]:
            listed.add(record["example"])
    for key, example in examples().items():
        if example["chapter"] != chapter_of(path):
            continue
        for name, figure in example["figures"].items():
            if figure["kind"] == "unpublished":
                assert key in listed, f"{key}.{name} is not listed"
            else:
                assert (key, name) in compared, f"{key}.{name} is not compared"
                error = np.abs(np.subtract(compared[key, name], figure["expected"]))
                assert np.all(error <= figure["tolerance"]), f"{key}.{name} is off"


def test_no_stored_comparison_says_that_it_differs_from_the_book(notebook):
    assert [r for r in records(notebook.cells, "example") if "differs" in r] == []


def is_among(value, shown):
    """To three digits or more, or exactly; perhaps in millions or in basis points."""
    sizes = [abs(value) * scale for scale in (1, 1e-6, 1e4)]
    return any(
        number.equals(sizes[0])
        or (len(number.digits.lstrip("0.,")) >= 3 and number.rounds(sizes))
        for number in shown
    )


def only_in_a_footnote(notebook):
    shown, hidden = [], []
    for cell in code_cells(notebook):
        shown += numbers(own_text(cell))
        for record in records([cell], "example"):
            for name, values in record["values"].items():
                # A verdict of 0 or 1 is better shown in words.
                if not all(v in (0, 1) or is_among(v, shown) for v in np.ravel(values)):
                    hidden.append(f"{record['example']}: {name}")
    return hidden


def test_the_chapter_shows_each_result_before_it_compares_it(notebook):
    assert only_in_a_footnote(notebook) == []


def test_a_result_that_only_a_comparison_shows_is_found():
    record = {"example": "a", "values": {"var": 264.04, "ends": [191.2, 335.1]}}
    outputs = [
        new_output("stream", text="VaR 264, from 191"),
        new_output(
            "display_data", {"text/plain": "335.1"}, metadata={"varhelpers": record}
        ),
    ]
    notebook = new_notebook(cells=[new_code_cell(outputs=outputs)])
    assert only_in_a_footnote(notebook) == ["a: ends"]
