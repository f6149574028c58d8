"""Reads a rack file into a design."""

import re
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from rack.circuit.feed import unfed_coils
from rack.circuit.netlist import EARTH, PartSpec, Step, wire_between
from rack.errors import BadValueError, offer, quoted
from rack.files.checks import Checks
from rack.files.expansion import BODY_KEYS, Body, Expansion
from rack.files.problems import Place, Problems
from rack.files.reader import Reader
from rack.files.shipped import locate
from rack.files.template import fill
from rack.files.tree import Node, Row, Word
from rack.railway.atb.panel import Panel
from rack.railway.design import PART_TYPES, Design, Road
from rack.railway.section import Section
from rack.railway.station.plan import Plan
from rack.settings import ConflictError, Name, Number, Settings, Text, defaults

_BEYOND_NAME = re.compile(r"[\s.]")
RACK_SETTINGS: Settings = {
    "name": Text("What the rack is called", optional=True),
    "about": Text("A line on what it shows", optional=True),
    "settle": Number("s", "How long it runs before time 0", 5.0, high=3600),
    "wire_ohms": Number("ohm", "The resistance of every wire", 0.0, high=1e6),
}
ROAD_SETTINGS: Settings = {
    "section": Text("The section that it crosses"),
    "at": Number("m", "From the section's west end; by default the middle", optional=True),
    "posts": Text("The prefix of its posts' names; by default the unit's", optional=True),
}


def load_rack(name: str | Path, warn: Callable[[str], None] = lambda _: None) -> Design:
    """The rack in a file, or the shipped one of that name. Raises `FileError` with all of its mistakes."""
    problems = Problems()
    design = _RackReader(locate(name, "racks"), problems).design
    for warning in problems.warnings:
        warn(warning)
    return design


