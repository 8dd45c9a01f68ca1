"""Tells apart the one-byte encodings, of which a file never says which it has."""

import re
from collections.abc import Iterator

ENCODINGS = ["Windows-1252", "Mac-Roman", "CP850"]
LIKELY_LETTERS = set("áéíóúñüÁÉÍÓÚÑ€£çãõèäö°º\xa0")
LETTERS_COUNTED, PLACES_OF_A_BYTE, NEIGHBOURS = 10_000, 50, 2
# What another encoding's character looks like in Windows-1252, among its neighbours.
GARBLED = re.compile(
    r"""[\ufffdƒ]
    # A capital inside a word, or a small letter among capitals
    | (?<=[a-z])[ŽŠŒŸÀ-Þ] | (?<=[A-Z])([ŽŠŒŸÀ-Þ][a-z] | [à-ÿ][A-Z]) | (?<=[A-Z]{2})[à-ÿ]
    # A rare letter where no language puts it
    | œ(?![uil]) | šr | Žx | ÖA\b | (?<=[A-Za-z])[µ¼] | (?<=N)ø\b
    # A sign after a letter, but not O'Hara's or Moody's apostrophe
    | (?<=[A-Za-z]) (?![\u2019\xa0][A-Z] | (?<![alnru])\u2019s\b) [^\w\x00-\x7f]
    # The first letter of Último, Índice or Ángel
    | (?<![^\W\d]) ([òêîçàµ‡\u2019\u201a\u201e][A-Za-z] | Önd)
    # A currency, a degree or the space in a number
    | (?<![A-Za-z]) [ÛÊÿø¡¼§] (?![A-Za-z])
    """,
    re.VERBOSE,
)


def one_byte_encoding(content: bytes) -> str:
    """Windows-1252 unless that garbles the text; then the one with the likeliest letters."""
    accented = content.translate(None, bytes(range(128)))[:LETTERS_COUNTED]
    if not any(GARBLED.match(*found) for found in in_context(content, set(accented))):
        return ENCODINGS[0]
    return max(
        ENCODINGS,
        key=lambda name: sum(
            letter in LIKELY_LETTERS for letter in accented.decode(name, "replace")
        ),
    )


def in_context(content: bytes, wanted: set[int]) -> Iterator[tuple[str, int]]:
    """The text round each byte's first places, and the byte's own place in that text."""
    for byte in wanted:
        place = -1
        for _ in range(PLACES_OF_A_BYTE):
            if (place := content.find(byte, place + 1)) < 0:
                break
            start = max(place - NEIGHBOURS, 0)
            around = content[start : place + NEIGHBOURS + 1]
            yield around.decode(ENCODINGS[0], "replace"), place - start
