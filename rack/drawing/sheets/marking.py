"""Faults and parts pointed out on the sheets that show them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from math import dist
from typing import NamedTuple
from xml.etree import ElementTree

from rack.circuit.faults import Fault, Kind
from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist
from rack.drawing.frame import MARKING, Drawing
from rack.drawing.lettering import text
from rack.drawing.sheets.contents import Contents, ends_of
from rack.drawing.sheets.figure import ROW
from rack.drawing.sheets.rendering import Sheets
from rack.drawing.sheets.symbols import EARTH_SIGN

_MOST_SHEETS = 3
_ROWS_AROUND = 2

Point = tuple[float, float]


class Mark(NamedTuple):
    places: tuple[str, ...]
    """An element's id, a node, or two nodes."""
    kind: Kind | None
    label: str
    is_element: bool = False


class Extract(NamedTuple):
    """The rows of a sheet that lie around some marks."""

    sheet: Drawing
    top: float
    height: float
    marks: str
    """SVG to lay over the sheet."""


class Marker:
    def __init__(self, netlist: Netlist, closed: Collection[str]) -> None:
        self._netlist, self._sheets = netlist, Sheets(netlist, closed)
        self._wired_to = Contents(netlist).wired_to
        self._homes: dict[str, list[str]] = defaultdict(list)
        """The sheets that show each element and each node."""
        for sheet in netlist.sheets:
            for each in self._sheets.elements(sheet):
                for place in (element_id(each.part.key, each.pair), *ends_of(each)):
                    self._homes[place].append(sheet)
        for node, wires in self._wired_to.items():
            self._homes[node] += dict.fromkeys(wires.values())
        self._drawn: dict[str, tuple[Drawing, dict[str, list[Point]]]] = {}

    def of_fault(self, fault: Fault) -> list[Mark]:
        if fault.kind is Kind.STUCK:
            return self.of_part(fault.place[0], f"stuck {fault.state}")
        label = {Kind.WELD: "welded", Kind.RESISTANCE: f"+{fault.ohms:g} Ω"}.get(fault.kind, fault.kind.name.lower())
        if len(fault.place) == 2 or fault.kind is Kind.EARTH:
            return [Mark(tuple(point.upper() for point in fault.place), fault.kind, label)]
        through = self._netlist.through(fault.place[0])
        return [Mark((element_id(through.part.key, through.pair),), fault.kind, label, is_element=True)]

    def of_part(self, name: str, label: str) -> list[Mark]:
        """Its coil, and then its contacts."""
        part = self._netlist.part(name)
        pairs = (*part.layout.coils, *part.layout.loads, *part.layout.contacts)
        return [Mark((element_id(part.key, pair),), None, label, is_element=True) for pair in pairs]

    def extracts(self, marks: Sequence[Mark]) -> list[Extract]:
        """From the sheets of the first marks."""
        by_sheet: dict[str, list[Mark]] = defaultdict(list)
        for mark in marks:
            for sheet, shown in self._placed(mark):
                by_sheet[sheet].append(shown)
        found = (self._extract(sheet, by_sheet[sheet]) for sheet in list(by_sheet)[:_MOST_SHEETS])
        return [each for each in found if each]

    def _placed(self, mark: Mark) -> Iterator[tuple[str, Mark]]:
        """Two points that share no sheet are marked apart, each with the name of the other."""
        first, last = mark.places[0], mark.places[-1]
        wire = self._wired_to.get(first, {}).get(last) if mark.kind is not Kind.SHORT else None
        if sheet := wire or next((each for each in self._homes[first] if each in self._homes[last]), None):
            yield sheet, mark
        elif first != last:
            for here, there in ((first, last), (last, first)):
                label = f"{mark.label} to {self._netlist.spell(there)}"
                yield from ((each, Mark((here,), None, label)) for each in self._homes[here][:1])

    def _extract(self, sheet: str, marks: list[Mark]) -> Extract | None:
        if sheet not in self._drawn:
            drawing = self._sheets.drawing(sheet)
            self._drawn[sheet] = drawing, _points(drawing)
        drawing, points = self._drawn[sheet]
        shapes, ys = [], []
        for mark in marks:
            if choices := list(product(*(points.get(place, ()) for place in mark.places))):
                nearest = min(choices, key=lambda ends: (abs(ends[0][1] - ends[-1][1]), dist(ends[0], ends[-1])))
                shapes.append(_shape(mark, nearest, drawing.width))
                ys += [y for _, y in nearest]
        if not shapes:
            return None
        reach = (_ROWS_AROUND + 0.5) * ROW
        rows = [y for some in points.values() for _, y in some if min(ys) - reach < y < max(ys) + reach]
        top = min(rows) - ROW / 2 - 4
        overlay = f'<g class="marks" {MARKING} stroke-width="2.2">{"".join(shapes)}</g>'
        return Extract(drawing, top, max(rows) + ROW / 2 + 4 - top, overlay)


