"""A train: how it moves, and the sections that it shunts."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from rack.circuit.parts.base import Timer, World
from rack.errors import OutOfRangeError
from rack.railway.motion import Motion
from rack.railway.path import NUDGE, Path
from rack.railway.section import Section

if TYPE_CHECKING:
    from rack.railway.atb.cab import Cab
    from rack.railway.track import Track

MOST_TRAINS = 100
STAND_OFF = 10.0
"""Metres that a train stops short of a signal or a vehicle."""
_REBOUND = 0.001
"""Metres that a train comes to lie short of what has stopped it dead."""


class Train:
    """Shunts every cell that it stands on, and is gone when it has left the track."""

    def __init__(
        self, track: Track, world: World, west_end: float, length: float, speed: float, heading: int, path: Path
    ) -> None:
        if len(track.trains) >= MOST_TRAINS:
            raise OutOfRangeError(f"track {track.name} already has {MOST_TRAINS} trains")
        self.number = track.trains_run = track.trains_run + 1
        self.length = length
        self.heading = heading
        """1 for east and -1 for west."""
        self.is_wagon = False
        self.is_gone = False
        self.path = path
        self.world = world
        self.motion = Motion(world.now, speed)
        self.cab: Cab | None = None
        self.followers: list[Callable[[], None]] = []
        """Called when its motion changes, when either end enters another cell, and when it is gone."""
        self._last_way = heading
        self._halt = ""
        self._barred: set[int] = set()
        """The headings in which it cannot move."""
        self._track = track
        self._origin = west_end
        self._cells: dict[Section, range] = {}
        self._timers: list[Timer] = []
        self._timer = self.timer(self._roll)
        track.trains.append(self)
        self._roll()

    @property
    def west_end(self) -> float:
        return self._origin + self.heading * self.motion.distance(self.world.now)

    @property
    def nose(self) -> float:
        """The position of the first axle."""
        return self.west_end + self.length * (self.heading > 0)

    @property
    def speed(self) -> float:
        """Metres a second."""
        return self.motion.speed(self.world.now)

    @property
    def velocity(self) -> float:
        return self.speed * self.heading

    @property
    def acceleration(self) -> float:
        """Below 0 while it brakes. It lasts until the speed is `target`."""
        return self.motion.acceleration if self.world.now < self.motion.end else 0.0

    @property
    def target(self) -> float:
        return self.motion.target

    @property
    def state(self) -> str:
        return self._halt or ("RUNNING" if self.speed or self.acceleration else "STANDING")

    @property
    def sections(self) -> list[Section]:
        """From west to east."""
        return list(self._cells)

    def timer(self, action: Callable[[], None]) -> Timer:
        """A timer for something on board, which stops when the train is gone."""
        self._timers.append(self.world.timer(self._track.sections[0], action))
        return self._timers[-1]

    def drive(self, speed: float, heading: int) -> None:
        """Take this speed at once."""
        self._set_out(Motion(self.world.now, speed), heading)

    def accelerate(self, rate: float, target: float) -> None:
        """Speed up or brake to this speed. At a rate of 0 it coasts."""
        motion = Motion(self.world.now, self.speed, rate, target)
        if self.heading not in self._barred and (motion.acceleration, motion.target) != (
            self.acceleration,
            self.target,
        ):
            self._set_out(motion, self.heading)

    def gap_ahead(self, reach: float) -> float:
        """Metres from the nose to the next vehicle; infinite if none is within reach."""
        return self.path.gap(self, reach)

    def derail(self) -> None:
        self._stop_dead("DERAILED", self.west_end, {1, -1})

    def _stop_dead(self, state: str, west_end: float, barred: set[int]) -> None:
        self._origin, self.motion = west_end, Motion(self.world.now, 0.0)
        self._halt, self._barred = state, barred
        self._roll()

    def uncouple(self, metres: float) -> None:
        """Leave this much of the rear standing where it is."""
        if metres >= self.length:
            raise OutOfRangeError(f"{metres:g} m is out of range: the train is {self.length:g} m long")
        west_end = self.west_end
        wagon_west = west_end if self.heading > 0 else west_end + self.length - metres
        if not self.path.cells(wagon_west + NUDGE, wagon_west + metres - NUDGE):
            raise OutOfRangeError(f"the last {metres:g} m of the train are not on the track")
        Train(self._track, self.world, wagon_west, metres, 0.0, self.heading, self.path.copy()).is_wagon = True
        self._origin += metres * (self.heading > 0)
        self.length -= metres
        self._roll()

    def remove(self) -> None:
        self.is_gone = True
        self._occupy({})
        self.path.leave()
        self._track.trains.remove(self)
        for follower in self.followers:
            follower()
        for timer in self._timers:
            timer.cancel()

    def _set_out(self, motion: Motion, heading: int) -> None:
        if heading in self._barred:
            motion = Motion(self.world.now, 0.0)
        elif motion.target:
            self._halt, self._barred = "", set()
        self._origin, self.motion, self.heading = self.west_end, motion, heading
        if self.speed or motion.target:
            self._last_way = heading
        self._roll()

    def _roll(self) -> None:
        now, path = self.world.now, self.path
        west = self.west_end + NUDGE * self._last_way
        east = west + self.length
        if halt := path.follow(self, west, east):
            west_end = halt.position - _REBOUND * halt.heading - self.length * (halt.heading > 0)
            self._stop_dead(halt.state, west_end, {halt.heading} if halt.state == "BUFFER" else {1, -1})
            return
        cells = path.cells(west, east)
        gap = min(path.next_border(end, self.heading) for end in (west, east))
        if not cells and path.next_border(west, self._last_way) == math.inf:
            self.remove()
            return
        self._occupy(cells)
        due = self.motion.time_after(now, gap + NUDGE)
        if now < self.motion.end:
            due = min(due or self.motion.end, self.motion.end)
        if due is None:
            self._timer.cancel()
        else:
            self._timer.set(due)
        for follower in self.followers:
            follower()

    def _occupy(self, cells: dict[Section, range]) -> None:
        before, self._cells = self._cells, cells
        sections = {**before, **cells} if self._last_way > 0 else {**cells, **before}
        for section in sections:
            if cells.get(section) != before.get(section):
                section.occupy(self, cells.get(section, range(0)))
