"""Names, lists and counts, as a message writes them."""

from collections.abc import Iterable


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def listed(items: Iterable[object], most: int = 8) -> str:
    """The first few, as a sentence lists them.

    >>> listed("abc"), listed(range(5), most=2)
    ('a, b and c', '0, 1 and 3 more')
    """
    names = [str(item) for item in items]
    if len(names) > most:
        names[most:] = [f"{len(names) - most:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
