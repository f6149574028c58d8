"""Tracks, and the trains that shunt them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import count

from rack.circuit.parts.base import World
from rack.errors import OutOfRangeError, UnknownNameError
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
        self.numbers = count(1)
        self.borders = [0.0]
        """Between all the cells of all the sections."""
        for section in sections:
            start = self.borders[-1]
            self.borders += [start + section.values["length"] * cell / CELLS for cell in range(1, CELLS + 1)]
        self.length = self.borders[-1]

    def run_train(self, world: World, *, eastward: bool, kmh: float, metres: float) -> None:
        """Start a train with its first axle at the outer end."""
        west_end = -metres if eastward else self.length
        Train(self, world, west_end, metres, kmh / 3.6, 1 if eastward else -1)

    def train(self, number: int | None) -> "Train":
        """The train of this number, or with `None` the latest that is no wagon left behind."""
        found = [each for each in self.trains if number in (None, each.number)]
        if not found:
            raise UnknownNameError(f"track {self.name} has no train{f' {number}' if number else ''}")
        return max(found, key=lambda each: (not each.is_wagon, each.number))


class Train:
    """Shunts every cell that it stands on, and is gone when it has left the track."""

    def __init__(self, track: Track, world: World, west_end: float, length: float, speed: float, heading: int) -> None:
        if len(track.trains) >= MOST_TRAINS:
            raise OutOfRangeError(f"track {track.name} already has {MOST_TRAINS} trains")
        self.number = next(track.numbers)
        self.length = length
        self.speed = speed
        """Metres a second."""
        self.heading = heading
        """1 for east and -1 for west."""
        self.is_wagon = False
        self._last_way = heading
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

    @property
    def velocity(self) -> float:
        return self.speed * self.heading

    def drive(self, speed: float, heading: int) -> None:
        self._origin = (self._world.now, self.west_end)
        self.speed, self.heading = speed, heading
        if speed:
            self._last_way = heading
        self._roll()

    def uncouple(self, metres: float) -> None:
        """Leave this much of the rear standing where it is."""
        if metres >= self.length:
            raise OutOfRangeError(f"{metres:g} m is out of range: the train is {self.length:g} m long")
        west_end = self.west_end
        wagon_west = west_end if self.heading > 0 else west_end + self.length - metres
        if not _NUDGE - metres < wagon_west < self._track.length - _NUDGE:
            raise OutOfRangeError(f"the last {metres:g} m of the train are not on the track")
        Train(self._track, self._world, wagon_west, metres, 0.0, self.heading).is_wagon = True
        self._origin = (self._world.now, west_end + metres * (self.heading > 0))
        self.length -= metres
        self._roll()

    def remove(self) -> None:
        self._timer.cancel()
        self._occupy(range(0))
        self._track.trains.remove(self)

    def _roll(self) -> None:
        borders = self._track.borders
        west = self.west_end + _NUDGE * self._last_way
        east = west + self.length
        cells = range(max(bisect_right(borders, west) - 1, 0), min(bisect_left(borders, east), len(borders) - 1))
        if not cells:
            self.remove()
            return
        self._occupy(cells)
        if not self.speed:
            self._timer.cancel()
            return
        gaps = [self._gap(end) for end in (west, east)]
        self._timer.set(self._world.now + math.ceil((min(gaps) + _NUDGE) / self.speed * SECOND))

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
