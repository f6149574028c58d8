"""A track, and the trains that are put on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rack.circuit.parts.base import World
from rack.errors import BadValueError, UnknownNameError
from rack.railway.loop_cable import LoopCable
from rack.railway.path import NUDGE, Halt, Path, Row
from rack.railway.section import CELLS, Section
from rack.railway.signal import Signal
from rack.railway.train import STAND_OFF, Train

if TYPE_CHECKING:
    from rack.railway.atb.cab import Cab
    from rack.railway.atb.panel import Panel
    from rack.railway.service import Service


class Track(Row):
    """A row of sections with its trains."""

    def __init__(
        self, name: str, sections: Sequence[Section], signals: Iterable[Signal] = (), loops: Iterable[LoopCable] = ()
    ) -> None:
        super().__init__(sections, signals, loops)
        self.name = name
        self.trains: list[Train] = []
        self.trains_run = 0
        self.panel: Panel | None = None
        self.service: Service | None = None

    def entry(self, heading: int) -> float:
        return 0.0 if heading > 0 else self.length

    def run_train(self, world: World, *, eastward: bool, kmh: float, metres: float) -> None:
        """Start a train with its first axle at the outer end."""
        self.put(world, 1 if eastward else -1, kmh, metres)

    def put(self, world: World, heading: int, kmh: float, metres: float, at: float | Section | None = None) -> Train:
        """With its first axle at a position, just short of a section's far end, or else at the outer end."""
        path, west_end = self.find_room(heading, metres, at)
        return Train(self, world, west_end, metres, kmh / 3.6, heading, path)

    def find_room(self, heading: int, metres: float, at: float | Section | None) -> tuple[Path, float]:
        """The path of a new train, and the position of its west end."""
        if isinstance(at, Section):
            if at not in self.sections:
                raise BadValueError(f"no train from track {self.name} can reach {at.name}")
            far_end = self.borders[(self.sections.index(at) + (heading > 0)) * CELLS]
            at = far_end - heading * min(STAND_OFF, at.values["length"] / 2)
        return self, (self.entry(heading) if at is None else at) - metres * (heading > 0)

    def way_in(self, heading: int) -> Path:
        """What lies before a train at the outer end."""
        return self

    def is_entry_free(self, heading: int) -> bool:
        """Nothing comes the other way, or still has its tail outside."""
        entry = self.entry(heading)
        return all(train.heading == heading and (train.nose - entry) * heading > train.length for train in self.trains)

    def dead_end(self, position: float, heading: int) -> float:
        return math.inf

    def gap(self, train: Train, reach: float) -> float:
        nose, gap = train.nose, math.inf
        for section in self.cells(*sorted((nose, nose + reach * train.heading))):
            for other in section.occupants:
                if isinstance(other, Train) and other is not train:
                    metres = (other.west_end + other.length * (train.heading < 0) - nose) * train.heading
                    if -NUDGE <= metres <= reach:
                        gap = min(gap, metres)
        return gap

    def follow(self, train: Train, west: float, east: float) -> Halt | None:
        return None

    def leave(self) -> None:
        pass

    def copy(self) -> Path:
        return self

    def train(self, number: int | None) -> Train:
        """The train of this number, or with `None` the latest that is no wagon left behind."""
        found = [each for each in self.trains if number in (None, each.number)]
        if not found:
            raise UnknownNameError(f"track {self.name} has no train{f' {number}' if number else ''}")
        return max(found, key=lambda each: (not each.is_wagon, each.number))

    def cab(self, number: int | None) -> Cab:
        """The cab of the train of this number, or with `None` of the latest train that has one."""
        for train in [self.train(number)] if number else reversed(self.trains):
            if train.cab:
                return train.cab
        lack = f"train {number} has no cab" if number else f"track {self.name} has no train with a cab"
        raise UnknownNameError(f"{lack}; TRAin:DRIVe starts one that has")
