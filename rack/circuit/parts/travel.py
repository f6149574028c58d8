"""A mechanism that moves along a stroke, past cams."""

import math
from collections.abc import Callable, Iterable

from rack.circuit.parts.base import Part
from rack.quantities import SECOND


class Travel:
    """A place from 0 to 1 that changes at a steady speed. At each cam it stops and calls `on_cam`."""

    def __init__(self, part: Part, on_cam: Callable[[], None], place: float = 0.0) -> None:
        self._world = part.world
        self._on_cam = on_cam
        self._timer = part.world.timer(part, self._arrive)
        self.put(place)

    @property
    def place(self) -> float:
        place = self._start + self._speed * (self._world.now - self._since) / SECOND
        return min(place, self._goal) if self._speed > 0 else max(place, self._goal)

    def put(self, place: float) -> None:
        self._since, self._speed = 0, 0.0
        self._start = self._goal = place
        self._timer.cancel()

    def go(self, speed: float, cams: Iterable[float]) -> float:
        """Move, at so many strokes a second, to the next cam if there is one. Gives a place on the way there."""
        self.put(place := self.place)
        if ahead := [cam for cam in cams if (cam - place) * speed > 0]:
            self._since = self._world.now
            self._speed, self._goal = speed, min(ahead) if speed > 0 else max(ahead)
            self._timer.set(self._since + max(math.ceil((self._goal - place) / speed * SECOND), 1))
        return (place + self._goal) / 2

    def _arrive(self) -> None:
        self.put(self._goal)
        self._on_cam()
