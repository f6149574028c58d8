"""Parts for alternating current. A transformer or rectifier follows its supply, and does not load it in return."""

import cmath
import math
from typing import ClassVar

from rack.circuit.branch import Phasors, rms
from rack.circuit.parts.base import MAIN, Layout, Part
from rack.circuit.parts.relay import QUICKEST
from rack.quantities import nanoseconds
from rack.settings import Number, Settings

_SUPPLY = ("3", "4")
_PRIMARY_OHMS = 1000.0


class Mains(Part):
    """A supply of alternating current, which can fail."""

    TYPE = "mains"
    STATES = ("OFF", "ON")
    SETTABLE = True
    LAYOUT = Layout(sources=(MAIN,))
    SETTINGS: ClassVar[Settings] = {
        "volts": Number("V", "The RMS voltage", high=10_000),
        "hertz": Number("Hz", "The frequency", 50.0, low=1, high=100_000),
        "phase": Number("deg", "How far it leads at terminal 1", 0.0, low=-360, high=360),
        "ohms": Number("ohm", "The internal resistance", 0.0),
    }

    def build(self) -> None:
        self._source = self.add_ac_branch(MAIN, ends=("2", "1"))
        self.state = "ON"

    def apply(self) -> None:
        self._source.alter(self.values["ohms"])
        self._source.alter_ac(
            wave={self.values["hertz"]: cmath.rect(self.values["volts"], math.radians(self.values["phase"]))}
        )

    def set(self, state: str) -> None:
        self._source.switch(state == "ON")
        self.show(state)


class Impedance(Part):
    """A coil: a resistance with a reactance in series."""

    TYPE = "impedance"
    SETTINGS: ClassVar[Settings] = {
        "ohms": Number("ohm", "The resistance", 0.0),
        "reactance": Number("ohm", "The reactance at 50 Hz"),
    }

    def build(self) -> None:
        self._coil = self.add_ac_branch(MAIN)

    def apply(self) -> None:
        self._coil.alter(self.values["ohms"])
        self._coil.alter_ac(self.values["reactance"])


class ImpedanceBond(Part):
    """A choke from rail (1) to rail (2). Equal currents from both to its middle (3) meet hardly any reactance."""

    TYPE = "impedance_bond"
    LAYOUT = Layout(loads=(("1", "3"), ("2", "3")))
    SETTINGS: ClassVar[Settings] = {
        "reactance": Number("ohm", "From rail to rail at 50 Hz", 0.55, above_low=True),
        "ohms": Number("ohm", "The resistance from rail to rail", 0.002, low=1e-5),
    }
    _COUPLING = 0.99

    def build(self) -> None:
        # Two coupled halves as their equivalent star, in which the mutual inductance is a negative one to the middle.
        self._halves = [self.add_ac_branch(pair, ends=(pair[0], "STAR")) for pair in self.LAYOUT.loads]
        self._mutual = self.add_ac_branch(("STAR", "3"))

    def apply(self) -> None:
        for half in self._halves:
            half.alter(self.values["ohms"] / 2)
            half.alter_ac(self.values["reactance"] / 2)
        self._mutual.alter_ac(-self.values["reactance"] / 2 * self._COUPLING / (1 + self._COUPLING))


class _Supplied(Part):
    """Gives at terminals 1 and 2, a millisecond later, what follows from the supply on 3 and 4."""

    LAYOUT = Layout(sources=(MAIN,), coils=(_SUPPLY,))

    def build(self) -> None:
        self._primary = self.add_ac_branch(_SUPPLY)
        self._primary.alter(_PRIMARY_OHMS)
        self._primary.on_currents = self._take_supply
        self._supply: Phasors = {}
        self._follower = self.world.timer(self, self.apply)

    def _take_supply(self, currents: Phasors) -> None:
        volts = {hertz: amps * _PRIMARY_OHMS for hertz, amps in currents.items() if hertz}
        self._supply = {hertz: complex(round(each.real, 4), round(each.imag, 4)) for hertz, each in volts.items()}
        self._follower.start(self.world.now + QUICKEST)


class Transformer(_Supplied):
    """The primary is between 3 and 4, and the secondary between 1 and 2. Terminal 1 is in phase with 3."""

    TYPE = "transformer"
    SETTINGS: ClassVar[Settings] = {
        "primary": Number("V", "The rated supply voltage", low=0.1, high=10_000),
        "volts": Number("V", "The secondary voltage with no load, on the tap in use", high=10_000),
        "ohms": Number("ohm", "The resistance, as seen from the secondary", 0.0),
    }
    _MOST_VOLTS = 1e5

    def build(self) -> None:
        super().build()
        self._secondary = self.add_ac_branch(MAIN, ends=("2", "1"))

    def apply(self) -> None:
        ratio = self.values["volts"] / self.values["primary"]
        is_sane = ratio * rms(self._supply) < self._MOST_VOLTS  # one that feeds itself would run away
        self._secondary.alter(self.values["ohms"])
        self._secondary.alter_ac(wave={hertz: ratio * volts * is_sane for hertz, volts in self._supply.items()})


class Rectifier(_Supplied):
    """A transformer and rectifier, with its supply on 3 and 4 and its plus on 1. No current flows back into it."""

    TYPE = "rectifier"
    STATES = ("NORMAL", "BURNT", "BOOST")
    SETTABLE = True
    SETTINGS: ClassVar[Settings] = {
        "tap": Number("V", "The supply voltage that it is strapped for", low=0.1, high=10_000),
        "volts": Number("V", "What it gives on that supply, with no load", high=10_000),
        "ohms": Number("ohm", "The internal resistance", 0.5, low=0.001),
        "boost": Number("", "What boost charge multiplies the voltage by", 1.2, low=1, high=2),
        "burn_out": Number("s", "How long it stands more than one and a half times its tap", 600.0, high=86_400),
    }

    def build(self) -> None:
        super().build()
        self._output = self.add_branch(MAIN, ends=("2", "1"), closed=False)
        self._output.is_diode = True
        self._heat = self.world.timer(self, lambda: self.set("BURNT"))

    def apply(self) -> None:
        supply = min(rms(self._supply) / self.values["tap"], 100) * (self.state != "BURNT")
        boost = self.values["boost"] if self.state == "BOOST" else 1
        self._output.alter(self.values["ohms"], self.values["volts"] * supply * boost)
        if supply <= 1.5:
            self._heat.cancel()
        elif self._heat.due is None:
            self._heat.set(self.world.now + max(nanoseconds(self.values["burn_out"]), QUICKEST))

    def set(self, state: str) -> None:
        if (self.state, state) != ("BURNT", "BOOST"):  # `NORMAL` puts in a new one; its switch mends nothing
            self.show(state)
            self.apply()

    def renew(self) -> None:
        if self.state == "BURNT":
            self.set("NORMAL")
