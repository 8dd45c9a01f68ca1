"""One small file for each kind of spelling, layout and mistake."""

import pandas as pd
import pytest

import varhelpers as vh
from varfiles import Unsettled


@pytest.fixture
def read(tmp_path):
    def read_text(text, **options):
        """In ``text``, @1, @2 and @3 stand for 15, 16 and 17 January 2024."""
        for day in (1, 2, 3):
            text = text.replace(f"@{day}", f"2024-01-{14 + day}")
        (tmp_path / "f.csv").write_bytes(text.encode())
        return vh.read_prices(tmp_path / "f.csv", **options)

    return read_text


@pytest.mark.parametrize(
    "date",
    [
        *["19/3/24", "3/19/2024", "2024.03.19", "19 de marzo de 2024", "March 19th, 2024"],
        *["Mar 19, 2024", "mar., 19 mar. 2024", "Tuesday, March 19, 2024", "19MAR2024"],
        *["2024-03-19T23:30:00-06:00", "2024-03-19T00:00:00.000Z", "19/03/2024 4:00 p. m."],
        *["20240319", "45370", "1710806400", "1710806400000", "2024-Mar-19"],
        "\uff12\uff10\uff12\uff14/\uff13/\uff11\uff19",
    ],
)
def test_dates(read, date):
    assert list(read(f"Date;A\n{date};1.5\n").index) == [pd.Timestamp(2024, 3, 19)]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[(text, 1234.5) for text in ["$1,234.50", "1.234,5 €", "1\xa0234,5", "1'234.5"]],
        *[
            (text, 1234.5)
            for text in ["S/. 1,234.5", "US$ 1234.5", "1234,5 MXN", "1.2345E+03"]
        ],
        *[
            (text, -37.63)
            for text in [
                "\u221237.63",
                "\u201337.63",
                "\u2013$37.63",
                "(37.63)",
                "-$37.63",
                "$(37,63)",
            ]
        ],
        ("0,123", 0.123),
        ("1.234.567", 1_234_567),
        ("1,23,456.5", 123_456.5),
    ],
)
def test_numbers(read, text, number):
    assert read(f"Date;A\n@1;{text}\n")["A"].tolist() == [number]


@pytest.mark.parametrize("mark", ["", "-", "NA", "#N/D", "#¡VALOR!", "s/d", "NaN", "$ -"])
def test_a_missing_price_stays_a_gap(read, mark):
    assert read(f"Date;A;B\n@1;1;2\n@2;{mark};3\n")["A"].isna().tolist() == [False, True]


