"""Reads a rack file into a design."""

from collections.abc import Callable
from pathlib import Path

from rack.circuit.feed import unfed_coils
from rack.files.body import Body
from rack.files.checks import Checks
from rack.files.circuits import Circuits
from rack.files.expansion import expand
from rack.files.problems import Problems
from rack.files.reader import Reader
from rack.files.scope import Scope
from rack.files.shipped import locate
from rack.files.sources import Sources
from rack.files.tracks import Tracks
from rack.files.tree import Node
from rack.railway.design import Design
from rack.settings import Number, Settings, Text, defaults

RACK_SETTINGS: Settings = {
    "name": Text("What the rack is called", optional=True),
    "about": Text("A line on what it shows", optional=True),
    "settle": Number("s", "How long it runs before time 0", 5.0, high=3600),
    "wire_ohms": Number("ohm", "The resistance of every wire", 0.0, high=1e6),
}


def load_rack(name: str | Path, warn: Callable[[str], None] = lambda _: None) -> Design:
    """The rack in a file, or the shipped one of that name. Raises `FileError` with all of its mistakes."""
    path, problems = locate(name, "racks"), Problems()
    reader = Reader(problems)
    sources = Sources(path, reader)
    bodies, is_whole = expand(sources, reader)
    design = _empty_design(path, sources, reader)
    scope = Scope(reader, design.netlist, is_whole=is_whole)
    _read_bodies(bodies, sources, reader, scope, design)
    problems.raise_any()
    design.netlist.make_rings()
    for spec in unfed_coils(design.netlist):
        problems.warn(scope.declared[spec.key], f"nothing can feed the coil of {spec.name}")
    for warning in problems.warnings:
        warn(warning)
    return design


def _empty_design(path: Path, sources: Sources, reader: Reader) -> Design:
    values = defaults(RACK_SETTINGS)
    values["settle"] = max(values["settle"], sources.settle)
    for file in sources.files:
        values |= reader.values(file.fields, RACK_SETTINGS, "the rack")
    name = values.get("name") if "name" in sources.files[-1].fields else None
    design = Design(name or path.stem, settle=values["settle"])
    design.station = sources.station[0] if sources.station else None
    design.netlist.wire_ohms = values["wire_ohms"]
    return design


def _read_bodies(bodies: list[Body], sources: Sources, reader: Reader, scope: Scope, design: Design) -> None:
    """Each key is read in all of them before the next, so that a name can be used ahead of its declaration."""
    filled = [(body, body.filled(reader.problems)) for body in bodies]

    def in_each(*steps: Callable[[dict[str, Node]], None]) -> None:
        for read in steps:
            for body, fields in filled:
                scope.prefixes, reader.problems.context = body.prefixes, body.context
                read(fields)
        reader.problems.context = ""

    circuits, tracks = Circuits(reader, scope, design.netlist), Tracks(reader, scope, design)
    in_each(circuits.read_names, circuits.read_references, circuits.read_paths, tracks.read_tracks)
    if sources.station:
        tracks.lay_station(*sources.station)
    checks = Checks(reader, scope, design, sources.files[-1].fields)
    in_each(tracks.read_cabs, tracks.read_roads, circuits.read_neighbours, checks.read)
