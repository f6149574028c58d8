"""The bell, with or without an interrupter of its own."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.quantities import SECOND
from rack.settings import Number, Settings, Values

INTERRUPTER = ("3", "2")
_WITH_INTERRUPTER = Layout(loads=(MAIN, INTERRUPTER))


class Bell(Part):
    """Rings while enough current flows.

    With `strokes`, the coils lie between 1 and 3, and a contact from 3 to 2 breaks their current at each stroke. If
    that contact is bridged the current is steady, the hammer stays up and the bell is silent.
    """

    TYPE = "bell"
    STATES = ("SILENT", "RINGING")
    SETTINGS: ClassVar[Settings] = {
        "ohms": Number("ohm", "The resistance of the coils", above_low=True),
        "pick_up": Number("A", "The least current that rings it; by default what 3 V gives", low=1e-6, optional=True),
        "strokes": Number("/min", "The rate of its interrupter, if it has one", low=6, high=6000, optional=True),
    }

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return _WITH_INTERRUPTER if "strokes" in values else cls.LAYOUT

    def build(self) -> None:
        self._strokes: list[int] = []
        if "strokes" in self.values:
            self.main = self.add_branch(MAIN, ends=("1", "3"))
            self.main.on_level = self._answer
            self._contact = self.add_branch(INTERRUPTER)
            self._timer = self.world.timer(self, self._swing)
        else:
            super().build()
            self.main.on_level = lambda: self.show(self.STATES[self.main.level])
        self.main.feels_ac = True

    def apply(self) -> None:
        ohms = self.values["ohms"]
        self.main.alter(ohms, limits=(self.values.get("pick_up", 3 / ohms) * (1 - TOLERANCE),))
        self._half_stroke = round(30 * SECOND / self.values.get("strokes", 1))

    @property
    def stroke_rate(self) -> float | None:
        """Strokes a minute, by the last two, while its interrupter is at work."""
        if len(self._strokes) < 2 or self._strokes[0] < self.world.now - 5 * self._half_stroke:
            return None
        return 60 * SECOND / (self._strokes[1] - self._strokes[0])

    def _answer(self) -> None:
        if self._contact.closed:
            self.show(self.STATES[self.main.level])
            if not self.main.level:
                self._timer.cancel()
                return
        self._timer.set(self.world.now + self._half_stroke)

    def _swing(self) -> None:
        """Half a stroke after the last change. The timer is set again for the case that no current changes."""
        if self._contact.closed != bool(self.main.level):  # unfed at rest, or held up by a bridged contact
            self.show("SILENT")
        else:
            if self._contact.closed:
                self._strokes = [*self._strokes[-1:], self.world.now]
            self._contact.switch(not self._contact.closed)
            self._timer.set(self.world.now + (1 if self._contact.closed else self._half_stroke))
