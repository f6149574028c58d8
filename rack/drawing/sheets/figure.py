"""One arranged block, measured and drawn."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from rack.circuit.netlist import Netlist
from rack.drawing.lettering import escape
from rack.drawing.sheets.arrangement import arrange
from rack.drawing.sheets.blocks import Port, Span
from rack.drawing.sheets.contents import Contents
from rack.drawing.sheets.elements import Element, port_svg
from rack.drawing.sheets.lighting import Net, Tap, lit_between
from rack.drawing.sheets.rest import Rest

ROW = 72
_LANE = 18
_MOST_PADDING = 36
_CLEARANCE = 10
_DOT = 'r="3.5" fill="currentColor" stroke="none"'
_MOST_ROWS_WITH_HOPS = 60


class Figure:
    def __init__(self, netlist: Netlist, contents: Contents, spans: list[Span], rest: Rest) -> None:
        self._netlist = netlist
        self._contents = contents
        self._spans = spans
        self._plan = plan = arrange(spans)
        self._elements = {span: Element(span.through, rest) for span in spans if span.through}
        taps = defaultdict(list)
        for span in spans:
            element = self._elements[span].id if span.through else None
            for end, is_arriving in ((span.left, False), (span.right, True)):
                if isinstance(end, str):
                    taps[end].append(Tap(plan.rows[span], is_arriving, element))
        self._nets = {name: Net(each) for name, each in taps.items()}
        self._lanes, self._lane_counts = self._share_columns()
        self._cells = {span: self._cell(span) for span in self._elements}
        self._cell_widths = [0] * (plan.last_column + 1)
        for span, cell in self._cells.items():
            self._cell_widths[cell] = max(self._cell_widths[cell], self._elements[span].width)
        self.rows = max(plan.rows.values()) + 1
        self.width = sum(self._cell_widths) + sum(self._lane_counts) * _LANE + plan.last_column * 2 * _CLEARANCE

    def _share_columns(self) -> tuple[dict[str, int], list[int]]:
        """Nets of one column whose uprights would meet get lanes side by side."""
        lanes = {}
        taken: list[list[tuple[int, int]]] = [[] for _ in range(self._plan.last_column + 1)]
        for name, net in sorted(self._nets.items(), key=lambda item: item[1].taps[0].row):
            column = taken[self._plan.columns[name]]
            is_free = column and column[0][0] < net.taps[0].row
            lanes[name] = heapq.heappop(column)[1] if is_free else len(column)
            heapq.heappush(column, (net.taps[-1].row, lanes[name]))
        return lanes, [max(len(column) - 1, 0) for column in taken]

    def _cell(self, span: Span) -> int:
        """The column after which an element stands: the first that it can, but a loop's source is in the middle."""
        first, last = self._plan.reach(span)
        return (first + last - 1) // 2 if self._elements[span].kind == "source" else first

    def _spread(self, left: int, right: int) -> tuple[list[int], list[int]]:
        """Where each column's first lane is, and the middle of the elements after it."""
        filled = sorted(set(self._cells.values()))
        padding = min((right - left - self.width) // max(len(filled), 1), _MOST_PADDING)
        rest = right - left - self.width - padding * len(filled)
        ends = (end for span in self._spans for end in (span.left, span.right))
        x, stretched = left + rest // 2, None
        if filled and any(isinstance(end, Port) for end in ends):
            last = (self._elements[span] for span, cell in self._cells.items() if cell == filled[-1])
            if any(element.is_worked for element in last):  # coils and lamps line up at the return
                x, stretched = left, filled[-1]
        starts, middles = [], []
        for column, width in enumerate(self._cell_widths):
            starts.append(x)
            x += self._lane_counts[column] * _LANE + (rest if column == stretched else 0)
            room = width + 2 * _CLEARANCE + (padding if width else 0)
            middles.append(x + room // 2)
            x += room
        return starts, middles

    def svg(self, left: int, right: int, top: int) -> Iterator[str]:
        """Stretched from `left` to `right`, with its first row at `top`."""
        plan = self._plan
        starts, middles = self._spread(left, right)
        xs = {name: starts[plan.columns[name]] + lane * _LANE for name, lane in self._lanes.items()}
        levels: dict[int, list[tuple[int, int]]] = defaultdict(list)
        symbols = []
        for span in self._spans:
            y = top + plan.rows[span] * ROW
            west = left if isinstance(span.left, Port) else xs[span.left]
            east = right if isinstance(span.right, Port) else xs[span.right]
            levels[plan.rows[span]].append((west, east))
            if element := self._elements.get(span):
                middle = middles[self._cells[span]]
                yield _wire(f"M{west} {y}H{middle - element.reach}", [element.id])
                yield _wire(f"M{middle + element.reach} {y}H{east}", [element.id])
                symbols.append(element.svg(middle, y))
            else:
                yield _wire(f"M{west} {y}H{east}", self._lit_by(span))
            for end, x, is_left in ((span.left, west, True), (span.right, east, False)):
                if isinstance(end, Port):
                    symbols.append(port_svg(self._netlist, end.node, x, y, is_left=is_left))
        for name, net in self._nets.items():
            yield from self._upright(net, xs[name], top, levels)
        yield from symbols

    def _lit_by(self, span: Span) -> list[str]:
        for end, is_arriving in ((span.right, True), (span.left, False)):
            if isinstance(end, str):
                return self._nets[end].beside(is_arriving=is_arriving)
        ports = [end.node for end in (span.left, span.right) if isinstance(end, Port)]
        return lit_between(self._netlist, self._contents, ports)

    def _upright(self, net: Net, x: int, top: int, levels: dict[int, list[tuple[int, int]]]) -> Iterator[str]:
        arms: dict[int, int] = defaultdict(int)
        for tap in net.taps:
            arms[tap.row] += 1
        for count, (upper, lower) in enumerate(pairwise(tap.row for tap in net.taps), 1):
            if upper == lower:
                continue
            arms[upper] += 1
            arms[lower] += 1
            passed = range(upper + 1, lower) if self.rows <= _MOST_ROWS_WITH_HOPS else ()
            crossed = (row for row in passed if any(west <= x <= east for west, east in levels[row]))
            hops = "".join(f"V{top + row * ROW - 6}a6 6 0 0 1 0 12" for row in crossed)
            yield _wire(f"M{x} {top + upper * ROW}{hops}V{top + lower * ROW}", *net.between(count))
        for row, count in arms.items():
            if count > 2:
                yield f'<circle class="junction" cx="{x}" cy="{top + row * ROW}" {_DOT}/>'


def _wire(moves: str, lit_by: list[str], lit_with: list[str] | None = None) -> str:
    also = f' data-lit-with="{escape(" ".join(lit_with))}"' if lit_with else ""
    return f'<path class="wire" data-lit-by="{escape(" ".join(lit_by))}"{also} d="{moves}"/>'
