import re
import symtable

import nbformat
import pytest
from nbclient import NotebookClient

from tests.book.names import globals_read
from varbook import cli
from varbook.book import notebooks

each_notebook = pytest.mark.parametrize("source", notebooks(), ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


def is_solution(cell):
    return "solution" in cell.metadata.get("tags", [])


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handout")
    assert cli.main(["copy", str(folder), "--without-solutions"]) == 0
    return folder


@each_notebook
def test_the_solutions_go_and_all_else_stays(handout, source):
    path = handout / source.name
    notebook = read(path)
    nbformat.validate(notebook)
    assert not re.search('# Solution|"solution"', path.read_text("utf-8"))
    assert not any("<details" in cell.source for cell in notebook.cells)
    kept = [cell for cell in read(source).cells if not is_solution(cell)]
    for before, after in zip(kept, notebook.cells, strict=True):
        assert after.source == before.source or "`# Solution`" in before.source
        assert len(after.get("outputs", [])) == len(before.get("outputs", []))
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))


@each_notebook
def test_no_cell_reads_what_a_solution_set(source):
    from_solutions = set()
    for cell in read(source).cells:
        if cell.cell_type != "code":
            continue
        table = symtable.symtable(cell.source, source.name, "exec")
        bound = {
            s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()
        }
        if is_solution(cell):
            from_solutions |= bound
        else:
            from_solutions -= bound
            assert not from_solutions & globals_read(table), cell.source


def test_a_handout_runs(handout):
    notebook = read(next(handout.glob("03_*")))
    NotebookClient(notebook, timeout=120).execute(cwd=str(handout))
    outputs = str([cell.get("outputs") for cell in notebook.cells])
    assert "No answer yet" in outputs
    assert "Correct." not in outputs


@pytest.mark.parametrize("flags", [[], ["--without-solutions"]])
def test_chosen_chapters_link_only_to_each_other(tmp_path, flags):
    assert cli.main(["copy", str(tmp_path), "--chapters", "3,4", *flags]) == 0
    paths = sorted(tmp_path.glob("*.ipynb"))
    assert [path.name[:2] for path in paths] == ["03", "04"]
    text = "".join(path.read_text("utf-8") for path in paths)
    links = set(re.findall(r"\]\((\w+\.ipynb)", text))
    assert paths[1].name in links
    assert links <= {path.name for path in paths}
    assert ("# Solution" in text) == (not flags)


def test_a_folder_with_solutions_is_not_taken_for_a_handout(tmp_path, capsys):
    cli.main(["copy", str(tmp_path), "--chapters", "3"])
    assert cli.main(["copy", str(tmp_path), "--without-solutions"]) == 1
    assert "has solutions in it" in capsys.readouterr().err
    assert len(list(tmp_path.glob("*.ipynb"))) == 1


@pytest.mark.parametrize(("chapters", "cause"), [("99", "not chapter 99"), ("", "such as")])
def test_bad_chapters_write_nothing(tmp_path, capsys, chapters, cause):
    assert cli.main(["copy", str(tmp_path / "new"), "--chapters", chapters]) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