@pytest.mark.parametrize(
    ("text", "last_row"),
    [
        ("Date,LOW,OPEN,KO,PG\n@1,5,6,7,8", {"LOW": 5, "OPEN": 6, "KO": 7, "PG": 8}),
        ("Date,LOW,KO\n@1,5,6", {"LOW": 5, "KO": 6}),
        ("Date,High Yield,T. Rowe Price\n@1,5,6", {"High Yield": 5, "T. Rowe Price": 6}),
        ("Date,S&P 500 Total Return,KO\n@1,5,6", {"S&P 500 Total Return": 5, "KO": 6}),
        ("Date,KO,KO Volume,Return KO\n@1,5,6,7", {"KO": 5}),
        ("Fecha,Dólar,Variación %,Cambio\n@1,5,6,7", {"Dólar": 5}),
        ("Fecha,Tipo de cambio\n@1,5", {"Tipo de cambio": 5}),
        ("Date,KO.Open,KO.Close,KO.Adjusted,PG.Close\n@1,4,5,6,7", {"KO": 6, "PG": 7}),
        ("Date,\"('Close', 'KO')\",\"('Volume', 'KO')\"\n@1,5,6", {"KO": 5}),
        ("Date,Prev Close,Last,Close,Deliverable\n@1,4,5,6,7", {"f": 6}),
        ("date,adjVolume,adjOpen,adjClose,close\n@1,4,5,6,7", {"f": 6}),
        ("Fecha,Cierre (USD),Cierre ajustado (USD)\n@1,5,6", {"f": 6}),
        ("<TICKER>,<DATE>,<TIME>,<CLOSE>,<VOL>\nKO,20240115,000000,5,6", {"KO": 5}),
        (",Date,KO\n0,@1,5\n1,@2,6", {"KO": 6}),
        ("Año,Mes,Fecha,KO\n2024,1,@1,5", {"KO": 5}),
        ("Date,7203,6758\n@1,5,6", {"7203": 5, "6758": 6}),
        ("Date,KO,PG\n,USD,USD\n@1,5,6", {"KO": 5, "PG": 6}),
        (",KO,,PG,\nDate,Close,Volume,Close,Volume\n@1,5,6,7,8", {"KO": 5, "PG": 7}),
        (",Close,,Volume,\nDate,KO,PG,KO,PG\n@1,5,6,7,8", {"KO": 5, "PG": 6}),
        ("Price,Close,Open\nTicker,LOW,LOW\nDate,,\n@1,5,6", {"LOW": 5}),
        ("Date,KO,,Date,PG\n@1,5,,@2,7\n@2,6,,@1,8", {"KO": 6, "PG": 7}),
        ("KO,,,PG\nDate,Close,,Date,Close\n@1,5,,@2,7\n@2,6,,,", {"KO": 6, "PG": 7}),
        ("Date,Ticker,Close,Date,Ticker,Close\n@1,KO,5,@1,PG,6", {"KO": 5, "PG": 6}),
        ("Date,Close\n,USD\n@1,5", {"f": 5}),
        ("Fecha,Cierre,Cierre ajustado por dividendos\n@1,5,6", {"f": 6}),
        ("Date,Close,Close_lag1,Close MA20\n@1,5,6,7", {"f": 5}),
        ("Date,Close Brothers,KO,Shares\n@1,5,6,7", {"Close Brothers": 5, "KO": 6}),
        ("Date,NAV,Shares Outstanding,Total Net Assets\n@1,5,6,30", {"f": 5}),
        ("Fecha;Valor liquidativo;Patrimonio;Partícipes\n@1;5;30;6", {"f": 5}),
        ("Date,A,NAV,B,C\n@1,5,6,7,8", {"A": 5, "NAV": 6, "B": 7, "C": 8}),
        ("Price,Close,Open\n\nTicker,KO,KO\n@1,5,6", {"KO": 5}),
        ("Date,0.25,0.5\n@1,5,6", {"0.25": 5, "0.5": 6}),
        ("permno,date,close\n1,@1,5\n2,@1,6\n1,@2,7\n2,@2,8", {"1": 7, "2": 8}),
        ("@1,NA,5\n@1,KO,6", {"NA": 5, "KO": 6}),
        ("@1,5\n@2,6", {"f": 6}),
        ("Date   KO   PG\n@1   5.5   6", {"KO": 5.5, "PG": 6}),
        ("Date KO PG\n@1 5.5 6", {"KO": 5.5, "PG": 6}),
        ('"Date,KO"\n"@1,5.5"', {"KO": 5.5}),
        ("sep=;\n@3\n\nDate;KO\n@1;5\nDate;KO\n@2;6\nPromedio;5,5", {"KO": 6}),
        ("Date,KO\n@1,5\n@1,5", {"KO": 5}),
        ("Date,KO\n@1,1.234", {"KO": 1.234}),
        ("Fecha;Cierre;% var.\n@1;27.480;0,29%", {"f": 27_480}),
    ],
)
def test_layouts(read, text, last_row):
    assert read(text).iloc[-1].to_dict() == last_row


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("Date,Close\n", "no column of dates"),
        ("\n<!DOCTYPE html><html>", "saved web page"),
        ('{"error": 1}', "JSON"),
        ("%PDF-1.4", "a PDF"),
        ("Date,A\nayer,1.5\n@2,2.5", "Row 2 .* not a date"),
        ("Date,Ticker,Close\n@1,KO,1\n@2,ko,2", "seem to be one asset"),
        ("Date,A\n01/02/2024,1\n01/03/2024,2", "dayfirst=True"),
        ("Date,A\n24/01/15,1\n24/01/16,2", "year first"),
        ("Date,A\n13/01/2024,1\n01/14/2024,2", "row 2 has the day first.*row 3"),
        ("Date,A\n2024-12-01,1\n15/01/2024,2\n16/01/2024,3", "Excel may have swapped"),
        ("Date,A\n@1,1\n2024-02-30,2", "no such date as '2024-02-30' in row 3"),
        ("Date,A\n@1,1\n2042-01-16,2\n@3,3", "'2042-01-16' in row 3"),
        ("Date,A\n2024-01-1x,1\n@2,2", "Row 2 .* not a date"),
        ("Date,A\n@1,1\nayer,2\n@3,3", "Row 3 .* not a date"),
        ("Date,A\n@1,1\n16-enr-24,2", "Row 3 .* not a date"),
        ("Date,A\n@1,1\n,2", "Row 3 .* no date"),
        ("Date,A\n@1,1\n@2,2\n@3;3", "Row 4.* not split like"),
        ("Date,A\n@1,1\n@1,2", "two prices for 2024-01-15.*row 2.*row 3"),
        ("Date,A\n@1 09:00,1\n@1 10:00,2", "two prices"),
        ("Date,A\n@1,1.5\n@2,1O.5", "'1O.5' in row 3 is not a number"),
        ("Date,A\n@1,1.5\n@2,1.5.2", "'1.5.2' in row 3 is not a number"),
        ("Date,A,B\n@1,1.5x,2\n@2,1.6x,3", "'1.5x' in row 2 is not a number"),
        ("Date,Open,Close\n@1,1,abc", "'abc' in row 2 is not a number"),
        ("Date;A\n@1;1,234\n@2;1,250", "decimal="),
        ('Date,A\n@1,"1.234"', "decimal="),
        ("Date;A\n@1;1.5\n@2;1,6", "row 2 has a decimal point.*row 3"),
        ("Date;A\n@1;4.61\n@2;4,612", "wrong decimal mark"),
        ("Date;A\n@1;$5\n@2;€5", "differ in currency"),
        ("Date,A\n@1,163,69\n@2,157,82", "under no heading"),
        ("Date,A,B\n@1,999,5\n@2,1,001,5\n@3,998,5", "Row 3 has 4 cells"),
        ("Date,A,B\n@1,10,50\n@2,51\n@3,10,52", "row 3 .* too few cells"),
        ("Date,A,B\n@1,124,143\n@2,144\n@3,119,147", "row 3 .* too few cells"),
        ('Date,Close,Note\n@1,1,"a\n@2,2,b\n@3,3,c', "Row 2 opens a quotation"),
        ("Date,Volume,Change %\n@1,100,2", "None of the columns"),
        ("Date,Open,High,Low\n@1,1,2,3", "None of the columns"),
        ("Date,Close,Close\n@1,1,2", "both seem"),
        ("@1,1,2,3", "no headings"),
        ("Date,A\n@1,1\nDate,B\n@2,2", "Row 3.* second table"),
        ("Date,Ticker,Close\n@1,A,1\n@1,B,1\n@2,,2", "row 4 has no asset"),
        ("Date,Field,Value\n@1,Close,1\n@1,Volume,9", "not assets"),
        ("Asset,@1,@2,@3\nKO,1,2,3", "Transpose"),
    ],
)
def test_a_fault_is_named(read, text, cause):
    with pytest.raises(ValueError, match=f"^f.csv: .*{cause}"):
        read(text)


