"""What the words of a heading say about its column, in English and in Spanish."""

import re
from enum import IntEnum
from typing import NamedTuple

from varfiles.tables.grid import folded
from varfiles.tables.numerals import CURRENCY


class Role(IntEnum):
    """Of one asset's columns the highest is taken, and never one below NAME."""

    NO_PRICE = 0
    OTHER_PRICE = 1
    NAME = 2
    PRICE = 3
    LAST = 4
    CLOSE = 5
    ADJUSTED = 6


def vocabulary(words: str) -> frozenset[str]:
    return frozenset(words.split())


DATES = vocabulary("date dates datetime timestamp time day period fecha fechas dia periodo")
# Of a second date beside the one that the price belongs to.
OTHER_DATES = vocabulary(
    "end to until hasta vigenciahasta fin final maturity vencimiento expiry expiration settle "
    "settlement liquidacion updated update actualizacion downloaded descarga consulta ex"
)
# The earlier a word stands, the better it names an asset.
ASSET_WORDS = (
    "asset activo ticker symbol simbolo nemotecnico nemo ric emisora especie instrument "
    "instrumento security stock accion titulo serie series isin permno code codigo fund "
    "fondo company empresa name nombre"
)
ASSETS = ASSET_WORDS.split()
# In the order in which they overrule each other: "adjusted volume" is a volume.
ROLES = {
    Role.NO_PRICE: vocabulary(
        "volume volumen volumes vol turnover quantity qty cantidad monto trades operaciones "
        "change changes chg var variacion variaciones diff difference diferencia return "
        "returns ret rendimiento rendimientos rentabilidad retorno retornos dividend "
        "dividends dividendo dividendos splits split gains cap marketcap capitalizacion "
        "openint"
    ),
    Role.OTHER_PRICE: vocabulary(
        "open opening apertura high low max min maximo minimo maxima minima previous prev "
        "anterior vwap promedio avg"
    ),
    Role.ADJUSTED: vocabulary("adj adjusted adjclose ajustado ajustada ajustados ajust aj"),
    Role.CLOSE: vocabulary("close closing cierre cerrar settle unadjusted"),
    Role.LAST: vocabulary("last ultimo ultima ult"),
    Role.PRICE: vocabulary("price prices precio precios value valor cotizacion nav"),
}
FILLERS = vocabulary(
    "px de del of in en daily diario diaria diarios net neta total pct percent porcentual "
    "absoluta ponderado log stock capital market negociado negociada traded official "
    "oficial liquidativo obs interest %"
)
# These say something only when they are the whole heading.
COUNTERS = vocabulary(
    "year ano anio month mes day dia week semana id n no num # row fila shares units acciones"
)
# Whole headings too: a fund's size, which its files give beside its price.
FUND_SIZES = {
    *["shares outstanding", "units outstanding", "assets", "net assets", "total assets"],
    *[
        "total net assets",
        "aum",
        "fund size",
        "patrimonio",
        "patrimonio neto",
        "participes",
    ],
    *["activos netos", "participaciones", "acciones en circulacion"],
}
WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+|\d+|[%#]")
UNIT = re.compile(rf"[(\[](?:en |in )?(?:{CURRENCY})[)\]]")
ADJUSTED_FOR = re.compile(r"\b(adjusted for|ajustado por)\b.*", re.I)
EDGES = " \t\n_.,:;-/*'\"<>()[]"


class Heading(NamedTuple):
    role: Role
    asset: str  # what is left without the words that gave the role

    @property
    def is_field(self) -> bool:
        """Such as Close or Volume, which name no asset."""
        return self.role != Role.NAME and not self.asset


def words_of(text: str) -> list[str]:
    return [folded(word) for word in WORD.findall(text)]


def role_of(words: list[str]) -> Role:
    return next((role for role, known in ROLES.items() if known & {*words}), Role.NAME)


def understand(text: str) -> Heading:
    """Only words at either end count, so "Climate Change Fund" is a name.

    >>> [understand(text).role.name for text in ("Adj Close", "Último", "% var.", "KO")]
    ['ADJUSTED', 'LAST', 'NO_PRICE', 'NAME']
    >>> understand("WALMEX.MX_Close").asset
    'WALMEX.MX'
    """
    short = UNIT.sub("", text)
    if found_for := ADJUSTED_FOR.search(short):
        # Adjusted for splits alone, it is what other sites call the close.
        short = short[: found_for.start()] + " adjusted" * (
            "dividend" in found_for[0].lower()
        )
    found = list(WORD.finditer(short))
    words = [folded(word[0]) for word in found]
    like_ticker = (
        text.isupper() and len(text) <= 4 and text not in ("ID", "YEAR", "AÑO", "MES")
    )
    if " ".join(words) in COUNTERS | FUND_SIZES and not like_ticker:
        return Heading(Role.NO_PRICE, "")
    if words[:1] == ["unnamed"] or {*words} - FILLERS <= {"cambio"} < {*words} & {
        "cambio",
        "%",
    }:
        return Heading(Role.NO_PRICE, "")
    if re.search(r"\b(total|net|gross) return\b", " ".join(words)) and len(words) > 2:
        return Heading(Role.NAME, text)  # the level of an index
    known = [word in FILLERS or role_of([word]) != Role.NAME for word in words]
    if all(known):
        role = (
            Role.NO_PRICE
            if {*words} - FILLERS == set() and "%" in words
            else role_of(words)
        )
        return Heading(role, text if role == Role.NAME else "")
    first, last = known.index(False), len(words) - known[::-1].index(False)
    # A filler on the inner side may be part of the name, as in "NET Close".
    while first and words[first - 1] in FILLERS - {"de", "del", "of", "%"}:
        first -= 1
    role = role_of(words[:first] + words[last:])
    if role == Role.NAME:
        return Heading(role, text)
    start = found[first - 1].end() if first else 0
    end = found[last].start() if last < len(words) else len(short)
    return Heading(role, short[start:end].strip(EDGES))


def names_dates(text: str) -> bool:
    return len(text) < 40 and not DATES.isdisjoint(words_of(text))


def asset_rank(text: str) -> int | None:
    """How well a heading says that its column names assets, 0 being best; None if not at all."""
    words = [word for word in words_of(text) if word not in ("de", "del", "la", "id")]
    words = [word if word in ASSETS else word.removesuffix("s") for word in words]
    return ASSETS.index(words[0]) if words and {*words} <= {*ASSETS} else None
