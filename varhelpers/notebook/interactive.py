"""The book's one way to make sliders."""

import base64
import inspect
import io
from collections.abc import Callable, Mapping
from typing import Any

from varhelpers.notebook.output import Output
from varhelpers.notebook.style import caption


def sliders(draw: Callable[..., object], /, **ranges: tuple[float, float, float]) -> None:
    """Shows the figure that ``draw`` makes, and draws it again whenever a slider moves.

    Parameters
    ----------
    draw
        Makes one figure. Its default arguments are where the sliders start, and that first
        view is stored in the notebook for those who only read.
    **ranges
        For each argument that gets a slider: lowest, highest, step.
    """
    import ipywidgets
    from IPython.display import display

    if not ranges:
        raise ValueError("Name at least one slider, such as confidence=(0.9, 0.99, 0.01).")
    parameters = inspect.signature(draw).parameters
    controls = {name: slider(name, span, parameters) for name, span in ranges.items()}

    def view() -> Output:
        return picture(draw, {name: control.value for name, control in controls.items()})

    first = view()
    spans = ", ".join(
        f"{name} from {low} to {high}" for name, (low, high, _) in ranges.items()
    )
    widget = {"version_major": 2, "version_minor": 0}
    widget["model_id"] = ipywidgets.VBox(list(controls.values())).model_id
    Output(
        f"Run this cell in JupyterLab to move its sliders: {spans}.",
        {"application/vnd.jupyter.widget-view+json": widget},
    ).show()
    # An ordinary output that is updated in place: unlike interact's, it can be stored.
    handle = display(first, display_id=True)
    if handle is not None:  # outside a notebook there is nothing to update
        for control in controls.values():
            control.observe(lambda _: handle.update(view()), names="value")


def slider(
    name: str, span: tuple[float, float, float], parameters: Mapping[str, inspect.Parameter]
) -> Any:
    import ipywidgets

    if name not in parameters or parameters[name].default is inspect.Parameter.empty:
        raise ValueError(
            f"The function needs an argument {name} with a default to start from."
        )
    start = parameters[name].default
    if len(span) != 3 or not span[0] <= start <= span[1] or span[2] <= 0:
        raise ValueError(
            f"{name} must be (lowest, highest, step), with its default, {start}, in that range "
            f"and a step above 0; got {span}."
        )
    low, high, step = span
    whole = all(isinstance(value, int) for value in (start, *span))
    decimals = len(f"{step:.10f}".rstrip("0").partition(".")[2])
    return (ipywidgets.IntSlider if whole else ipywidgets.FloatSlider)(
        value=start,
        min=low,
        max=high,
        step=step,
        description=name.replace("_", " "),
        readout_format=f".{decimals}f",
        continuous_update=False,
        style={"description_width": "10em"},
        layout={"width": "36em", "max_width": "100%"},
    )


def picture(draw: Callable[..., object], values: dict[str, Any]) -> Output:
    import matplotlib.pyplot as plt

    before = set(plt.get_fignums())
    try:
        draw(**values)
        made = set(plt.get_fignums()) - before
        if len(made) != 1:
            raise ValueError(
                f"The function must make one figure and not call plt.show(); it left {len(made)}."
            )
        figure, png = plt.figure(made.pop()), io.BytesIO()
        figure.savefig(png, format="png", bbox_inches="tight")
    finally:
        for number in set(plt.get_fignums()) - before:
            plt.close(number)
    return Output(caption(figure), {"image/png": base64.b64encode(png.getvalue()).decode()})
