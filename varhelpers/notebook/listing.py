"""The catalogue of worked examples as a table, for the errata and the index."""

import re

import numpy as np
import pandas as pd

from varhelpers.io.catalogue import examples
from varhelpers.notebook.comparison import VERDICTS, written_like

WORKS = {
    "diosdado": "Diosdado",
    "mendez": "Méndez",
    "ramirez": "Ramírez",
    "tapia": "Tapia",
    "supen": "SUPEN",
}
EXAMPLE_NAME = re.compile(rf"\b(?:{'|'.join(WORKS)})-[\w.-]*\w")


def worked_examples() -> pd.DataFrame:
    """Every figure that the book takes from the five works, a row each (appendices A and B).

    Returns
    -------
    DataFrame
        The ``example``'s name, its ``work``, ``place`` in the work, ``chapter``, ``title``
        and ``note``; then the ``figure``'s name, ``printed``, ``ours``, ``verdict`` and
        ``why``. Figures are text, and ``ours`` is empty where the work's inputs are not
        printed. Rows go by work, then by sections, examples and tables in the work's order.

    Examples
    --------
    >>> figures = worked_examples().set_index("example")
    >>> figures.loc["diosdado-2.7", ["place", "printed", "ours", "verdict"]].tolist()
    ['section 2.7', '263.41', '264.04', 'the work rounds first']
    """
    rows = []
    for name in sorted(examples(), key=position):
        entry = examples()[name]
        for label, figure in entry["figures"].items():
            known = figure["kind"] not in ("sample", "unpublished")
            values = np.ravel(figure["expected"] if known else [])
            rows.append(
                {
                    "example": name,
                    "work": WORKS[name.partition("-")[0]],
                    "place": place(name),
                    "chapter": entry["chapter"],
                    "title": entry["title"],
                    "note": with_places(entry.get("note", "")),
                    "figure": re.sub(r"\bvar(?=s?\b)", "VaR", label.replace("_", " ")),
                    "printed": figure["printed"],
                    "ours": " ".join(map(written_like, figure["printed"].split(), values)),
                    "verdict": VERDICTS[figure["kind"]],
                    "why": with_places(figure.get("why", "")),
                }
            )
    return pd.DataFrame(rows)


def place(name: str) -> str:
    """Where the work has the example: the catalogue's ``place``, or what its name says."""
    said = name.partition("-")[2].replace("-", " ")
    return str(
        examples()[name].get("place", f"section {said}" if said[0].isdigit() else said)
    )


def position(name: str) -> tuple[int, int, list[int]]:
    kind = place(name).split()[0].rstrip("s")
    numbers = re.findall(r"\d+", place(name)) or re.findall(r"\d+", name)
    return (
        list(WORKS).index(name.partition("-")[0]),
        ["section", "example", "table"].index(kind),
        [int(number) for number in numbers],
    )


def with_places(text: str) -> str:
    return EXAMPLE_NAME.sub(lambda match: place(match[0]), text)
