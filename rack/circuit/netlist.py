"""A circuit as data: its parts, buses and wires, and the names by which users point at them.

Names ignore letter case, so everything is keyed in upper case. A node is a bus (`B12`) or a terminal (`SR.1`).
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from rack.circuit.parts.base import MAIN, Layout, Part
from rack.errors import BadValueError, UnknownNameError, offer, quoted, suggest, with_article
from rack.settings import Pair, Values

EARTH = "EARTH"

_THROUGH = re.compile(r"(\S+)(?:\s+([^\s-]+)\s*-\s*([^\s-]+))?")


@dataclass(frozen=True)
class PartSpec:
    name: str
    kind: type[Part]
    values: Values

    @cached_property
    def key(self) -> str:
        return self.name.upper()

    @cached_property
    def layout(self) -> Layout:
        return self.kind.layout(self.values)

    def need_terminals(self) -> None:
        if not self.layout.terminals:
            raise UnknownNameError(
                f"{self.name} is {with_article(self.kind.TYPE)}, which has no terminals; name a lamp or head"
            )

    def node(self, terminal: str) -> str:
        terminals = self.layout.terminals
        if terminal.upper() not in terminals:
            self.need_terminals()
            raise UnknownNameError(f"{self.name} has no terminal {quoted(terminal)}{offer(terminal, terminals)}")
        return f"{self.key}.{terminal.upper()}"

    def state(self, word: str) -> str:
        if word.upper() not in self.kind.STATES:
            raise UnknownNameError(f"{self.name} has no state {quoted(word)}{offer(word, self.kind.STATES)}")
        return word.upper()

    def through(self, pair: Pair | None) -> "Through":
        """The way through a contact or coil, or with `None` through the part itself."""
        enter, leave = pair or MAIN
        pairs = self.layout.pairs
        if (enter, leave) in pairs or (leave, enter) in pairs:
            return Through(self, enter, leave)
        self.need_terminals()
        listing = ", ".join("-".join(each) for each in pairs)
        if pair is None:
            raise UnknownNameError(f"name the contact of {self.name} to go through: it has {listing}")
        raise UnknownNameError(f"{self.name} has no contact {enter}-{leave}: it has {listing}")


@dataclass(frozen=True)
class Through:
    """A contact, coil or part, entered at one terminal and left at the other."""

    part: PartSpec
    enter: str
    leave: str

    @property
    def pair(self) -> Pair:
        """The terminals in the order of the part's own layout."""
        pair = (self.enter, self.leave)
        return pair if pair in self.part.layout.pairs else (self.leave, self.enter)

    def __str__(self) -> str:
        return self.part.name if (self.enter, self.leave) == MAIN else f"{self.part.name} {self.enter}-{self.leave}"


Step = str | Through
"""One item of a path: a node, or a way through a part."""


def wire_between(a: str, b: str) -> Pair:
    return (a, b) if a < b else (b, a)


@dataclass
class Netlist:
    parts: dict[str, PartSpec] = field(default_factory=dict)
    buses: dict[str, str] = field(default_factory=lambda: {EARTH: EARTH})
    wires: set[Pair] = field(default_factory=set)
    sheets: dict[str, list[list[Step]]] = field(default_factory=dict)
    """The paths as they were written, for drawings."""
    wire_ohms: float = 0.0
    neighbours: set[Pair] = field(default_factory=set)
    """Points that lie side by side, such as the rails at a joint, so that a short between them is likely."""
    rings: set[str] = field(default_factory=set)

    def add_path(self, sheet: str, steps: list[Step]) -> None:
        self.sheets.setdefault(sheet, []).append(steps)
        left = None
        for step in steps:
            if isinstance(step, str):
                enter = leave = step
            else:
                enter, leave = f"{step.part.key}.{step.enter}", f"{step.part.key}.{step.leave}"
            if left is not None and left != enter:
                self.wires.add(wire_between(left, enter))
            left = leave

    def make_rings(self) -> None:
        """Replace the wires from each ring bus by one ring that passes all their ends, in order of name."""
        stops: dict[str, list[str]] = {bus: [] for bus in self.rings}
        for wire in [wire for wire in self.wires if (wire[0] in stops) != (wire[1] in stops)]:
            bus, end = wire if wire[0] in stops else wire[::-1]
            stops[bus].append(end)
            self.wires.remove(wire)
        for bus, ends in stops.items():
            self.wires.update(wire_between(a, b) for a, b in pairwise([bus, *sorted(ends), bus]) if a != b)

    def part(self, name: str) -> PartSpec:
        key = name.strip().upper()
        if key in self.parts:
            return self.parts[key]
        if key in self.buses:
            raise UnknownNameError(f"{name} is a bus, not a part")
        known = [*(spec.name for spec in self.parts.values()), *self.buses.values()]
        raise UnknownNameError(f"unknown name {quoted(name)}{suggest(name, known)}")

    def stateful(self, name: str) -> PartSpec:
        spec = self.part(name)
        if not spec.kind.STATES:
            raise BadValueError(f"{spec.name} is {with_article(spec.kind.TYPE)}, which has no state")
        return spec

    def step(self, text: str, qualify: Callable[[str], str] = str) -> Step:
        """Read `B12`, `SR.1`, `SR 12-13` or `SR`. `qualify` gives the full name for one used inside a unit."""
        match = _THROUGH.fullmatch(text.strip())
        if not match or ("." in match[1] and match[2]):
            raise BadValueError(
                f"{quoted(text.strip())} is not a bus, a terminal (SR.1), a contact (SR 12-13) or a part; "
                "is a comma missing?"
            )
        name, dot, terminal = match[1].partition(".")
        name = qualify(name)
        if dot:
            return self.part(name).node(terminal)
        if name.upper() in self.buses and not match[2]:
            return name.upper()
        return self.part(name).through((match[2].upper(), match[3].upper()) if match[2] else None)

    def node(self, text: str) -> str:
        if text.strip().upper() in self.parts:
            spec = self.part(text)
            spec.need_terminals()
            raise BadValueError(f"{spec.name} is a part; name a terminal, as in {spec.name}.{spec.layout.terminals[0]}")
        step = self.step(text)
        if isinstance(step, Through):
            raise BadValueError(f"{step} is not one point; name a terminal, as in {step.part.name}.{step.enter}")
        return step

    def through(self, text: str) -> Through:
        step = self.step(text)
        if isinstance(step, str):
            raise BadValueError(f"{text} is one point; name a part or contact, or both ends of a wire")
        return step

    def wire(self, a: str, b: str) -> Pair:
        start = self.node(a)
        wire = wire_between(start, self.node(b))
        if wire not in self.wires:
            ends = sorted(
                self.spell(one if other == start else other) for one, other in self.wires if start in (one, other)
            )
            listing = f": from {a} wires go to {', '.join(ends[:20])}" if ends else ""
            raise UnknownNameError(f"no wire joins {a} and {b}{listing}")
        return wire

    def spell(self, node: str) -> str:
        """A node as its file spells it."""
        key, dot, terminal = node.partition(".")
        return f"{self.parts[key].name}.{terminal}" if dot else self.buses[key]
