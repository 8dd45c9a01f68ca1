"""The races of reading a plain wide file of prices."""

import atexit
import shutil
from functools import partial
from pathlib import Path
from tempfile import mkdtemp

import pandas as pd

import varhelpers as vh
from tools.bench.inputs import price_file
from tools.bench.race import Race

DAYS, ASSETS = 5_000, 200


def reading(decimal: str) -> Race:
    folder = Path(mkdtemp())
    atexit.register(shutil.rmtree, folder)
    separator = "," if decimal == "." else ";"
    path = price_file(folder, days=DAYS, assets=ASSETS)
    path.write_text(path.read_text().replace(",", separator).replace(".", decimal))
    return Race(
        f"`read_prices`, {ASSETS} assets, {DAYS:,} days, decimal `{decimal}`",
        "`pandas.read_csv`",
        target=5,
        ours=partial(vh.read_prices, path),
        theirs=partial(pd.read_csv, path, sep=separator, decimal=decimal, index_col=0),
        tolerance=1e-12,
    )
