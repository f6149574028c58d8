"""Everything that a rack file describes, checked and with its units expanded."""

from dataclasses import dataclass, field

from rack.circuit.netlist import Netlist
from rack.circuit.parts import CIRCUIT_PARTS
from rack.circuit.parts.base import Part
from rack.railway.atb.panel import Panel
from rack.railway.conditions import Condition
from rack.railway.loop_cable import LoopCable
from rack.railway.section import Section
from rack.railway.signal import Signal
from rack.railway.station.plan import Plan

_RAILWAY_PARTS: tuple[type[Part], ...] = (
    Section,
    Signal,
    Panel,
    LoopCable,
)
PART_TYPES: dict[str, type[Part]] = {kind.TYPE: kind for kind in CIRCUIT_PARTS + _RAILWAY_PARTS}


@dataclass(frozen=True)
class Requirement:
    name: str
    when: Condition
    then: Condition
    within: float


@dataclass(frozen=True)
class Road:
    """Where a road crosses, for pictures."""

    section: str
    metres: float
    """From the section's west end."""
    group: str
    """The prefix of the names of this crossing's posts."""


@dataclass
class Design:
    name: str
    netlist: Netlist = field(default_factory=Netlist)
    tracks: dict[str, list[str]] = field(default_factory=dict)
    """Each track's sections from west to east, by key."""
    roads: list[Road] = field(default_factory=list)
    station: Plan | None = None
    settle: float = 5.0
    requires: list[Requirement] = field(default_factory=list)
    scenarios: dict[str, list[str]] = field(default_factory=dict)
