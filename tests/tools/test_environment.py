"""The set-up's decisions, on a real environment with pip's answers played back."""

import os
import shutil
import subprocess
import venv
from types import SimpleNamespace

import pytest

from tools import ROOT, environment
from tools.environment import UNDER_WAY, SetupError, prepare

DONE = (True, "Installing collected packages: numpy\nSuccessfully installed numpy")
BAD_PIN = """  Installing collected packages: hatchling
WARNING: Retrying (Retry(total=1, connect=None)) after connection broken by 'TimeoutError'
The conflict is caused by:
    varbook 0.1.0 depends on {0}
    The user requested (constraint) {0}==1
ERROR: ResolutionImpossible"""
OFFLINE = (False, "WARNING: Retrying after connection broken by 'NewConnectionError(...)'")
DISK_FULL = (False, "Installing collected packages: numpy\nERROR: No space left on device")


class Pip:
    def __init__(self):
        self.answers, self.calls = [], []

    def __call__(self, root, python, arguments):
        self.calls.append(" ".join(arguments))
        answer = self.answers.pop(0) if self.answers else DONE
        if answer is KeyboardInterrupt:
            raise answer
        return answer


@pytest.fixture
def pip(monkeypatch):
    monkeypatch.setattr(environment, "pip_install", pip := Pip())
    # Links, as `python -m venv` makes: some Pythons for macOS do not start from a copy.
    builder = venv.EnvBuilder(symlinks=os.name != "nt")
    monkeypatch.setattr(environment, "make_venv", builder.create)
    return pip


@pytest.fixture
def root(tmp_path):
    root = tmp_path / "el libro"
    root.mkdir()
    (root / "pyproject.toml").touch()
    (root / "constraints.txt").touch()
    return root


def test_a_second_run_installs_nothing(root, pip):
    for extra in [None, None, "dev", "dev", None]:
        assert environment.starts(prepare(root, extra))
    assert pip.calls == [
        "--editable . --constraint constraints.txt",
        "--editable .[dev] --constraint constraints.txt",
    ]


def test_new_requirements_and_a_moved_folder_install_again(root, pip):
    prepare(root)
    (root / "constraints.txt").write_text("numpy==3")
    prepare(root)
    prepare(root.rename(root.with_name("elsewhere")))
    assert len(pip.calls) == 3


def test_a_folder_with_accents_is_found_in_any_locale(root, pip):
    root = root.rename(root.with_name("año"))
    (root / "chapter.py").touch()
    prepare(root)
    packages = next((root / ".venv").rglob("site-packages"))
    (packages / "_varbook.pth").write_text(str(root), "utf-8")  # as hatchling does
    command = [prepare(root, "dev"), "-I", "-c", "import chapter"]
    subprocess.run(command, env=os.environ | {"LC_ALL": "C"}, check=True)


def test_a_pin_that_cannot_be_installed_does_not_drop_the_others(root, pip, capsys):
    (root / "constraints.txt").write_text("# Pins\nnumpy==1\nAst_Serialize==1\nscipy==1\n")
    pip.answers = [(False, BAD_PIN.format(name)) for name in ["ast-serialize", "numpy"]]
    prepare(root)
    assert (root / pip.calls[-1].split()[-1]).read_text() == "scipy==1\n"
    said = capsys.readouterr()
    assert "Ast_Serialize==1 cannot" in said.err and "numpy==1 cannot" in said.err
    assert said.out == ""


@pytest.mark.parametrize(
    ("log", "cause", "tries"),
    [
        (
            "ERROR: No matching distribution found for numpy>=2",
            "numpy has no wheel for Python 3",
            2,
        ),
        ("ERROR: OSError: [Errno 28] No space left on device", "disk is full", 1),
        (f"{OFFLINE[1]}\n{BAD_PIN.format('numpy')}", "connect to the internet", 1),
        ("SSLError(CERTIFICATE_VERIFY_FAILED)", "certificate", 1),
        ("ProxyError(NewConnectionError)", "proxy", 1),
        ("ERROR: HTTP error 403 while getting", "package index", 1),
        ("ERROR: OSError: [Errno 13] Permission denied", "could not be written", 1),
        ("python: No module named pip", "lost its pip", 1),
        ("ERROR: Something new.\nA hint", r"\(ERROR: Something new\).*book-install.log", 1),
    ],
)
def test_a_failed_install_names_its_cause(root, pip, log, cause, tries):
    (root / "constraints.txt").write_text("numpy==1\n")
    pip.answers = [(False, log)] * 3
    with pytest.raises(SetupError, match=cause):
        prepare(root)
    assert len(pip.calls) == tries


@pytest.mark.parametrize(
    ("said", "free", "cause"),
    [
        (
            b"not created successfully because ensurepip is not available",
            1e9,
            "python3-venv",
        ),
        (b"Error: Command returned non-zero exit status 1.", 0, "disk is full"),
        (b"Error: Refusing to create a venv in a:b", 1e9, "Refusing to create"),
    ],
)
def test_a_failed_venv_names_its_cause(root, monkeypatch, said, free, cause):
    result = subprocess.CompletedProcess([], 1, said, b"")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: result)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free))
    with pytest.raises(SetupError, match=cause):
        prepare(root)


@pytest.mark.parametrize(
    ("asked", "installed"),
    [("dev site slides live", "dev"), ("site slides site dev live", "site slides dev")],
)
def test_an_extra_that_another_brought_in_is_not_installed(root, pip, asked, installed):
    shutil.copy(ROOT / "pyproject.toml", root)
    for extra in asked.split():
        prepare(root, extra)
    assert [call.split()[1] for call in pip.calls] == [f".[{e}]" for e in installed.split()]


def test_no_network_is_one_sentence_and_spoils_nothing(root, pip):
    prepare(root)
    pip.answers = [OFFLINE]
    with pytest.raises(SetupError, match="connect to the internet"):
        prepare(root, "dev")
    prepare(root)
    assert len(pip.calls) == 2


@pytest.mark.parametrize("mishap", [KeyboardInterrupt, DISK_FULL])
def test_an_install_cut_short_starts_afresh(root, pip, mishap):
    pip.answers = [mishap]
    with pytest.raises((KeyboardInterrupt, SetupError)):
        prepare(root)
    (root / ".venv" / "half a package").mkdir()
    assert environment.starts(prepare(root))
    assert len(pip.calls) == 2
    assert not (root / ".venv" / "half a package").exists()
    assert not (root / ".venv" / UNDER_WAY).exists()


def test_an_environment_whose_python_is_gone_is_rebuilt(root, pip):
    prepare(root).unlink()
    assert environment.starts(prepare(root))
    assert len(pip.calls) == 2


def test_a_folder_that_is_no_environment_is_left_alone(root, pip):
    (root / ".venv").mkdir()
    (root / ".venv" / "essay.txt").write_text("mine")
    with pytest.raises(SetupError, match="not a Python environment"):
        prepare(root)
    assert [path.name for path in (root / ".venv").iterdir()] == ["essay.txt"]
