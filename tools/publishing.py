"""Replaces an earlier build, and nothing else that is in its folder."""

from contextlib import suppress
from pathlib import Path

from tools import BuildError
from varbook.writing import DRAFT, clear_drafts, replace

MANIFEST = ".built-files"


def earlier_build(folder: Path) -> set[Path]:
    """The files that the last build put in the folder."""
    if (folder / MANIFEST).is_file():
        names = (folder / MANIFEST).read_text(encoding="utf-8").splitlines()
        return {folder / name for name in names if inside(folder / name, folder)}
    if folder.exists() and (
        not folder.is_dir() or {*folder.iterdir()} - {*folder.glob(DRAFT)}
    ):
        raise BuildError(f"{folder} is neither empty nor an earlier build. Move it.")
    return set()


def inside(path: Path, folder: Path) -> bool:
    return folder.resolve() in path.resolve().parents


def publish(built: Path, folder: Path) -> None:
    old = earlier_build(folder)
    names = sorted(path.relative_to(built) for path in built.rglob("*") if path.is_file())
    for path in (folder / name for name in names):
        if path not in old and (path.exists() or not inside(path, folder)):
            raise BuildError(f"{path} is in the way, and no build made it. Move it.")
    new = {folder / name for name in names}
    for path in old:
        if path not in new or path.is_symlink():
            path.unlink(missing_ok=True)
    parents = {
        parent for path in old for parent in path.parents if folder in parent.parents
    }
    clear_drafts(folder)
    for parent in sorted(parents, reverse=True):
        clear_drafts(parent)
        with suppress(OSError):  # it still holds something of the user's
            parent.rmdir()
    folder.mkdir(parents=True, exist_ok=True)
    # Listed before they are copied, so that an interrupted build can be replaced too.
    listing = "".join(f"{name.as_posix()}\n" for name in names)
    replace(folder / MANIFEST, listing.encode())
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        replace(folder / name, (built / name).read_bytes())
