"""A whole sheet: its blocks one below the other, between the margins that name the buses."""

from collections.abc import Collection

from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist, Through
from rack.drawing.frame import Drawing
from rack.drawing.sheets.blocks import Port, blocks_of
from rack.drawing.sheets.contents import Contents
from rack.drawing.sheets.elements import port_width
from rack.drawing.sheets.figure import ROW, Figure
from rack.drawing.sheets.rest import Rest
from rack.errors import UnknownNameError, offer, quoted

_MARGIN = 20
_NARROWEST = 720
_BETWEEN_BLOCKS = 12


def sheet_svg(netlist: Netlist, sheet: str, closed: Collection[str] | None = None) -> str:
    """`closed` has the ids of the contacts that are closed at rest. Without it, the rack is drawn with no supply."""
    return Sheets(netlist, closed).drawing(sheet).svg()


class Sheets:
    """For drawing many sheets of one rack."""

    def __init__(self, netlist: Netlist, closed: Collection[str] | None = None) -> None:
        self._netlist = netlist
        self._contents = Contents(netlist)
        self._rest = Rest(netlist, closed)

    def elements(self, sheet: str) -> list[Through]:
        """The elements that a sheet shows, also those that no path goes through."""
        items = [*self._contents.written[sheet], *self._contents.implied.get(sheet, ())]
        return list(
            {element_id(item.part.key, item.pair): item for item in items if isinstance(item, Through)}.values()
        )

    def drawing(self, sheet: str) -> Drawing:
        netlist = self._netlist
        if sheet not in netlist.sheets:
            raise UnknownNameError(f"unknown sheet {quoted(sheet)}{offer(sheet, netlist.sheets)}")
        blocks = blocks_of(self._contents, sheet)
        figures = [Figure(netlist, self._contents, spans, self._rest) for spans in blocks]
        lefts = {span.left.node for spans in blocks for span in spans if isinstance(span.left, Port)}
        rights = {span.right.node for spans in blocks for span in spans if isinstance(span.right, Port)}
        left, right = (
            _MARGIN + max((port_width(netlist, node) for node in nodes), default=0) for nodes in (lefts, rights)
        )
        width = max(_NARROWEST, left + max((figure.width for figure in figures), default=0) + right)
        items: list[str] = []
        y = _MARGIN + ROW // 2
        for figure in figures:
            items += figure.svg(left, width - right, y)
            y += figure.rows * ROW + _BETWEEN_BLOCKS
        return Drawing(sheet, width, y - ROW // 2 - _BETWEEN_BLOCKS + _MARGIN, "\n".join(items))
