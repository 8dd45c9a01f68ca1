"""QuantLib's prices, on seeded random terms with a strike of 100."""

import numpy as np
import QuantLib as ql

TODAY = ql.Date(2, 1, 2024)


def random_terms(count, seed):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        yield (
            str(rng.choice(["call", "put"])),
            {
                "spot": rng.uniform(60, 150),
                "strike": 100,
                "maturity": int(rng.integers(5, 730)) / 365,
                "rate": rng.uniform(0.001, 0.12),
                "volatility": rng.uniform(0.08, 0.6),
                "dividend_yield": rng.choice([0, rng.uniform(0, 0.15)]),
            },
        )


def priced(kind, terms, engine, american=False):
    ql.Settings.instance().evaluationDate = TODAY
    year = ql.Actual365Fixed()
    curves = [
        ql.FlatForward(TODAY, terms[name], year) for name in ["dividend_yield", "rate"]
    ]
    volatility = ql.BlackConstantVol(TODAY, ql.NullCalendar(), terms["volatility"], year)
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(terms["spot"])),
        *map(ql.YieldTermStructureHandle, curves),
        ql.BlackVolTermStructureHandle(volatility),
    )
    end = TODAY + round(365 * terms["maturity"])
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if kind == "call" else ql.Option.Put, 100)
    option = ql.VanillaOption(
        payoff, ql.AmericanExercise(TODAY, end) if american else ql.EuropeanExercise(end)
    )
    option.setPricingEngine(engine(process))
    return option
