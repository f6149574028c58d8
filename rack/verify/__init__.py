"""Fault sweeps: whether any fault, pair of faults or race breaks what a rack requires of itself."""
