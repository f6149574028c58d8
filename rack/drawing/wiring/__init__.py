"""What it takes to build a bench: its wires, parts, boot settings and wear."""
