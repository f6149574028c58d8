"""A station's plan as a track diagram: tracks on levels, joined by diagonals."""
