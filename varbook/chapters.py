"""Reads the value of --chapters."""

import re
from collections.abc import Collection


def parse_chapters(text: str, available: Collection[int], owner: str) -> list[int]:
    """The chapters in ``text``, in order and once each. ``owner`` is for the message.

    >>> parse_chapters("17, 3-5,3", range(28), "The book has")
    [3, 4, 5, 17]
    """
    chosen: set[int] = set()
    for part in text.split(","):
        match = re.fullmatch(r"\s*([0-9]{1,4})\s*(?:-\s*([0-9]{1,4})\s*)?", part)
        if not match:
            raise ValueError(f"--chapters takes numbers such as 3,13 or 2-6, not {text!r}.")
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise ValueError(f"--chapters {first}-{last} runs backwards.")
        chosen.update(range(first, last + 1))
    if missing := chosen.difference(available):
        raise ValueError(
            f"{owner} chapters {min(available)} to {max(available)}, "
            f"and not chapter {min(missing)}."
        )
    return sorted(chosen)
