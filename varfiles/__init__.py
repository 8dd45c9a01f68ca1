"""Users' files in, clean tables out: prices, positions and rosters. It prices nothing."""

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import counted, listed, quoted
from varfiles.positions import Position, positions_of, read_positions
from varfiles.prices.reading import read_prices
from varfiles.rosters import read_roster
from varfiles.tables.grid import folded

__all__ = [
    "Contradicted",
    "Position",
    "Unsettled",
    "counted",
    "folded",
    "listed",
    "positions_of",
    "quoted",
    "read_positions",
    "read_prices",
    "read_roster",
]
