import os
import shutil

import matplotlib
import matplotlib.pyplot as plt
import pytest
from hypothesis import settings
from IPython import display

matplotlib.use("Agg")

settings.register_profile(
    "book", derandomize=True, max_examples=40, deadline=None, database=None
)
settings.load_profile("book")


@pytest.fixture
def shown(monkeypatch):
    """What the code under test displays, in order, updates included."""
    outputs = []

    class Handle:
        update = staticmethod(outputs.append)

    def record(output, **_):
        outputs.append(output)
        return Handle

    monkeypatch.setattr(display, "display", record)
    yield outputs
    plt.close("all")


QUIET_BROWSER = ["--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def chromium():
    """The arguments that launch the installed browser."""
    found = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])),
        None,
    )
    if found is None:
        stop = pytest.fail if os.environ.get("VARBOOK_REQUIRE_BROWSER") else pytest.skip
        stop("neither Chromium nor Chrome is on the PATH")
    return {"executable_path": found, "args": QUIET_BROWSER}
