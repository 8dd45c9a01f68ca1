"""The ways to measure VaR and to split it up. May import stats and pricing."""
