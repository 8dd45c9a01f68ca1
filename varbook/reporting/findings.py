"""What a report found. The fields, in this order, are the keys of its JSON."""

from dataclasses import dataclass
from typing import Literal

import varhelpers as vh


@dataclass(frozen=True)
class Holding:
    """An asset's rows, added up. Its value is the product of the four numbers before it."""

    asset: str
    kind: str
    side: Literal["long", "short"]
    quantity: float
    multiplier: float
    price: float
    exchange_rate: float
    value: float


@dataclass(frozen=True)
class Contribution:
    asset: str
    value: float
    standalone_var: float
    component_var: float
    share: float


@dataclass(frozen=True)
class WorstDay:
    date: str
    pnl: float
    worst_asset: str
    worst_asset_pnl: float


@dataclass(frozen=True)
class Judgement:
    """How one method fared in the backtest."""

    exceptions: int
    kupiec: vh.Backtest
    christoffersen: vh.Backtest
    conditional_coverage: vh.Backtest
    zone: str
    verdict: str


@dataclass(frozen=True)
class Replay:
    window: int
    observations: int
    expected_exceptions: float
    methods: dict[str, Judgement]


@dataclass(frozen=True)
class Findings:
    confidence: float
    horizon: int
    observations: int
    first_date: str
    last_date: str
    dropped_dates: int
    value: float
    gross_value: float
    var: dict[str, float | None]
    expected_shortfall: dict[str, float | None]
    skipped: dict[str, str]
    remarks: dict[str, str]
    contributions: list[Contribution]
    backtest: Replay | None
    worst_days: list[WorstDay]
    equal_weights: bool
    flags: list[str]
    notes: list[str]
    reading: dict[str, list[str]]
    holdings: list[Holding]
    notices: list[str]  # what was left out, or decided with doubt

    @property
    def leading_method(self) -> str:
        return "normal" if self.var["historical"] is None else "historical"

    @property
    def leading_var(self) -> float:
        var = self.var[self.leading_method]
        assert (
            var is not None
        )  # the normal method needs only the history that any report has
        return var
