"""The names that a rack declares, as the file or the unit that is being read sees them."""

import re
from collections.abc import Iterator

from rack.circuit.netlist import EARTH, Netlist, PartSpec
from rack.errors import BadValueError, with_article
from rack.files.problems import Place
from rack.files.reader import Reader
from rack.files.tree import Node, Word

_BEYOND_NAME = re.compile(r"[\s.]")


class Scope:
    def __init__(self, reader: Reader, netlist: Netlist, *, is_whole: bool) -> None:
        self._reader, self._problems, self._netlist = reader, reader.problems, netlist
        self.is_whole = is_whole
        """False if an include or a unit is missing, so that names from it will be missing too."""
        self.declared: dict[str, Place] = {}
        self.prefixes: tuple[str, ...] = ("",)
        """That of the body being read, then those of the bodies around it."""

    @property
    def prefix(self) -> str:
        return self.prefixes[0]

    def declare(self, word: Word) -> str | None:
        name = self.prefix + word.text
        if not self._reader.is_name(word):
            return None
        if word.text.upper() == EARTH:
            self._problems.add(word.place, "EARTH is the name of the earth")
        elif name.upper() in self.declared:
            self._reader.twice(Word(word.place, name), self.declared[name.upper()])
        else:
            self.declared[name.upper()] = word.place
            return name
        return None

    def qualify(self, name: str) -> str:
        """A name used in a unit means the unit's own part if it has one, and otherwise one around it."""
        for prefix in self.prefixes:
            if (prefix + name).upper() in self.declared:
                return prefix + name
        return name

    def is_spoilt(self, text: str) -> bool:
        """Whether a name belongs to something whose own mistake has been reported already."""
        key = self.qualify(_BEYOND_NAME.split(text.strip(), 1)[0]).upper()
        if key in self._netlist.parts or key in self._netlist.buses:
            return False
        return key in self.declared or not self.is_whole

    def find(self, name: str) -> PartSpec | None:
        """No part for a name whose own mistake has been reported."""
        return None if self.is_spoilt(name) else self._netlist.part(self.qualify(name))

    def typed(self, name: str, types: tuple[str, ...]) -> PartSpec:
        spec = self._netlist.part(self.qualify(name))
        if spec.kind.TYPE not in types:
            raise BadValueError(f"{spec.name} is {with_article(spec.kind.TYPE)}, not a {' or '.join(types)}")
        return spec

    def own_parts(self, fields: dict[str, Node]) -> Iterator[tuple[Place, PartSpec]]:
        """Those that this body has declared."""
        for word, _ in self._reader.entries(fields.get("parts"), "parts"):
            if spec := self._netlist.parts.get((self.prefix + word.text).upper()):
                yield word.place, spec
