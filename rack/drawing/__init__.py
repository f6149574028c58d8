"""Sheets and charts, drawn from the rack and bench files."""
