"""The report's numbers, in words."""

from typing import Any

from varfiles import counted

Numbers = dict[str, Any]

CHAPTERS = {
    1: "What Value at Risk is",
    3: "One position",
    5: "Where the risk comes from",
    6: "Historical simulation",
    21: "Backtesting",
    22: "Stress tests",
    27: "Your own portfolio",
}


def money(amount: float) -> str:
    """To the unit, or to three figures if it is small.

    >>> money(-12_345.6), money(1.2345), money(-1e-12)
    ('-12,346', '1.23', '0')
    """
    return f"{amount:,.0f}" if abs(amount) >= 100 else f"{round(amount, 6):z.3g}"


def estimate(numbers: Numbers, measure: str, method: str) -> str:
    amount = numbers[measure][method]
    if amount is None:
        return "\N{EN DASH}"
    # A fit's later digits differ between processors.
    return money(float(f"{amount:.4g}") if method == "garch" else amount)


def percent(fraction: float) -> str:
    return f"{round(100 * fraction, 8):.10g}%"


def leading_method(numbers: Numbers) -> str:
    return "normal" if numbers["var"]["historical"] is None else "historical"


def headline(numbers: Numbers) -> str:
    days = numbers["horizon"]
    var = numbers["var"][leading_method(numbers)]
    outcome = (
        f"lose more than {money(var)}" if var >= 0 else f"gain less than {money(-var)}"
    )
    return (
        f"If the past is a fair guide, there is a {percent(1 - numbers['confidence'])} chance "
        f"that this portfolio will {outcome} over the next "
        f"{'trading day' if days == 1 else f'{days:,} trading days'}."
    )


def measure_name(numbers: Numbers) -> str:
    return f"{percent(numbers['confidence'])} {numbers['horizon']}-day VaR"


def basis(numbers: Numbers) -> str:
    worth = money(numbers["value"])
    if numbers["gross_value"] != numbers["value"]:
        worth += f" net and {money(numbers['gross_value'])} gross"
    return (
        f"That is the {measure_name(numbers)} by the {leading_method(numbers)} method, for "
        f"{counted(len(numbers['contributions']), 'asset')} worth {worth}. It rests on "
        f"{numbers['observations']:,} returns, from {numbers['first_date']} to "
        f"{numbers['last_date']}."
    )
