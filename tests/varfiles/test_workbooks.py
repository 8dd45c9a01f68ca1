import datetime
import zipfile

import openpyxl
import pytest

import varhelpers as vh
from varfiles.tables import workbooks

DAYS = [datetime.datetime(2024, 1, day) for day in (15, 16, 17)]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def table(asset, prices):
    return [["Fecha", asset], *zip(DAYS, prices, strict=True)]


def test_the_first_sheet_with_prices_is_read_unless_another_is_named(tmp_path):
    path = workbook(
        tmp_path / "misnamed.csv",
        cover=[["Saved", DAYS[0], 1]],
        one=table("A", [1.234, 1.235, 1.236]),
        two=table("B", [4, 5, 6]),
    )
    prices = vh.read_prices(path, decimal=",")
    assert prices.to_dict("list") == {"A": [1.234, 1.235, 1.236]}
    assert "Left out 'cover' and 'two'" in prices.attrs["reading"][0]
    assert (
        list(vh.read_prices(path, sheet="two"))
        == list(vh.read_prices(path, sheet=2))
        == ["B"]
    )
    with pytest.raises(ValueError, match="has 'cover', 'one' and 'two'"):
        vh.read_prices(path, sheet="three")


def test_numbers_that_excel_half_converted_are_refused(tmp_path):
    path = workbook(tmp_path / "a.xlsx", one=table("A", [4545, "4.57", 4602]))
    with pytest.raises(ValueError, match="row 3 come out 995 times apart"):
        vh.read_prices(path)


def test_a_damaged_workbook_and_an_archive_are_named(tmp_path):
    path = workbook(tmp_path / "a.xlsx", one=table("A", [1, 2, 3]))
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(ValueError, match="damaged"):
        vh.read_prices(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("prices.csv", "")
    with pytest.raises(ValueError, match="zip archive"):
        vh.read_prices(path)


def test_the_limits(tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(ValueError, match="limit of 200 MB"):
        vh.read_prices(tmp_path / "large.csv")
    monkeypatch.setattr(workbooks, "LARGEST_UNPACKED", 1_000)
    with pytest.raises(ValueError, match="unpacks past"):
        vh.read_prices(workbook(tmp_path / "a.xlsx", one=table("A", [1, 2, 3])))
