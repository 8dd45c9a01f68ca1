"""What the page says, part by part."""

from collections.abc import Iterator

import pandas as pd

from varbook.reporting import figures
from varbook.reporting.backtest import YEAR
from varbook.reporting.figures import Plot
from varbook.reporting.markup import Html, Part, bullets, folded_away, table, tag
from varbook.reporting.methods import METHODS
from varbook.reporting.wording import (
    CHAPTERS,
    Numbers,
    basis,
    estimate,
    headline,
    leading_method,
    measure_name,
    money,
    percent,
)
from varfiles import counted

FLAGS_SHOWN, ASSETS_SHOWN = 6, 20
TESTS = {
    "kupiec": "Kupiec: the count",
    "christoffersen": "Christoffersen: independence",
    "conditional_coverage": "Both at once",
}


def sections(numbers: Numbers, pnl: "pd.Series[float]", past: pd.DataFrame) -> list[Part]:
    return [
        *opening(numbers),
        *methods(numbers),
        *distribution(numbers, pnl),
        *contributions(numbers),
        *backtest(numbers, past),
        *worst_days(numbers),
        *sources(numbers),
    ]


def explained_in(*chapters: int) -> Html:
    places = [f"chapter {number}, {CHAPTERS[number]}" for number in chapters]
    return tag("p", f"Explained in {', and '.join(places)}.", kind="aside")


def heading(title: str, *chapters: int) -> Html:
    return Html(tag("h2", title) + explained_in(*chapters))


def opening(numbers: Numbers) -> Iterator[Part]:
    yield tag("h1", "Risk report")
    yield tag("p", headline(numbers), kind="headline")
    yield tag("p", basis(numbers))
    yield explained_in(1)
    if flags := numbers["flags"]:
        content = [tag("strong", "Check before you trust it"), bullets(flags[:FLAGS_SHOWN])]
        if rest := flags[FLAGS_SHOWN:]:
            content.append(folded_away(f"{len(rest):,} more", bullets(rest)))
        yield tag("div", *content, kind="flags")


def methods(numbers: Numbers) -> Iterator[Part]:
    yield heading("VaR and expected shortfall, five ways", 3, 6)
    rows = []
    for name, method in METHODS.items():
        said = f"{method.assumption} {numbers['remarks'].get(name, '')}".strip()
        said = f"{numbers['skipped'].get(name, said)} Chapter\xa0{method.chapter}."
        rows.append(
            [
                tag("div", method.title, tag("div", said, kind="aside")),
                estimate(numbers, "var", name),
                estimate(numbers, "expected_shortfall", name),
            ]
        )
    yield table(["Method", measure_name(numbers), "Expected shortfall"], rows, "tnn")
    scaling = ""
    if (days := numbers["horizon"]) > 1:
        scaling = (
            f" GARCH adds up its forecasts for {days:,} days. The others multiply one day by "
            f"the square root of {days:,}, which takes days to be independent."
        )
    yield tag(
        "p",
        f"Expected shortfall is the average loss in the worst "
        f"{percent(1 - numbers['confidence'])} of outcomes. All five apply simple returns to "
        f"today's values, and the normal curves have a mean of zero.{scaling}",
    )


def distribution(numbers: Numbers, pnl: "pd.Series[float]") -> Iterator[Part]:
    method = leading_method(numbers)
    var = numbers["var"][method] / numbers["horizon"] ** 0.5
    reached = int((pnl <= -var + 1e-9 * abs(var)).sum())
    caption = (
        f"Today's holdings would have lost the one-day {method} VaR of {money(var)}, or more, "
        f"on {reached:,} of {len(pnl):,} days."
    )
    yield heading("Gains and losses", 1, 6)
    yield tag("p", caption)
    yield Plot(caption, figures.histogram(pnl, var))


