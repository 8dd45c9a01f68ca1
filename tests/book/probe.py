"""Runs inside a chapter's kernel, and measures each figure in place of painting it."""

import base64
import hashlib
import itertools
import json
import re

import ipywidgets
import numpy as np

from varhelpers.notebook import interactive, style

INSTALL = "from tests.book import probe as _probe; _probe.install()"
figures, panels = [], []


def install():
    style.picture = interactive.picture = measured
    ipywidgets.Widget.on_widget_constructed(
        lambda made: isinstance(made, ipywidgets.VBox) and panels.append(made)
    )


def measured(figure):
    figure.draw_without_rendering()
    extent = figure.get_tightbbox().size / figure.get_size_inches()
    drawn = [line.get_xydata().tolist() for ax in figure.axes for line in ax.lines]
    drawn += [ax.dataLim.bounds for ax in figure.axes]
    figures.append(
        {
            "title": style.caption(figure),
            "cut": [cut_off(ax, side) for ax in figure.axes for side in (0, 1)],
            "extent": float(extent.max()),
            "drawn": hashlib.sha1(repr(drawn).encode()).hexdigest(),
        }
    )
    png = base64.b64encode(json.dumps(figures[-1]).encode()).decode()
    return style.Picture(figures[-1]["title"], png, 1)


def cut_off(ax, side):
    """How far the data runs past an axis's limits, as a share of the axis."""
    if (ax.get_autoscalex_on(), ax.get_autoscaley_on())[side]:
        return 0.0
    data = ax.transScale.transform(ax.dataLim.get_points())[:, side]
    low, high = np.sort(ax.transScale.transform(ax.viewLim.get_points())[:, side])
    return float(max(0, low - data[0], data[1] - high) / (high - low))


def faults(figure, original):
    """What is wrong with a figure that was not wrong with it as the book has it."""
    checks = {
        "has no number in its title": re.search(r"\b(nan|inf)\b", figure["title"]),
        "has data outside its axes": max(figure["cut"], default=0) > 0.02
        and any(a > b + 0.02 for a, b in zip(figure["cut"], original["cut"], strict=False)),
        "has text far outside its axes": figure["extent"]
        > max(1.3, original["extent"] + 0.1),
    }
    return [f"{figure['title']} {fault}" for fault, found in checks.items() if found]


def stops(slider, count):
    steps = round((slider.max - slider.min) / slider.step)
    return [slider.min + slider.step * round(n) for n in np.linspace(0, steps, count)]


def move_sliders(count):
    """Takes each panel over its range and back, and prints what went wrong."""
    for panel in panels:
        *sliders, frame = panel.children
        start, first = [slider.value for slider in sliders], frame.value
        original = json.loads(base64.b64decode(re.search('base64,(.*?)"', first)[1]))
        grid = [stops(each, count if sliders[1:] else 2 * count - 1) for each in sliders]
        del figures[:]
        for values in [*itertools.product(*grid), start]:
            for slider, value in zip(sliders, values, strict=True):
                slider.value = value
                if "<img" not in frame.value:
                    print(values, frame.value.rpartition("<p>")[2])
        for fault in {f for figure in figures for f in faults(figure, original)}:
            print(fault)
        if len({(figure["title"], figure["drawn"]) for figure in figures}) < 2:
            print(original["title"], "does not move")
        if frame.value != first:
            print(original["title"], "does not come back")
    del panels[:]


def tenfold(value):
    if isinstance(value, dict):
        return {key: tenfold(each) for key, each in value.items()}
    return (
        type(value)(map(tenfold, value)) if isinstance(value, list | tuple) else 10 * value
    )
