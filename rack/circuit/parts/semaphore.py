"""The GRS model 2A signal mechanism, with the figures of Verstegen's appendix."""

import math
from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.circuit.parts.contacts import CONTACT_SETTINGS, apply_contact_ohms
from rack.quantities import MILLISECOND, SECOND
from rack.settings import Number, Pair, Settings

_PICK, _HOLD = ("3", "4"), ("5", "6")
_RUN, _CATCH, _BRAKE = ("7", "8"), ("9", "10"), ("17", "18")
_AT_CLEAR = (("12", "13"), ("22", "23"), ("25", "26"))
_OFF_CLEAR = (("22", "21"), ("25", "24"))
_AT_REST = (("12", "11"), ("32", "31"))
_OFF_REST = ("32", "33")

_WINDING_OHMS = {_PICK: 26.0, _HOLD: 1000.0}
_MAGNET_VOLTS = (3.6, 4.5)
"""At which the hold magnet lets go, and picks up."""
_LEAST_VOLTS = 3.5
_DEGREES_A_VOLT_SECOND, _LOST_VOLTS = 1.5, 2.0
"""The line through 90 degrees in 10 s at 8 V, and in 7.5 s at 10 V."""

_LAG = 100 * MILLISECOND
"""The time in which the mechanism answers a change of current. It and the figures below are assumed."""
_DYNAMO_VOLTS, _BRAKING_AMPS, _BRAKED = 3.0, 0.1, 1 / 3
_BRAKE_DEGREES = 19.0
_BAND = 0.004
"""How near the motor's current is kept to its rating."""


class Semaphore(Part):
    """A series motor lifts the arm, a magnet holds it, and its own weight brings it down.

    The motor's load is a steady torque, so it takes the same current on any voltage, and the voltage sets its speed.
    Its branch is the resistance that does that. The cams only move contacts: the wiring must stop the motor.
    """

    TYPE = "semaphore"
    STATES = ("DOWN", "MOVING", "UP")
    LAYOUT = Layout(
        coils=(MAIN, _PICK, _HOLD), front=(*_AT_CLEAR, _OFF_REST, _CATCH), back=(*_AT_REST, *_OFF_CLEAR, _RUN, _BRAKE)
    )
    SETTINGS: ClassVar[Settings] = {
        "stroke": Number("deg", "From rest to clear", 45.0, low=45, high=90, fixed=True),
        "amps": Number("A", "What the motor takes to lift the arm", 2.5, low=0.5, high=20),
        "fall": Number("s", "The time to fall with the brake working", 3.5, low=1, high=60),
        **CONTACT_SETTINGS,
    }

    def build(self) -> None:
        self.motor, self._pick, self.hold = coils = [self.add_branch(pair) for pair in self.LAYOUT.coils]
        for coil in coils:
            coil.on_level = self._notice
        for pair in self.LAYOUT.contacts:
            self.add_branch(pair)
        stroke = self._stroke = float(self.values["stroke"])
        self._brake_ends = 6 + 8 * (stroke - 45) / 45
        self._cams = (0, 3, self._brake_ends, self._brake_ends + _BRAKE_DEGREES, stroke - 3, stroke - 2, stroke)
        self._origin = (self.world.now, 0.0)
        self._speed = self._goal = 0.0
        """Degrees a second, and the next cam."""
        self._motor_ohms = 10 / self.values["amps"]
        self._is_held = self._is_stuck = False
        self._look = self.world.timer(self, self._answer)
        self._arrival = self.world.timer(self, self._arrive)
        self._move(0.0, 0.0)

    def apply(self) -> None:
        for pair, ohms in _WINDING_OHMS.items():
            self.branches[pair].alter(ohms, limits=tuple(volts / ohms * (1 - TOLERANCE) for volts in _MAGNET_VOLTS))
        apply_contact_ohms(self)
        self._set_motor()

    @property
    def angle(self) -> float:
        then, there = self._origin
        return min(max(there + self._speed * (self.world.now - then) / SECOND, 0.0), self._stroke)

    def read(self, key: str) -> object:
        return round(self.angle, 3) if key == "angle" else super().read(key)

    def stick(self, state: str | None) -> None:
        self._is_stuck = state is not None
        if state is not None:
            self._move(self._stroke * self.STATES.index(state) / 2, 0.0)
            self._is_held |= state == "UP"
            self.show(state)
        self._notice()

    def _notice(self) -> None:
        self._look.start(self.world.now + _LAG)

    def _set_motor(self) -> None:
        """Its levels: 1 brakes, 2 runs, and 3 is the rated current."""
        amps = self.values["amps"]
        least = _LEAST_VOLTS / self._motor_ohms * (1 - TOLERANCE)
        limits = (min(_BRAKING_AMPS, least), least, max(amps * (1 - _BAND), least), max(amps * (1 + _BAND), least))
        self.motor.alter(self._motor_ohms, -_DYNAMO_VOLTS * self.branches[_BRAKE].closed, limits)

    def _answer(self) -> None:
        self._is_held = self._pick.level == 2 or (self._is_held and bool(self._pick.level or self.hold.level))
        if self._is_stuck:
            return
        angle = self.angle
        if self.motor.level >= 2:
            speed = self._lift()
        elif self._is_held:
            speed = 0.0
        else:
            is_braked = self.branches[_BRAKE].closed and self.motor.level
            free = (self._stroke + _BRAKE_DEGREES * (1 / _BRAKED - 1)) / self.values["fall"]
            speed = -free * (_BRAKED if is_braked else 1)
        self._move(angle, speed)
        if angle == self._stroke and not self._speed:
            self.show("UP")

    def _lift(self) -> float:
        volts = max(abs(self.motor.current()) * self._motor_ohms, _LEAST_VOLTS)
        ohms = volts / self.values["amps"]
        if self.motor.emf:
            self._notice()
        elif self.motor.level != 3 and not math.isclose(ohms, self._motor_ohms, rel_tol=_BAND / 4):
            self._motor_ohms = ohms
            self._notice()
        return _DEGREES_A_VOLT_SECOND * (volts - _LOST_VOLTS)

    def _arrive(self) -> None:
        self._is_held |= self._pick.level == 2  # a fast arm passes the last cams within the lag
        self._move(self._goal, self._speed)
        self._notice()

    def _move(self, angle: float, speed: float) -> None:
        """Go on from here to the next cam, if there is one that way."""
        ahead = [cam for cam in self._cams if (cam - angle) * speed > 0]
        self._origin, self._speed = (self.world.now, angle), speed if ahead else 0.0
        if ahead:
            self._goal = min(ahead, key=lambda cam: abs(cam - angle))
            self._arrival.set(self.world.now + math.ceil((self._goal - angle) / speed * SECOND))
        else:
            self._arrival.cancel()
        self._turn_drum((angle + self._goal) / 2 if ahead else angle)
        if ahead or angle < self._stroke:
            self.show("MOVING" if ahead or angle else "DOWN")

    def _turn_drum(self, angle: float) -> None:
        left = self._stroke - angle
        closed: dict[Pair, bool] = {
            **dict.fromkeys(_AT_CLEAR, left == 0),
            **dict.fromkeys(_OFF_CLEAR, left > 2),
            **dict.fromkeys(_AT_REST, angle < 3),
            _OFF_REST: angle >= 3,
            _RUN: left > 0,
            _CATCH: left <= 3,
            _BRAKE: self._speed < 0 < angle - self._brake_ends < _BRAKE_DEGREES,
        }
        for pair, is_closed in closed.items():
            self.branches[pair].switch(is_closed)
        self._set_motor()
