"""The ATB decoder as a part of a rack."""

from functools import partial
from typing import ClassVar

from rack.circuit.code_report import CodeReport, report
from rack.circuit.codes import CODES
from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.circuit.parts.recogniser import Recogniser
from rack.circuit.parts.relay import check_below_pick_up
from rack.settings import Number, Settings, Values

_DROP_AWAY = 0.8


class CodeDecoder(Part):
    """Shows the code that keys the direct or alternating current in its coil, or a bench input."""

    TYPE = "code_decoder"
    STATES = ("NONE", *map(str, CODES))
    LEVELS = ("LOW", "HIGH")
    LAYOUT = Layout(coils=(MAIN,))
    SETTINGS: ClassVar[Settings] = {
        "ohms": Number("ohm", "The resistance of the coil", above_low=True),
        "pick_up": Number("A", "The current that starts a pulse", low=1e-6),
        "drop_away": Number("A", "The current that ends it; by default 0.8 of pick_up", low=1e-7, optional=True),
        "jitter": Number("s", "How far a period may be from the mean in a transmitter that passes", 0.012, high=1),
    }

    @classmethod
    def check(cls, values: Values) -> None:
        check_below_pick_up(values, "drop_away")

    def build(self) -> None:
        super().build()
        self.main.feels_ac = True
        self.main.on_level = self._feel
        self._has_input = False
        self._recogniser = Recogniser(self.world, partial(self.world.timer, self), self._show_code)

    def apply(self) -> None:
        pick_up = self.values["pick_up"] * (1 - TOLERANCE)
        drop_away = min(self.values.get("drop_away", _DROP_AWAY * pick_up) * (1 + TOLERANCE), pick_up)
        self.main.alter(self.values["ohms"], limits=(drop_away, pick_up))

    def set(self, state: str) -> None:
        """From now on it listens to a bench input, which is at this level, and no longer to its coil."""
        self._has_input = True
        self._recogniser.feel(state == "HIGH")

    def report(self, wanted: int | None) -> CodeReport:
        heard = self._recogniser
        return report(heard.edges, heard.is_high, self.world.now, self.values["jitter"], wanted)

    def _feel(self) -> None:
        if not self._has_input and self.main.level != 1:
            self._recogniser.feel(self.main.level == 2)

    def _show_code(self) -> None:
        self.show(str(self._recogniser.code or "NONE"))
