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
