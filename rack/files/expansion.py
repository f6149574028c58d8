"""Follows the uses of units, and gives the flat list of bodies that make up a rack."""

import re
from collections.abc import Iterator

from rack.errors import offer, quoted
from rack.files.body import BODY_KEYS, Body
from rack.files.parameters import arguments_of
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.sources import Sources
from rack.files.template import Arguments, fill
from rack.files.tree import DEEPEST, MOST_ITEMS, MOST_PARTS, TOO_MANY_ITEMS, TOO_MANY_PARTS, Node, Row, Table, Word

_TRUTH = {"yes": True, "true": True, "on": True, "1": True, "no": False, "false": False, "off": False, "0": False}


def expand(sources: Sources, reader: Reader) -> tuple[list[Body], bool]:
    """The bodies, and whether none is missing."""
    expansion = _Expansion(sources, reader)
    return expansion.bodies, expansion.is_whole


def _weight(node: Node) -> int:
    """How many names, settings and steps of paths it holds."""
    if isinstance(node, Word):
        return 1 + node.text.count(",")
    return sum(map(_weight, node.items if isinstance(node, Row) else (value for _, value in node.entries)))


class _Expansion:
    def __init__(self, sources: Sources, reader: Reader) -> None:
        self._reader = reader
        self._problems = reader.problems
        self._units = sources.units
        self._weights: dict[int, int] = {}
        self._least: dict[str, int] = {}
        self._parts = self._items = self._uses = 0
        self.bodies: list[Body] = []
        self.is_whole = sources.is_whole
        for body in sources.files + sources.wired:
            self._expand(body, ())
        self._problems.context = ""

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
                self._problems.stop(parts.place, TOO_MANY_PARTS)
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
        arguments = arguments_of(self._reader, use, name, fields.get("parameters"))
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
