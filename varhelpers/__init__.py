"""The helpers of *Value at Risk, Worked Out*: ``import varhelpers as vh``.

Each formula is first worked by hand in the chapter that its docstring names. VaR is positive
for a loss and P&L for a gain; rates, volatilities and confidence are fractions.
"""

from varhelpers.io.bundled import datasets, load
from varhelpers.notebook.comparison import compare
from varhelpers.notebook.interactive import sliders
from varhelpers.notebook.marking import check
from varhelpers.notebook.plots import chart, plot_tail
from varhelpers.notebook.style import table, use_style
from varhelpers.risk.contributions import component_var, marginal_var, standalone_var
from varhelpers.risk.historical import historical_var
from varhelpers.risk.parametric import (
    normal_expected_shortfall,
    normal_var,
    normal_var_interval,
    student_t_var,
)
from varhelpers.stats.changes import returns
from varhelpers.stats.covariance import covariance_matrix

__all__ = [
    "chart",
    "check",
    "compare",
    "component_var",
    "covariance_matrix",
    "datasets",
    "historical_var",
    "load",
    "marginal_var",
    "normal_expected_shortfall",
    "normal_var",
    "normal_var_interval",
    "plot_tail",
    "returns",
    "sliders",
    "standalone_var",
    "student_t_var",
    "table",
    "use_style",
]
