"""A signal as a driver sees it. It decides nothing: its aspect is whatever its lamps or arms show."""

from collections.abc import Callable
from typing import ClassVar

from rack.circuit.parts.base import Layout, Part
from rack.circuit.parts.searchlight import Searchlight
from rack.quantities import MILLISECOND
from rack.settings import Choice, ConflictError, Name, Settings, Values

LONGEST_FLASH = 600 * MILLISECOND
"""A lamp that stays lit or dark for longer is not flashing. At 75 a minute each lasts 400 ms."""
_COLOURS = ("red", "yellow", "green")
"""From the most restrictive to the least."""
_HEADS = ("semaphore", "searchlight")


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
        "head": Name("Its arm or searchlight, in place of those lamps", _HEADS, optional=True),
        "lamp": Name("The lamp of that searchlight", ("lamp",), optional=True),
        "lower_head": Name("The distant for the next signal, on the same post", _HEADS, optional=True),
        "lower_lamp": Name("The lamp of that one", ("lamp",), optional=True),
    }

    @classmethod
    def check(cls, values: Values) -> None:
        for key, needed in (("lamp", "head"), ("lower_head", "head"), ("lower_lamp", "lower_head")):
            if key in values and needed not in values:
                raise ConflictError(key, f"{key} needs a {needed}")
        if "head" in values and any(colour in values for colour in _COLOURS):
            raise ConflictError("head", "give either a head, or red, yellow and green lamps")

    def build(self) -> None:
        self._lamps: dict[str, Part] = {}
        self._colour = ""
        self._flashed = ""
        """The colour that has just gone out after a short time."""
        self._timer = self.world.timer(self, self._steady)
        self._second_look = self.world.timer(self, self._look_at_heads)

    def connect(self, find: Callable[[str], Part]) -> None:
        self._lamps = {colour.upper(): find(self.values[colour]) for colour in _COLOURS if colour in self.values}
        for lamp in self._lamps.values():
            lamp.followers.append(self._look)
        keys = ("head", "lamp", "lower_head", "lower_lamp")
        self._heads = {key: find(self.values[key]) for key in keys if key in self.values}
        for part in self._heads.values():
            part.followers.append(self._look_at_heads)
        if self._heads:
            self._look_at_heads()

    def _look_at_heads(self) -> None:
        aspect = self._aspect("head", "lamp", "YELLOW" if self.values["distant"] == "yes" else "RED")
        head = self._heads["head"]
        if aspect == "RED" and self.state in ("YELLOW", "GREEN") and isinstance(head, Searchlight) and head.is_passing:
            aspect = "YELLOW"  # the blink of red between yellow and green is no aspect
            self._second_look.set(self.world.now + 100 * MILLISECOND)
        if aspect == "GREEN" and "lower_head" in self._heads:
            aspect = "GREEN" if self._aspect("lower_head", "lower_lamp", "YELLOW") == "GREEN" else "YELLOW"
        self.show(aspect)

    def _aspect(self, head: str, lamp: str, at_rest: str) -> str:
        """An arm means what it does at rest until it is right up, and can be read without a lamp."""
        state = self._heads[head].state
        if self._heads[head].TYPE == "semaphore":
            return "GREEN" if state == "UP" else at_rest
        return state if lamp not in self._heads or self._heads[lamp].state == "LIT" else "DARK"

    def _look(self) -> None:
        colour = next((colour for colour, lamp in self._lamps.items() if lamp.state == "LIT"), "")
        if colour == self._colour:
            return
        flashed = self._flashed
        self._flashed = self._colour if not colour and self._timer.due is not None else ""
        self._colour = colour
        self._timer.set(self.world.now + LONGEST_FLASH)
        if colour == flashed and colour in ("YELLOW", "GREEN"):
            self.show(f"FLASHING_{colour}")
        elif colour == "RED" or (colour == "YELLOW" and self.state.endswith("GREEN")):
            self.show(colour)

    def _steady(self) -> None:
        self._flashed = ""
        self.show(self._colour or "DARK")
