"""Nets: nodes with the sound wires between them merged, kept up to date as wires are cut and mended."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from rack.circuit.branch import Branch
from rack.circuit.graph import Joins


class Nets:
    """Gives each node the name of its net. A cut or a mend renames only the smaller side."""

    def __init__(self, wires: Iterable[Branch]) -> None:
        self.merged = dict.fromkeys(wires)
        joins = Joins((wire.a, wire.b) for wire in self.merged)
        self._net_of = {node: joins[node] for wire in self.merged for node in (wire.a, wire.b)}
        self._names = set(self._net_of.values())

    def __getitem__(self, node: str) -> str:
        return self._net_of.get(node, node)

    @cached_property
    def _wires_at(self) -> dict[str, dict[Branch, None]]:
        found: dict[str, dict[Branch, None]] = {}
        for wire in self.merged:
            for node in (wire.a, wire.b):
                found.setdefault(node, {})[wire] = None
        return found

    def cut(self, wire: Branch) -> list[str]:
        """Take a wire out, and give the nodes that are in another net for it."""
        del self._wires_at[wire.a][wire], self._wires_at[wire.b][wire], self.merged[wire]
        side = self._smaller_side(wire)
        if side:
            name = min(side)
            while name in self._names:
                name += "'"
            self._names.add(name)
            self._net_of |= dict.fromkeys(side, name)
        return side

    def mend(self, wire: Branch) -> list[str]:
        side = self._smaller_side(wire)
        if side:
            name = self[wire.b if side[0] == wire.a else wire.a]
            self._names.remove(self[side[0]])
            self._net_of |= dict.fromkeys(side, name)
        self._wires_at[wire.a][wire] = self._wires_at[wire.b][wire] = self.merged[wire] = None
        return side

    def _smaller_side(self, gap: Branch) -> list[str]:
        """The nodes that hang on one end of it, that end first; none if the two ends are still joined."""
        sides = ({gap.a: None}, {gap.b: None})
        walks = [self._walk(side) for side in sides]
        while True:
            for side, walk in zip(sides, walks, strict=True):
                if next(walk, None) is None:
                    return [] if gap.a in side and gap.b in side else list(side)

    def _walk(self, seen: dict[str, None]) -> Iterator[str]:
        ahead = list(seen)
        while ahead:
            for wire in self._wires_at[ahead.pop()]:
                for node in (wire.a, wire.b):
                    if node not in seen:
                        seen[node] = None
                        ahead.append(node)
                        yield node
