import re

import pytest

import varhelpers as vh
from varhelpers.io.catalogue import examples

FIGURES = vh.worked_examples()
BY_NAME = FIGURES.set_index(["example", "figure"])


def test_every_figure_has_one_row():
    assert sorted((name, figure.lower()) for name, figure in BY_NAME.index) == sorted(
        (name, figure.replace("_", " "))
        for name, entry in examples().items()
        for figure in entry["figures"]
    )


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("diosdado-3.1.1.8", "section 3.1.1.8"),
        ("mendez-example-6.10", "example 6.10"),
        ("mendez-table-4.2", "table 4.2"),
        ("ramirez-tables-3-4", "tables 3 and 4"),
        ("supen-3.c", "section III.C"),
        ("tapia-project", "section 3"),
    ],
)
def test_places_are_written_as_the_chapters_cite_them(name, place):
    assert set(BY_NAME.loc[name].place) == {place}


def test_rows_follow_the_works_numbering():
    assert list(FIGURES.work.unique()) == [
        "Diosdado",
        "Méndez",
        "Ramírez",
        "Tapia",
        "SUPEN",
    ]
    places = list(FIGURES[FIGURES.work == "Méndez"].place.unique())
    wanted = ["section 5.3", "example 6.9", "example 6.10", "table 2.1"]
    assert sorted(wanted, key=places.index) == wanted


def test_ours_is_written_like_the_print():
    row = BY_NAME.loc["diosdado-2.2.1", "price returns"]
    assert row.printed == "1.96% -3.03% -1.02% 2.00%"
    assert row.ours == "2.00% -2.94% -1.01% 2.04%"  # 100, 102, 99, 98, 100
    assert row.verdict == "erratum"


def test_ours_is_empty_only_where_the_inputs_are_not_printed():
    unknown = FIGURES.verdict.isin(["a different sample", "cannot be checked"])
    assert (FIGURES.ours[unknown] == "").all()
    for row in FIGURES[~unknown].itertuples():
        assert len(row.ours.split()) == len(row.printed.split())


def test_explanations_cite_places_and_not_names():
    assert BY_NAME.loc["mendez-example-5.3", "VaR"].why.endswith("of section 5.3.")
    assert not re.search("mendez-|supen-", " ".join([*FIGURES.why, *FIGURES.note]))
