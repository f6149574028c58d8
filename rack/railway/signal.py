"""A signal as a driver sees it. It decides nothing: its aspect is whatever its lamps show."""

from collections.abc import Callable
from typing import ClassVar

from rack.circuit.parts.base import Layout, Part
from rack.quantities import MILLISECOND
from rack.settings import Choice, Name, Settings

LONGEST_FLASH = 600 * MILLISECOND
"""A lamp that stays lit or dark for longer is not flashing. At 75 a minute each lasts 400 ms."""
_COLOURS = ("red", "yellow", "green")
"""From the most restrictive to the least."""


class Signal(Part):
    """Of two lit lamps the more restrictive counts, and a dim one does not.

    A better aspect shows only once it is plain whether the lamp burns or flashes. A worse one shows at once.
    """

    TYPE = "signal"
    LAYOUT = Layout()
    STATES = ("DARK", "RED", "FLASHING_YELLOW", "YELLOW", "FLASHING_GREEN", "GREEN")
    SETTINGS: ClassVar[Settings] = {
        "section": Name("The section that it stands at the start of", ("section",), optional=True),
        "facing": Choice(("east", "west"), "The direction of the trains that it speaks to", "east"),
        "distant": Choice(("yes", "no"), "Whether it only foretells the next signal", "no"),
        **{colour: Name(f"Its {colour} lamp", ("lamp",), optional=True) for colour in _COLOURS},
    }

    def build(self) -> None:
        self._lamps: dict[str, Part] = {}
        self._colour = ""
        self._flashed = ""
        """The colour that has just gone out after a short time."""
        self._since = 0
        self._timer = self.world.timer(self, self._steady)

    def connect(self, find: Callable[[str], Part]) -> None:
        self._lamps = {colour.upper(): find(self.values[colour]) for colour in _COLOURS if colour in self.values}
        for lamp in self._lamps.values():
            lamp.followers.append(self._look)

    def _look(self) -> None:
        colour = next((colour for colour, lamp in self._lamps.items() if lamp.state == "LIT"), "")
        if colour == self._colour:
            return
        now, flashed = self.world.now, self._flashed
        self._flashed = self._colour if not colour and now - self._since < LONGEST_FLASH else ""
        self._colour, self._since = colour, now
        self._timer.set(now + LONGEST_FLASH)
        if colour == flashed and colour in ("YELLOW", "GREEN"):
            self.show(f"FLASHING_{colour}")
        elif colour == "RED" or (colour == "YELLOW" and self.state.endswith("GREEN")):
            self.show(colour)

    def _steady(self) -> None:
        self._flashed = ""
        self.show(self._colour or "DARK")
