"""Gathers all that a rack is made from: its file, the includes, their units, and the wiring of their layouts."""

from pathlib import Path

from rack.errors import quoted, suggest
from rack.files.body import BODY_KEYS, Body
from rack.files.layout import as_tree
from rack.files.line_file import wire_line
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.shipped import locate_include, shipped
from rack.files.station_file import read_station, wire_plan
from rack.files.tree import DEEPEST, Node, Word
from rack.files.yaml_tree import read_tree
from rack.railway.station.plan import Plan
from rack.railway.wiring import Wiring

FILE_KEYS = ("format", "name", "about", "include", "settle", "wire_ohms", "units", "lines", "station", *BODY_KEYS)
UNIT_KEYS = ("about", "parameters", *BODY_KEYS)


class Sources:
    def __init__(self, path: Path, reader: Reader) -> None:
        self._reader = reader
        self._problems = reader.problems
        self._read: set[Path] = set()
        self._shared: set[str] = set()
        self.files: list[Body] = []
        """The rack's own file comes last."""
        self.wired: list[Body] = []
        """One for each line and station."""
        self.units: dict[str, tuple[Word, dict[str, Node]]] = {}
        self.is_whole = True
        """False if an include is missing, or a layout could not be wired."""
        self.settle = 0.0
        """The longest that a layout needs to come to rest."""
        self.station: tuple[Plan, Place] | None = None
        self._include(path, (), None)

    def _include(self, path: Path, chain: tuple[Path, ...], wanted_at: Place | None) -> None:
        self._read.add(path.resolve())
        fields = self._reader.document(read_tree(path, self._problems, wanted_at), "rack", FILE_KEYS)
        chain = (*chain, path.resolve())
        for word in self._reader.words(fields.get("include"), "include") + self._wire_layouts(fields):
            found = locate_include(word.text, path)
            if found is None:
                known = [*(f"units/{name}" for name in shipped("units")), *shipped("racks")]
                self.is_whole, hint = False, suggest(word.text, known)
                self._problems.add(word.place, f"cannot find the include {quoted(word.text)}{hint}")
            elif found.resolve() in chain:
                cycle = " > ".join(each.name for each in (*chain[chain.index(found.resolve()) :], found))
                self._problems.add(word.place, f"include cycle: {cycle}")
            elif len(chain) > DEEPEST:
                self._problems.stop(word.place, f"includes are nested too deeply: the limit is {DEEPEST} levels")
            elif found.resolve() not in self._read:
                self._include(found, chain, word.place)
        for name, node in self._reader.entries(fields.get("units"), "units"):
            if name.text.upper() in self.units:
                self._reader.twice(name, self.units[name.text.upper()][0].place)
            else:
                self.units[name.text.upper()] = (name, self._reader.fields(node, f"unit {name.text}", UNIT_KEYS))
        self.files.append(Body(fields))

    def _wire_layouts(self, fields: dict[str, Node]) -> list[Word]:
        """Turn each line and the station into a body, and give the includes that those need."""
        includes, lines, station = [], {}, fields.get("station")
        if station and self.station:
            self._problems.stop(station.place, f"a rack has one station, and there is one at {self.station[1]}")
        plan, joined = (read_station(self._reader, station) if station else None) or (None, {})
        for name, node in self._reader.entries(fields.get("lines"), "lines"):
            wiring, key = Wiring(self._shared), name.text.upper()
            if line := wire_line(self._reader, name, node, wiring, joined.get(key, "")):
                lines[key] = line
            elif key in joined:
                plan = None
            includes += self._take(wiring if line else None, name.place)
        if station:
            wiring = Wiring(self._shared)
            if plan and wire_plan(self._reader, station, plan, lines, wiring):
                self.station = (plan, station.place)
                includes += self._take(wiring, station.place)
            else:
                self._take(None, station.place)
        return includes

    def _take(self, wiring: Wiring | None, place: Place) -> list[Word]:
        if wiring is None:
            self.is_whole = False
            return []
        self.wired.append(Body({key: as_tree(value, place) for key, value in wiring.body.items()}))
        self.settle = max(self.settle, wiring.settle)
        return [Word(place, file) for file in wiring.includes]
