"""Controls with more than two positions: the points key and the entrance knob of an NX panel."""

from typing import ClassVar

from rack.circuit.parts.base import Layout, Part
from rack.circuit.parts.contacts import CONTACT_SETTINGS, apply_contact_ohms
from rack.quantities import nanoseconds
from rack.settings import Number, Pair, Settings


class Selector(Part):
    """Contacts break as it is moved, and those of the new position make after `travel`, if it has that setting."""

    SETTABLE = True
    SETTINGS: ClassVar[Settings] = CONTACT_SETTINGS
    CLOSED: ClassVar[dict[str, tuple[Pair, ...]]]

    def build(self) -> None:
        for pair in self.LAYOUT.contacts:
            self.add_branch(pair, closed=pair in self.CLOSED[self.state])
        self._hand = self.state
        self._is_stuck = False
        self._arrival = self.world.timer(self, self._make)

    def apply(self) -> None:
        apply_contact_ohms(self)

    def set(self, state: str) -> None:
        self._hand = state
        if not self._is_stuck:
            self._move(state)

    def stick(self, state: str | None) -> None:
        self._is_stuck = state is not None
        self._move(state or self._hand)

    def _move(self, state: str) -> None:
        if state == self.state:
            return
        for pair, contact in self.branches.items():
            contact.switch(contact.closed and pair in self.CLOSED[state])
        self.show(state)
        if travel := nanoseconds(self.values.get("travel", 0)):
            self._arrival.set(self.world.now + travel)
        else:
            self._make()

    def _make(self) -> None:
        for pair in self.CLOSED[self.state]:
            self.branches[pair].switch(True)


class Key(Selector):
    """Three changeovers that are all open in the centre."""

    TYPE = "key"
    STATES = ("CENTRE", "NORMAL", "REVERSE")
    CLOSED: ClassVar[dict[str, tuple[Pair, ...]]] = {
        "CENTRE": (),
        "NORMAL": (("12", "11"), ("17", "16"), ("22", "21")),
        "REVERSE": (("12", "13"), ("17", "18"), ("22", "23")),
    }
    LAYOUT = Layout(front=CLOSED["NORMAL"] + CLOSED["REVERSE"])
    SETTINGS: ClassVar[Settings] = {
        "travel": Number("s", "The time from breaking one position's contacts to making the next", 0.1, high=10),
        **CONTACT_SETTINGS,
    }


class Knob(Selector):
    """It can be pressed, pulled, or turned down or up; while turned it yields to neither a press nor a pull."""

    TYPE = "knob"
    STATES = ("RELEASED", "PULLED", "DOWN", "UP", "PRESSED")
    CLOSED: ClassVar[dict[str, tuple[Pair, ...]]] = {
        "RELEASED": (("5A", "6A"),),
        "PULLED": (),
        "DOWN": (("5B", "4B"),),
        "UP": (("5B", "6B"),),
        "PRESSED": (("5A", "6A"), ("5A", "4A")),
    }
    LAYOUT = Layout(front=(("5A", "4A"), ("5B", "4B"), ("5B", "6B")), back=CLOSED["RELEASED"])

    def set(self, state: str) -> None:
        if self._hand not in ("DOWN", "UP") or state not in ("PRESSED", "PULLED"):
            super().set(state)
