"""Fills in the templates, for the saved page and for a notebook."""

import base64
from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from varbook.pages import templates
from varbook.reporting import figures, wording
from varbook.reporting.backtest import YEAR
from varbook.reporting.findings import Findings
from varbook.reporting.methods import METHODS
from varfiles import counted

TEMPLATES = templates("varbook.reporting")
TEMPLATES.globals |= {"wording": wording, "METHODS": METHODS, "YEAR": YEAR}
TEMPLATES.filters |= {
    "money": wording.money,
    "percent": wording.percent,
    "count_of": counted,
    "method_title": lambda name: METHODS[name].title,
    "commas": "{:,}".format,
}


class Plot(NamedTuple):
    caption: str
    png: str  # in base 64


class Part(NamedTuple):
    """A template's text, and the plot that follows it."""

    template: str
    plot: Plot | None


def parts_of(found: Findings, pnl: "pd.Series[float]", past: pd.DataFrame) -> list[Part]:
    return [
        Part("risk.html", histogram(found, pnl)),
        Part("evidence.html", exceptions(found, past)),
        Part("closing.html", None),
    ]


def histogram(found: Findings, pnl: "pd.Series[float]") -> Plot:
    var = found.leading_var / found.horizon**0.5
    reached = int((pnl <= -var + 1e-9 * abs(var)).sum())
    caption = (
        f"Today's holdings would have lost the one-day {found.leading_method} VaR of "
        f"{wording.money(var)}, or more, on {reached:,} of {len(pnl):,} days."
    )
    return Plot(caption, base64.b64encode(figures.histogram(pnl, var)).decode())


def exceptions(found: Findings, past: pd.DataFrame) -> Plot | None:
    if found.backtest is None:
        return None
    shown = "historical" if "historical" in past else "normal"
    count = counted(found.backtest.methods[shown].exceptions, "exception")
    caption = f"The {shown} VaR had {count} in {len(past):,} days."
    png = figures.exceptions(past["pnl"], past[shown])
    return Plot(caption, base64.b64encode(png).decode())


def document(found: Findings, parts: Iterable[Part]) -> str:
    template = TEMPLATES.get_template("page.html")
    return template.render(found=found, parts=parts, with_plots=True)


def notebook_view(
    found: Findings, parts: Iterable[Part], *, with_style: bool, with_plots: bool
) -> str:
    html = TEMPLATES.get_template("notebook.html").render(
        found=found, parts=parts, with_style=with_style, with_plots=with_plots
    )
    # A notebook would typeset what lies between two dollar signs, unless a tag parts them.
    return html.replace("$", "<span>$</span>")
