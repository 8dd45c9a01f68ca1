"""Finds the numbers in a chapter's prose that its code and outputs do not back."""

import re

NUMBER = re.compile(
    r"(?<![\w.])(?P<digits>\d+(?:,\d{3}(?!\d))*(?:\.\d+)?(?:e[-+]?\d+)?)"
    r"(?P<unit>%| million| billion)?"
)
UNITS = {None: 1, "%": 0.01, " million": 1e6, " billion": 1e9}
MONTHS = (
    "January|February|March|April|May|June|July|August|September|October|November|December"
)
REFERENCE = r"\d+(?:\.\d+)*"
NOT_RESULTS = re.compile(
    r"\]\([^)]*\)|\[\d+\. |`[^`]*`|^#+ \d+\.|^\s*\d+\. "  # links, code, numbered titles or items
    r"|\[(\d\d)\]\(\1_\w+\.ipynb\)"  # a chapter's number, linked to that chapter
    rf"|\b\d\d?(?: (?:and|to) \d\d?)? (?:{MONTHS})\b"
    r"|(?<![\d.,])(?:1[6-9]|20)\d\d(?![.,]?\d)|S&P 500"  # years, and a name
    r"|\b(?i:chapter|section|table|example|equation|exercise|figure|step|part)s?"
    rf" {REFERENCE}(?:(?:,| and| to) {REFERENCE})*",
    re.MULTILINE,
)


def evidence(notebook):
    """Every number in the code, solutions included, and in the text of the outputs."""
    texts = []
    for cell in notebook.cells:
        if cell.cell_type == "code":
            texts.append(re.sub(r"#.*|(?<=\d)_(?=\d)", "", cell.source))
            for output in cell.outputs:
                texts += [
                    output.get("text", ""),
                    output.get("data", {}).get("text/plain", ""),
                ]
    return {value(match) for match in NUMBER.finditer("\n".join(texts))}


def value(match):
    return float(match["digits"].replace(",", "")) * UNITS[match["unit"]]


def precision(match):
    """The place that a number was rounded to: 2,400 may be rounded, but 2,000 is 2,000."""
    whole, point, decimals = match["digits"].replace(",", "").partition(".")
    significant = whole.rstrip("0")
    zeros = len(whole) - len(significant) if len(significant) > 1 else 0
    return 10.0 ** (-len(decimals) if point else zeros) * UNITS[match["unit"]]


def quoted_numbers(cell):
    text = cell.source.replace("{,}", ",").replace(r"\%", "%")
    matches = NUMBER.finditer(NOT_RESULTS.sub(" ", text))
    # A lone digit is a count or part of a formula.
    return [match for match in matches if len(match[0]) > 1]


def is_backed(match, known):
    # "8 million" may stand for an 8 in a table whose unit is millions.
    scales = (1, UNITS[match["unit"]]) if UNITS[match["unit"]] > 1 else (1,)
    half = 0.500001 * precision(match)
    return any(abs(k * scale - value(match)) <= half for k in known for scale in scales)


def listed_quotes(cell):
    return cell.metadata.get("varhelpers", {}).get("quotes", [])


def unbacked_numbers(notebook):
    known = evidence(notebook)
    return [
        match[0]
        for cell in notebook.cells
        if cell.cell_type == "markdown" and "solution" not in cell.metadata.get("tags", [])
        for match in quoted_numbers(cell)
        if match[0] not in listed_quotes(cell) and not is_backed(match, known)
    ]
