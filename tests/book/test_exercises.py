from tests.book.cells import chapter_of, chapters_only, code_cells, outputs, records, tags
from varhelpers.io.catalogue import exercises


def verdicts(notebook, tag):
    found = records(code_cells(notebook, tag), "exercise")
    return [(record["exercise"], record["verdict"]) for record in found]


@chapters_only
def test_each_exercise_is_left_blank_and_its_solution_passes(path, notebook):
    names = [
        name for name, entry in exercises().items() if entry["chapter"] == chapter_of(path)
    ]
    assert len(names) >= (3 if chapter_of(path) else 1)
    assert verdicts(notebook, "exercise") == [(name, "unanswered") for name in names]
    assert verdicts(notebook, "solution") == [(name, "correct") for name in names]


def test_solutions_are_folded_away(notebook):
    for cell in notebook.cells:
        if "solution" not in tags(cell):
            continue
        assert cell.metadata.slideshow.slide_type == "skip"
        if cell.cell_type == "markdown":
            assert cell.source.startswith("<details>")
        else:
            assert cell.source.startswith("# Solution\n")
            assert cell.metadata.jupyter.source_hidden
            assert "hide-cell" in tags(cell)


@chapters_only
def test_solutions_show_nothing_but_their_verdict(notebook):
    shown = outputs(code_cells(notebook, "solution"))
    assert {output.get("data", {}).get("text/plain") for output in shown} == {"Correct."}
