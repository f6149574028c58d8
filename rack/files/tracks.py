"""Reads where a rack's sections lie: its tracks, and the cabs and roads that belong to them."""

from itertools import pairwise

from rack.circuit.netlist import wire_between
from rack.errors import BadValueError, offer, quoted
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.scope import Scope
from rack.files.tree import Node
from rack.railway.atb.panel import Panel
from rack.railway.design import Design, Road
from rack.railway.section import Section
from rack.railway.station.plan import Plan
from rack.settings import Number, Settings, Text

ROAD_SETTINGS: Settings = {
    "section": Text("The section that it crosses"),
    "at": Number("m", "From the section's west end; by default the middle", optional=True),
    "posts": Text("The prefix of its posts' names; by default the unit's", optional=True),
}


class Tracks:
    def __init__(self, reader: Reader, scope: Scope, design: Design) -> None:
        self._reader, self._problems, self._scope = reader, reader.problems, scope
        self._design, self._netlist = design, design.netlist
        self._laid: dict[str, str] = {}
        self._cabs: dict[str, str] = {}

    def read_tracks(self, fields: dict[str, Node]) -> None:
        for word, node in self._reader.entries(fields.get("tracks"), "tracks"):
            name = self._scope.prefix + word.text
            if self._reader.is_name(word) and any(name.upper() == other.upper() for other in self._design.tracks):
                self._problems.add(word.place, f"track {name} is named twice")
            sections = self._design.tracks[name] = []
            members = self._reader.words(node, f"track {name}")
            if not members:
                self._problems.add(word.place, f"track {name} has no sections")
            for member in members:
                if not self._scope.is_spoilt(member.text):
                    with self._problems.at(member.place):
                        sections.append(self._lay(member.text, name))

            for west, east in pairwise(sections):  # the insulated joints
                self._netlist.neighbours |= {wire_between(f"{west}.{a}", f"{east}.{b}") for a, b in ("31", "42")}

    def _lay(self, name: str, track: str) -> str:
        spec = self._scope.typed(name, (Section.TYPE,))
        if spec.key in self._laid:
            raise BadValueError(f"{spec.name} already lies in track {self._laid[spec.key]}")
        self._laid[spec.key] = track
        return spec.key

    def lay_station(self, plan: Plan, place: Place) -> None:
        tracks, parts = {name.upper() for name in self._design.tracks}, self._netlist.parts
        for line in filter(None, map(plan.line_at, plan.ends)):
            if line not in tracks and self._scope.is_whole:
                self._problems.add(
                    place, f"the station is joined to an unknown track {quoted(line)}{offer(line, tracks)}"
                )
        for name, row in plan.straight_rows().items():
            if name in tracks:
                self._problems.add(place, f"the station's end {name} has the name of a track or line; rename one")
            elif keys := [key for key in row if key in parts and parts[key].kind is Section]:
                self._design.tracks[name] = keys

    def read_cabs(self, fields: dict[str, Node]) -> None:
        """Each part of type cab gets the full name of its track."""
        tracks = {name.upper(): name for name in self._design.tracks}
        for place, spec in self._scope.own_parts(fields):
            if spec.kind is Panel and "track" in spec.values and self._scope.is_whole:
                given = spec.values["track"]
                keys = ((prefix + given).upper() for prefix in self._scope.prefixes)
                key = next((key for key in keys if key in tracks), None)
                with self._problems.at(place, f"track of {spec.name}"):
                    if key is None:
                        raise BadValueError(f"unknown track {quoted(given)}{offer(given, self._design.tracks)}")
                    if (first := self._cabs.setdefault(key, spec.name)) != spec.name:
                        raise BadValueError(f"track {tracks[key]} already has the cab {first}")
                    spec.values["track"] = tracks[key]

    def read_roads(self, fields: dict[str, Node]) -> None:
        for node in self._reader.items(fields.get("roads"), "roads"):
            keys = self._reader.fields(node, "a road", ROAD_SETTINGS)
            values = self._reader.values(keys, ROAD_SETTINGS, "a road")
            self._reader.require(keys, ["section"], node.place, "a road")
            if "section" in values and not self._scope.is_spoilt(values["section"]):
                with self._problems.at(node.place):
                    spec = self._scope.typed(values["section"], (Section.TYPE,))
                    length = spec.values.get("length", 0.0)
                    if values.get("at", 0) > length:
                        raise BadValueError(f"the road lies beyond {spec.name}, which has {length:g} m")
                    group = self._scope.prefix + values.get("posts", "")
                    self._design.roads.append(Road(spec.key, values.get("at", length / 2), group))
