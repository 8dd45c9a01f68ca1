"""The whole report beside the least that pandas could do.

Each side is a process of its own, on the same file. Time is the processor's, and memory is
the peak resident size, which only Linux and macOS tell.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from tools import ROOT
from tools.bench.race import Disagreement

MOST_MEGABYTES = 2_000
# In a process too, since a child's peak memory starts from its parent's.
SIMULATE = """
import sys, numpy as np, pandas as pd
assets, days = map(int, sys.argv[1:])
moves = np.random.default_rng(1).normal(0, 0.01, (days, assets))
dates = pd.bdate_range("2005-01-03", periods=days, name="Date")
pd.DataFrame(100 * np.exp(moves.cumsum(0)), dates).add_prefix("A").round(4).to_csv("wide.csv")
"""
PEER = """
import pandas as pd, scipy.stats, matplotlib.pyplot as plt
pnl = 1e6 * pd.read_csv("wide.csv", index_col=0).pct_change().iloc[1:].mean(axis=1)
pnl.hist()
plt.savefig("peer.png")
print(scipy.stats.norm.ppf(0.99) * pnl.std())
"""
OURS = ["-m", "varbook", "report", "wide.csv", "--confidence", "0.99", "--json"]


class Case(NamedTuple):
    """The targets are the most that ours should take, as multiples of the peer's."""

    assets: int
    days: int
    time_target: float
    memory_target: float


CASES = [Case(1_000, 5_040, 2.5, 1.1), Case(12_000, 30, 2.75, 1.5)]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    printed: str


def cost(arguments: list[str], folder: Path) -> Cost:
    assert sys.platform != "win32", "Windows does not tell a process's peak memory."
    # Idle threads of the linear algebra spin, and that would count as time.
    variables = os.environ | {"OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "Agg"}
    variables["PYTHONDONTWRITEBYTECODE"] = ""  # as the libraries have their bytecode
    command = [sys.executable, *arguments]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(
            command, cwd=folder, env=variables, stdout=out, stderr=errors
        )
        _, process.returncode, usage = os.wait4(process.pid, 0)
        out.seek(0)
        errors.seek(0)
        if process.returncode:
            raise RuntimeError(f"A run of the benchmark failed:\n{errors.read()}")
        printed = out.read()
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6, printed)


def measure(case: Case, repeats: int) -> tuple[Cost, Cost]:
    """Our quickest run, with its page, and the peer's."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cost(["-c", SIMULATE, str(case.assets), str(case.days)], folder)
        sides = [*OURS, "--output", "report.html"], ["-c", PEER]
        rounds = [[cost(side, folder) for side in sides] for _ in range(repeats)]
    ours, theirs = (min(runs) for runs in zip(*rounds, strict=True))
    var = json.loads(ours.printed)["var"]["normal"]
    if not math.isclose(var, float(theirs.printed), rel_tol=1e-9):
        raise Disagreement(
            f"The report's normal VaR is {var}, and pandas's {theirs.printed}"
        )
    return ours, theirs


def table(repeats: int) -> str:
    """From a new process, or each child would start with this one's peak of memory."""
    call = f"from tools.bench.report import measured; print(measured({repeats}), end='')"
    return subprocess.check_output([sys.executable, "-c", call], cwd=ROOT, text=True)


def measured(repeats: int) -> str:
    rows = [
        "| Assets | Days | Report | Peer | Time ratio | Memory ratio | Targets | Met |",
        "| --: | --: | --: | --: | --: | --: | --: | --: |",
    ]
    for case in CASES:
        ours, theirs = measure(case, repeats)
        time, memory = ours.seconds / theirs.seconds, ours.megabytes / theirs.megabytes
        met = time <= case.time_target and memory <= case.memory_target
        met = met and ours.megabytes <= MOST_MEGABYTES
        costs = " | ".join(
            f"{c.seconds:.1f} s, {c.megabytes:.0f} MB" for c in (ours, theirs)
        )
        rows.append(
            f"| {case.assets:,} | {case.days:,} | {costs} | {time:.2f} | {memory:.2f} | "
            f"{case.time_target:g} and {case.memory_target:g} | {'yes' if met else 'no'} |"
        )
    return "\n".join(rows)
