"""Tracks, and the trains that shunt them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from rack.circuit.parts.base import World
from rack.errors import OutOfRangeError
from rack.quantities import SECOND
from rack.railway.section import CELLS, Section

MOST_TRAINS = 100
_NUDGE = 1e-6
"""Metres. An end of a train that is this near a border has passed it."""


class Track:
    """Sections in a row. Positions are metres from the west end."""

    def __init__(self, name: str, sections: Sequence[Section]) -> None:
        self.name = name
        self.sections = sections
        self.trains: list[Train] = []
        self.borders = [0.0]
        """Between all the cells of all the sections."""
        for section in sections:
            start = self.borders[-1]
            self.borders += [start + section.values["length"] * cell / CELLS for cell in range(1, CELLS + 1)]
        self.length = self.borders[-1]

    def run_train(self, world: World, *, eastward: bool, kmh: float, metres: float) -> None:
        """Start a train with its first axle at the outer end."""
        if len(self.trains) >= MOST_TRAINS:
            raise OutOfRangeError(f"track {self.name} already has {MOST_TRAINS} trains")
        west_end = -metres if eastward else self.length
        Train(self, world, west_end, metres, kmh / 3.6 * (1 if eastward else -1))


class Train:
    """Shunts every cell that it stands on, and is gone when it has left the track."""

    def __init__(self, track: Track, world: World, west_end: float, length: float, velocity: float) -> None:
        self.length = length
        self.velocity = velocity
        """Metres a second, positive to the east."""
        self._track = track
        self._world = world
        self._origin = (world.now, west_end)
        self._sections = range(0)
        self._timer = world.timer(track.sections[0], self._roll)
        track.trains.append(self)
        self._roll()

    @property
    def west_end(self) -> float:
        then, there = self._origin
        return there + self.velocity * (self._world.now - then) / SECOND

    def _roll(self) -> None:
        borders = self._track.borders
        west = self.west_end + math.copysign(_NUDGE, self.velocity)
        east = west + self.length
        cells = range(max(bisect_right(borders, west) - 1, 0), min(bisect_left(borders, east), len(borders) - 1))
        self._occupy(cells)
        if not cells:
            self._track.trains.remove(self)
            return
        gaps = [self._gap(end) for end in (west, east)]
        self._timer.set(self._world.now + math.ceil((min(gaps) + _NUDGE) / abs(self.velocity) * SECOND))

    def _gap(self, position: float) -> float:
        """Metres to the next border ahead."""
        borders = self._track.borders
        index = bisect_right(borders, position) if self.velocity > 0 else bisect_left(borders, position) - 1
        return abs(borders[index] - position) if 0 <= index < len(borders) else math.inf

    def _occupy(self, cells: range) -> None:
        before = self._sections
        self._sections = range(cells[0] // CELLS, cells[-1] // CELLS + 1) if cells else range(0)
        for index in sorted({*before, *self._sections}):
            start = index * CELLS
            own = range(max(cells.start - start, 0), min(cells.stop - start, CELLS))
            self._track.sections[index].occupy(self, own)
