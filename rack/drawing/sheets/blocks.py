"""A sheet's paths as blocks: groups of elements that hang together otherwise than by a bus.

A net is a set of terminals that the sheet wires together. A port is a bus, or a terminal whose element is not on the
sheet; it is named in the margin each time that a wire goes to it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from rack.circuit.netlist import Netlist, PartSpec, Step, Through
from rack.settings import Pair


@dataclass(frozen=True)
class Port:
    node: str


End = str | Port
"""A net, by one of its terminals, or a port."""


@dataclass(eq=False)
class Span:
    """What lies between two ends on one line: an element, or bare wire."""

    left: End
    right: End
    through: Through | None = None

    def turn(self) -> None:
        self.left, self.right = self.right, self.left
        if self.through:
            self.through = Through(self.through.part, self.through.leave, self.through.enter)


def element_id(part: PartSpec, pair: Pair) -> str:
    return f"{part.key}:{pair[0]}-{pair[1]}"


def ends_of(step: Step) -> Pair:
    if isinstance(step, str):
        return step, step
    return f"{step.part.key}.{step.enter}", f"{step.part.key}.{step.leave}"


class _Groups:
    def __init__(self) -> None:
        self._parents: dict[str, str] = {}

    def find(self, item: str) -> str:
        parents = self._parents
        while (parent := parents.setdefault(item, item)) != item:
            parents[item] = parents[parent]
            item = parent
        return item

    def join(self, a: str, b: str) -> None:
        self._parents[self.find(b)] = self.find(a)


def blocks_of(netlist: Netlist, sheet: str) -> list[list[Span]]:
    """Each block's spans in the order of writing. Every element is there once."""
    spans = list(_spans(netlist, netlist.sheets[sheet]))
    groups = _Groups()
    for span in spans:
        if isinstance(span.left, str) and isinstance(span.right, str):
            groups.join(span.left, span.right)
    blocks: dict[str | Span, list[Span]] = defaultdict(list)
    for span in spans:
        net = next((end for end in (span.left, span.right) if isinstance(end, str)), None)
        blocks[groups.find(net) if net else span].append(span)
    return list(blocks.values())


def _spans(netlist: Netlist, paths: list[list[Step]]) -> Iterator[Span]:
    items = list(_as_written(paths))
    items += _sources(netlist, items)
    drawn = {end for item in items if isinstance(item, Through) for end in ends_of(item)}
    nets = _Groups()
    for item in items:
        if isinstance(item, tuple) and drawn.issuperset(item):
            nets.join(*item)
    seen: set[str | frozenset[End]] = set()
    for item in items:
        nodes = item if isinstance(item, tuple) else ends_of(item)
        left, right = (nets.find(node) if node in drawn else Port(node) for node in nodes)
        key = frozenset((left, right)) if isinstance(item, tuple) else element_id(item.part, item.pair)
        if key in seen:
            continue
        seen.add(key)
        if isinstance(item, tuple):
            if left != right:
                yield Span(left, right)
        elif left == right:  # a wire bridges the element
            yield Span(left, f"beyond {key}", item)
            yield Span(left, f"beyond {key}")
        else:
            yield Span(left, right, item)


def _as_written(paths: list[list[Step]]) -> Iterator[Pair | Through]:
    for path in paths:
        last = None
        for step in path:
            enter, leave = ends_of(step)
            if last is not None:
                yield last, enter
            if isinstance(step, Through):
                yield step
            last = leave


def _sources(netlist: Netlist, items: list[Pair | Through]) -> list[Through]:
    """The sources of which the sheet has both terminals, as a loop from BAT.1 to BAT.2 has."""
    nodes = dict.fromkeys(node for item in items if isinstance(item, tuple) for node in item)
    parts = (netlist.parts[key] for key in dict.fromkeys(node.partition(".")[0] for node in nodes if "." in node))
    sources = (Through(part, *pair) for part in parts for pair in part.layout.sources)
    return [source for source in sources if all(end in nodes for end in ends_of(source))]
