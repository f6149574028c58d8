"""Reads a rack's netlist: its buses, parts, current paths and neighbours."""

from rack.circuit.netlist import EARTH, Netlist, PartSpec, Step, wire_between
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.scope import Scope
from rack.files.tree import Node, Row, Word
from rack.railway.design import PART_TYPES
from rack.settings import ConflictError, Name, required


class Circuits:
    def __init__(self, reader: Reader, scope: Scope, netlist: Netlist) -> None:
        self._reader, self._problems, self._scope, self._netlist = reader, reader.problems, scope, netlist

    def read_names(self, fields: dict[str, Node]) -> None:
        for key in ("buses", "rings"):
            for word in self._reader.words(fields.get(key), key):
                if word.text.upper() != EARTH and (name := self._scope.declare(word)):
                    self._netlist.buses[name.upper()] = name
                    if key == "rings":
                        self._netlist.rings.add(name.upper())
        for word, node in self._reader.entries(fields.get("parts"), "parts"):
            if (name := self._scope.declare(word)) and (spec := self._read_part(name, word.place, node)):
                self._netlist.parts[spec.key] = spec

    def _read_part(self, name: str, place: Place, node: Node) -> PartSpec | None:
        """A part whose type is known is kept despite its mistakes, so that its paths are checked too."""
        chosen = self._reader.type_of(node, PART_TYPES, place, name)
        if not chosen:
            return None
        kind = PART_TYPES[chosen]
        what = f"{kind.TYPE} {name}"
        fields = self._reader.fields(node, what, ("type", *kind.SETTINGS))
        given = self._reader.values(fields, kind.SETTINGS, name)
        values = kind.complete(given)
        if "model" in fields and "model" not in given:
            return None
        self._reader.require({*values, *fields}, required(kind.SETTINGS), place, what)
        try:
            kind.check(values)
        except ConflictError as error:
            self._problems.add(fields[error.key].place if error.key in fields else place, f"{name}: {error}")
        except KeyError:
            pass  # a value is missing, which has been reported
        return PartSpec(name, kind, values)

    def read_references(self, fields: dict[str, Node]) -> None:
        """Settings that name another part get its full name."""
        for place, spec in self._scope.own_parts(fields):
            for key, setting in spec.kind.SETTINGS.items():
                if isinstance(setting, Name) and key in spec.values and not self._scope.is_spoilt(spec.values[key]):
                    with self._problems.at(place, f"{key} of {spec.name}"):
                        spec.values[key] = self._scope.typed(spec.values[key], setting.types).name
                        if spec.values[key] == spec.name:
                            self._problems.add(place, f"{key} of {spec.name} must name another part, not itself")

    def read_paths(self, fields: dict[str, Node]) -> None:
        for sheet, paths in self._reader.entries(fields.get("circuits"), "circuits"):
            for path in self._reader.items(paths, f"sheet {sheet.text}"):
                if isinstance(path, Row):
                    words = self._reader.words(path, "a path")
                else:
                    line = self._reader.word(path, "a path")
                    words = [Word(path.place, text) for text in line.text.split(",")] if line else []
                steps = [step for word in words if (step := self._read_step(word))]
                if len(words) == len(steps) == 1:
                    self._problems.add(path.place, "a path joins two things or more, with commas between them")
                self._netlist.add_path(self._scope.prefix + sheet.text, steps)

    def read_neighbours(self, fields: dict[str, Node]) -> None:
        for item in self._reader.items(fields.get("neighbours"), "neighbours"):
            words = self._reader.words(item, "neighbours")
            steps = [step for word in words if (step := self._read_step(word))]
            if len(steps) == len(words) and (len(steps) != 2 or not all(isinstance(step, str) for step in steps)):
                self._problems.add(item.place, "neighbours are two terminals or buses, with a comma between them")
            elif len(steps) == 2 and steps[0] != steps[1]:
                self._netlist.neighbours.add(wire_between(*map(str, steps)))

    def _read_step(self, word: Word) -> Step | None:
        if not word.text.strip():
            self._problems.add(word.place, "this path has a comma with nothing beside it")
        elif not self._scope.is_spoilt(word.text):
            with self._problems.at(word.place):
                return self._netlist.step(word.text, self._scope.qualify)
        return None