@pytest.mark.parametrize(
    ("written", "read_as"), [((14, 15), [15, 16]), ((18, 19), [18, 19])]
)
def test_midnight_in_another_zone_is_told_from_a_late_close(read, written, read_as):
    rows = "".join(f"2024-01-{day}T21:00:00Z,5\n" for day in written)
    assert list(read(f"Date,A\n{rows}").index.day) == read_as


def test_a_short_row_that_looks_right_is_named_in_the_reading(read):
    prices = read("Date,A,B\n@1,10,50\n@2,10.1\n@3,10,52")
    assert prices["A"].tolist() == [10, 10.1, 10]
    assert any("Check row 3" in note for note in prices.attrs["reading"])


def test_the_arguments_settle_what_the_file_cannot(read):
    text = "Date;A\n01/02/2024;1,234"
    one, other = (
        read(text, dayfirst=True, decimal=","),
        read(text, dayfirst=False, decimal="."),
    )
    assert one["A"].to_dict() == {pd.Timestamp(2024, 2, 1): 1.234}
    assert other["A"].to_dict() == {pd.Timestamp(2024, 1, 2): 1234}


@pytest.mark.parametrize(
    "options",
    [
        {"dayfirst": False},
        {"decimal": ","},
        {"decimal": ";"},
        {"dayfirst": "no"},
        {"sheet": 0},
    ],
)
def test_an_argument_that_does_not_fit_is_refused(read, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        read("Date;A\n13/01/2024;1.5", **options)


def test_an_open_question_keeps_its_remedy_apart(read):
    with pytest.raises(Unsettled) as caught:
        read("Date;A\n@1;1,234")
    assert caught.value.argument == "decimal"
    assert str(caught.value).count(caught.value.remedy) == 1