class _RackReader(Reader):
    def __init__(self, path: Path, problems: Problems) -> None:
        super().__init__(problems)
        expansion = Expansion(path, self)
        values = defaults(RACK_SETTINGS)
        values["settle"] = max(values["settle"], expansion.settle)
        for file in expansion.files:
            values |= self.values(file.fields, RACK_SETTINGS, "the rack")
        name = values.get("name") if "name" in expansion.files[-1].fields else None
        self.design = Design(name or path.stem, settle=values["settle"])
        self.design.station = expansion.station[0] if expansion.station else None
        self._netlist = self.design.netlist
        self._netlist.wire_ohms = values["wire_ohms"]
        self._declared: dict[str, Place] = {}
        self._laid: dict[str, str] = {}
        self._cabs: dict[str, str] = {}
        self._is_whole = expansion.is_whole
        self._checks = Checks(self, self.design, self._find, self._qualify)
        bodies = [(body, self._filled(body)) for body in expansion.bodies]
        for read in (
            self._read_names,
            self._read_references,
            self._read_paths,
            self._read_tracks,
            self._read_cabs,
            self._read_roads,
            self._read_neighbours,
            self._read_checks,
        ):
            if read == self._read_cabs and expansion.station:
                self._lay_station(*expansion.station)
            for self._body, fields in bodies:
                problems.context = self._body.context
                read(fields)
        problems.context = ""
        problems.raise_any()
        self._netlist.make_rings()
        for spec in unfed_coils(self._netlist):
            problems.warn(self._declared[spec.key], f"nothing can feed the coil of {spec.name}")

    def _filled(self, body: Body) -> dict[str, Node]:
        if body.arguments is None:
            return body.fields
        self.problems.context = body.context
        keys = (key for key in BODY_KEYS if key in body.fields and key != "use")
        return {key: fill(body.fields[key], body.arguments, self.problems) for key in keys}

    def _qualify(self, name: str) -> str:
        """A name used in a unit means the unit's own part if it has one, and otherwise one around it."""
        for prefix in self._body.prefixes:
            if (prefix + name).upper() in self._declared:
                return prefix + name
        return name

    def _is_spoilt(self, text: str) -> bool:
        """Whether a name belongs to something whose own mistake has been reported already."""
        key = self._qualify(_BEYOND_NAME.split(text.strip(), 1)[0]).upper()
        if key in self._netlist.parts or key in self._netlist.buses:
            return False
        return key in self._declared or not self._is_whole

    def _declare(self, word: Word) -> str | None:
        name = self._body.prefixes[0] + word.text
        if not self.is_name(word):
            return None
        if word.text.upper() == EARTH:
            self.problems.add(word.place, "EARTH is the name of the earth")
        elif name.upper() in self._declared:
            self.twice(Word(word.place, name), self._declared[name.upper()])
        else:
            self._declared[name.upper()] = word.place
            return name
        return None

    def _read_names(self, fields: dict[str, Node]) -> None:
        for key in ("buses", "rings"):
            for word in self.words(fields.get(key), key):
                if word.text.upper() != EARTH and (name := self._declare(word)):
                    self._netlist.buses[name.upper()] = name
                    if key == "rings":
                        self._netlist.rings.add(name.upper())
        for word, node in self.entries(fields.get("parts"), "parts"):
            if (name := self._declare(word)) and (spec := self._read_part(name, word.place, node)):
                self._netlist.parts[spec.key] = spec

    def _read_part(self, name: str, place: Place, node: Node) -> PartSpec | None:
        """A part whose type is known is kept despite its mistakes, so that its paths are checked too."""
        chosen = self.type_of(node, PART_TYPES, place, name)
        if not chosen:
            return None
        kind = PART_TYPES[chosen]
        what = f"{kind.TYPE} {name}"
        fields = self.fields(node, what, ("type", *kind.SETTINGS))
        given = self.values(fields, kind.SETTINGS, name)
        values = kind.complete(given)
        required = [key for key, setting in kind.SETTINGS.items() if not setting.optional]
        if "model" in fields and "model" not in given:
            return None
        self.require({*values, *fields}, required, place, what)
        try:
            kind.check(values)
        except ConflictError as error:
            self.problems.add(fields[error.key].place if error.key in fields else place, f"{name}: {error}")
        except KeyError:
            pass  # a value is missing, which has been reported
        return PartSpec(name, kind, values)

    def _read_references(self, fields: dict[str, Node]) -> None:
        """Settings that name another part get its full name."""
        for word, _ in self.entries(fields.get("parts"), "parts"):
            spec = self._netlist.parts.get((self._body.prefixes[0] + word.text).upper())
            for key, setting in spec.kind.SETTINGS.items() if spec else ():
                if spec and isinstance(setting, Name) and key in spec.values and not self._is_spoilt(spec.values[key]):
                    with self.problems.at(word.place, f"{key} of {spec.name}"):
                        spec.values[key] = self._typed(spec.values[key], setting.types).name
                        if spec.values[key] == spec.name:
                            self.problems.add(word.place, f"{key} of {spec.name} must name another part, not itself")

    def _read_paths(self, fields: dict[str, Node]) -> None:
        for sheet, paths in self.entries(fields.get("circuits"), "circuits"):
            for path in self.items(paths, f"sheet {sheet.text}"):
                if isinstance(path, Row):
                    words = self.words(path, "a path")
                else:
                    line = self.word(path, "a path")
                    words = [Word(path.place, text) for text in line.text.split(",")] if line else []
                steps = [step for word in words if (step := self._read_step(word))]
                if len(words) == len(steps) == 1:
                    self.problems.add(path.place, "a path joins two things or more, with commas between them")
                self._netlist.add_path(self._body.prefixes[0] + sheet.text, steps)

    def _read_step(self, word: Word) -> Step | None:
        if not word.text.strip():
            self.problems.add(word.place, "this path has a comma with nothing beside it")
        elif not self._is_spoilt(word.text):
            with self.problems.at(word.place):
                return self._netlist.step(word.text, self._qualify)
        return None

    def _read_tracks(self, fields: dict[str, Node]) -> None:
        for word, node in self.entries(fields.get("tracks"), "tracks"):
            name = self._body.prefixes[0] + word.text
            if self.is_name(word) and any(name.upper() == other.upper() for other in self.design.tracks):
                self.problems.add(word.place, f"track {name} is named twice")
            sections = self.design.tracks[name] = []
            members = self.words(node, f"track {name}")
            if not members:
                self.problems.add(word.place, f"track {name} has no sections")
            for member in members:
                if not self._is_spoilt(member.text):
                    with self.problems.at(member.place):
                        sections.append(self._lay(member.text, name))

            for west, east in pairwise(sections):  # the insulated joints
                self._netlist.neighbours |= {wire_between(f"{west}.{a}", f"{east}.{b}") for a, b in ("31", "42")}

    def _lay_station(self, plan: Plan, place: Place) -> None:
        self.problems.context = ""
        tracks, parts = {name.upper() for name in self.design.tracks}, self._netlist.parts
        for line in filter(None, map(plan.line_at, plan.ends)):
            if line not in tracks and self._is_whole:
                self.problems.add(
                    place, f"the station is joined to an unknown track {quoted(line)}{offer(line, tracks)}"
                )
        for name, row in plan.straight_rows().items():
            if name in tracks:
                self.problems.add(place, f"the station's end {name} has the name of a track or line; rename one")
            elif keys := [key for key in row if key in parts and parts[key].kind is Section]:
                self.design.tracks[name] = keys

    def _read_cabs(self, fields: dict[str, Node]) -> None:
        """Each part of type cab gets the full name of its track."""
        tracks = {name.upper(): name for name in self.design.tracks}
        for word, _ in self.entries(fields.get("parts"), "parts"):
            spec = self._netlist.parts.get((self._body.prefixes[0] + word.text).upper())
            if spec and spec.kind is Panel and "track" in spec.values and self._is_whole:
                given = spec.values["track"]
                key = next((key for prefix in self._body.prefixes if (key := (prefix + given).upper()) in tracks), None)
                with self.problems.at(word.place, f"track of {spec.name}"):
                    if key is None:
                        raise BadValueError(f"unknown track {quoted(given)}{offer(given, self.design.tracks)}")
                    if (first := self._cabs.setdefault(key, spec.name)) != spec.name:
                        raise BadValueError(f"track {tracks[key]} already has the cab {first}")
                    spec.values["track"] = tracks[key]

    def _read_roads(self, fields: dict[str, Node]) -> None:
        for node in self.items(fields.get("roads"), "roads"):
            keys = self.fields(node, "a road", ROAD_SETTINGS)
            values = self.values(keys, ROAD_SETTINGS, "a road")
            if self.require(keys, ["section"], node.place, "a road") and not self._is_spoilt(values.get("section", "")):
                with self.problems.at(node.place):
                    spec = self._typed(values.get("section", ""), (Section.TYPE,))
                    length = spec.values.get("length", 0.0)
                    if values.get("at", 0) > length:
                        raise BadValueError(f"the road lies beyond {spec.name}, which has {length:g} m")
                    group = self._body.prefixes[0] + values.get("posts", "")
                    self.design.roads.append(Road(spec.key, values.get("at", length / 2), group))

    def _read_neighbours(self, fields: dict[str, Node]) -> None:
        for item in self.items(fields.get("neighbours"), "neighbours"):
            words = self.words(item, "neighbours")
            steps = [step for word in words if (step := self._read_step(word))]
            if len(steps) == len(words) and (len(steps) != 2 or not all(isinstance(step, str) for step in steps)):
                self.problems.add(item.place, "neighbours are two terminals or buses, with a comma between them")
            elif len(steps) == 2 and steps[0] != steps[1]:
                self._netlist.neighbours.add(wire_between(*map(str, steps)))

    def _typed(self, name: str, types: tuple[str, ...]) -> PartSpec:
        spec = self._netlist.part(self._qualify(name))
        if spec.kind.TYPE not in types:
            raise BadValueError(f"{spec.name} is a {spec.kind.TYPE}, not a {' or '.join(types)}")
        return spec

    def _lay(self, name: str, track: str) -> str:
        spec = self._typed(name, (Section.TYPE,))
        if spec.key in self._laid:
            raise BadValueError(f"{spec.name} already lies in track {self._laid[spec.key]}")
        self._laid[spec.key] = track
        return spec.key

    def _read_checks(self, fields: dict[str, Node]) -> None:
        self._checks.read(fields, self._body.prefixes[0])

    def _find(self, name: str) -> PartSpec | None:
        return None if self._is_spoilt(name) else self._netlist.part(self._qualify(name))
