"""Finds the racks, units and benches that come with the package."""

from pathlib import Path

from rack.errors import offer
from rack.files.problems import FileError

_PACKAGE = Path(__file__).resolve().parent.parent
CONFIGS = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"
"""Inside the package when installed from a wheel, and beside it in a checkout."""


def shipped(folder: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted((CONFIGS / folder).glob("*.yaml"))}


def locate(name: str | Path, folder: str) -> Path:
    """The user's own file of this name, or else the shipped one."""
    path, known = Path(name), shipped(folder)
    key = str(name).lower().removesuffix(".yaml")
    try:
        if path.exists() and not (path.is_dir() and key in known):
            return path
    except OSError as error:
        raise FileError(f"{name}: cannot read the file: {error.strerror}") from None
    if key in known:
        return known[key]
    raise FileError(f"{name}: no such file, and none of the shipped {folder}{offer(str(name), known)}")


def locate_include(name: str, beside: Path) -> Path | None:
    """An included file: first beside the one that names it, then among the shipped units and racks."""
    name = name.replace("\\", "/")
    for folder, spelling in ((beside.parent, name), (CONFIGS, name.lower()), (CONFIGS / "racks", name.lower())):
        for path in (folder / spelling, folder / f"{spelling}.yaml"):
            try:
                if path.is_file() and (path != beside or path.name == name):
                    return path
            except OSError:
                continue
    return None
