"""The motor time relay (TER), after the NX '68 course book, 3.2.4."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.circuit.parts.contacts import CONTACT_SETTINGS, apply_contact_ohms
from rack.circuit.parts.relay import LONGEST_SECONDS, QUICKEST
from rack.circuit.parts.travel import Travel
from rack.settings import Number, Settings

_TIME, _ZERO = ("12", "13"), ("22", "21")
_ZERO_SECONDS = 0.05
"""How long the wheel turns before the zero-check contact opens. Assumed."""


class MotorTimer(Part):
    """A motor winds a wheel up to the time contact, and a spring brings it back to the zero-check contact.

    Fed again before it is back, it starts from where it is, and so takes less than its time.
    """

    TYPE = "motor_timer"
    STATES = ("DOWN", "RUNNING", "UP")
    LAYOUT = Layout(coils=(MAIN,), front=(_TIME,), back=(_ZERO,))
    SETTINGS: ClassVar[Settings] = {
        "time": Number("s", "From being fed to closing the time contact", low=0.1, high=LONGEST_SECONDS),
        "reset": Number("s", "The time to run all the way back", 0.3, low=0.001, high=LONGEST_SECONDS),
        "ohms": Number("ohm", "The resistance of motor and clutch", 200.0, above_low=True),
        "pick_up": Number("A", "The current on which it runs", 0.04, low=1e-6),
        **CONTACT_SETTINGS,
    }

    def build(self) -> None:
        super().build()
        self._look = self.world.timer(self, self._answer)
        self.main.on_level = self._notice
        self.add_branch(_TIME, closed=False)
        self.add_branch(_ZERO)
        self._wheel = Travel(self, self._answer)
        self._is_stuck = False

    def apply(self) -> None:
        self.main.alter(self.values["ohms"], limits=(self.values["pick_up"] * (1 - TOLERANCE),))
        apply_contact_ohms(self)
        self._answer()

    def stick(self, state: str | None) -> None:
        self._is_stuck = state is not None
        if state is not None:
            self._wheel.put(self.STATES.index(state) / 2)
        self._answer()

    def _notice(self) -> None:
        self._look.start(self.world.now + QUICKEST)

    def _answer(self) -> None:
        speed = 1 / self.values["time"] if self.main.level else -1 / self.values["reset"]
        zero = _ZERO_SECONDS / self.values["time"]
        place = self._wheel.go(0.0 if self._is_stuck else speed, (0.0, zero, 1.0))
        self.branches[_ZERO].switch(place < zero)
        self.branches[_TIME].switch(place == 1)
        self.show("DOWN" if place < zero else "UP" if place == 1 else "RUNNING")
