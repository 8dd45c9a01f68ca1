import numpy as np
import pytest
from scipy import stats

import varhelpers as vh

STOCK = {"spot": 20, "drift": 0.2, "volatility": 0.4, "maturity": 2, "seed": 1}


@pytest.mark.parametrize("steps", [1, 8])
def test_exact_paths_end_lognormal_however_long_the_step(steps):
    paths = vh.price_paths(**STOCK, steps=steps, paths=100_000)
    assert np.all(paths[0] == 20)
    assert paths[-1].mean() == pytest.approx(20 * np.exp(0.4), rel=0.005)
    lognormal = stats.lognorm(0.4 * np.sqrt(2), scale=20 * np.exp(0.24))
    assert stats.kstest(paths[-1], lognormal.cdf).pvalue > 0.01


def test_euler_nears_the_exact_path_as_steps_shrink():
    def gap(steps):
        exact = vh.price_paths(**STOCK, steps=steps, paths=200)
        euler = vh.price_paths(**STOCK, steps=steps, paths=200, scheme="euler")
        return np.abs(euler[-1] / exact[-1] - 1).mean()

    assert gap(2_500) < 0.005 < gap(25)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"spot": 0}, "spot must be above 0"),
        ({"steps": 2.5}, "steps must be a whole number"),
    ],
)
def test_bad_input_names_its_cause(change, message):
    with pytest.raises(ValueError, match=message):
        vh.price_paths(**STOCK | {"steps": 1, "paths": 1} | change)
