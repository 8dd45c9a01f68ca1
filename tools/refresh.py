"""Re-runs notebooks and stores their outputs, with nothing that varies from run to run."""

import argparse
import sys
from base64 import b64decode, b64encode
from io import BytesIO
from pathlib import Path

import nbformat
from ipykernel.kernelspec import get_kernel_dict
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from PIL import Image

from tools.records import record_of
from varbook.book import notebooks
from varbook.chapters import SPELLINGS, select
from varbook.writing import replace
from varhelpers.notebook.sleep import WIDGET_VIEW

LARGE_IMAGE = 100_000  # characters; above it, 256 colours halve the size
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


class ThisPython(KernelSpecManager):
    """Whatever kernels the user has registered, the book runs on the one it is in."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(**get_kernel_dict())


def execute(notebook: nbformat.NotebookNode, folder: Path) -> None:
    """Runs the notebook in place, in a fresh kernel."""
    NotebookClient(
        notebook,
        km=AsyncKernelManager(kernel_spec_manager=ThisPython()),
        resources={"metadata": {"path": str(folder)}},
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    ).execute(cleanup_kc=True)


def check_figures(notebook: nbformat.NotebookNode) -> None:
    """In a notebook `vh.compare` runs on past a wrong figure, so the tools must stop at it."""
    for output in (each for cell in notebook.cells for each in cell.get("outputs", [])):
        if "differs" in record_of(output):
            raise ValueError(output.data["text/plain"])


def is_spare(output: nbformat.NotebookNode) -> bool:
    """The copy of a slider's figure that stands in for its widget, which is not stored."""
    return "spare" in record_of(output)


def as_stored(output: nbformat.NotebookNode) -> nbformat.NotebookNode:
    data = output.get("data", {})
    data.pop(WIDGET_VIEW, None)  # its id is new on every run
    if len(data.get("image/png", "")) > LARGE_IMAGE:
        image, file = Image.open(BytesIO(b64decode(data["image/png"]))), BytesIO()
        image.convert("RGB").quantize(dither=Image.Dither.NONE).save(file, "png")
        data["image/png"] = b64encode(file.getvalue()).decode()
    return output


def refresh(path: Path) -> bool:
    """Stores fresh outputs and says whether they differ. A failed run writes nothing."""
    before = path.read_bytes()
    notebook = nbformat.reads(before.decode("utf-8"), as_version=4)
    execute(notebook, path.parent)
    check_figures(notebook)
    notebook.metadata.update(nbformat.from_dict(METADATA))
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [as_stored(each) for each in cell.outputs if not is_spare(each)]
    after = (nbformat.writes(notebook) + "\n").encode("utf-8")
    if after == before:
        return False
    if path.read_bytes() != before:
        raise ValueError("it was saved while it ran, so its outputs were not stored")
    replace(path, after)
    return True


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python run.py refresh", description=__doc__)
    parser.add_argument("chapters", nargs="*", help=SPELLINGS)
    try:
        paths = select(parser.parse_args(arguments).chapters, notebooks())
    except ValueError as error:
        parser.error(str(error))
    status = 0
    for path in paths:
        try:
            print(f"{path.name}: {'updated' if refresh(path) else 'unchanged'}", flush=True)
        except (CellExecutionError, ValueError) as error:
            print(f"{path.name} is left as it was: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
