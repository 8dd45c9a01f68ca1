"""The book's one look, for figures and for tables."""

import base64
import io
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Okabe and Ito's palette, whose colours stay apart under colour blindness.
# C0 is blue, C1 vermilion (losses), C2 green, C3 orange, C4 purple, C5 sky blue, C6 grey.
PALETTE = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#777777"]

STYLE: dict[Any, Any] = {
    "figure.figsize": (7.5, 3.6),
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "font.size": 10,
    "date.converter": "concise",
    "axes.titlesize": 11,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "figure.titlesize": 11,
    "figure.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": "#E8E8E8",
    "legend.edgecolor": "#CCCCCC",
    "legend.framealpha": 0.9,
    "legend.fontsize": 9,
    "lines.linewidth": 1.8,
}


# Enough for a projector and for paper. On a page the figure keeps the size of figure.dpi.
DOTS_AN_INCH = 240


class Picture(NamedTuple):
    """A figure as a notebook holds it: the PNG in base 64, and its width on the page."""

    caption: str
    png: str
    width: int


def use_style() -> None:
    """Gives figures the book's look. Every chapter calls it once, in its first cell."""
    import matplotlib.pyplot as plt
    from cycler import cycler
    from IPython.core.getipython import get_ipython
    from matplotlib.figure import Figure

    # Starting the inline backend resets the formatters, so it must start first.
    plt.get_backend()
    plt.close(plt.figure())
    plt.rcParams.update(STYLE | {"axes.prop_cycle": cycler(color=PALETTE)})
    shell: Any = get_ipython()
    if shell is not None:
        formatters = shell.display_formatter.formatters
        # A figure's text is then its title, which screen readers read and nbval checks.
        formatters["text/plain"].for_type(
            Figure, lambda figure, printer, _: printer.text(caption(figure))
        )
        formatters["image/png"].for_type(Figure, sharp_png)


def sharp_png(figure: "Figure") -> tuple[str, dict[str, int]] | None:
    if not figure.axes and not figure.lines:  # as in IPython, an empty figure shows nothing
        return None
    _, png, width = picture(figure)
    return png, {"width": width}


def picture(figure: "Figure") -> Picture:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=DOTS_AN_INCH, bbox_inches="tight")
    png = file.getvalue()
    dots = int.from_bytes(png[16:20])  # where a PNG's header has its width
    width = round(dots * figure.dpi / DOTS_AN_INCH)
    return Picture(caption(figure), base64.b64encode(png).decode(), width)


def caption(figure: "Figure") -> str:
    titles = [figure.get_suptitle()]
    titles += [axes.get_title("left") or axes.get_title() for axes in figure.axes]
    return f"Figure: {'; '.join(' '.join(title.split()) for title in titles if title)}"


def table(data: Any, *formats: str) -> pd.DataFrame:
    """A table with its numbers written out for reading. Compute with the original.

    Parameters
    ----------
    data
        A DataFrame, a Series, or a dictionary of columns.
    *formats
        As in an f-string, such as ``",.0f"`` or ``".1%"``: one for all, or one a column.

    Returns
    -------
    DataFrame
        Text, under the labels of ``data``. A missing value is empty.

    Examples
    --------
    >>> table({"VaR": [1234.5, 20], "share": [0.984, 0.016]}, ",.0f", ".0%")
         VaR share
    0  1,234   98%
    1     20    2%
    """
    frame = pd.DataFrame(data)
    columns = len(frame.columns)
    if len(formats) not in (1, columns):
        raise ValueError(
            f"Give one format, or {columns}, one a column; got {len(formats)}."
        )
    specs = formats * columns if len(formats) == 1 else formats
    rows = [list(map(written, row, specs)) for row in frame.itertuples(index=False)]
    return pd.DataFrame(rows, index=frame.index, columns=frame.columns)


def written(value: Any, spec: str) -> str:
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return ""
    text = format(value, spec)
    # The sign of a rounded zero differs between processors.
    return text if text.strip("-0.%") else format(abs(value), spec)
