"""Risk read straight off a list of gains and losses."""

from numpy.typing import ArrayLike

from varhelpers._checks import finite_vector
from varhelpers.stats.quantiles import Rule, tail_quantile


def historical_var(pnl: ArrayLike, *, confidence: float, rule: Rule = "floor") -> float:
    """The loss that the worst ``1 - confidence`` of the scenarios reach (chapters 1 and 6).

    Parameters
    ----------
    pnl
        One gain or loss a scenario, in money.
    confidence
        Such as 0.95.
    rule
        Which of n scenarios to take, counting from the worst, with p = 1 - confidence.
        ``"floor"`` rounds n p down, ``"ceil"`` up, and ``"nearest"`` to the nearest, halves
        going up. ``"quantile"`` takes one more than ``"floor"``. ``"excel"`` interpolates
        as ``PERCENTILE`` does.

    Examples
    --------
    >>> historical_var([-5, -3, 0, 1, 2, 2, 4, 6, 7, 9], confidence=0.8)
    3.0
    """
    return 0.0 - tail_quantile(finite_vector(pnl, "pnl"), confidence, rule)
