"""The track of a running station as trains find it: stretches, and the points that lead from one to the next."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, Protocol

from rack.railway.loop_cable import LoopCable
from rack.railway.section import CELLS, Section
from rack.railway.signal import Signal
from rack.railway.station.plan import Link

if TYPE_CHECKING:
    from rack.railway.station.way import Way


class Blades(Protocol):
    name: str
    state: str

    def trail(self, leg: str) -> None: ...


class Turn(NamedTuple):
    """A way on from a stretch, with how the points that it faces and trails must lie for it."""

    to: Stretch
    facing: tuple[tuple[Blades, str], ...] = ()
    trailing: tuple[tuple[Blades, str], ...] = ()


@dataclass(eq=False)
class Stretch:
    """A link of the plan, or a section of a line that is joined to it."""

    section: Section | None
    length: float
    start: float
    """Its west end, in metres along its line or from the station's west end."""
    link: Link | None = None
    line: str = ""
    share: tuple[float, float] = (0.0, 1.0)
    """Where its ends lie in its section, from 0 in the west to 1 in the east."""
    loops: list[LoopCable] = field(default_factory=list)
    signals: dict[int, list[Signal]] = field(default_factory=lambda: {1: [], -1: []})
    """By heading: those that a train passes as it enters."""
    turns: dict[int, list[Turn]] = field(default_factory=lambda: {1: [], -1: []})
    buffers: set[int] = field(default_factory=set)
    """The headings in which it ends at a buffer stop."""
    ways: dict[Way, float] = field(default_factory=dict)
    """Those of the trains on it, each with the position that it gives to the west end."""

    def turn(self, heading: int) -> Turn | None:
        """As the points lie."""
        turns = self.turns[heading]
        return next((turn for turn in turns if all(points.state == lie for points, lie in turn.facing)), None)

    def is_dead_end(self, heading: int) -> bool:
        return heading in self.buffers or (bool(self.turns[heading]) and not self.turn(heading))

    def cell(self, metres: float) -> float:
        """How many of its section's cells lie west of a place that is this far from its own west end."""
        west, east = self.share
        return (west + (east - west) * metres / self.length) * CELLS

    def metres(self, cell: float) -> float:
        west, east = self.share
        return (cell / CELLS - west) / (east - west) * self.length
