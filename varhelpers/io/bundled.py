"""The tables that come with the book."""

from pathlib import Path

import pandas as pd

from varhelpers._checks import known_name


def data_folder() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    packed = package / "data"
    return packed if packed.is_dir() else package.parent / "data"


def datasets() -> list[str]:
    """The names that `load` knows.

    Returns
    -------
    list
        The names, in alphabetical order.

    Examples
    --------
    >>> "sp500" in datasets()
    True
    """
    return sorted(path.stem for path in data_folder().glob("*.csv"))


def load(name: str) -> pd.DataFrame:
    """A bundled table, read afresh. Dated tables run from oldest to newest.

    Parameters
    ----------
    name
        One of `datasets`. ``data/README.md`` gives each one's units, origin and terms.

    Returns
    -------
    DataFrame
        The table, indexed by its first column: by dates, if it has them.

    Examples
    --------
    >>> load("telecom_march_2003").shape
    (20, 1)
    """
    path = data_folder() / f"{known_name(name, 'dataset', datasets())}.csv"
    table = pd.read_csv(path, index_col=0, encoding="utf-8")
    if table.index.name == "date":
        table.index = pd.to_datetime(table.index, format="%Y-%m-%d")
    return table
