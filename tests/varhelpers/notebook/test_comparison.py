import json

import pytest

import varhelpers as vh
from varhelpers.io.catalogue import examples
from varhelpers.notebook import comparison
from varhelpers.notebook.footnotes import written_like


@pytest.fixture
def in_a_notebook(monkeypatch):
    monkeypatch.setattr(comparison, "in_notebook", lambda: True)


def test_it_shows_both_figures_a_verdict_and_a_record(shown):
    vh.compare("diosdado-2.5", position=11_120, var=160.51296858)
    forms, metadata = shown[0]._repr_mimebundle_()
    assert "position: printed 11,120.00; ours 11,120.00; agrees" in forms["text/plain"]
    assert "printed 160.128; ours 160.513; the work rounds first" in forms["text/plain"]
    assert "160.513</td>" in forms["text/html"]
    values = {"position": 11_120, "var": 160.51296858}
    assert metadata == {"varhelpers": {"example": "diosdado-2.5", "values": values}}


def test_with_no_values_it_lists_what_is_unpublished(shown):
    vh.compare("tapia-bank-histogram")
    assert "var millions: printed 3; ours none; cannot be checked" in shown[0].text
    assert "rank" not in shown[0].text


def test_every_figure_of_the_catalogue_can_pass_and_can_fail(shown):
    for key, example in examples().items():
        for name, figure in example["figures"].items():
            if figure["kind"] == "unpublished":
                continue
            expected, tolerance = figure["expected"], figure["tolerance"]
            vh.compare(key, **{name: expected})
            assert f"printed {figure['printed']};" in shown[-1].text
            if isinstance(expected, list):
                assert len(figure["printed"].split()) == len(expected)
                wrong = [*expected[:-1], expected[-1] + 1.01 * tolerance[-1]]
            else:
                wrong = expected - 1.01 * tolerance
            with pytest.raises(ValueError, match="the example's inputs give"):
                vh.compare(key, **{name: wrong})


@pytest.mark.parametrize(
    ("example", "values", "message"),
    [
        ("diosdado-2.7", {"var": 263.41}, "var is 263.41, but .* give 264.04"),
        ("diosdado-2.7", {"var": float("nan")}, "var is nan"),
        ("diosdado-2.7", {"var": [264.04, 264.04]}, "has 1 values; got 2"),
        ("diosdado-2.7", {"vr": 1}, "Did you mean 'var'"),
        ("diosdado-2.7", {}, "at least one of its figures: var"),
        ("diosdado2.7", {}, "Did you mean 'diosdado-2.7'"),
        ("tapia-bank-histogram", {"var_millions": 3}, "does not publish"),
    ],
)
def test_bad_input_names_its_cause(example, values, message):
    with pytest.raises(ValueError, match=message):
        vh.compare(example, **values)


@pytest.mark.parametrize(
    ("printed", "value", "written"),
    [
        ("1.44%", 0.0144346, "1.44%"),
        ("97%", 0.95449, "95.4%"),
        ("12", 12.0, "12"),
        ("16.52e-4", 0.00165253, "16.53e-4"),
        ("-1,044.28", -1044.2778, "-1,044.28"),
        ("0.00%", -1e-18, "0.00%"),
    ],
)
def test_ours_is_written_like_the_print(printed, value, written):
    assert written_like(printed, value) == written


def test_text_stays_text_in_the_table(shown):
    vh.compare("mendez-table-4.3", lowest_1000=[5, 16, 38, 60, 82])
    vh.compare("mendez-example-2.1", critical_value=5.99)
    assert "50 &lt; N" in shown[0].forms["text/html"]
    assert "S&amp;P" in shown[1].forms["text/html"]


@pytest.mark.parametrize(
    ("example", "values", "line"),
    [
        ("tapia-bond", {"var": 2_392_500}, "Agrees with Tapia, section 2."),
        (
            "diosdado-2.5",
            {"position": 11_120, "var": 160.513},
            "Agrees with Diosdado (2004), section 2.5, apart from rounding.",
        ),
        (
            "mendez-2.2",
            {"within_two_sd": 0.9545},
            "Differs from Méndez (2003), section 2.2, in the area within two standard "
            "deviations (unclear in our copy: printed 97%, ours 95.5%).",
        ),
        (
            "tapia-bank-histogram",
            {},
            "Not checked: Tapia, section 2, does not print the inputs of its VaR in millions.",
        ),
    ],
)
def test_in_a_notebook_it_is_one_line_with_the_table_folded(
    shown, in_a_notebook, example, values, line
):
    vh.compare(example, **values)
    visible, _, folded = shown[0].forms["text/html"].partition("</summary>")
    assert shown[0].text == line
    assert visible.startswith("<details class") and visible.endswith(line)
    assert "<table" in folded
    assert "differs" not in shown[0].record


@pytest.mark.parametrize(
    ("values", "change"),
    [
        ({"position": 22_240}, "position you have 22,240.00, and the book has 11,120.00."),
        (
            {"position": 22_240, "volatility": 0.014435, "var": 321},
            "11,120.00 (2 figures differ).",
        ),
        ({"var": float("nan")}, "VaR you have nan, and the book has 160.513."),
        ({"var": float("inf")}, "VaR you have inf, and the book has 160.513."),
        ({"var": [1, 2]}, "VaR you have 2 values, and the book has 1."),
    ],
)
def test_in_a_notebook_a_changed_input_gets_a_calm_line(
    shown, in_a_notebook, values, change
):
    vh.compare("diosdado-2.5", **values)
    assert shown[0].text.startswith(
        "This differs from the book's result for Diosdado (2004)"
    )
    assert shown[0].text.endswith(change) and "\n" not in shown[0].text
    assert shown[0].record["differs"] == [name for name in values if name != "volatility"]
    json.dumps(shown[0].record, allow_nan=False)


def test_in_a_notebook_a_misspelt_name_is_still_an_error(in_a_notebook):
    with pytest.raises(ValueError, match="Did you mean 'var'"):
        vh.compare("diosdado-2.7", vr=1)
