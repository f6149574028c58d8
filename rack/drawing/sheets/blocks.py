"""A sheet's paths as blocks: groups of elements that hang together otherwise than by a bus.

A net is a set of terminals that the sheet wires together. A port is a bus, or a terminal whose element is not on the
sheet; it is named in the margin each time that a wire goes to it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from rack.circuit.flow import element_id
from rack.circuit.netlist import Through
from rack.drawing.sheets.contents import Contents, Item, ends_of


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


def blocks_of(contents: Contents, sheet: str) -> list[list[Span]]:
    """Each block's spans in the order of writing. Every element is there once."""
    items = [*contents.written[sheet], *contents.implied.get(sheet, ())]
    drawn = dict.fromkeys(end for item in items if isinstance(item, Through) for end in ends_of(item))
    nets = _Groups()
    for item in items:
        if isinstance(item, tuple) and item[0] in drawn and item[1] in drawn:
            nets.join(*item)
    net_of = {node: nets.find(node) for node in drawn}
    spans = list(_spans(items, net_of))
    implied = {id(through) for through in contents.implied.get(sheet, ())}
    _put_in_line(spans, [span for span in spans if id(span.through) in implied])
    spans = list(_with_continuations(spans, net_of, contents, sheet))
    groups = _Groups()
    for span in spans:
        if isinstance(span.left, str) and isinstance(span.right, str):
            groups.join(span.left, span.right)
    blocks: dict[str | Span, list[Span]] = defaultdict(list)
    for span in spans:
        net = next((end for end in (span.left, span.right) if isinstance(end, str)), None)
        blocks[groups.find(net) if net else span].append(span)
    return list(blocks.values())


def _spans(items: list[Item], net_of: dict[str, str]) -> Iterator[Span]:
    seen: set[str | frozenset[End]] = set()
    for item in items:
        nodes = item if isinstance(item, tuple) else ends_of(item)
        left, right = (net_of.get(node) or Port(node) for node in nodes)
        key = frozenset((left, right)) if isinstance(item, tuple) else element_id(item.part.key, item.pair)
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


def _put_in_line(spans: list[Span], implied: list[Span]) -> None:
    """Turn an implied element that stands between the end of one path and the start of another, and closes no loop."""
    onward = defaultdict(list)
    arrivals = Counter(span.right for span in spans)
    for span in spans:
        if isinstance(span.right, str):
            onward[span.left].append(span)
    for span in implied:
        if arrivals[span.right] < 2 or arrivals[span.left]:
            continue
        reached, todo = {span.left}, [span.left]
        while todo and span.right not in reached:
            ahead = {each.right for each in onward[todo.pop()] if each is not span} - reached
            reached |= ahead
            todo += ahead
        if span.right not in reached:
            span.turn()


def _with_continuations(spans: list[Span], net_of: dict[str, str], contents: Contents, sheet: str) -> Iterator[Span]:
    """Where the circuit would seem to stop, add the wires by which other sheets carry it on."""
    lefts, rights = {span.left for span in spans}, {span.right for span in spans}
    sources = (span for span in spans if span.through and span.through.pair in span.through.part.layout.sources)
    open_ends = (lefts ^ rights) - {end for span in sources for end in (span.left, span.right)}
    ports: dict[End, dict[Port, None]] = defaultdict(dict)
    for node, net in net_of.items():
        if net in open_ends:
            for other, home in contents.wired_to.get(node, {}).items():
                if home != sheet and net_of.get(other) != net:
                    ports[net][Port(other)] = None
    for span in spans:
        yield from (Span(port, span.left) for port in reversed(ports.pop(span.left, {})))
        yield span
        yield from (Span(span.right, port) for port in ports.pop(span.right, {}))
