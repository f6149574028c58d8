"""A line with its joints cut and its sections named. Positions are metres from the west end."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from rack.railway.wiring import Wiring
from rack.settings import Settings, Values

NEAR = 0.5
"""Positions that are closer than this are the same."""


@dataclass(frozen=True)
class Span:
    """A section."""

    name: str
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Post:
    """A main signal."""

    name: str
    at: float
    facing: str
    """`east` or `west`: the direction of the trains that it speaks to."""
    values: Values
    """The variant's signal settings, with their defaults."""


@dataclass(frozen=True)
class Crossing:
    """An AKI. There are joints at all four of its `borders`."""

    name: str
    at: float
    approach: float
    island: float
    longer: tuple[float, float] = (0.0, 0.0)
    """What the western and the eastern approach gain, where their ends would have lain too near another joint."""

    @property
    def borders(self) -> tuple[float, float, float, float]:
        west, east = self.at - self.island / 2, self.at + self.island / 2
        return west - self.approach - self.longer[0], west, east, east + self.approach + self.longer[1]


@dataclass(frozen=True)
class Turnout:
    """Points that lie in the line."""

    name: str
    at: float
    values: Values
    """The variant's point settings, with their defaults."""


@dataclass
class Line:
    name: str
    values: Values
    """The settings of all lines and of its variant, with their defaults."""
    length: float
    signals: list[Post]
    """From west to east."""
    crossings: list[Crossing] = field(default_factory=list)
    points: list[Turnout] = field(default_factory=list)
    sections: list[Span] = field(default_factory=list)
    """From west to east. Empty while the variant is asked for its joints."""
    joined: str = ""
    """The end, `west` or `east`, at which the rack's station lies."""

    def facing(self, direction: str) -> list[Post]:
        """The signals for one direction, in the order in which a train meets them."""
        return [post for post in self.signals if post.facing == direction][:: 1 if direction == "east" else -1]

    @cached_property
    def _starts(self) -> list[float]:
        return [span.start for span in self.sections]

    def between(self, start: float, end: float) -> list[Span]:
        """The sections from one joint to another, in that order."""
        west, east = (bisect_left(self._starts, at - NEAR) for at in sorted((start, end)))
        return self.sections[west:east][:: 1 if start < end else -1]

    def at(self, position: float) -> Span:
        """The section that holds this position, or starts at it."""
        return self.sections[max(bisect_left(self._starts, position + NEAR) - 1, 0)]


@dataclass(frozen=True)
class Variant:
    about: str
    wire: Callable[[Line, Wiring], None]
    """Lays out the units, and declares every section. The track itself is declared already."""
    settings: Settings = field(default_factory=dict)
    """Keys of the line. One that all lines have, such as `overlap`, can be given again with another default."""
    signal_settings: Settings = field(default_factory=dict)
    point_settings: Settings = field(default_factory=dict)
    joints: Callable[[Line], Iterable[float]] = lambda _: ()
    """Where it needs more joints, as at distant signals."""
