"""What a chapter puts on its slides, as both the decks and the live show read it."""

import pytest
from nbformat.v4 import new_output

from tests.book.cells import listed, tags
from tools.records import record_of
from tools.slides.folder import chapters
from tools.slides.outline import HEADING, Cell, outline, read_cells


def has_result(cell):
    return any("example" not in record_of(output) for output in cell.outputs)


def faults(cells):
    found = []
    for slide in outline(cells):
        code = [cell for cell in slide.cells if cell.is_code]
        prose = [cell for cell in slide.cells if not cell.is_code]
        has_words = any(HEADING.sub("", cell.source).strip() for cell in prose)
        has_titled_result = slide.title and any(map(has_result, code))
        if not (has_words or has_titled_result or any(cell.has_figure for cell in code)):
            found.append(f"the slide from cell {slide.cells[0].place} is bare")
        for cell in code:
            if not cell.outputs and "show-code" not in cell.tags:
                found.append(f"cell {cell.place} shows nothing")
            if "vh.compare(" in cell.source and "show-code" in cell.tags:
                found.append(f"cell {cell.place} shows a comparison's code")
    return found


@pytest.mark.parametrize("chapter", chapters(), ids=lambda path: path.stem)
def test_no_slide_is_bare_code_or_a_result_without_words(chapter):
    assert faults(read_cells(chapter)) == []


PRINTED = [new_output("stream", text="ValueError")]
COMPARED = [new_output("display_data", metadata={"varhelpers": {"example": "a"}})]


@pytest.mark.parametrize(
    ("cell_tags", "title", "outputs", "is_bare"),
    [
        (["show-code"], "", [], True),
        (["show-code"], "A title", [], True),
        ([], "", PRINTED, True),
        ([], "A title", COMPARED, True),
        ([], "A title", PRINTED, False),
    ],
)
def test_a_bare_slide_is_found(cell_tags, title, outputs, is_bare):
    cell = Cell(7, "x", True, "slide", cell_tags, title, outputs)
    assert faults([cell]) == ["the slide from cell 7 is bare"] * is_bare


def test_titles_and_tags_stand_where_they_take_effect(notebook):
    for cell in notebook.cells:
        if listed(cell, "title"):
            assert cell.metadata.slideshow.slide_type in ("slide", "subslide"), cell.source
        if "conclusion" in tags(cell):
            assert cell.cell_type == "markdown", cell.source
