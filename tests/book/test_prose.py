import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from tests.book.prose import listed_quotes, unbacked_numbers


def test_numbers_in_the_prose_come_from_the_code_or_its_outputs(notebook):
    assert unbacked_numbers(notebook) == []


def test_numbers_listed_as_quotes_are_in_their_cell(notebook):
    for cell in notebook.cells:
        text = cell.source.replace("{,}", ",").replace(r"\%", "%")
        assert [number for number in listed_quotes(cell) if number not in text] == []


def test_dollar_signs_only_mark_mathematics(notebook):
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            outside = re.sub(r"(?s)\$\$.*?\$\$|\$\S(?:[^$\n]*\S)?\$(?!\d)", "", cell.source)
            assert "$" not in outside, cell.source


def with_prose(text, **metadata):
    printed = new_output("stream", text="264.04 pesos, 1.44%, 4,976,322.40")
    code = new_code_cell("shares = 1_000  # 77.7", outputs=[printed])
    return new_notebook(cells=[code, new_markdown_cell(text, metadata=metadata)])


@pytest.mark.parametrize(
    "text",
    [
        "264 pesos, about 260, or 264.04",
        "1.4%, which is 0.0144, on 1,000 shares",
        "4.98 million, or $4{,}976{,}322$",
        "on 31 March 2003, in sections 2.5 to 2.8 and [chapter 12](12_rates.ipynb)",
    ],
)
def test_roundings_and_references_pass(text):
    assert unbacked_numbers(with_prose(text)) == []


@pytest.mark.parametrize(
    "number",
    ["265", "264.1", "300", "1.5%", "1.44", "264%", "4.97 million", "77.7", "2,003"],
)
def test_a_stale_number_is_caught(number):
    assert unbacked_numbers(with_prose(f"It is {number}.")) == [number]


def test_a_linked_number_is_exempt_only_if_it_is_that_chapters():
    text = "[12](12_rates.ipynb), [13](12_rates.ipynb)"
    assert unbacked_numbers(with_prose(text)) == ["13"]


def test_solutions_and_listed_quotes_are_exempt():
    assert unbacked_numbers(with_prose("It is 265.", tags=["solution"])) == []
    assert unbacked_numbers(with_prose("265, 266", varhelpers={"quotes": ["265"]})) == [
        "266"
    ]
