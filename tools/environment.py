"""Makes .venv and keeps it in step with the project. Standard library only."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import suppress
from pathlib import Path

from tools.setup_failures import (
    FULL_DISK,
    blamed,
    install_failure,
    last_words,
    outside_cause,
    package_of,
)
from varbook.writing import replace

# Two files in .venv hold its state. The first lists the installs that finished; the
# second exists while one is under way, so finding it means that one was cut short.
FINISHED = "book-installed.txt"
UNDER_WAY = "book-installing.txt"
LOG = "book-install.log"
LOOSENED = "book-constraints.txt"
ROOM_FOR_A_VENV = 50 * 10**6


class SetupError(Exception):
    """A failure that one sentence explains."""


def prepare(root: Path, extra: str | None = None) -> Path:
    """The Python of ``root/.venv``, with the project and its ``extra`` installed."""
    folder = root / ".venv"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    try:
        if (folder / UNDER_WAY).exists():
            say("The last install was cut short, so it starts again.")
            create(folder)
        elif not starts(python):
            create(folder)
        finished = folder / FINISHED
        done = finished.read_text("utf-8").split() if finished.exists() else []
        if not is_installed(root, extra, done):
            install(root, python, extra)
            # Earlier entries stay only while they describe the same project.
            kept = done if fingerprint(root, None) in done else []
            entries = {*kept, fingerprint(root, None), fingerprint(root, extra)}
            replace(finished, "\n".join(sorted(entries)).encode())
            (folder / UNDER_WAY).unlink()
    except OSError as error:
        remedy = outside_cause(str(error)) or ""
        raise SetupError(f"Could not set up {folder}: {error}. {remedy}".strip()) from error
    return python


def say(text: str, end: str = "\n") -> None:
    """Standard output belongs to the command, and may be JSON for another program."""
    print(text, end=end, file=sys.stderr, flush=True)


def is_installed(root: Path, extra: str | None, done: list[str]) -> bool:
    """True too where other extras have brought in all that this one needs."""
    if fingerprint(root, extra) in done:
        return True
    if extra is None or fingerprint(root, None) not in done:
        return False
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8")).get("project", {})
    extras = project.get("optional-dependencies", {})
    present = [name for name in extras if fingerprint(root, name) in done]
    return extra in extras and needs([extra], extras) <= needs(present, extras)


def needs(names: list[str], extras: dict[str, list[str]]) -> set[str]:
    """The requirements of these extras, and of those that they take in."""
    found = set()
    for requirement in (each for name in names for each in extras[name.strip()]):
        inner = re.fullmatch(r"varbook\[(.*)\]", requirement)
        found |= needs(inner[1].split(","), extras) if inner else {requirement}
    return found


def fingerprint(root: Path, extra: str | None) -> str:
    """Changes with the requirements, and when the folder moves: the install points at it."""
    digest = hashlib.sha256(os.fsencode(root))
    for name in ("pyproject.toml", "constraints.txt"):
        digest.update((root / name).read_bytes())
    return f"{extra or 'book'}:{digest.hexdigest()}"


def starts(python: Path) -> bool:
    """False too where the Python behind the environment is gone, or too old."""
    probe = "import sys; sys.exit(sys.version_info < (3, 11))"
    try:
        result = subprocess.run(
            [str(python), "-c", probe], capture_output=True, check=False
        )
    except OSError:
        return False
    return result.returncode == 0


def create(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    contents = list(folder.iterdir())
    if contents and not {"pyvenv.cfg", UNDER_WAY} & {path.name for path in contents}:
        raise SetupError(
            f"{folder} is not a Python environment: move it away and try again."
        )
    (folder / UNDER_WAY).touch()
    for path in contents:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        elif path.name != UNDER_WAY:
            path.unlink()
    make_venv(folder)


def in_utf8() -> dict[str, str]:
    """The variables for a child Python that speaks UTF-8 and can name our folder."""
    # UTF-8 mode would garble the folder's name where files are named in Latin-1.
    mode = "1" if sys.getfilesystemencoding() in ("utf-8", "ascii") else "0"
    return os.environ | {"PYTHONUTF8": mode, "PYTHONIOENCODING": "utf-8"}


def make_venv(folder: Path) -> None:
    # A running environment cannot rebuild itself, so ask the Python that it was made from.
    base = getattr(sys, "_base_executable", sys.executable)
    result = subprocess.run(
        [base, "-m", "venv", str(folder)], env=in_utf8(), capture_output=True, check=False
    )
    if result.returncode != 0:
        said = (result.stdout + result.stderr).decode("utf-8", "replace")
        # venv does not pass on why it could not install pip.
        is_full = shutil.disk_usage(folder).free < ROOM_FOR_A_VENV
        cause = outside_cause(said) or (FULL_DISK if is_full else f"{last_words(said)}.")
        raise SetupError(f"Could not make the environment {folder}. {cause}")


def install(root: Path, python: Path, extra: str | None) -> None:
    folder = root / ".venv"
    (folder / UNDER_WAY).touch()
    say("Installing the book's libraries into .venv; this takes a few minutes.")
    succeeded, log = install_pinned(root, python, f".[{extra}]" if extra else ".")
    with suppress(OSError):  # a full disk is pip's failure too, and that is reported
        replace(folder / LOG, log.encode())
    if succeeded:
        point_at_project(root)
        return
    if not changed_files(log):
        # What was installed before still works.
        (folder / UNDER_WAY).unlink()
    raise SetupError(install_failure(log, version_of(python), folder / LOG))


def install_pinned(root: Path, python: Path, project: str) -> tuple[bool, str]:
    """Tries again without each pin that pip blames, and keeps all the others."""
    constraints = "constraints.txt"
    lines = (root / constraints).read_text("utf-8").splitlines()
    pins = {package_of(line): line for line in lines if package_of(line)}
    while True:
        arguments = ["--editable", project, "--constraint", constraints]
        succeeded, log = pip_install(root, python, arguments)
        culprits = sorted(blamed(log) & pins.keys())
        if succeeded or not culprits or outside_cause(log) or changed_files(log):
            return succeeded, log
        dropped = ", ".join(pins.pop(name) for name in culprits)
        say(
            f"{dropped} cannot be installed here, so another version is tried; "
            "a last digit may differ here and there."
        )
        constraints = f".venv/{LOOSENED}"
        replace(root / constraints, "".join(f"{pin}\n" for pin in pins.values()).encode())


def version_of(python: Path) -> str:
    said = subprocess.run([str(python), "--version"], capture_output=True, check=False)
    return said.stdout.decode("ascii", "replace").strip() or "this Python"


def point_at_project(root: Path) -> None:
    """Makes the editable install's path relative, so that it has no accents.

    It is written in UTF-8, and Python 3.11 reads it in the locale's encoding.
    """
    for packages in ("lib/python*/site-packages", "Lib/site-packages"):
        for pointer in (root / ".venv").glob(f"{packages}/_*varbook.pth"):
            replace(pointer, os.path.relpath(root, pointer.parent).encode("ascii"))


def changed_files(log: str) -> bool:
    """Whether pip got as far as the environment. Its indented lines are another's."""
    return re.search(r"^Installing collected packages", log, re.MULTILINE) is not None


def pip_install(root: Path, python: Path, arguments: list[str]) -> tuple[bool, str]:
    # Wheels only, because a student's machine has no compiler.
    command = [str(python), "-m", "pip", "install", "--only-binary=:all:", "--retries=2"]
    command += ["--disable-pip-version-check", "--no-input", *arguments]
    lines = []
    with subprocess.Popen(
        command,
        cwd=root,
        env=in_utf8(),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as pip:
        for line in pip.stdout or ():
            lines.append(line)
            if line.startswith("Collecting"):
                say(".", end="")
    say("")
    return pip.returncode == 0, "".join(lines)
