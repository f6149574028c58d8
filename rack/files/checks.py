"""Reads what a rack asks of itself: `requires`, `scenarios` and `accepts`."""

import re

from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.scope import Scope
from rack.files.tree import Node, Row
from rack.railway.conditions import FLASHING, Condition, Is, parse_condition
from rack.railway.design import Acceptance, Design, Requirement
from rack.settings import Number, Settings, Text

REQUIREMENT_SETTINGS: Settings = {
    "name": Text("What the requirement is called"),
    "when": Text("A condition such as `2T is OCCUPIED`"),
    "then": Text("The condition that must follow"),
    "within": Number("s", "How long it may take to follow", 0.0, high=86_400),
}
ACCEPTANCE_SETTINGS: Settings = {
    "requirement": Text("The requirements that it may break; * stands for any text", "*"),
    "reason": Text("Why that is put up with"),
}


class Checks:
    def __init__(self, reader: Reader, scope: Scope, design: Design, own: dict[str, Node]) -> None:
        """`own` are the keys of the rack's own file."""
        self._reader, self._scope, self._design, self._own = reader, scope, design, own
        self._named: set[str] = set()

    def read(self, fields: dict[str, Node]) -> None:
        reader, design, prefix = self._reader, self._design, self._scope.prefix
        for node in reader.items(fields.get("requires"), "requires"):
            self._read_requirement(node, prefix)
        for node in reader.items(fields.get("accepts"), "accepts"):
            self._read_acceptance(node, prefix, fields is self._own)
        for word, node in reader.entries(fields.get("scenarios"), "scenarios"):
            if prefix + word.text in design.scenarios:
                reader.problems.add(word.place, f"scenario {prefix}{word.text} is named twice")
            lines = (reader.word(item, "a command") for item in reader.items(node, f"scenario {word.text}"))
            design.scenarios[prefix + word.text] = [line.text for line in lines if line]

    def _read_requirement(self, node: Node, prefix: str) -> None:
        keys = self._reader.fields(node, "a requirement", REQUIREMENT_SETTINGS)
        values = self._reader.record(keys, REQUIREMENT_SETTINGS, node.place, "a requirement")
        when, then = (
            self._condition(values[key], keys[key].place) if key in values else None for key in ("when", "then")
        )
        if when and then and "name" in values:
            name = prefix + values["name"]
            if name.upper() in self._named:
                self._reader.problems.add(node.place, f"requirement {name} is named twice")
            self._named.add(name.upper())
            self._design.requires.append(Requirement(name, when, then, values["within"]))

    def _condition(self, text: str, place: Place) -> Condition | None:
        with self._reader.problems.at(place):
            return parse_condition(text, self._term)
        return None

    def _term(self, name: str, state: str) -> Is:
        spec = self._scope.find(name)
        if spec is None:
            return Is(name, state)
        return Is(spec.key, FLASHING if state.upper() == FLASHING and spec.kind.STATES else spec.state(state))

    def _read_acceptance(self, node: Node, prefix: str, is_own: bool) -> None:
        reader, what = self._reader, "an item of accepts"
        keys = reader.fields(node, what, ("fault", *ACCEPTANCE_SETTINGS))
        values = reader.record(keys, ACCEPTANCE_SETTINGS, node.place, what)
        if reader.require(keys, ["fault"], node.place, what) and "reason" in values:
            given = keys["fault"]
            words = (reader.word(each, "a fault") for each in (given.items if isinstance(given, Row) else [given]))
            faults = tuple(re.sub(r"[^\s,.'\"]+", self._full_name, word.text) for word in words if word)
            self._design.accepts.append(Acceptance(faults, prefix + values["requirement"], values["reason"], is_own))

    def _full_name(self, match: re.Match[str]) -> str:
        is_terminal = match.string[: match.start()].endswith(".")
        return match[0] if is_terminal else self._scope.qualify(match[0])
