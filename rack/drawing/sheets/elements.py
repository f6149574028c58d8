"""Elements and ports as SVG, with their names and terminals."""

from rack.circuit.flow import element_id
from rack.circuit.netlist import EARTH, Netlist, Through
from rack.drawing.frame import PAPER
from rack.drawing.lettering import escape, text, width_of
from rack.drawing.sheets.contents import ends_of
from rack.drawing.sheets.rest import Rest
from rack.drawing.sheets.symbols import EARTH_SIGN, arrow, kind_of, rating_of, symbol_of

_NAME, _SMALL = 13, 10
_ARROW = 11
_FINGER = 15


class Element:
    def __init__(self, through: Through, rest: Rest) -> None:
        part, pair = through.part, through.pair
        self._through = through
        self.id = element_id(part.key, pair)
        self.kind = kind_of(part, pair)
        self._is_up = rest.is_up(part)
        self._symbol = symbol_of(part, pair, is_closed=rest.is_closed(part, pair))
        self.is_worked = self.kind == "coil" or part.kind.TYPE in ("lamp", "bell")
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
        if self._is_up is None:
            labels = text(0, -18, through.part.name, _NAME, bold=True)
        else:
            end = (self._name_width - _ARROW) // 2
            labels = text(end, -18, through.part.name, _NAME, "end", bold=True) + arrow(end + 7, -18, is_up=self._is_up)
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
    fill = 'fill="currentColor"' if is_solid else PAPER
    return (
        f'<g class="terminal" data-node="{escape(node)}">'
        f'<circle class="hit" cx="{x}" cy="{y}" r="{_FINGER}" fill="none" stroke="none" pointer-events="all"/>'
        f'<circle cx="{x}" cy="{y}" r="3" {fill} stroke-width="1.2"/>{label}</g>'
    )
