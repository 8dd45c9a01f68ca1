"""Returns, quantiles and covariance. Imports no other folder."""
