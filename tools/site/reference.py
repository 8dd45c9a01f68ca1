"""The page that documents every public name of varhelpers."""

import inspect

import varhelpers

GROUPS = {
    "io": "Data",
    "stats": "Returns and volatility",
    "risk": "VaR and backtests",
    "pricing": "Pricing",
    "notebook": "Plots, tables and checks",
}
HEAD = """\
The varhelpers library
======================

.. automodule:: varhelpers
"""


def reference_page() -> str:
    entries: dict[str, list[str]] = {folder: [] for folder in GROUPS}
    for name in sorted(varhelpers.__all__, key=str.lower):
        member = getattr(varhelpers, name)
        entry = f".. autofunction:: {name}"
        if inspect.isclass(member):
            entry = f".. autoclass:: {name}\n   :members:"
        package, folder, *_ = member.__module__.split(".")
        entries["io" if package == "varfiles" else folder].append(entry)
    blocks = [HEAD]
    for folder, title in GROUPS.items():
        blocks += [f"{title}\n{'-' * len(title)}", *entries[folder]]
    return "\n\n".join(blocks) + "\n"
