"""The pattern chapter runs to its end whichever input a reader changes."""

import ast

import nbformat

from tests.book.cells import CHAPTERS, code_cells, tags
from tests.book.experiments import faults, run, with_input

# Each list is one reader's changes. A short position is a negative one.
READERS = [
    {"shares": -1_000, "ibm_position": -1, "fund": -5e6, "dollars": -1, "dollars_owed": -1},
    {"shares": 1, "confidence": 0.999, "bump": 1e-6, "degrees": 2.5, "exchange_rate": 20},
    {"confidence": 0.6, "ibm_volatility": 0.5, "rate_volatility": 0.03, "rate": 0.3},
    {"face": -500, "years": 30, "levels": "np.array([0.8, 0.9])", "shares": 10**7},
]


def test_it_survives_a_change_to_every_input():
    cells = code_cells(nbformat.read(CHAPTERS[3], as_version=4))
    inputs = {
        name.id
        for cell in cells
        if not {"exercise", "solution"} & {*tags(cell)}
        for line in ast.parse(cell.source).body
        if isinstance(line, ast.Assign)
        and all(
            isinstance(n, ast.Constant) for n in getattr(line.value, "elts", [line.value])
        )
        for name in ast.walk(line.targets[0])
        if isinstance(name, ast.Name) and isinstance(name.ctx, ast.Store)
    }
    assert inputs - {"title"} <= set().union(*READERS)

    passes = []
    for changes in [{}, *READERS]:
        passes.append([cell.source for cell in cells])
        for name, value in changes.items():
            passes[-1] = [with_input(source, name, value) for source in passes[-1]]
    original, *changed = run(CHAPTERS[3].parent, *passes)
    assert [faults(each, original) for each in changed] == [[]] * len(READERS)
