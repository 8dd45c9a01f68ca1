import os
import subprocess
import sys
from pathlib import Path

import pytest

from varbook.writing import replace, write_new

# Dies with the content written and not yet in place, with no chance to tidy up.
KILLED = """
import os, pathlib, sys, varbook.writing
os.fsync = lambda _: os._exit(9)
getattr(varbook.writing, sys.argv[1])(pathlib.Path(sys.argv[2]), b"half")
"""


@pytest.mark.parametrize("has_links", [True, False])
def test_a_new_file_never_replaces_another(tmp_path, monkeypatch, has_links):
    def no_links(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", no_links)
    assert write_new(tmp_path / "a", b"first")
    assert not write_new(tmp_path / "a", b"second")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [
        ("a", b"first")
    ]


def test_a_file_that_appears_meanwhile_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: (tmp_path / "a").write_text("theirs"))
    assert not write_new(tmp_path / "a", b"ours")
    assert (tmp_path / "a").read_text() == "theirs"


def test_a_killed_write_leaves_no_half_file_and_blocks_nothing(tmp_path):
    path = tmp_path / "a"
    assert subprocess.call([sys.executable, "-c", KILLED, "write_new", path]) == 9
    assert not path.exists() and write_new(path, b"whole")
    assert subprocess.call([sys.executable, "-c", KILLED, "replace", path]) == 9
    assert path.read_bytes() == b"whole"


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such permissions")
def test_a_replaced_file_keeps_its_permissions_and_its_link(tmp_path):
    (tmp_path / "a").touch(0o600)
    (tmp_path / "link").symlink_to("a")
    replace(tmp_path / "link", b"new")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "a").read_bytes() == b"new"
    assert (tmp_path / "a").stat().st_mode & 0o777 == 0o600


def test_an_error_names_the_file_and_not_its_draft(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"report\.html"):
        write_new(tmp_path / "gone" / "report.html", b"")
