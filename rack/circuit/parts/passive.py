"""Parts without moving contacts."""

from typing import ClassVar

from rack.circuit.parts.base import MAIN, TOLERANCE, Layout, Part
from rack.quantities import nanoseconds, show
from rack.settings import Choice, ConflictError, Number, Settings, Values


class Battery(Part):
    """A steady voltage behind a resistance. Terminal 1 is plus."""

    TYPE = "battery"
    LAYOUT = Layout(sources=(MAIN,))
    SETTINGS: ClassVar[Settings] = {
        "volts": Number("V", "The voltage with no load", high=10_000),
        "ohms": Number("ohm", "The internal resistance", 0.0),
    }

    def build(self) -> None:
        self.main = self.add_branch(MAIN, ends=("2", "1"))

    def apply(self) -> None:
        self.main.alter(self.values["ohms"], self.values["volts"])


class Resistor(Part):
    """A fixed resistance."""

    TYPE = "resistor"
    SETTINGS: ClassVar[Settings] = {"ohms": Number("ohm", "The resistance")}

    def apply(self) -> None:
        self.main.alter(self.values["ohms"])


class AdjustableResistor(Resistor):
    """A resistor with a slider between two stops."""

    TYPE = "adjustable_resistor"
    SETTINGS: ClassVar[Settings] = {
        "ohms": Number("ohm", "Where the slider stands"),
        "min": Number("ohm", "The lowest setting", 0.0, fixed=True),
        "max": Number("ohm", "The highest setting", fixed=True),
    }

    @classmethod
    def check(cls, values: Values) -> None:
        if not values["min"] <= values["ohms"] <= values["max"]:
            ends = f"{values['min']:g} to {show(values['max'], 'ohm')}"
            raise ConflictError("ohms", f"{show(values['ohms'], 'ohm')} is out of range: the range is {ends}")


class Ammeter(Resistor):
    """A panel meter. `MEASure:CURRent?` gives what it shows."""

    TYPE = "ammeter"
    SETTINGS: ClassVar[Settings] = {
        "ohms": Number("ohm", "The resistance of its movement", 0.0),
        "full_scale": Number("A", "The current at the end of its scale", above_low=True),
    }


class Cable(Part):
    """Two copper cores: one from terminal 1 to 2, the other from 3 to 4."""

    TYPE = "cable"
    LAYOUT = Layout(loads=(MAIN, ("3", "4")), neighbours=(("2", "4"),))
    SETTINGS: ClassVar[Settings] = {
        "length": Number("m", "From end to end", high=1e6),
        "area": Number("", "The cross-section of a core, in square millimetres", low=0.01, high=1000),
    }
    _OHMS = 0.018
    """Of a metre of one square millimetre, as the NS course text on insulated rails has it."""

    def build(self) -> None:
        for pair in self.LAYOUT.loads:
            self.add_branch(pair)

    def apply(self) -> None:
        for core in self.branches.values():
            core.alter(self._OHMS * self.values["length"] / self.values["area"])


class Link(Part):
    """A removable link between the two sides of a terminal strip."""

    TYPE = "link"
    STATES = ("CLOSED", "OPEN")
    SETTABLE = True

    def set(self, state: str) -> None:
        self.main.switch(state == "CLOSED")
        self.show(state)


class Diode(Part):
    """Conducts from terminal 1, the anode, once its forward voltage is reached."""

    TYPE = "diode"
    SETTINGS: ClassVar[Settings] = {
        "volts": Number("V", "The forward voltage", 0.7, high=10_000),
        "ohms": Number("ohm", "The resistance while it conducts", 0.001, low=0.001),
    }

    def build(self) -> None:
        self.main = self.add_branch(MAIN, closed=False)
        self.main.is_diode = True

    def apply(self) -> None:
        self.main.alter(self.values["ohms"], -self.values["volts"])


class Lamp(Part):
    """A fixed resistance: lit from 70 % of its voltage and dim from 40 %. A standard resistor can take its place."""

    TYPE = "lamp"
    STATES = ("DARK", "DIM", "LIT")
    SETTINGS: ClassVar[Settings] = {
        "volts": Number("V", "The rated voltage", low=0.001, high=10_000),
        "watts": Number("W", "The power at the rated voltage", low=1e-6, high=1e6),
        "colour": Choice(("white", "red", "yellow", "green", "blue"), "How pictures show it", optional=True),
        "spread": Number("", "How far this bulb's resistance is off its rating", 0.0, low=-0.5, high=0.5),
        "holder": Choice(("bulb", "standard", "empty"), "What is in the holder", "bulb", fixed=False),
    }

    def build(self) -> None:
        super().build()
        self.main.feels_ac = True
        self.main.on_level = lambda: self.show(self.STATES[self.main.level])

    def apply(self) -> None:
        volts, watts = self.values["volts"], self.values["watts"]
        is_bulb = self.values["holder"] == "bulb"
        ohms = volts * volts / watts * (1 + self.values["spread"] * is_bulb)
        amps = volts / ohms * (1 - TOLERANCE)
        self.main.alter(ohms, limits=(0.4 * amps, 0.7 * amps) if is_bulb else ())
        self.main.switch(self.values["holder"] != "empty")


class Fuse(Part):
    """Melts above its rating, and sooner the greater the overload, so the weakest fuse in a path goes first."""

    TYPE = "fuse"
    STATES = ("INTACT", "BLOWN")
    SETTABLE = True
    SETTINGS: ClassVar[Settings] = {
        "amps": Number("A", "The highest current that it carries", low=1e-6),
        "ohms": Number("ohm", "The resistance", 0.0),
        "melt": Number(
            "s", "The time to melt just above the rating; it falls with the current squared", 0.1, high=3600
        ),
    }
    _STEPS = 24
    """The current is followed in doublings, up to this many."""

    def build(self) -> None:
        super().build()
        self.main.feels_ac = True
        self.main.on_level = self._heat
        self._timer = self.world.timer(self, self._melt)

    def apply(self) -> None:
        amps = self.values["amps"] * (1 + TOLERANCE)
        self.main.alter(self.values["ohms"], limits=tuple(amps * 2**step for step in range(self._STEPS)))

    def set(self, state: str) -> None:
        self.main.switch(state == "INTACT")
        self.show(state)

    def renew(self) -> None:
        self.set("INTACT")

    def _overload(self) -> float:
        return abs(self.main.current()) / float(self.values["amps"])

    def _heat(self) -> None:
        if not self.main.level:
            self._timer.cancel()
            return
        # Squaring the overload would round to nothing in a dead short; the second term keeps the fuses in order.
        overload = max(self._overload(), 1.0)
        due = self.world.now + 1 + nanoseconds(self.values["melt"] / overload**2 + 1e-3 / overload**0.5)
        if self._timer.due is None or due < self._timer.due:
            self._timer.set(due)

    def _melt(self) -> None:
        if self._overload() > 1:  # an equal fuse in the same path may have gone at this very instant
            self.set("BLOWN")
        else:
            self._heat()
