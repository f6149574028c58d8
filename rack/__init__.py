"""relay-rack: Dutch railway relay racks as wired circuits, in virtual time or on real pins.

The public Python interface is `rack.client`; every other module may change between releases.
"""

__version__ = "0.1.0"
