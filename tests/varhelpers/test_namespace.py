import subprocess
import sys

import varfiles
import varhelpers as vh


def test_every_public_name_is_listed_and_documented():
    public = {
        name for name, value in vars(vh).items() if callable(value) and name[0] != "_"
    }
    assert public == set(vh.__all__)
    assert all(getattr(vh, name).__doc__ for name in public)


def test_the_names_that_varfiles_loads_on_demand_are_all_there():
    assert [name for name in varfiles.__all__ if not hasattr(varfiles, name)] == []
    assert not hasattr(varfiles, "read_minds")


def test_importing_loads_nothing_heavy():
    command = [sys.executable, "-c", "import sys, varhelpers; print(*sys.modules)"]
    loaded = set(subprocess.check_output(command, text=True).split())
    heavy = {"IPython", "arch", "ipywidgets", "matplotlib", "statsmodels", "varbook"}
    heavy |= {f"scipy.{name}" for name in ["ndimage", "optimize", "signal", "stats"]}
    heavy |= {"varfiles.positions", "varfiles.rosters"}
    assert loaded & heavy == set()
