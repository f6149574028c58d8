"""relay-rack: Dutch railway relay racks as wired circuits, in virtual time or on real pins.

The public Python interface is what `rack.client` exports, and `__version__`. All else may change between releases.
"""

__version__ = "0.1.0"
