"""Which elements tell that a piece of wire carries current."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist
from rack.drawing.sheets.contents import Contents

_MOST_NAMED = 40


@dataclass(frozen=True)
class Tap:
    """Where a span joins a net."""

    row: int
    is_arriving: bool
    element: str | None


class Net:
    def __init__(self, taps: Sequence[Tap]) -> None:
        self.taps = sorted(taps, key=lambda tap: tap.row)
        self._arriving = [tap.element for tap in taps if tap.is_arriving and tap.element]
        self._leaving = [tap.element for tap in taps if not tap.is_arriving and tap.element]
        self._fewest = min(filter(None, (self._arriving, self._leaving)), key=len, default=[])[:_MOST_NAMED]

    def beside(self, *, is_arriving: bool) -> list[str]:
        """For bare wire that joins the net: the elements that carry its current on."""
        return (self._leaving or self._arriving) if is_arriving else (self._arriving or self._leaving)

    def between(self, count: int) -> list[list[str]]:
        """For the upright below the first `count` taps. It carries current only if an element on each side does.

        A side whose elements all arrive or all leave comes first, since no current passes from one of them to another.
        """
        sides = []
        if count <= _MOST_NAMED:
            sides.append(self.taps[:count])
        if len(self.taps) - count <= _MOST_NAMED:
            sides.append(self.taps[count:])
        known = [side for side in sides if all(tap.element for tap in side)]
        if not known:
            return [self._fewest]
        known.sort(key=lambda side: (len({tap.is_arriving for tap in side}), len(side)))
        return [[tap.element for tap in side if tap.element] for side in known]


def lit_between(netlist: Netlist, contents: Contents, nodes: Sequence[str]) -> list[str]:
    """For a wire from port to port: the elements at its terminals, or else those wired to the quieter of its buses."""
    terminals = [node for node in nodes if node not in netlist.buses] or min(
        ([other for other in contents.wired_to[bus] if other not in netlist.buses] for bus in nodes),
        key=lambda others: len(others) or math.inf,
    )
    found = []
    for node in terminals[:_MOST_NAMED]:
        key, _, terminal = node.partition(".")
        part = netlist.parts[key]
        found += [element_id(part.key, pair) for pair in part.layout.pairs if terminal in pair]
    return found
