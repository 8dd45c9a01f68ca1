"""The twenty layouts, as they were saved and saved again in other ways."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import varhelpers as vh
from varhelpers.io.bundled import data_folder

FOLDER = Path(__file__).parents[1] / "price_files"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))
TEXT_FILES = [name for name in EXPECTED if name.endswith((".csv", ".txt"))]
ENCODINGS = {
    "banxico_sie.csv": "latin-1",
    "excel_es.csv": "cp1252",
    "excel_unicode.txt": "utf-16",
}


def assert_as_expected(prices, name):
    right = EXPECTED[name]
    assert prices.shape == (right["rows"], right["columns"])
    assert [f"{day:%Y-%m-%d}" for day in prices.index[[0, -1]]] == [
        right["first_date"],
        right["last_date"],
    ]
    assert prices.iloc[0].tolist() == right["first"]
    assert prices.iloc[-1].tolist() == right["last"]
    assert prices.sum().sum() == pytest.approx(right["sum"], rel=1e-9)
    assert prices.index.is_monotonic_increasing and prices.index.is_unique


@pytest.mark.parametrize("name", EXPECTED)
def test_each_layout_is_read_right(name):
    assert_as_expected(vh.read_prices(FOLDER / name), name)


@pytest.mark.parametrize("name", TEXT_FILES)
@pytest.mark.parametrize(
    ("separator", "line_end", "encoding"),
    [
        (",", "\r", "mac-roman"),
        (";", "\r\n", "utf-8-sig"),
        ("\t", "\r\n", "utf-16-be"),
        ("|", "\n", "cp1252"),
    ],
)
def test_each_layout_saved_another_way(tmp_path, name, separator, line_end, encoding):
    text = (FOLDER / name).read_text(ENCODINGS.get(name, "utf-8-sig"))
    old = "\t" if "\t" in text else ";" if ";" in text else ","
    with (tmp_path / name).open("w", encoding=encoding, newline="") as file:
        rows = csv.reader(io.StringIO(text), delimiter=old)
        csv.writer(file, delimiter=separator, lineterminator=line_end).writerows(rows)
    prices = vh.read_prices(tmp_path / name)
    assert_as_expected(prices, name)
    assert list(prices) == list(vh.read_prices(FOLDER / name))


@pytest.mark.parametrize(
    ("name", "assets", "said"),
    [
        ("bloomberg_bdh.xlsx", ["SPX Index", "IBEX Index", "MEXBOL Index"], "2 gaps"),
        ("yfinance_multi.csv", ["AAPL", "MSFT", "WALMEX.MX"], "from 'Adj Close AAPL'"),
        ("bvc_colombia.csv", ["CIBEST"], "2 dates with no price: 2024-05-01 and"),
        ("nasdaq_com.csv", ["nasdaq_com"], "month first, as '02/13/2024' shows"),
        (
            "excel_es.csv",
            ["Telefónica", "Compañía Eléctrica", "Índice IBEX 35"],
            "decimal comma",
        ),
    ],
)
def test_assets_are_named_and_decisions_told(name, assets, said):
    prices = vh.read_prices(FOLDER / name)
    assert list(prices) == assets
    assert said in " ".join(prices.attrs["reading"])


@pytest.mark.parametrize("name", ["us_stocks", "euro_rates", "tiie", "treasury_curve"])
def test_the_bundled_files_read_as_pandas_reads_them(name):
    pd.testing.assert_frame_equal(
        vh.read_prices(data_folder() / f"{name}.csv"), vh.load(name)
    )


@given(
    seed=st.integers(0, 999),
    spelling=st.sampled_from(["%d/%m/%Y", "%m-%d-%y", "%b %d, %Y", "%Y%m%d", "%d%b%y"]),
    marks=st.sampled_from([",.", ".,", " ,", "'."]),
    separator=st.sampled_from(",;\t"),
    long=st.booleans(),
)
def test_what_is_written_is_read_back(
    tmp_path_factory, seed, spelling, marks, separator, long
):
    rng = np.random.default_rng(seed)
    days = pd.date_range("2023-12-20", periods=25)
    prices = pd.DataFrame(
        rng.uniform(1, 2, (25, 3)) * [7, 800, 9e5], days, ["A", "B", "C"]
    ).round(2)
    swap = str.maketrans(",.", marks)
    table = prices.map(lambda price: f"{price:,.2f}".translate(swap))
    table = table.set_axis(days.strftime(spelling)).rename_axis("Fecha").reset_index()
    if long:
        table = table.melt("Fecha", var_name="Emisora", value_name="Cierre")
    path = tmp_path_factory.mktemp("written") / "prices.csv"
    table.sample(frac=1, random_state=seed).to_csv(path, sep=separator, index=False)
    read = vh.read_prices(path).sort_index(axis=1)
    assert list(read.index) == list(days)
    assert read.to_dict("list") == prices.to_dict("list")
