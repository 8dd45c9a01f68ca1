"""A finished report: its numbers, and the forms in which it can be shown."""

import json
import os
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from varbook.reporting.findings import Findings
from varbook.reporting.page import Part, document, notebook_view, parts_of
from varbook.reporting.saving import save_page
from varbook.reporting.terminal import summary

NOTEBOOK_PLOT_WIDTH = 640


@dataclass(repr=False, eq=False)
class Report:
    """What `varbook.report` returns. As a cell's last line, it displays.

    ``findings`` has its numbers, ``pnl`` is each day's gain on today's values, and
    ``backtest_days`` has each tested day's one-day VaRs and P&L.
    """

    findings: Findings
    pnl: "pd.Series[float]"
    backtest_days: pd.DataFrame
    inputs: list[Path]

    @cached_property
    def numbers(self) -> dict[str, Any]:
        """The findings as plain dictionaries and lists, which is what ``--json`` prints."""
        return asdict(self.findings)

    @property
    def var(self) -> dict[str, float | None]:
        """By method. None where ``numbers["skipped"]`` says why there is none."""
        return dict(self.findings.var)

    @property
    def expected_shortfall(self) -> dict[str, float | None]:
        return dict(self.findings.expected_shortfall)

    @property
    def contributions(self) -> pd.DataFrame:
        return pd.DataFrame(self.numbers["contributions"]).set_index("asset")

    @property
    def holdings(self) -> pd.DataFrame:
        """As understood: a row an asset, with its side, quantity, price, rate and value."""
        return pd.DataFrame(self.numbers["holdings"]).set_index("asset")

    @property
    def notices(self) -> list[str]:
        """What was left out of the files, or decided with doubt."""
        return list(self.findings.notices)

    @property
    def flags(self) -> list[str]:
        return list(self.findings.flags)

    def to_json(self) -> str:
        return json.dumps(self.numbers, indent=2, allow_nan=False)

    def to_html(self) -> str:
        return document(self.findings, self._parts)

    def save(self, path: str | os.PathLike[str] = "report.html") -> None:
        """Writes the page. It replaces an earlier report that is unedited, and nothing else."""
        save_page(Path(path).expanduser(), self.to_html(), self.inputs)

    @cached_property
    def _parts(self) -> list[Part]:
        return parts_of(self.findings, self.pnl, self.backtest_days)

    def __repr__(self) -> str:
        return summary(self.findings)

    def _repr_html_(self) -> str:
        return notebook_view(self.findings, self._parts, with_style=True, with_plots=True)

    def _ipython_display_(self) -> None:
        """Plots go out as images of their own: their bytes differ between machines."""
        for part in self._parts:
            first = part is self._parts[0]
            html = notebook_view(self.findings, [part], with_style=first, with_plots=False)
            text = repr(self) if first else "The report continues."
            show({"text/plain": text, "text/html": html})
            if part.plot:
                show(
                    {
                        "text/plain": f"Figure: {part.plot.caption}",
                        "image/png": part.plot.png,
                    },
                    {"image/png": {"width": NOTEBOOK_PLOT_WIDTH}},
                )


def show(forms: dict[str, str], metadata: dict[str, Any] | None = None) -> None:
    from IPython.display import display

    display(forms, metadata=metadata, raw=True)  # type: ignore[no-untyped-call]
