"""One file for each type of board, and what they share."""
