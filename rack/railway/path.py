"""The way that a train runs: all that it, its coils and its driver know of the railway's geometry."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from rack.railway.loop_cable import LoopCable
from rack.railway.section import CELLS, Section
from rack.railway.signal import Signal

if TYPE_CHECKING:
    from rack.railway.train import Train

NUDGE = 1e-6
"""Metres. An end of a train that is this near a border has passed it."""


class Halt(NamedTuple):
    """What stops a train dead."""

    state: str
    position: float
    heading: int


class Place(NamedTuple):
    section: Section
    cell: int
    west: float
    east: float
    """The section's joints."""
    loops: Sequence[LoopCable]


class Path(Protocol):
    """Positions are metres that rise eastward. A heading is 1 for east and -1 for west."""

    def cells(self, west: float, east: float) -> dict[Section, range]:
        """What lies between two positions."""

    def place(self, position: float) -> Place | None: ...

    def next_border(self, position: float, heading: int) -> float:
        """Metres to the next border between cells; infinite if there is none."""

    def signals_ahead(self, position: float, heading: int) -> Iterator[tuple[float, Signal]]:
        """Those that speak to this heading, with their positions, the nearest first."""

    def dead_end(self, position: float, heading: int) -> float:
        """Metres to a buffer stop, or to facing points that lie in neither position; infinite if there are none."""

    def gap(self, train: Train, reach: float) -> float:
        """Metres from this train's nose to the next vehicle; infinite if none is within reach."""

    def follow(self, train: Train, west: float, east: float) -> Halt | None:
        """The train has come to lie between these positions."""

    def leave(self) -> None:
        """The train is gone."""

    def copy(self) -> Path:
        """For a wagon that is left behind."""


class Row:
    """The path of plain line: sections in a row, from 0 at the west end."""

    def __init__(self, sections: Sequence[Section], signals: Iterable[Signal], loops: Iterable[LoopCable]) -> None:
        self.sections = sections
        self.borders = [0.0]
        """Between all the cells of all the sections."""
        for section in sections:
            start = self.borders[-1]
            self.borders += [start + section.values["length"] * cell / CELLS for cell in range(1, CELLS + 1)]
        self.length = self.borders[-1]
        order = {section.key: index for index, section in enumerate(sections)}
        self._loops: dict[Section, list[LoopCable]] = {}
        for loop in loops:
            self._loops.setdefault(loop.section, []).append(loop)
        self._facing: dict[int, list[tuple[float, Signal]]] = {1: [], -1: []}
        for signal in signals:
            if (index := order.get(signal.values.get("section", "").upper())) is not None:
                is_eastward = signal.values["facing"] == "east"
                self._facing[1 if is_eastward else -1].append((self.borders[(index + 1 - is_eastward) * CELLS], signal))
        for heading, row in self._facing.items():
            # A distant on the post of a main signal tells of the next one, so it comes after it.
            row.sort(key=lambda each: (each[0] * heading, each[1].values["distant"] == "yes"))
        self.signals = sorted(self._facing[1] + self._facing[-1], key=lambda each: each[0])

    def cells(self, west: float, east: float) -> dict[Section, range]:
        borders = self.borders
        first, stop = max(bisect_right(borders, west) - 1, 0), min(bisect_left(borders, east), len(borders) - 1)
        return {
            self.sections[index]: range(max(first - index * CELLS, 0), min(stop - index * CELLS, CELLS))
            for index in (range(first // CELLS, (stop - 1) // CELLS + 1) if first < stop else ())
        }

    def place(self, position: float) -> Place | None:
        if not 0 <= position < self.length:
            return None
        index, cell = divmod(bisect_right(self.borders, position) - 1, CELLS)
        section = self.sections[index]
        west, east = self.borders[index * CELLS], self.borders[(index + 1) * CELLS]
        return Place(section, cell, west, east, self._loops.get(section, ()))

    def next_border(self, position: float, heading: int) -> float:
        borders = self.borders
        index = bisect_right(borders, position) if heading > 0 else bisect_left(borders, position) - 1
        return abs(borders[index] - position) if 0 <= index < len(borders) else math.inf

    def signals_ahead(self, position: float, heading: int) -> Iterator[tuple[float, Signal]]:
        row = self._facing[heading]
        first = bisect_left(row, position * heading, key=lambda each: each[0] * heading)
        return (row[index] for index in range(first, len(row)))
