import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from varbook.book import notebooks

ROOT = Path(__file__).parents[2]

USE = """
import varbook.cli, varhelpers as vh
varbook.cli.main(["copy", "book"])
vh.compare("diosdado-2.5", position=1_000 * vh.load("telecom_march_2003").iloc[-1])
vh.check("first-loss", 600)
print(vh.__file__, varbook.__file__)
"""


def test_the_wheel_carries_the_book_and_works_away_from_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    checkpoints = source / "notebooks" / ".ipynb_checkpoints"
    checkpoints.mkdir()
    shutil.copy(notebooks()[0], checkpoints)
    built = next(
        WheelBuilder(str(source)).build(directory=str(tmp_path), versions=["standard"])
    )
    with zipfile.ZipFile(built) as wheel:
        names = wheel.namelist()
        wheel.extractall(site)
    assert "varhelpers/data/README.md" in names
    assert [name for name in names if "checkpoints" in name or name.startswith("t")] == []

    environment = os.environ | {"PYTHONPATH": str(site)}
    said = subprocess.check_output(
        [sys.executable, "-c", USE], cwd=tmp_path, env=environment, text=True
    )
    assert "agrees\nCorrect." in said
    assert said.count(str(site)) == 2
    assert sorted(path.name for path in tmp_path.glob("book/*")) == [
        path.name for path in notebooks()
    ]
