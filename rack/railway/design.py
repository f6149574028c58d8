"""Everything that a rack file describes, checked and with its units expanded."""

import re
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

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
class Acceptance:
    """A known finding. In the patterns `*` stands for any text and `?` for one character."""

    faults: tuple[str, ...]
    requirement: str
    reason: str
    is_own: bool = field(default=True, compare=False)
    """False if it comes with a unit, an included file, a line or a station, and so may be meant for other racks."""

    def covers(self, fault: str, requirement: str) -> bool:
        """A pair of faults is covered by a pattern for the pair only, in either order."""
        parts = [_plain(each) for each in fault.split(" + ")]
        patterns = [[_plain(each) for each in pattern.split(" + ")] for pattern in self.faults]
        return _matches(requirement.upper(), self.requirement.upper()) and any(
            len(pattern) == len(parts) and all(map(_matches, parts, order))
            for pattern in patterns
            for order in (pattern, pattern[::-1])
        )


def _plain(fault: str) -> str:
    return " ".join(re.sub("['\",]", " ", fault).upper().split())


def _matches(text: str, pattern: str) -> bool:
    return fnmatchcase(text, pattern.replace("[", "[[]"))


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
    accepts: list[Acceptance] = field(default_factory=list)
    scenarios: dict[str, list[str]] = field(default_factory=dict)
