"""A whole sheet: its blocks one below the other, between the margins that name the buses."""

from collections.abc import Collection

from rack.circuit.circuit import Circuit
from rack.circuit.netlist import Netlist, Through
from rack.drawing.frame import Drawing
from rack.drawing.sheets.blocks import Port, blocks_of, element_id
from rack.drawing.sheets.elements import port_width
from rack.drawing.sheets.figure import ROW, Figure
from rack.errors import UnknownNameError, offer, quoted

_MARGIN = 20
_NARROWEST = 720
_BETWEEN_BLOCKS = 12


def sheet_svg(netlist: Netlist, sheet: str, closed: Collection[str] | None = None) -> str:
    """`closed` has the ids of the contacts that are closed at rest. Without it, the rack is drawn with no supply."""
    return sheet_drawing(netlist, sheet, closed).svg()


def sheet_drawing(netlist: Netlist, sheet: str, closed: Collection[str] | None = None) -> Drawing:
    if sheet not in netlist.sheets:
        raise UnknownNameError(f"unknown sheet {quoted(sheet)}{offer(sheet, netlist.sheets)}")
    blocks = blocks_of(netlist, sheet)
    figures = [Figure(netlist, spans, closed) for spans in blocks]
    lefts = {span.left.node for spans in blocks for span in spans if isinstance(span.left, Port)}
    rights = {span.right.node for spans in blocks for span in spans if isinstance(span.right, Port)}
    left, right = (_MARGIN + max((port_width(netlist, node) for node in nodes), default=0) for nodes in (lefts, rights))
    width = max(_NARROWEST, left + max((figure.width for figure in figures), default=0) + right)
    items: list[str] = []
    y = _MARGIN + ROW // 2
    for figure in figures:
        items += figure.svg(left, width - right, y)
        y += figure.rows * ROW + _BETWEEN_BLOCKS
    return Drawing(sheet, width, y - ROW // 2 - _BETWEEN_BLOCKS + _MARGIN, "\n".join(items))


def closed_contacts(netlist: Netlist, circuit: Circuit) -> set[str]:
    """The ids of the contacts that are closed now."""
    return {
        element_id(part, pair)
        for part in netlist.parts.values()
        for pair in part.layout.contacts
        if circuit.branch(Through(part, *pair)).closed
    }
