"""Circuit sheets, drawn from the netlist: supply at the left, return at the right."""

from rack.drawing.sheets.rendering import Sheets, sheet_svg
from rack.drawing.sheets.rest import closed_contacts

__all__ = ["Sheets", "closed_contacts", "sheet_svg"]
