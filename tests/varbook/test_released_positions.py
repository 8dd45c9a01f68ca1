"""A file of positions that the first release read opens as it did, or says how to."""

import pandas as pd
import pytest

import varbook

PRICES = pd.DataFrame(
    {"A": [9.0, 11.0, 10.0], "B": [21.0, 19.0, 20.0]},
    pd.bdate_range("2024-01-01", periods=3),
)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("course", ["Derivatives", "Derivatives"]),
        ("month", ["Jan", "Feb"]),
        ("expiry", ["2025-01-17", "2025-01-17"]),
        ("direction", ["up", "down"]),
        ("sign", ["Leo", "Leo"]),
    ],
)
def test_a_column_that_is_now_refused_can_be_ignored(tmp_path, heading, cells):
    path = tmp_path / "held.csv"
    path.write_text(f"asset,quantity,{heading}\nA,100,{cells[0]}\nA,100,{cells[1]}\n")
    with pytest.raises(ValueError, match=r"--columns '?ignore="):
        varbook.report(PRICES, path, confidence=0.95)
    report = varbook.report(PRICES, path, confidence=0.95, columns={"ignore": heading})
    assert report.numbers["value"] == 200 * 10
