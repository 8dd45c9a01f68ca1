"""Labelled axes, and the one picture that most chapters draw."""

from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from varhelpers._checks import finite_vector, number, one_of, whole_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def chart(
    title: str,
    x: str,
    y: str,
    *,
    percent: Literal["", "x", "y", "xy"] = "",
    ax: "Axes | None" = None,
) -> "Axes":
    """Matplotlib axes with a title and both labels, ready to draw on.

    Parameters
    ----------
    title
        What the figure shows to be so.
    x, y
        The axes' labels, with units.
    percent
        The axes on which 0.05 reads 5%. On the others, thousands get commas.
    ax
        A panel to label. Without it, a new figure is made.

    Returns
    -------
    Axes
        The new axes, or ``ax``.
    """
    import matplotlib.pyplot as plt
    from matplotlib.ticker import FuncFormatter

    one_of(percent, "percent", ("", "x", "y", "xy"))
    if ax is None:
        ax = plt.subplots()[1]
    ax.set(title=title, xlabel=x, ylabel=y)
    for name, axis in (("x", ax.xaxis), ("y", ax.yaxis)):
        if axis.have_units():  # shared with a panel that already shows dates or names
            continue
        axis.set_major_formatter(
            FuncFormatter(as_percent if name in percent else with_commas)
        )
        # Left as a default, it gives way to dates and names when those are plotted.
        axis.isDefault_majfmt = True
    return ax


def with_commas(value: float, _: object = None) -> str:
    return f"{round(value, 10):z,.10g}".replace("-", "\N{MINUS SIGN}")


def as_percent(value: float, _: object = None) -> str:
    return f"{with_commas(100 * value)}%"


def plot_tail(ax: "Axes", pnl: ArrayLike, var: float, *, bins: int = 60) -> None:
    """Draws a histogram of gains and losses, with those that reach the VaR set apart.

    Parameters
    ----------
    ax
        From `chart`.
    pnl
        One gain or loss a scenario.
    var
        Positive for a loss.
    bins
        About how many bars.
    """
    values, cut = finite_vector(pnl, "pnl"), -number(var, "var")
    width = (np.ptp(np.append(values, cut)) or 1.0) / whole_number(bins, "bins", minimum=1)
    # Bars are counted off from the VaR, so that none straddles it.
    bars, counts = np.unique(np.ceil((values - cut) / width), return_counts=True)
    colours = ["C1" if bar <= 0 else "C0" for bar in bars]
    ax.bar(cut + (bars - 0.5) * width, counts, width * 0.92, color=colours)
    digits = ",.0f" if abs(var) >= 100 else ".3g"
    ax.axvline(
        cut, color="black", linestyle="--", linewidth=1.2, label=f"VaR: {var:{digits}}"
    )
    ax.legend(loc="upper right")
