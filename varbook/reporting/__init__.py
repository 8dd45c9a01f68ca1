"""The risk report on a user's own prices and positions."""