def contributions(numbers: Numbers) -> Iterator[Part]:
    parts = sorted(numbers["contributions"], key=lambda part: -abs(part["share"]))
    longest = abs(parts[0]["share"]) or 1

    def share(fraction: float) -> Html:
        width = f"width: {abs(fraction) / longest:.0%}"
        bar = tag("div", kind="bar hedge" if fraction < 0 else "bar", style=width)
        return tag("div", f"{fraction:z.1%}", bar)

    rows = [
        [
            part["asset"],
            *(money(part[name]) for name in ("value", "standalone_var", "component_var")),
            share(part["share"]),
        ]
        for part in parts
    ]
    headings = ["Asset", "Value", "VaR alone", "Component VaR", "Share of the risk"]
    alone = sum(part["standalone_var"] for part in parts)
    yield heading("Who contributes the risk", 5)
    yield tag(
        "p",
        f"The components add up to the normal VaR of {money(numbers['var']['normal'])}, and a "
        f"negative one is a hedge. Without diversification it would be {money(alone)}.",
    )
    yield table(headings, rows[:ASSETS_SHOWN], "tnnnn")
    if rest := rows[ASSETS_SHOWN:]:
        yield folded_away(counted(len(rest), "more asset"), table(headings, rest, "tnnnn"))


def backtest(numbers: Numbers, past: pd.DataFrame) -> Iterator[Part]:
    yield heading("Would it have worked?", 21)
    if (test := numbers["backtest"]) is None:
        yield tag("p", f"There is no backtest. {numbers['skipped']['backtest']}")
        return
    results, days = test["methods"].values(), test["observations"]
    yield tag(
        "p",
        f"The backtest sets each of {days:,} days against the one-day VaR of today's values, "
        f"estimated from the {test['window']:,} days before it (EWMA: from all before it). A "
        f"right VaR has about {test['expected_exceptions']:,.1f} exceptions, or days that lose "
        "more. A test rejects at a p-value below 0.05.",
    )
    rows = [["Exceptions", *(f"{result['exceptions']:,}" for result in results)]]
    for name, title in TESTS.items():
        rows.append([title, *(p_value(result[name]["p_value"]) for result in results)])
    rows.append([f"Basel zone, last {min(days, YEAR)} days", *(r["zone"] for r in results)])
    titles = [METHODS[name].title for name in test["methods"]]
    yield table(["", *titles], rows, "t" + "n" * len(titles))
    yield bullets(
        f"{title}. {r['verdict']}." for title, r in zip(titles, results, strict=True)
    )
    shown = "historical" if "historical" in past else "normal"
    count = counted(test["methods"][shown]["exceptions"], "exception")
    caption = f"The {shown} VaR had {count} in {days:,} days."
    yield tag("p", caption)
    yield Plot(caption, figures.exceptions(past["pnl"], past[shown]))


def p_value(chance: float) -> str:
    return "p < 0.001" if chance < 0.001 else f"p = {chance:.3f}"


def worst_days(numbers: Numbers) -> Iterator[Part]:
    rows = [
        [day["date"], money(day["pnl"]), day["worst_asset"], money(day["worst_asset_pnl"])]
        for day in numbers["worst_days"]
    ]
    yield heading("The worst days", 22)
    yield tag("p", "What today's holdings would have gained on them. A loss is negative.")
    shown = 4 if len(numbers["contributions"]) > 1 else 2
    headings = ["Date", "Portfolio", "Worst asset", "Its part"]
    yield table(headings[:shown], (row[:shown] for row in rows), "tnrn"[:shown])


def sources(numbers: Numbers) -> Iterator[Part]:
    yield heading("What was read, and what was left out", 27)
    whole = [] if numbers["dropped_dates"] else ["Joining the series dropped no date."]
    yield bullets(whole + numbers["notes"])
    for name, sentences in numbers["reading"].items():
        yield folded_away(name, bullets(sentences))
    yield tag("p", "Chapters are those of Value at Risk, Worked Out.", kind="aside")
