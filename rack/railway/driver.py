"""Drivers: one who heeds the signals and the cab, one who sleeps, and the user. All their figures are assumed."""

from __future__ import annotations

import math
from collections.abc import Set
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from rack.railway.signal import Signal
from rack.railway.train import STAND_OFF

if TYPE_CHECKING:
    from rack.railway.atb.cab import Cab

# Metres a second squared
TRACTION = 0.5
PLANNED_BRAKE = 0.55
SERVICE_BRAKE = 0.7
EMERGENCY_BRAKE = 1.0

GLANCE = 0.5
"""Seconds between two looks ahead."""
SIGHT = 300.0
_CAUTION = 40 / 3.6
_ON_SIGHT = 30 / 3.6
_PASSED_AT = {"FLASHING_YELLOW": _ON_SIGHT, "FLASHING_GREEN": _CAUTION}
_STOP = ("RED", "DARK")


class Handle(NamedTuple):
    """Speed up or brake at `rate` until the speed is `target`."""

    rate: float = 0.0
    target: float = 0.0


class Driver:
    """Asleep: the train rolls on as it was."""

    KIND: ClassVar[str] = "ASLEEP"

    def __init__(self, cab: Cab) -> None:
        self.cab = cab
        self.buttons: Set[str] = frozenset()

    def handle(self, held: Set[str]) -> Handle:
        return Handle()

    def glance(self) -> bool:
        """Look ahead and at the cab, and tell whether that has moved a hand."""
        return False


class User(Driver):
    KIND = "USER"

    def handle(self, held: Set[str]) -> Handle:
        top = self.cab.top_kmh / 3.6
        return Handle(TRACTION, top) if "POWER" in held and self.cab.train.speed < top else Handle()


def is_distant(signal: Signal) -> bool:
    return bool(signal.values["distant"] == "yes")


def _foretells(signal: Signal) -> bool:
    """Whether it can show yellow, so that its green says that the next signal is clear."""
    return is_distant(signal) or any(key in signal.values for key in ("yellow", "lamp", "lower_head"))


class Attentive(Driver):
    """Knows where the signals stand, and is ready to stop at each until its aspect or the one before says otherwise."""

    KIND = "ATTENTIVE"

    def __init__(self, cab: Cab) -> None:
        super().__init__(cab)
        self._handle = Handle()
        self._forget()

    def _forget(self) -> None:
        self._heading = self.cab.train.heading
        self._in_sight: list[tuple[float, Signal, str]] = []
        self._foretold = ""
        """What the last signal said of the next main one: `CLEAR`, `CAUTION` or nothing."""
        self._allowed = math.inf
        """The speed that the last main signal allows as far as the next."""
        self._has_overrun = False
        self._announced: Signal | None = None

    def handle(self, held: Set[str]) -> Handle:
        return self._handle

    def enter(self) -> float:
        """Come onto the track, at the most speed from which he can still keep to all that lies ahead.

        With a clear way to the first signal he is told its aspect, as the line before the track would have done.
        """
        train = self.cab.train
        for position, signal in train.path.signals_ahead(train.nose, train.heading):
            if not is_distant(signal):
                self._announced = signal if train.gap_ahead(abs(position - train.nose)) == math.inf else None
                break
        ceiling, marks = self._look()
        return min([ceiling, *(math.sqrt(speed**2 + 2 * PLANNED_BRAKE * max(metres, 0)) for metres, speed in marks)])

    def glance(self) -> bool:
        handle, buttons = self._choose(*self._look()), self._press()
        is_same = handle.target == self._handle.target and math.isclose(handle.rate, self._handle.rate, rel_tol=1e-4)
        if is_same and buttons == self.buttons:
            return False
        self._handle, self.buttons = handle, buttons
        return True

    def _press(self) -> Set[str]:
        cab = self.cab
        if self.buttons:
            return frozenset()
        if cab.state == "INTERVENTION" and not cab.train.speed:
            return {"RELEASE"}
        if cab.state == "BD" and cab.code not in (None, 75):
            return {"ATTENTION"}
        return {"ACKNOWLEDGE"} if "BUZZER" in cab.indications else frozenset()

    def _remember(self, nose: float) -> None:
        for position, signal, aspect in self._in_sight:
            if (position - nose) * self._heading < 0:
                self._foretold = self._tells(signal, aspect)
                if not is_distant(signal):
                    self._has_overrun |= aspect in _STOP
                    self._allowed = _ON_SIGHT if aspect in _STOP else _PASSED_AT.get(aspect, math.inf)
        self._in_sight = []

    @staticmethod
    def _tells(signal: Signal, aspect: str) -> str:
        return "CAUTION" if not aspect.endswith("GREEN") else "CLEAR" if _foretells(signal) else ""

    def _look(self) -> tuple[float, list[tuple[float, float]]]:
        """The speed to keep to now, and the marks ahead as metres and speed."""
        train, limit = self.cab.train, self.cab.limit
        if train.heading != self._heading:
            self._forget()
        nose = train.nose
        self._remember(nose)
        self._has_overrun &= train.speed > 0
        ceiling = min(self.cab.aim, self._allowed, limit / 3.6 if limit else math.inf)
        marks = [(0.0, 0.0)] if self._has_overrun else []
        if (gap := train.gap_ahead(SIGHT)) < math.inf:
            marks.append((gap - STAND_OFF, 0.0))
        foretold, is_next = self._foretold, True
        for position, signal in train.path.signals_ahead(nose, self._heading):
            metres = abs(position - nose)
            aspect = signal.state if metres <= SIGHT or signal is self._announced else ""
            if aspect:
                self._in_sight.append((position, signal, aspect))
            if not is_distant(signal):
                if aspect in _STOP or (not aspect and foretold != "CLEAR"):
                    marks.append((metres - STAND_OFF, 0.0))
                    # Where there is a cab signal, that says how fast to go after a yellow.
                    if is_next and self._foretold == foretold == "CAUTION" and not limit:
                        ceiling = min(ceiling, _CAUTION)
                    break
                if aspect in _PASSED_AT:
                    marks.append((metres, _PASSED_AT[aspect]))
                foretold, is_next = "", False
            if aspect:
                foretold = self._tells(signal, aspect)
        else:
            if (metres := train.path.dead_end(nose, self._heading)) < math.inf:
                marks.append((metres - STAND_OFF, 0.0))
        return ceiling, marks

    def _choose(self, ceiling: float, marks: list[tuple[float, float]]) -> Handle:
        speed = self.cab.train.speed
        handles = [Handle(SERVICE_BRAKE, ceiling)] if speed > ceiling else []
        next_speed = max(speed, min(speed + TRACTION * GLANCE, ceiling))
        for metres, target in marks:
            if next_speed**2 - target**2 > 2 * PLANNED_BRAKE * max(metres - next_speed * GLANCE, 0):
                if speed <= target:
                    ceiling = min(ceiling, target)
                    continue
                needed = (speed**2 - target**2) / (2 * metres) if metres > 0 else math.inf
                handles.append(Handle(min(needed, SERVICE_BRAKE if target else EMERGENCY_BRAKE), target))
        return max(handles) if handles else Handle(TRACTION, ceiling)


DRIVERS: dict[str, type[Driver]] = {kind.KIND: kind for kind in (Attentive, Driver, User)}
