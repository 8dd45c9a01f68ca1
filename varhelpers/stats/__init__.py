"""Returns, quantiles, covariance, volatility and paths. Imports no other folder."""
