"""Points with their electric machine, after the NX '68 course book, chapter 7."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.circuit.parts.contacts import CONTACT_SETTINGS, apply_contact_ohms
from rack.circuit.parts.relay import QUICKEST
from rack.circuit.parts.travel import Travel
from rack.settings import Choice, Number, Settings

SIDES = ("NORMAL", "REVERSE")

_WINDINGS = (MAIN, ("3", "4"))
_AT = ((("12", "11"), ("22", "21"), ("32", "31")), (("12", "13"), ("22", "23"), ("42", "41")))
_UNTIL = (("32", "33"), ("42", "43"))
"""By side: the winding that drives it there, the contacts closed while it is locked there, and the motor contact."""
_UNLOCKED = ("52", "53")

_LOCK_SECONDS = 0.1
"""How long the motor takes to lift the locking roller. It and the figures below are assumed."""
_LEAST_CURRENT = 0.6
_OBSTACLE = 0.25
"""How far from the end of the stroke an obstacle stops the blades."""


class PointMachine(Part):
    """Runs towards the side whose winding is fed, and stops where it is when neither is, or both are.

    It is `MOVING` whenever it is locked at neither end. Against an obstacle the motor runs on, and its clutch slips.
    """

    TYPE = "points"
    STATES = ("NORMAL", "MOVING", "REVERSE")
    LAYOUT = Layout(coils=_WINDINGS, front=(*_AT[1], _UNTIL[0], _UNLOCKED), back=(*_AT[0], _UNTIL[1]))
    SETTINGS: ClassVar[Settings] = {
        "throw": Number("s", "How long the motor takes from end to end", 2.5, low=0.5, high=60),
        "volts": Number("V", "The motor's rated voltage", 136.0, low=1, high=1000),
        "amps": Number("A", "What it takes on that voltage", 5.0, low=0.001, high=100),
        "initial": Choice(SIDES, "How they lie at the start", "NORMAL"),
        **CONTACT_SETTINGS,
    }

    def build(self) -> None:
        self.windings = [self.add_branch(pair) for pair in _WINDINGS]
        for winding in self.windings:
            winding.on_level = self._notice
        for pair in self.LAYOUT.contacts:
            self.add_branch(pair)
        self._blades = Travel(self, self._answer, SIDES.index(self.values["initial"]))
        self._look = self.world.timer(self, self._answer)
        self._obstructed: str | None = None
        self._is_stuck = False

    def apply(self) -> None:
        amps = self.values["amps"]
        for winding in self.windings:
            winding.alter(self.values["volts"] / amps, limits=(_LEAST_CURRENT * amps * (1 - TOLERANCE),))
        apply_contact_ohms(self)
        self._answer()

    def read(self, key: str) -> object:
        if key == "obstructed":
            return self._obstructed or "NONE"
        return round(self._blades.place, 3) if key == "stroke" else super().read(key)

    def obstruct(self, side: str | None) -> None:
        """From now on the blades cannot get to this side."""
        self._obstructed = side
        self._answer()

    def crank(self, side: str) -> None:
        """Wind them over by hand, as far as they will go."""
        if not self._is_stuck:
            self._blades.put(self._reach()[SIDES.index(side)])
            self._answer()

    def trail(self, leg: str) -> None:
        """A train comes from this leg, and its wheels force the blades over if they lie otherwise."""
        if self.state != leg:
            self.crank(leg)

    def stick(self, state: str | None) -> None:
        self._is_stuck = state is not None
        if state is not None:
            self._blades.put(self.STATES.index(state) / 2)
        self._answer()

    def renew(self) -> None:
        if self._obstructed is not None:
            self.obstruct(None)

    def _reach(self) -> tuple[float, float]:
        """How far the blades can go each way."""
        place = self._blades.place
        return (
            min(_OBSTACLE, place) if self._obstructed == "NORMAL" else 0.0,
            max(1 - _OBSTACLE, place) if self._obstructed == "REVERSE" else 1.0,
        )

    def _notice(self) -> None:
        self._look.start(self.world.now + QUICKEST)

    def _answer(self) -> None:
        way = 0 if self._is_stuck else self.windings[1].level - self.windings[0].level
        lock, (low, high) = _LOCK_SECONDS / self.values["throw"], self._reach()
        cams = (cam for cam in (low, lock, 1 - lock, high) if low <= cam <= high)
        place = self._blades.go(way / self.values["throw"], cams)
        # The roller lifts a little way into the stroke, but falls in only at its very end.
        is_at = (
            place == 0 or (place < lock and self.state == "NORMAL"),
            place == 1 or (place > 1 - lock and self.state == "REVERSE"),
        )
        for side, is_there in enumerate(is_at):
            for pair in _AT[side]:
                self.branches[pair].switch(is_there)
            self.branches[_UNTIL[side]].switch(not is_there)
        self.branches[_UNLOCKED].switch(not any(is_at))
        self.show("NORMAL" if is_at[0] else "REVERSE" if is_at[1] else "MOVING")
