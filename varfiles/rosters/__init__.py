"""A class list, as someone typed it or a learning platform exported it."""

from varfiles.rosters.reading import read_roster

__all__ = ["read_roster"]
