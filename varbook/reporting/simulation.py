"""The draws of `vh.monte_carlo_var`, kept so that the shortfall comes from them too."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SCENARIOS, SEED = 100_000, 1
DRAWS_AT_ONCE = 2**15
SMALL_MATRIX, MOST_ASSETS_DRAWN = 1_000, 10_000


def simulated_pnl(returns: Floats, values: Floats) -> Floats:
    """The P&L in each normal scenario with the covariance of ``returns``."""
    if len(values) > MOST_ASSETS_DRAWN:
        # A sum of normals is normal, so one draw a scenario has the same distribution.
        weights = np.array([(returns @ values).std(ddof=1)])
    elif len(values) > max(len(returns), SMALL_MATRIX):
        weights = loadings_by_days(returns, values)
    else:
        weights = loadings_by_assets(returns, values)
    rng, rows = np.random.default_rng(SEED), max(1, DRAWS_AT_ONCE // len(weights))
    sizes = (min(rows, SCENARIOS - done) for done in range(0, SCENARIOS, rows))
    return np.concatenate([rng.standard_normal((n, len(weights))) @ weights for n in sizes])


def loadings_by_assets(returns: Floats, values: Floats) -> Floats:
    """L'x, where L is Cholesky's root of the covariance, or the symmetric one if singular."""
    correlation = np.atleast_2d(np.cov(returns.T))
    scales = np.sqrt(np.diag(correlation))
    divisors = np.where(scales > 0, scales, 1.0)
    correlation /= np.outer(divisors, divisors)
    risks = scales * values
    try:
        return np.asarray(risks @ np.linalg.cholesky(correlation))
    except np.linalg.LinAlgError:
        sizes, vectors = np.linalg.eigh(correlation)
        return np.asarray(vectors @ (np.sqrt(sizes.clip(0)) * (risks @ vectors)))


def loadings_by_days(returns: Floats, values: Floats) -> Floats:
    """The symmetric root's L'x, from a matrix of days by days in place of assets by assets."""
    scales = returns.std(axis=0, ddof=1)
    scores = returns - returns.mean(axis=0)
    scores /= np.where(scales > 0, scales, 1.0) * np.sqrt(len(returns) - 1)
    sizes, vectors = np.linalg.eigh(scores @ scores.T)
    real = sizes > 1e-12 * sizes[-1]
    along = (scores @ (scales * values)) @ vectors[:, real] / np.sqrt(sizes[real])
    return np.asarray(vectors[:, real] @ along @ scores)
