"""Reads, from what pip or venv said, why a set-up failed. Standard library only."""

import re
from pathlib import Path

FULL_DISK = "The disk is full: free about 2 GB and run the same command again."
# The first that fits is the cause, since a full disk or a proxy also breaks downloads.
CAUSES = {
    r"No space left|not enough space on the disk|Errno 28\b|WinError 112|quota exceeded": (
        FULL_DISK
    ),
    r"ensurepip is not available|No module named '?(venv|ensurepip)": (
        "This Python has no venv module: on Debian or Ubuntu, install the package "
        "python3-venv and try again."
    ),
    r"No module named pip$": (
        "The environment has lost its pip: delete the folder .venv and try again."
    ),
    r"Long Path support|WinError 206|File name too long": (
        "The book's path is too long: move its folder nearer the top of the disk."
    ),
    r"CERTIFICATE_VERIFY_FAILED": (
        "The package index's certificate is not trusted, as happens on a network that "
        "inspects its traffic: try another network, or set PIP_CERT to its certificate."
    ),
    r"ProxyError": (
        "The proxy did not let pip through: check HTTPS_PROXY, or try another network."
    ),
    r"NewConnectionError|NameResolutionError|SSLError|TimeoutError"
    r"|Connection (aborted|broken|refused|reset)|Network is unreachable": (
        "The libraries could not be downloaded: connect to the internet and run the same "
        "command again."
    ),
    # Hatchling is the first thing that pip fetches, and it has a wheel for every Python.
    r"requirement hatchling.*from versions: none|HTTP error \d{3}|too many 5\d\d error": (
        "The package index did not serve the libraries: check your connection and pip's "
        "index-url, and run the same command again."
    ),
    r"DO NOT MATCH THE HASHES": (
        "A download was cut short or damaged: run the same command again."
    ),
    r"Errno (13|30)\b|WinError (5|32)\b|Read-only file system": (
        "A file could not be written: close whatever uses the book, or move it to a folder "
        "of your own, and try again."
    ),
    r"MemoryError": "The memory ran out: close other programs and try again.",
}
# What pip got over, or carried on without.
PASSING = re.compile(r"^.*(Retry\(total=[1-9]|WARNING: (?!Retrying)).*$", re.MULTILINE)
NO_WHEEL = re.compile(
    r"(?:No matching distribution found for |ERROR: Package ')([\w.-]+)", re.MULTILINE
)
CONFLICTING_PIN = re.compile(r"\(constraint\) ([\w.-]+)")


def outside_cause(log: str) -> str | None:
    """The sentence for a failure that no other choice of versions would mend."""
    log = PASSING.sub("", log)
    found = (said for signs, said in CAUSES.items() if re.search(signs, log, re.MULTILINE))
    return next(found, None)


def blamed(log: str) -> set[str]:
    """The packages that pip could not install as it was asked to."""
    return {*map(package_of, CONFLICTING_PIN.findall(log) + NO_WHEEL.findall(log))}


def package_of(requirement: str) -> str:
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


def install_failure(log: str, python: str, kept_in: Path) -> str:
    if cause := outside_cause(log):
        return cause
    if package := NO_WHEEL.search(log):
        return (
            f"{package[1]} has no wheel for {python} on this system: install another Python "
            "from https://www.python.org/downloads/, delete the folder .venv, and try again."
        )
    return f"The libraries could not be installed ({last_words(log)}). {kept_in} says more."


def last_words(log: str) -> str:
    lines = log.strip().splitlines() or ["it stopped without a word"]
    errors = [line for line in lines if line.startswith("ERROR")]
    return (errors[0] if errors else lines[-1]).strip().rstrip(".")[:300]
