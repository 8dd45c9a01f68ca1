import numpy as np
import pytest

import varhelpers as vh


def test_a_table_has_blanks_for_gaps_and_no_negative_zero():
    table = vh.table(
        {"a": [-1e-9, -1234.5, np.nan], "b": ["x", 0.051, -1e-9]}, ",.1f", ".0%"
    )
    assert table.to_numpy().tolist() == [["0.0", "x"], ["-1,234.5", "5%"], ["", "0%"]]


def test_formats_must_match_the_columns():
    with pytest.raises(ValueError, match="one format, or 3, one a column; got 2"):
        vh.table(np.eye(3), ".0f", ".0f")
