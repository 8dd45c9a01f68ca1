"""What a reader sees of sliders that no kernel answers.

By then no Python runs, so it is all done by styles that the cell left in the page.
"""

from collections.abc import Mapping
from html import escape

from varhelpers.notebook.output import Output

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
WAKE = "choose Run > Run All Cells"

# A cell shows three outputs: the widget, a spare of its first view one pixel wide, and the note.
WIDGET = '.jp-OutputArea-child:has(+ * img[width="1"]):has(+ * + * .vh-asleep)'
LIVE = ".vh-sliders:not(.jupyter-widgets-disconnected)"
AWAKE = f"{WIDGET}:has({LIVE})"
# In a notebook that it does not trust, JupyterLab itself puts the first view for the widget.
ASLEEP = f"{WIDGET}:not(:has({LIVE}, .jp-RenderedImage))"
STYLES = f"""\
{ASLEEP}, {AWAKE} + *, {AWAKE} + * + * {{ display: none !important; }}
{ASLEEP} + * img {{ width: min(100%, 660px); }}"""


def note(ranges: Mapping[str, tuple[float, float, float]]) -> Output:
    """The line under the first view. JupyterLab hides it while the sliders work."""
    spans = "; ".join(
        f"{name.replace('_', ' ')} from {low} to {high}"
        for name, (low, high, _) in ranges.items()
    )
    text = f"If you see no sliders ({spans}), {WAKE} in JupyterLab."
    html = f'<style>{STYLES}</style><p class="vh-asleep"><i>{escape(text)}</i></p>'
    return Output(text, {"text/html": html}, {"sliders": spans})


def only_at(stops: list[list[float]], panel: str) -> str:
    """A style that veils the figure while any slider is not where it was drawn.

    A kernel that has crashed or been shut down leaves sliders that still move.
    """
    moved = ", ".join(
        f"> :nth-child({place}) .noUi-handle[aria-valuetext]:not({', '.join(map(reads, values))})"
        for place, values in enumerate(stops, start=1)
    )
    stale = f".vh-{panel}:has({moved}) .vh-view"
    waiting = f"The figure follows when you let go. If it does not, {WAKE}."
    return (
        f"<style>{stale} img {{ visibility: hidden; transition: visibility 0s 0.7s; }}\n"
        f"{stale} .vh-waiting {{ visibility: visible; transition: visibility 0s 0.7s; }}\n"
        ".vh-waiting { visibility: hidden; position: absolute; }</style>"
        f'<p class="vh-waiting"><i>{escape(waiting)}</i></p>'
    )


def reads(value: float) -> str:
    """Selectors for a handle at ``value``. The browser may write 0.95 as 0.9499999999999."""
    if abs(value) < 1e-6:
        return '[aria-valuetext="0"], [aria-valuetext*="e-"], [aria-valuetext^="0.000000"]'
    exact = f"{value:.7f}".rstrip("0").removesuffix(".")
    nearby = [f"{value + nudge:.9f}"[:-2] for nudge in (-1e-8, 1e-8)]
    starts = [f'[aria-valuetext^="{digits}"]' for digits in nearby]
    return ", ".join([f'[aria-valuetext="{exact}"]', *starts])
