"""The relay of a searchlight signal, which swings coloured glasses before one lamp."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.circuit.parts.contacts import CONTACT_SETTINGS, apply_contact_ohms
from rack.circuit.parts.relay import QUICKEST
from rack.quantities import nanoseconds
from rack.settings import Choice, Number, Pair, Settings

_FRONT: dict[Pair, tuple[int, ...]] = {
    ("12", "13"): (1,),
    ("22", "23"): (1,),
    ("25", "26"): (1,),
    ("32", "33"): (-1, 1),
}
_BACK: dict[Pair, tuple[int, ...]] = {
    ("12", "11"): (0,),
    ("22", "21"): (-1, 0),
    ("25", "24"): (-1, 0),
    ("32", "31"): (0,),
}
"""The positions in which each contact is closed: 1 is green, 0 the middle, and -1 the other side."""


class Searchlight(Part):
    """Rests in the middle. Current from 1 to 2 swings it to green, and the opposite current to yellow."""

    TYPE = "searchlight"
    STATES = ("RED", "YELLOW", "GREEN")
    LAYOUT = Layout(coils=(MAIN,), front=tuple(_FRONT), back=tuple(_BACK))
    SETTINGS: ClassVar[Settings] = {
        "rest": Choice(("RED", "YELLOW"), "The glass in the middle", "RED"),
        "ohms": Number("ohm", "The resistance of the coil", 250.0, above_low=True),
        "pick_up": Number("A", "The current that swings it; it falls back at half of that", 0.032, low=1e-6),
        "travel": Number("s", "The time from one glass to the next", 0.3, high=60),
        **CONTACT_SETTINGS,
    }

    def build(self) -> None:
        super().build()
        self.main.is_polar = True
        self.main.on_level = self._reconsider
        for pair in self.LAYOUT.contacts:
            self.add_branch(pair, closed=pair in _BACK)
        self.state = self.values["rest"]
        self._position = 0
        self._is_stuck = False
        self._timer = self.world.timer(self, lambda: self._swing(self._next()))

    def apply(self) -> None:
        pick_up = self.values["pick_up"] * (1 - TOLERANCE)
        self.main.alter(self.values["ohms"], limits=(pick_up / 2, pick_up))
        apply_contact_ohms(self)

    @property
    def is_passing(self) -> bool:
        """Whether it is only in the middle on its way to one side."""
        return not self._position and self._timer.due is not None

    def stick(self, state: str | None) -> None:
        self._is_stuck = state is not None
        positions = {"RED": 0, "YELLOW": -1, "GREEN": 1, self.values["rest"]: 0}
        self._swing(self._position if state is None else positions[state])

    def _next(self) -> int:
        level = self.main.level
        if self._position:
            return self._position if level * self._position > 0 else 0
        return level // 2 if abs(level) == 2 else 0

    def _reconsider(self) -> None:
        if self._is_stuck or self._next() == self._position:
            self._timer.cancel()
        elif self._timer.due is None:
            self._timer.set(self.world.now + max(nanoseconds(self.values["travel"]), QUICKEST))

    def _swing(self, position: int) -> None:
        self._position = position
        for pair, positions in (_FRONT | _BACK).items():
            self.branches[pair].switch(position in positions)
        self._reconsider()
        self.show((self.values["rest"], "GREEN", "YELLOW")[position])
