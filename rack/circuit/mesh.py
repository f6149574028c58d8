"""Nodal analysis by star-mesh elimination.

Removing a node only adds and multiplies positive conductances, so nothing cancels: a micro-ohm contact beside
a gigaohm leak keeps full precision, and a piece that floats needs no earth. With complex values it solves phasors.
"""

from collections.abc import Collection, Iterator
from heapq import heapify, heappop, heappush
from typing import Generic, TypeVar

Node = TypeVar("Node", int, str)
Value = TypeVar("Value", float, complex)


class Mesh(Generic[Node, Value]):
    """Links that each carry `siemens * (volts at a - volts at b) + amps` from a to b."""

    def __init__(self) -> None:
        self._links: dict[Node, dict[Node, tuple[Value, Value]]] = {}
        self._removed: list[tuple[Node, list[tuple[Node, Value]], Value]] = []

    def add(self, a: Node, b: Node, siemens: Value, amps: Value = 0.0) -> None:
        if a == b or not siemens:
            return
        from_a = self._links.setdefault(a, {})
        if b in from_a:
            siemens += from_a[b][0]
            amps += from_a[b][1]
        from_a[b] = (siemens, amps)
        self._links.setdefault(b, {})[a] = (siemens, -amps)

    def reduce(self, keep: Collection[Node] = ()) -> None:
        """Remove every node but those to `keep`, the least connected first."""
        links = self._links
        queue = [(len(star), node) for node, star in links.items() if node not in keep]
        heapify(queue)
        while queue:
            degree, node = heappop(queue)
            if node in links and len(links[node]) == degree:
                for neighbour in self._remove(node):
                    if neighbour not in keep:
                        heappush(queue, (len(links[neighbour]), neighbour))

    def _remove(self, node: Node) -> Collection[Node]:
        star = self._links.pop(node)
        total: Value = 0.0
        driven: Value = 0.0
        for neighbour, (siemens, amps) in star.items():
            del self._links[neighbour][node]
            total += siemens
            driven -= amps
        weights = [(neighbour, siemens / total) for neighbour, (siemens, _) in star.items()]
        self._removed.append((node, weights, driven / total if star else 0.0))
        arms = list(star.items())
        while len(arms) > 1:
            a, (siemens_a, amps_a) = arms.pop()
            for b, (siemens_b, amps_b) in arms:
                self.add(a, b, siemens_a * siemens_b / total, (siemens_a * amps_b - siemens_b * amps_a) / total)
        return star

    def links(self) -> Iterator[tuple[Node, Node, Value, Value]]:
        """What is left between the kept nodes: the exact equivalent of all that was removed."""
        for a, star in self._links.items():
            for b, (siemens, amps) in star.items():
                if a < b:
                    yield a, b, siemens, amps

    def voltages(self, kept: dict[Node, Value], *, sources: bool = True) -> dict[Node, Value]:
        """Every node's voltage, given those of the kept ones. A floating piece has one of its nodes at 0 V."""
        volts = dict(kept)
        for node, weights, offset in reversed(self._removed):
            value: Value = offset if sources else 0.0
            for neighbour, weight in weights:
                value += weight * volts[neighbour]
            volts[node] = value
        return volts
