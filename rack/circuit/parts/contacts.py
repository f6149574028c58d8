"""Parts that move contacts, and those of them that a hand moves."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, Layout, Part
from rack.settings import Choice, Number, Settings

CONTACT_SETTINGS: Settings = {"contact_ohms": Number("ohm", "The resistance of a closed contact", 0.0)}


def apply_contact_ohms(part: Part) -> None:
    for pair in part.layout(part.values).contacts:
        part.branches[pair].alter(part.values["contact_ohms"])


class Mover(Part):
    """Has two states. Its back contacts are closed in the first, its front contacts in the second, never both."""

    def build(self) -> None:
        layout = self.layout(self.values)
        self._front = tuple(self.add_branch(pair, closed=False) for pair in layout.front)
        self._back = tuple(self.add_branch(pair) for pair in layout.back)
        self.is_up = False
        self.is_stuck = False

    def apply(self) -> None:
        for contact in self._front + self._back:
            contact.alter(self.values["contact_ohms"])

    def break_contacts(self, up: bool) -> None:
        """Start a move: the state changes and the contacts of the old one open."""
        self.is_up = up
        for contact in self._back if up else self._front:
            contact.switch(False)
        self.show(self.STATES[up])

    def make_contacts(self) -> None:
        for contact in self._front if self.is_up else self._back:
            contact.switch(True)

    def move(self, up: bool) -> None:
        if not self.is_stuck:
            self.break_contacts(up)
            self.make_contacts()

    def stick(self, state: str | None) -> None:
        self.is_stuck = False
        if state is not None:
            self.move(state == self.STATES[1])
            self.is_stuck = True
        self.reconsider()

    def reconsider(self) -> None:
        """Go where the coil or the hand wants, now that the part has stuck or come free."""


class Button(Mover):
    """Contact 12-13 is closed while it is pressed, and 12-11 while it is not."""

    TYPE = "button"
    STATES: ClassVar[tuple[str, ...]] = ("RELEASED", "PRESSED")
    SETTABLE = True
    LAYOUT = Layout(front=(("12", "13"),), back=(("12", "11"),))
    SETTINGS: ClassVar[Settings] = CONTACT_SETTINGS

    def build(self) -> None:
        super().build()
        self.set(self.values.get("initial", self.STATES[0]))

    def set(self, state: str) -> None:
        self._hand = state == self.STATES[1]
        self.reconsider()

    def reconsider(self) -> None:
        self.move(self._hand)


class Switch(Button):
    """Stays where it is put. 1-2, 12-13 and 15-16 are closed while it is on; 12-11 and 15-14 while it is off."""

    TYPE = "switch"
    STATES = ("OFF", "ON")
    LAYOUT = Layout(front=(MAIN, ("12", "13"), ("15", "16")), back=(("12", "11"), ("15", "14")))
    SETTINGS: ClassVar[Settings] = {"initial": Choice(STATES, "How it stands at the start", "OFF"), **CONTACT_SETTINGS}
