"""The glossary keeps in step with the chapters."""

from collections import Counter

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.book.cells import CHAPTERS, chapter_of, chapters_only
from varbook.glossary import Entry, bold_terms, entries, heading_over, sort_key

ENTRIES = entries()
FILES = {chapter_of(path): path for path in CHAPTERS}


@chapters_only
def test_every_term_in_bold_has_an_entry(path):
    """Emphasis is in italics, and a label ends in a full stop or a colon."""
    known = set().union(*(entry.spellings for entry in ENTRIES))
    assert sorted(bold_terms(path).keys() - known) == []


def test_each_chapter_that_an_entry_names_uses_its_term():
    for entry in ENTRIES:
        assert all(heading_over(entry, FILES[chapter]) for chapter in entry.chapters)


def test_each_entry_is_whole_and_stands_once():
    assert [e.term for e in ENTRIES if not (e.chapters and e.means.endswith("."))] == []
    counts = Counter(sort_key(entry.term) for entry in ENTRIES)
    assert [term for term, count in counts.items() if count > 1] == []


def test_the_appendix_shows_every_entry():
    page = nbformat.read(FILES[0].with_name("D_glossary.ipynb"), as_version=4)
    outputs = (output for cell in page.cells for output in cell.get("outputs", []))
    shown = "".join(output.data["text/markdown"] for output in outputs)
    assert [entry.term for entry in ENTRIES if entry.means not in shown] == []


def test_a_term_is_found_under_its_heading_and_a_label_is_not(tmp_path):
    cells = [
        new_markdown_cell(
            "# 1. Trial\n\n## Tails\n\n> **Definition.** The **Fat tail** is"
        ),
        new_code_cell("x**2 + y**2"),
        new_markdown_cell("### Later\n\nA **fat tail**, and a **quantile**."),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "trial.ipynb")
    assert bold_terms(tmp_path / "trial.ipynb") == {
        "fat tail": "Tails",
        "quantile": "Later",
    }


def test_a_term_that_is_not_in_bold_is_found_where_it_is_used_most(tmp_path):
    text = "# 1. Trial\n\nA bill.\n\n## Debt\n\nA bill, or bills.\n\n## Size\n\nA billion."
    nbformat.write(new_notebook(cells=[new_markdown_cell(text)]), tmp_path / "trial.ipynb")
    assert heading_over(Entry("bill", "A loan.", [1]), tmp_path / "trial.ipynb") == "Debt"
    with pytest.raises(ValueError, match="does not use the term 'bond'"):
        heading_over(Entry("bond", "A loan.", [1]), tmp_path / "trial.ipynb")


def test_the_section_that_teaches_a_term_comes_before_the_summary_that_repeats_it(tmp_path):
    text = "# 1. Trial\n\n## Debt\n\nA bill.\n\n## Summary\n\nA bill, bills and a bond."
    nbformat.write(new_notebook(cells=[new_markdown_cell(text)]), tmp_path / "trial.ipynb")
    terms = [Entry(term, "A loan.", [1]) for term in ["bill", "bond"]]
    found = [heading_over(entry, tmp_path / "trial.ipynb") for entry in terms]
    assert found == ["Debt", "Summary"]
