"""Follows includes and unit uses, and gives the flat list of bodies that make up a rack."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rack.errors import offer, quoted, suggest
from rack.files.layout import as_tree
from rack.files.line_file import wire_line
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.shipped import locate_include, shipped
from rack.files.station_file import read_station, wire_plan
from rack.files.template import Arguments, fill
from rack.files.tree import DEEPEST, MOST_ITEMS, MOST_PARTS, TOO_MANY_ITEMS, Node, Row, Table, Word, read_tree
from rack.railway.station.plan import Plan
from rack.railway.wiring import Wiring
from rack.settings import Choice, Number, Settings

BODY_KEYS = (
    "buses",
    "rings",
    "parts",
    "circuits",
    "tracks",
    "roads",
    "neighbours",
    "requires",
    "accepts",
    "scenarios",
    "use",
)
FILE_KEYS = ("format", "name", "about", "include", "settle", "wire_ohms", "units", "lines", "station", *BODY_KEYS)
UNIT_KEYS = ("about", "parameters", *BODY_KEYS)
USE_KEYS = ("unit", "prefix", "repeat", "if")
PARAMETER_KEYS = ("default", "unit", "min", "max", "whole", "choices", "about")

_TRUTH = {"yes": True, "true": True, "on": True, "1": True, "no": False, "false": False, "off": False, "0": False}
_UNITS = Choice(("V", "A", "ohm", "W", "s", "m", "km/h", "/min", "Hz", "H", "Ah", "deg"), "")
_LIMITS: Settings = {
    "unit": _UNITS,
    "whole": Choice(("yes", "no"), ""),
    "min": Number("", "", low=-1e12),
    "max": Number("", "", low=-1e12),
}


@dataclass(frozen=True)
class Body:
    """A file, or one use of a unit."""

    fields: dict[str, Node]
    arguments: Arguments | None = None
    prefixes: tuple[str, ...] = ("",)
    """Its own prefix, then those of the bodies around it."""
    context: str = ""


def _weight(node: Node) -> int:
    """How many names, settings and steps of paths it holds."""
    if isinstance(node, Word):
        return 1 + node.text.count(",")
    return sum(map(_weight, node.items if isinstance(node, Row) else (value for _, value in node.entries)))


class Expansion:
    def __init__(self, path: Path, reader: Reader) -> None:
        self._reader = reader
        self._problems = reader.problems
        self._units: dict[str, tuple[Word, dict[str, Node]]] = {}
        self._weights: dict[int, int] = {}
        self._least: dict[str, int] = {}
        self._read: set[Path] = set()
        self._parts = self._items = self._uses = 0
        self.files: list[Body] = []
        """The rack's own file comes last."""
        self.bodies: list[Body] = []
        self.is_whole = True
        """False if an include or a unit is missing, so that names from it will be missing too."""
        self.settle = 0.0
        """The longest that a layout needs to come to rest."""
        self.station: tuple[Plan, Place] | None = None
        self._shared: set[str] = set()
        self._wired: list[Body] = []
        self._include(path, (), None)
        for body in self.files + self._wired:
            self._expand(body, ())
        self._problems.context = ""

    def _include(self, path: Path, chain: tuple[Path, ...], wanted_at: Place | None) -> None:
        self._read.add(path.resolve())
        fields = self._reader.document(read_tree(path, self._problems, wanted_at), "rack", FILE_KEYS)
        chain = (*chain, path.resolve())
        for word in self._reader.words(fields.get("include"), "include") + self._wire_layouts(fields):
            found = locate_include(word.text, path)
            if found is None:
                known = [*(f"units/{name}" for name in shipped("units")), *shipped("racks")]
                self._lack(word.place, f"cannot find the include {quoted(word.text)}{suggest(word.text, known)}")
            elif found.resolve() in chain:
                cycle = " > ".join(each.name for each in (*chain[chain.index(found.resolve()) :], found))
                self._problems.add(word.place, f"include cycle: {cycle}")
            elif len(chain) > DEEPEST:
                self._problems.stop(word.place, f"includes are nested too deeply: the limit is {DEEPEST} levels")
            elif found.resolve() not in self._read:
                self._include(found, chain, word.place)
        for name, node in self._reader.entries(fields.get("units"), "units"):
            if name.text.upper() in self._units:
                self._reader.twice(name, self._units[name.text.upper()][0].place)
            else:
                self._units[name.text.upper()] = (name, self._reader.fields(node, f"unit {name.text}", UNIT_KEYS))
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
        self._wired.append(Body({key: as_tree(value, place) for key, value in wiring.body.items()}))
        self.settle = max(self.settle, wiring.settle)
        return [Word(place, file) for file in wiring.includes]

    def _lack(self, place: Place, message: str) -> None:
        self.is_whole = False
        self._problems.add(place, message)

    def _expand(self, body: Body, chain: tuple[str, ...]) -> None:
        self.bodies.append(body)
        self._count(body)
        self._problems.context = body.context
        for use in self._reader.items(body.fields.get("use"), "use"):
            entries = self._reader.entries(use, "an item of use")
            repeat = next((value for key, value in entries if key.text.lower() == "repeat"), None)
            rest = Table(use.place, [entry for entry in entries if entry[1] is not repeat])
            for arguments in self._repeats(repeat, body.arguments or {}):
                self._use(fill(rest, arguments, self._problems), body, chain)
                self._problems.context = body.context

    def _count(self, body: Body) -> None:
        parts = body.fields.get("parts")
        if isinstance(parts, Table):
            self._parts += len(parts.entries)
            if self._parts > MOST_PARTS:
                self._problems.stop(parts.place, f"too many parts: the limit is {MOST_PARTS:,} after expansion")
        for node in (body.fields[key] for key in BODY_KEYS if key in body.fields):
            if id(node) not in self._weights:
                self._weights[id(node)] = _weight(node)
            self._items += self._weights[id(node)]
            if self._items > MOST_ITEMS:
                self._problems.stop(node.place, TOO_MANY_ITEMS)

    def _repeats(self, repeat: Node | None, arguments: Arguments) -> Iterator[Arguments]:
        entries = self._reader.entries(repeat, "repeat")
        if len(entries) != 1:
            if entries:
                self._problems.add(entries[1][0].place, "repeat takes one name, as in {n: 1..10}")
            yield arguments
            return
        name, values = entries[0][0].text.lower(), fill(entries[0][1], arguments, self._problems)
        span = re.fullmatch(r"([0-9]{1,12})\s*\.\.\s*([0-9]{1,12})", values.text) if isinstance(values, Word) else None
        if span:
            numbers = range(int(span[1]), int(span[2]) + 1)
            self._limit_uses(values.place, len(numbers))
            yield from ({**arguments, name: Word(values.place, str(number))} for number in numbers)
        elif isinstance(values, Row):
            yield from ({**arguments, name: item} for item in values.items)
        else:
            self._lack(values.place, "repeat takes a range such as 1..10, or a list")

    def _limit_uses(self, place: Place, more: int) -> None:
        if self._uses + more > MOST_PARTS:
            self._problems.stop(place, f"the units expand too far: the limit is {MOST_PARTS:,} parts, or uses of units")

    def _use(self, use: Node, outer: Body, chain: tuple[str, ...]) -> None:
        self._uses += 1
        self._limit_uses(use.place, 0)
        given = {key.text.lower(): value for key, value in self._reader.entries(use, "an item of use")}
        if "if" in given and not self._holds(given["if"]):
            return
        name = self._reader.word(given.get("unit", Word(use.place, "")), "the unit to use")
        if name is None or name.text.upper() not in self._units:
            self.is_whole = False
            if name:
                known = offer(name.text, (word.text for word, _ in self._units.values())) or "; is an include missing?"
                self._problems.add(name.place, f"unknown unit {quoted(name.text)}{known}")
            return
        if name.text.upper() in chain:
            self._problems.stop(name.place, f"unit cycle: {' > '.join((*chain, name.text)).lower()}")
        if len(chain) >= DEEPEST:
            self._problems.stop(name.place, f"units are nested too deeply: the limit is {DEEPEST} levels")
        fields = self._units[name.text.upper()][1]
        self._limit_uses(name.place, self._least_size(name.text.upper(), DEEPEST))
        arguments = self._arguments(use, name, fields.get("parameters"))
        if arguments is None:
            self.is_whole = False
            return
        prefixes = outer.prefixes
        prefix = given.get("prefix", Word(use.place, ""))
        if not (isinstance(prefix, Word) and not prefix.text):
            word = self._reader.word(prefix, "prefix")
            if word and self._reader.is_name(word):
                prefixes = (prefixes[0] + word.text, *prefixes)
        context = outer.context or f" (in unit {name.text}, used at {use.place})"
        self._expand(Body(fields, arguments, prefixes, context), (*chain, name.text.upper()))

    def _least_size(self, unit: str, depth: int) -> int:
        """How many uses of units surely follow from using this one, so that too many are refused at once."""
        if unit not in self._least and unit in self._units and depth:
            self._least[unit] = size = 0
            uses = self._units[unit][1].get("use")
            for use in uses.items if isinstance(uses, Row) else []:
                keys = {key.text.lower(): value for key, value in use.entries} if isinstance(use, Table) else {}
                if isinstance(name := keys.get("unit"), Word) and "if" not in keys and "repeat" not in keys:
                    size += 1 + self._least_size(name.text.upper(), depth - 1)
            self._least[unit] = size
        return self._least.get(unit, 0)

    def _holds(self, node: Node) -> bool:
        word = self._reader.word(node, "if")
        text = word.text.lower() if word else "no"
        plain = text.removeprefix("not ").strip()
        if plain not in _TRUTH:
            self._lack(node.place, f"{quoted(text)} is neither yes nor no")
            return False
        return _TRUTH[plain] == (plain == text)

    def _arguments(self, use: Node, unit: Word, parameters: Node | None) -> Arguments | None:
        declared = self._reader.entries(parameters, "parameters")
        what = f"unit {unit.text}"
        given = self._reader.fields(use, what, (*(name.text.lower() for name, _ in declared), *USE_KEYS))
        arguments: dict[str, Node] = {}
        for name, declaration in declared:
            key = name.text.lower()
            if key in USE_KEYS or not key.isidentifier():
                self._problems.add(name.place, f"{quoted(name.text)} cannot be the name of a parameter")
            rule = {"default": declaration}
            if isinstance(declaration, Table):
                rule = self._reader.fields(declaration, f"parameter {key}", PARAMETER_KEYS)
            elif isinstance(declaration, Word) and not declaration.text:
                rule = {}
            if key not in given and "default" not in rule:
                self._problems.add(use.place, f"{what} lacks {key}")
                return None
            value = given[key] if key in given else fill(rule["default"], arguments, self._problems)
            if key not in given and isinstance(value, Word) and value is not rule["default"] and len(rule) > 1:
                value = Word(use.place, value.text)  # it was worked out from what this use gave
            checked = self._checked(key, value, rule, what)
            if checked is None:
                return None
            arguments[key] = checked
        return arguments

    def _checked(self, key: str, value: Node, rule: dict[str, Node], what: str) -> Node | None:
        """An argument held to its parameter's choices or range, if it has any."""
        setting: Choice | Number
        if "choices" in rule:
            setting = Choice(tuple(word.text for word in self._reader.words(rule["choices"], "choices")), "")
        elif limits := self._reader.values(rule, _LIMITS, f"parameter {key}"):
            setting = Number(
                limits.get("unit", ""),
                "",
                low=limits.get("min", 0.0),
                high=limits.get("max", 1e12),
                whole=limits.get("whole") == "yes",
            )
        else:
            return value
        parsed = self._reader.values({key: value}, {key: setting}, what).get(key)
        return None if parsed is None else Word(value.place, parsed if isinstance(parsed, str) else f"{parsed:.15g}")