def _points(drawing: Drawing) -> dict[str, list[Point]]:
    """Where each element and each terminal is."""
    points = defaultdict(list)
    for group in ElementTree.fromstring(f"<g>{drawing.body}</g>"):
        if element := group.get("data-element"):
            x, y = group.attrib["transform"].removeprefix("translate(").partition(")")[0].split()
            points[element].append((float(x), float(y)))
        elif node := group.get("data-node"):
            points[node].append((float(group[0].attrib["cx"]), float(group[0].attrib["cy"])))
    return points


def _shape(mark: Mark, ends: Sequence[Point], width: int) -> str:
    (x1, y1), (x2, y2) = ends[0], ends[-1]
    x, y = (x1 + x2) / 2, (y1 + y2) / 2
    rings = "".join(f'<circle cx="{cx:g}" cy="{cy:g}" r="6"/>' for cx, cy in ends)
    if len(ends) == 2 and mark.kind is Kind.SHORT:
        bow = (0, 56) if abs(y1 - y2) < abs(x1 - x2) else (56, 0)
        shape = f'{rings}<path d="M{x1:g} {y1:g}Q{x + bow[0]:g} {y + bow[1]:g} {x2:g} {y2:g}"/>'
        return shape + _label(x + bow[0] * 0.9, y + bow[1] * 0.7, mark.label, width)
    if len(ends) == 2 and y1 == y2:
        return f'<path d="M{min(x1, x2) + 3:g} {y:g}H{max(x1, x2) - 3:g}"/>{_cross(x, y)}'
    if len(ends) == 2:  # the cross goes between two rows, where it can be taken for no other wire
        share = min(0.5, ROW / 2 / abs(y2 - y1))
        line = f'<path d="M{x1:g} {y1:g}L{x2:g} {y2:g}" stroke-dasharray="2 5"/>'
        return line + rings + _cross(x1 + (x2 - x1) * share, y1 + (y2 - y1) * share)
    if mark.kind is Kind.EARTH:
        return f'{rings}<path d="M{x:g} {y + 6:g}v8"/><g transform="translate({x:g} {y + 14:g})">{EARTH_SIGN}</g>'
    if not mark.is_element:
        return rings + _label(x, y + 32, mark.label, width)
    box = f'<rect x="{x - 18:g}" y="{y - 14:g}" width="36" height="28" rx="6" fill="currentColor" fill-opacity=".12"/>'
    return box + _label(x, y + 30, mark.label, width)


def _cross(x: float, y: float) -> str:
    return f'<path d="M{x - 6:g} {y - 6:g}l12 12m0-12l-12 12" stroke-width="3"/>'


def _label(x: float, y: float, words: str, width: int) -> str:
    anchor = "start" if x < 100 else "end" if x > width - 100 else "middle"
    label = text(x, y, words, 12, anchor, bold=True)
    return label.replace('stroke="none"', 'stroke="#fff" stroke-width="4" paint-order="stroke"')
