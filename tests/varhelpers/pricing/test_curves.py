import pandas as pd
import pytest

import varhelpers as vh


def test_it_draws_straight_lines_whatever_the_order():
    assert vh.interpolate({5: 0.02, 1: 0.06, 2: 0.05}, [1, 1.5, 3]) == pytest.approx(
        [0.06, 0.055, 0.04]
    )


def test_it_goes_beyond_the_ends_only_when_asked():
    assert vh.interpolate({1: 0.06, 2: 0.05}, [0, 9], flat_ends=True).tolist() == [
        0.06,
        0.05,
    ]
    with pytest.raises(ValueError, match="from 1 to 2, and has no value at 91"):
        vh.interpolate({1: 0.06, 2: 0.05}, 91)


@pytest.mark.parametrize(
    ("curve", "message"),
    [
        ([0.05, 0.06], "labels are maturities"),
        ({"1y": 0.05}, "labels are maturities"),
        (pd.Series([0.05, 0.06], index=[1, 1]), "two values at 1"),
    ],
)
def test_a_bad_curve_names_its_fault(curve, message):
    with pytest.raises(ValueError, match=message):
        vh.interpolate(curve, 1)
