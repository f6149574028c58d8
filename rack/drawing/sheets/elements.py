"""Elements and ports as SVG, with their names and terminals."""

from collections.abc import Collection

from rack.circuit.netlist import EARTH, Netlist, PartSpec, Through
from rack.drawing.lettering import escape, text, width_of
from rack.drawing.sheets.blocks import element_id, ends_of
from rack.drawing.sheets.symbols import EARTH_SIGN, arrow, kind_of, rating_of, symbol_of

_NAME, _SMALL = 13, 10
_ARROW = 11
_FINGER = 15
_WITH_ARROW = ("relay", "motor_relay")


class Element:
    def __init__(self, through: Through, closed: Collection[str] | None) -> None:
        part, pair = through.part, through.pair
        self._through = through
        self.id = element_id(part, pair)
        self.kind = kind_of(part, pair)
        self._is_up = None if closed is None else _is_up(part, closed)
        if closed is None:
            is_closed = (self.kind == "front") == (part.values.get("initial") == "ON")
        else:
            is_closed = self.id in closed
        self._symbol = symbol_of(part, pair, is_closed=is_closed)
        self._rating = rating_of(part, pair)
        self._name_width = width_of(part.name, _NAME)
        number = max(width_of(terminal, _SMALL) for terminal in pair)
        self.reach = self._symbol.reach + max(0, number // 2 - 7)
        """From the middle to each terminal."""
        name = self._name_width + (0 if self._is_up is None else _ARROW)
        self.width = max(2 * self.reach + max(number, 12), name, width_of(self._rating, _SMALL))

    def svg(self, x: int, y: int) -> str:
        through, reach, half = self._through, self.reach, self._symbol.half
        mirror = "" if through.pair[0] == through.enter else " scale(-1 1)"
        shape = f'<path d="M{3 - reach} 0H{-half}M{half} 0H{reach - 3}"/>{self._symbol.shape}'
        # A contact's two positions are the element's own children, so the element is what is moved and mirrored.
        labels = text(0 if self._is_up is None else -_ARROW // 2, -18, through.part.name, _NAME, bold=True)
        if self._is_up is not None:
            labels += arrow((self._name_width + _ARROW) // 2 - 4, -18, is_up=self._is_up)
        if self._rating:
            labels += text(0, 29, self._rating, _SMALL)
        if mirror:
            labels = f'<g transform="scale(-1 1)">{labels}</g>'
        enter, leave = ends_of(through)
        return (
            f'<g class="element {self.kind}" data-element="{escape(self.id)}" data-part="{escape(through.part.name)}" '
            f'transform="translate({x} {y}){mirror}">'
            f'<rect class="hit" x="{-self.width // 2}" y="-32" width="{self.width}" height="48" fill="none" '
            f'stroke="none" pointer-events="all"/>{shape}{labels}</g>'
            + _terminal(enter, x - reach, y, text(x - reach, y + 17, through.enter, _SMALL))
            + _terminal(leave, x + reach, y, text(x + reach, y + 17, through.leave, _SMALL))
        )


def port_width(netlist: Netlist, node: str) -> int:
    return width_of(netlist.spell(node), _NAME) + 14


def port_svg(netlist: Netlist, node: str, x: int, y: int, *, is_left: bool) -> str:
    """A bus is a solid point with a bold name. A terminal of an element on another sheet is an open one."""
    is_bus = node in netlist.buses
    offset, anchor = (-14, "end") if is_left else (14, "start")
    label = text(x + offset, y + 4.5, netlist.spell(node), _NAME, anchor, bold=is_bus)
    if node == EARTH:
        label += f'<g transform="translate({x} {y})">{EARTH_SIGN}</g>'
    elif is_bus:
        label += f'<path d="M{x} {y - 8}v16" stroke-width="3"/>'
    return _terminal(node, x, y, label, is_solid=is_bus)


def _terminal(node: str, x: int, y: int, label: str, *, is_solid: bool = False) -> str:
    fill = "currentColor" if is_solid else "var(--paper, #fff)"
    return (
        f'<g class="terminal" data-node="{escape(node)}">'
        f'<circle class="hit" cx="{x}" cy="{y}" r="{_FINGER}" fill="none" stroke="none" pointer-events="all"/>'
        f'<circle cx="{x}" cy="{y}" r="3" fill="{fill}" stroke-width="1.2"/>{label}</g>'
    )


def _is_up(part: PartSpec, closed: Collection[str]) -> bool | None:
    if part.kind.TYPE in _WITH_ARROW:
        for is_up, pairs in ((True, part.layout.front), (False, part.layout.back)):
            if any(element_id(part, pair) in closed for pair in pairs):
                return is_up
        if part.layout.contacts:
            return not part.layout.front
    return None
