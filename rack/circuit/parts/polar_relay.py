"""Relays that tell the direction of their current."""

from typing import ClassVar

from rack.circuit.branch import Branch
from rack.circuit.parts.base import MAIN, TOLERANCE, Layout
from rack.circuit.parts.relay import (
    LONGEST_SECONDS,
    QUICKEST,
    Relay,
    check_below_pick_up,
    check_contacts,
    coiled_layout,
)
from rack.quantities import nanoseconds
from rack.settings import Choice, Contacts, Number, Settings, Values

_SIDES = ("REVERSE", "NORMAL")
_HEELS = (112, 115, 122, 125, 132, 135)


class BiasedRelay(Relay):
    """Picks up only on current from 1 to 2."""

    TYPE = "biased_relay"

    def wind(self) -> Branch:
        self._winding = self.add_branch(MAIN)
        self._winding.is_polar = True
        self._winding.on_level = self._weigh
        return Branch("", "")  # in no circuit: it holds the limits and the level of the pull

    def apply(self) -> None:
        super().apply()
        self._winding.alter(self.values["ohms"], limits=self._limits())

    def _limits(self) -> tuple[float, ...]:
        return self.coil.limits

    def _weigh(self) -> None:
        self.coil.level = max(self._winding.level, 0)
        self.reconsider()


class PolarRelay(BiasedRelay):
    """Has a neutral armature, and a polar one that stays where the current last put it.

    A reversed current takes `throw` to turn the field round, and until then does not hold the neutral armature.
    The state is `DOWN` while that armature is; a relay with no neutral contacts always shows its polar one.
    """

    TYPE = "polar_relay"
    STATES = ("DOWN", *_SIDES)
    SETTINGS: ClassVar[Settings] = {
        **Relay.SETTINGS,
        "polar_pick_up": Number(
            "A", "The current that throws the polar armature; by default 60 % of pick_up", low=1e-6, optional=True
        ),
        "throw": Number("s", "The time to throw it", 0.3, high=LONGEST_SECONDS),
        "initial": Choice(_SIDES, "Where it lies at the start", "NORMAL"),
        "normal": Contacts(
            "The polar contacts that current from 1 to 2 closes", tuple((f"{n}", f"{n + 1}") for n in _HEELS)
        ),
        "reverse": Contacts("Those that current from 2 to 1 closes", tuple((f"{n}", f"{n - 1}") for n in _HEELS)),
    }

    @classmethod
    def check(cls, values: Values) -> None:
        super().check(values)
        check_below_pick_up(values, "polar_pick_up")
        check_contacts(values, ("front", "back", "normal", "reverse"), (MAIN,))

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return coiled_layout((MAIN,), values["front"] + values["normal"], values["back"] + values["reverse"])

    def build(self) -> None:
        super().build()
        self._normal = [self.branches[pair] for pair in self.values["normal"]]
        self._reverse = [self.branches[pair] for pair in self.values["reverse"]]
        self._front = tuple(self.branches[pair] for pair in self.values["front"])
        self._back = tuple(self.branches[pair] for pair in self.values["back"])
        self._field = self.is_normal = self.values["initial"] == "NORMAL"
        self._turning = self.world.timer(self, self._turn)
        self._lay(self.is_normal)

    def apply(self) -> None:
        super().apply()
        for contact in self._normal + self._reverse:
            contact.alter(self.values["contact_ohms"])

    def _limits(self) -> tuple[float, ...]:
        self._polar_amps: float = self.values.get("polar_pick_up", 0.6 * self.values["pick_up"]) * (1 - TOLERANCE)
        return tuple(sorted((*self.coil.limits, self._polar_amps)))

    def read(self, key: str) -> object:
        return _SIDES[self.is_normal] if key == "polar" else super().read(key)

    def show(self, state: str) -> None:
        is_down = not self.is_up and (self._front or self._back)
        super().show("DOWN" if is_down else _SIDES[self.is_normal])

    def set(self, state: str) -> None:
        super().set("DOWN" if state == "DOWN" else "UP")

    def stick(self, state: str | None) -> None:
        """`DOWN` holds the neutral armature; the other states hold both."""
        self.is_stuck = False
        if state is not None:
            if state in _SIDES:
                self._lay(state == "NORMAL")
            self.move(state in _SIDES)
            self.is_stuck = True
        elif self._reached() >= self._polar_amps:
            self._lay(self._field)
        self.reconsider()

    def _reached(self) -> float:
        """The highest limit that the current has reached."""
        return (0.0, *self._winding.limits)[abs(self._winding.level)]

    def _weigh(self) -> None:
        amps, is_along = self._reached(), (self._winding.level > 0) == self._field
        if amps < self._polar_amps or (is_along and self.is_normal == self._field):
            self._turning.cancel()
        elif self._turning.due is None:
            self._turning.set(self.world.now + max(nanoseconds(self.values["throw"]), QUICKEST))
        self.coil.level = sum(amps >= limit for limit in self.coil.limits) if is_along else 0
        self.reconsider()

    def _turn(self) -> None:
        self._field = self._winding.level > 0
        if not (self.is_stuck and self.is_up):
            self._lay(self._field)
        self._weigh()
        self._turning.cancel()

    def _lay(self, is_normal: bool) -> None:
        self.is_normal = is_normal
        for contact in self._normal:
            contact.switch(is_normal)
        for contact in self._reverse:
            contact.switch(not is_normal)
        self.show(self.state)
