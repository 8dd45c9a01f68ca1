import re

import ipywidgets
import matplotlib.pyplot as plt
import pytest
from bs4 import BeautifulSoup

import varhelpers as vh
from varhelpers.notebook.sleep import reads


def draw(days=10, confidence=0.95):
    vh.chart(f"{days!r} days at {confidence}", "x", "y")


@pytest.fixture
def panel():
    made = []
    ipywidgets.Widget.on_widget_constructed(made.append)
    yield lambda: next(w for w in made if isinstance(w, ipywidgets.VBox)).children
    ipywidgets.Widget.on_widget_constructed(None)


def test_the_first_view_is_shown_and_each_move_redraws_it(shown, panel):
    vh.sliders(draw, days=(1, 20, 1), confidence=(0.9, 0.999, 0.001))
    days, confidence, frame = panel()
    views = [frame.value]
    for slider, value in [(days, 20), (confidence, 0.999)]:
        slider.value = value
        views.append(frame.value)
    assert [re.search('alt="(.*?)"', view)[1] for view in views] == [
        "Figure: 10 days at 0.95",
        "Figure: 20 days at 0.95",
        "Figure: 20 days at 0.999",
    ]
    assert len({view.partition("base64,")[2] for view in views}) == 3
    first, note = shown
    assert first.text == "Figure: 10 days at 0.95" and first.forms["image/png"] in views[0]
    assert "days from 1 to 20; confidence from 0.9 to 0.999" in note.text
    assert confidence.readout_format == ".3f"
    assert plt.get_fignums() == []


def test_a_redraw_that_fails_takes_the_old_figure_away(shown, panel):
    def fragile(days=1):
        vh.chart("<b>A title</b>", "x", "y")
        if days > 1:
            raise ValueError("<too many>")

    vh.sliders(fragile, days=(1, 2, 1))
    days, frame = panel()
    assert "&lt;b&gt;A title" in frame.value
    days.value = 2
    assert "&lt;too many&gt;" in frame.value and "<img" not in frame.value
    assert plt.get_fignums() == []


@pytest.mark.parametrize(
    ("value", "same", "others"),
    [
        (
            0.95,
            ["0.95", "0.9500000000000001", "0.9499999999999998"],
            ["0.951", "0.949", "0.9"],
        ),
        (
            20,
            ["20", "20.000000000000004", "19.999999999999996"],
            ["2", "200", "20.5", "19"],
        ),
        (-0.3, ["-0.3", "-0.30000000000000004", "-0.29999999999999993"], ["0.3", "-0.35"]),
        (0.0, ["0", "-2.7755575615628914e-17"], ["0.05", "-0.05", "10"]),
    ],
)
def test_a_slider_is_known_to_stand_at_a_value_however_the_browser_writes_it(
    value, same, others
):
    handles = "".join(f'<i aria-valuetext="{text}"></i>' for text in same + others)
    found = BeautifulSoup(handles, "html.parser").select(reads(value))
    assert [handle["aria-valuetext"] for handle in found] == same


@pytest.mark.parametrize(
    ("function", "ranges", "message"),
    [
        (draw, {}, "at least one slider"),
        (draw, {"day": (1, 20, 1)}, "argument day with a default"),
        (draw, {"days": (11, 20, 1)}, "its default, 10, in that range"),
        (draw, {"days": (1, 20)}, "lowest, highest, step"),
        (lambda days=1: None, {"days": (1, 2, 1)}, "must make one figure"),
    ],
)
def test_bad_input_names_its_cause(shown, function, ranges, message):
    with pytest.raises(ValueError, match=message):
        vh.sliders(function, **ranges)
    assert shown == []
