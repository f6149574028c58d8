"""Pins and boards behind one small interface."""
