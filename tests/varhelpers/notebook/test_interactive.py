import ipywidgets
import matplotlib.pyplot as plt
import pytest

import varhelpers as vh


def draw(days=10, confidence=0.95):
    vh.chart(f"{days!r} days at {confidence}", "x", "y")


@pytest.fixture
def controls():
    made = []
    ipywidgets.Widget.on_widget_constructed(made.append)
    yield lambda: [widget for widget in made if hasattr(widget, "step")]
    ipywidgets.Widget.on_widget_constructed(None)


def test_the_first_view_is_shown_and_each_move_redraws_it(shown, controls):
    vh.sliders(draw, days=(1, 20, 1), confidence=(0.9, 0.999, 0.001))
    days, confidence = controls()
    days.value, confidence.value = 20, 0.999
    assert [view.text for view in shown[1:]] == [
        "Figure: 10 days at 0.95",
        "Figure: 20 days at 0.95",
        "Figure: 20 days at 0.999",
    ]
    assert len({view.forms["image/png"] for view in shown[1:]}) == 3
    assert confidence.readout_format == ".3f"
    assert plt.get_fignums() == []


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
