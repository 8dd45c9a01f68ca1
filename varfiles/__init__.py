"""Users' files in, clean tables out: prices, positions and rosters. It prices nothing."""

from varfiles.errors import Contradicted, Unsettled
from varfiles.phrases import counted, listed, quoted
from varfiles.positions.headings import Columns
from varfiles.positions.model import Account, Holdings, Kind, Position, Unpriced
from varfiles.positions.reading import name_key, read_positions
from varfiles.positions.words import currencies_in
from varfiles.prices.reading import read_prices
from varfiles.rosters import read_roster

__all__ = [
    "Account",
    "Columns",
    "Contradicted",
    "Holdings",
    "Kind",
    "Position",
    "Unpriced",
    "Unsettled",
    "counted",
    "currencies_in",
    "listed",
    "name_key",
    "quoted",
    "read_positions",
    "read_prices",
    "read_roster",
]
