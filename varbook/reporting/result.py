"""A finished report: its numbers, and the forms in which it can be shown."""

import base64
import json
import os
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path

import pandas as pd

from varbook.reporting.figures import Plot
from varbook.reporting.markup import Part, document, fragment, stylesheet, without_formulas
from varbook.reporting.methods import METHODS
from varbook.reporting.saving import save_page
from varbook.reporting.sections import sections
from varbook.reporting.wording import Numbers, headline, measure_name, money
from varfiles import counted, listed, quoted
from varhelpers.notebook.output import Output

NOTEBOOK_PLOT_WIDTH = 640
FLAGS_IN_TEXT = 5


@dataclass(repr=False, eq=False)
class Report:
    """What `varbook.report` returns. As a cell's last line, it displays.

    ``numbers`` is what ``--json`` prints, ``pnl`` is each day's gain on today's values, and
    ``backtest_days`` has each tested day's one-day VaRs and P&L.
    """

    numbers: Numbers
    pnl: "pd.Series[float]"
    backtest_days: pd.DataFrame
    inputs: list[Path]

    @property
    def var(self) -> dict[str, float | None]:
        """By method. None where ``numbers["skipped"]`` says why there is none."""
        return dict(self.numbers["var"])

    @property
    def expected_shortfall(self) -> dict[str, float | None]:
        return dict(self.numbers["expected_shortfall"])

    @property
    def contributions(self) -> pd.DataFrame:
        return pd.DataFrame(self.numbers["contributions"]).set_index("asset")

    @property
    def flags(self) -> list[str]:
        return list(self.numbers["flags"])

    def to_json(self) -> str:
        return json.dumps(self.numbers, indent=2, allow_nan=False)

    def to_html(self) -> str:
        return document(self._parts)

    def save(self, path: str | os.PathLike[str] = "report.html") -> None:
        """Writes the page. It replaces an earlier report that is unedited, and nothing else."""
        save_page(Path(path).expanduser(), self.to_html(), self.inputs)

    @cached_property
    def _parts(self) -> list[Part]:
        return sections(self.numbers, self.pnl, self.backtest_days)

    def __repr__(self) -> str:
        figures = [
            f"{METHODS[name].title} {money(float(f'{var:.3g}'))}"
            for name, var in self.var.items()
            if var is not None
        ]
        lines = [
            headline(self.numbers),
            f"{measure_name(self.numbers)}, to three figures: {'; '.join(figures)}.",
        ]
        if self.numbers["equal_weights"]:
            names = listed(map(quoted, self.contributions.index))
            lines.append(
                f"With no positions, {money(self.numbers['value'])} is split equally: {names}."
            )
        lines += [f"Check: {flag}" for flag in self.flags[:FLAGS_IN_TEXT]]
        if more := len(self.flags[FLAGS_IN_TEXT:]):
            lines.append(f"The page has {counted(more, 'more flag')}.")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return stylesheet() + without_formulas(fragment(self._parts))

    def _ipython_display_(self) -> None:
        """Plots go out as images of their own: their bytes differ between machines."""
        from IPython.display import display

        text, style = repr(self), str(stylesheet())
        for is_plot, parts in groupby(self._parts, lambda part: isinstance(part, Plot)):
            if not is_plot:
                Output(
                    text, {"text/html": style + without_formulas(fragment(parts))}
                ).show()
                text, style = "The report continues.", ""
                continue
            for plot in (part for part in parts if isinstance(part, Plot)):
                image = base64.b64encode(plot.png).decode()
                display(  # type: ignore[no-untyped-call]
                    {"text/plain": f"Figure: {plot.caption}", "image/png": image},
                    metadata={"image/png": {"width": NOTEBOOK_PLOT_WIDTH}},
                    raw=True,
                )
