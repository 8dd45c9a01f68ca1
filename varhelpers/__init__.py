"""The helpers of *Value at Risk, Worked Out*: ``import varhelpers as vh``.

Each formula is first worked by hand in the chapter that its docstring names. VaR is positive
for a loss and P&L for a gain; rates, volatilities and confidence are fractions.
"""

from varhelpers.io.bundled import datasets, load
from varhelpers.io.prices import read_prices
from varhelpers.notebook.comparison import compare
from varhelpers.notebook.interactive import sliders
from varhelpers.notebook.marking import check
from varhelpers.notebook.plots import chart, plot_tail
from varhelpers.notebook.style import table, use_style
from varhelpers.risk.backtests import (
    Backtest,
    christoffersen_test,
    conditional_coverage_test,
    kupiec_test,
    traffic_light,
)
from varhelpers.risk.contributions import component_var, marginal_var, standalone_var
from varhelpers.risk.historical import (
    age_weighted_var,
    expected_shortfall,
    filtered_historical_var,
    historical_var,
    rolling_var,
)
from varhelpers.risk.monte_carlo import monte_carlo_var
from varhelpers.risk.parametric import (
    normal_expected_shortfall,
    normal_var,
    normal_var_interval,
    student_t_var,
)
from varhelpers.stats.changes import returns
from varhelpers.stats.covariance import covariance_matrix, repair_correlation
from varhelpers.stats.garch import GarchFit, fit_garch
from varhelpers.stats.paths import price_paths
from varhelpers.stats.volatility import (
    ewma_covariance,
    ewma_forecast,
    ewma_variance,
    garch_covariance,
    garch_variance,
)

__all__ = [
    "Backtest",
    "GarchFit",
    "age_weighted_var",
    "chart",
    "check",
    "christoffersen_test",
    "compare",
    "component_var",
    "conditional_coverage_test",
    "covariance_matrix",
    "datasets",
    "ewma_covariance",
    "ewma_forecast",
    "ewma_variance",
    "expected_shortfall",
    "filtered_historical_var",
    "fit_garch",
    "garch_covariance",
    "garch_variance",
    "historical_var",
    "kupiec_test",
    "load",
    "marginal_var",
    "monte_carlo_var",
    "normal_expected_shortfall",
    "normal_var",
    "normal_var_interval",
    "plot_tail",
    "price_paths",
    "read_prices",
    "repair_correlation",
    "returns",
    "rolling_var",
    "sliders",
    "standalone_var",
    "student_t_var",
    "table",
    "traffic_light",
    "use_style",
]
