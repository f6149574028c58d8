"""Keeps a prepared bank on disk."""

import hashlib
import os
import tempfile
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

import numpy as np
import platformdirs

from rack.railway.design import Design
from rack.trainer.sparse import Array

UNREADABLE = (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error)
_SOURCES = ("circuit", "engine", "railway", "trainer")


def path_for(design: Design) -> Path:
    """It changes with the rack, and with the code that simulates it."""
    netlist, digest = design.netlist, hashlib.sha256()
    parts = [(spec.name, spec.kind.TYPE, sorted(spec.values.items())) for _, spec in sorted(netlist.parts.items())]
    sheets = {sheet: [list(map(str, path)) for path in paths] for sheet, paths in netlist.sheets.items()}
    wiring = [sorted(each) for each in (netlist.wires, netlist.neighbours, netlist.rings, netlist.buses.values())]
    rest = (netlist.wire_ohms, design.tracks, design.roads, design.settle, design.scenarios)
    digest.update(repr((parts, sheets, wiring, rest)).encode())
    for package in _SOURCES:
        for source in sorted((Path(__file__).parents[1] / package).rglob("*.py")):
            digest.update(source.read_bytes())
    folder = os.environ.get("RACK_CACHE_DIR") or platformdirs.user_cache_dir("relay-rack")
    return Path(folder, f"faults-{digest.hexdigest()[:24]}.npz")


def fetch(path: Path) -> dict[str, Array]:
    with path.open("rb") as file, np.load(file) as stored:
        return dict(stored)


def keep(path: Path, arrays: dict[str, Array]) -> None:
    """Whole or not at all. Without a folder to write in, the bank is prepared again next time."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            np.savez_compressed(Path(folder) / path.name, **arrays)  # type: ignore[arg-type]
            (Path(folder) / path.name).replace(path)
