"""Circuit sheets, drawn from the netlist: supply at the left, return at the right."""

from rack.drawing.sheets.rendering import closed_contacts, sheet_drawing, sheet_svg

__all__ = ["closed_contacts", "sheet_drawing", "sheet_svg"]
