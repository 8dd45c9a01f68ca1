"""Chapter 35's methods, taken from its cells, against independent calculations."""

import tomllib

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.book.cells import definitions_of, path_of

PATH = path_of(35)


@pytest.fixture(scope="module")
def chapter():
    return definitions_of(35)


@pytest.mark.parametrize("days", [1, 2, 10, 40])
def test_the_selling_factor_is_that_of_the_average_of_a_random_walk(chapter, days):
    closes = np.arange(1, days + 1)
    covariance = np.minimum.outer(closes, closes)
    assert chapter.selling_factor(days) == pytest.approx(np.sqrt(covariance.mean()))


def test_a_fund_at_its_limit_loses_four_times_each_fall(chapter):
    prices = pd.Series(50 * 0.94 ** np.arange(4))
    fund = chapter.levered_fund(prices, 100, 75)
    assert list(fund["equity"]) == pytest.approx(25 * (1 - 4 * 0.06) ** np.arange(4))
    assert fund["sold"][1] == pytest.approx(18)


def test_an_insolvent_fund_sells_everything_once(chapter):
    fund = chapter.levered_fund(pd.Series([10, 7, 12]), 100, 75)
    assert list(fund["sold"]) == pytest.approx([0, 70, 0])
    assert list(fund["equity"]) == pytest.approx([25, -5, -5])


def test_a_large_loss_is_scipys_quantile(chapter):
    chances = np.array([0.5, 0.01, 1e-4])
    expected = stats.genpareto.isf(chances, 0.5, loc=10, scale=7)
    assert chapter.large_loss(chances, 10, 0.5, 7) == pytest.approx(expected)


def test_the_fft_agrees_with_panjers_recursion(chapter):
    severity, rate = np.zeros(128), 3
    severity[[1, 2, 5]] = 0.6, 0.3, 0.1
    expected = [np.exp(-rate)]
    for total in range(1, 40):
        terms = [j * severity[j] * expected[total - j] for j in range(1, total + 1)]
        expected.append(rate / total * sum(terms))
    assert chapter.compound(severity, rate)[:40] == pytest.approx(expected, abs=1e-12)


def test_the_simulated_exercise_has_the_ffts_answers(chapter):
    step = 0.02
    amounts = step * np.arange(2**18)
    edges = amounts + step / 2
    found = []
    for rate, cap in [(25, np.inf), (12.5, np.inf), (25, 50)]:
        below = np.where(edges < cap, stats.lognorm.cdf(edges, 1.5), 1)
        annual = chapter.compound(np.diff(below, prepend=0), rate)
        found.append(amounts[annual.cumsum() >= 0.99][0])
    answers = tomllib.loads((PATH.parents[1] / "data/exercises/35.toml").read_text("utf-8"))
    assert found == pytest.approx(answers["controls-or-insurance"]["answer"], abs=0.1)
