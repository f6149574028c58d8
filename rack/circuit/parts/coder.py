"""Parts that swing at a steady rate while they are fed."""

from fractions import Fraction
from typing import ClassVar

from rack.circuit.parts.contacts import CONTACT_SETTINGS
from rack.circuit.parts.relay import QUICKEST, Coiled
from rack.quantities import SECOND
from rack.settings import Contacts, Number, Pair, Settings, Values


def _settings(front: tuple[Pair, ...], back: tuple[Pair, ...]) -> Settings:
    return {
        "rate": Number("/min", "Pulses per minute", low=0.001, high=30_000),
        "duty": Number("", "The part of each period that it is up", 0.5, low=0.01, high=0.99),
        "ohms": Number("ohm", "The resistance of the coil", 200.0, above_low=True),
        "pick_up": Number("A", "The current that starts it; by default what 3 V gives", low=1e-6),
        "drop_away": Number("A", "The current at which it stops; by default half of pick_up"),
        "front": Contacts("The contacts that are closed while it is up", front),
        "back": Contacts("The contacts that are closed while it is down or at rest", back),
        **CONTACT_SETTINGS,
    }


class CodeTransmitter(Coiled):
    """Swings at `rate` while its coil is fed, starting with the down part of a period, and rests down."""

    TYPE = "code_transmitter"
    SETTINGS: ClassVar[Settings] = _settings((("54", "55"), ("64", "65")), (("12", "13"), ("22", "23")))

    @classmethod
    def complete(cls, given: Values) -> Values:
        values = super().complete(given)
        values.setdefault("pick_up", 3 / values["ohms"])
        values.setdefault("drop_away", values["pick_up"] / 2)
        return values

    def build(self) -> None:
        super().build()
        self._timer = self.world.timer(self, self._swing)
        self._started: int | None = None
        self._edge = 0
        self._pattern = (0, 0, 1)

    def apply(self) -> None:
        super().apply()
        period = 60 * SECOND / Fraction(str(self.values["rate"]))
        rest = period * (1 - Fraction(str(self.values["duty"])))
        scale = period.denominator * rest.denominator
        pattern = (int(period * scale), int(rest * scale), scale)
        if pattern != self._pattern:
            self._pattern = pattern
            if self._started is not None:
                self._start()

    def reconsider(self) -> None:
        running = self._started is not None
        if not running and self.coil.level == 2:
            self._start()
        elif not running or self.coil.level == 0:
            self._started, self._edge = None, 0
            self._timer.set(self.world.now + QUICKEST)

    def _start(self) -> None:
        # Odd edges go up. One that is up already starts in that part of its period.
        _, rest, scale = self._pattern
        self._edge = int(self.is_up)
        self._started = self.world.now - (rest // scale if self.is_up else 0)
        self._plan(self._started)

    def _plan(self, started: int) -> None:
        """Edge n is worked out from n, so that rounding never adds up."""
        period, rest, scale = self._pattern
        self._edge += 1
        periods, rising = divmod(self._edge, 2)
        self._timer.set(started + (periods * period + rising * rest) // scale)

    def _swing(self) -> None:
        if self._started is None:
            self.move(False)
        else:
            self.move(self._edge % 2 == 1)
            self._plan(self._started)


class Flasher(CodeTransmitter):
    """A code transmitter with the changeover contacts of a relay."""

    TYPE = "flasher"
    SETTINGS: ClassVar[Settings] = _settings((("12", "13"), ("15", "16")), (("12", "11"), ("15", "14")))
