"""Shows one thing in several forms, of which the reader's program picks the best."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(repr=False)
class Output:
    """Plain text, richer forms by MIME type, and a record for the book's tests and tools."""

    text: str
    forms: dict[str, Any] = field(default_factory=dict)
    record: dict[str, Any] | None = None
    image_width: int | None = None

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        metadata = {} if self.record is None else {"varhelpers": self.record}
        if self.image_width is not None:
            metadata["image/png"] = {"width": self.image_width}
        return {"text/plain": self.text, **self.forms}, metadata

    def show(self) -> None:
        from IPython.display import display

        display(self)


def in_notebook() -> bool:
    """Whether a kernel runs this code. IPython in a terminal has none."""
    from IPython.core.getipython import get_ipython

    return hasattr(get_ipython(), "kernel")
