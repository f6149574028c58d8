"""A transformer that passes its load on to its supply, as it must where that supply is an inverter."""

import math
from typing import ClassVar

from rack.circuit.branch import Phasors, rms
from rack.circuit.parts.base import MAIN, Layout, Part
from rack.circuit.parts.relay import QUICKEST
from rack.settings import Choice, Number, Settings

_SUPPLY = ("3", "4")
_IDLE_VOLT_AMPS = 1.0
"""Assumed."""
_MOST_VOLTS = 1e5


def _rounded(value: complex) -> complex:
    """To four figures, so that the two sides come to rest and their solutions can be remembered."""
    decimals = 3 - math.floor(math.log10(abs(value))) if abs(value) > 1e-9 else 0
    return complex(round(value.real, decimals), round(value.imag, decimals))


class TrackTransformer(Part):
    """The primary is between 3 and 4, and the secondary between 1 and 2. Each follows the other after 1 ms."""

    TYPE = "track_transformer"
    LAYOUT = Layout(sources=(MAIN,), coils=(_SUPPLY,))
    SETTINGS: ClassVar[Settings] = {
        "primary": Number("V", "The rated supply voltage", 110.0, low=0.1, high=10_000),
        "volts": Number("V", "The secondary voltage with no load, on the tap in use", high=10_000),
        "ohms": Number("ohm", "The resistance, as seen from the secondary", 0.0),
        "load": Choice(("passed", "ignored"), "Whether its supply feels its load; ignoring it is quicker", "passed"),
    }

    def build(self) -> None:
        self._primary = self.add_ac_branch(_SUPPLY)
        self._primary.on_currents = self._take_supply
        self._secondary = self.add_ac_branch(MAIN, ends=("2", "1"))
        if self.values["load"] == "passed":
            self._secondary.on_currents = self._take_load
        self._supply: Phasors = {}
        self._drawn: tuple[float, complex] = (50.0, 0.0)
        """The frequency and the admittance of the secondary's load."""
        self._follower = self.world.timer(self, self.apply)

    def apply(self) -> None:
        rated = self.values["primary"]
        ratio = self.values["volts"] / rated
        is_sane = ratio * rms(self._supply) < _MOST_VOLTS  # one that feeds itself would run away
        self._secondary.alter(self.values["ohms"])
        self._secondary.alter_ac(wave={hertz: ratio * volts * is_sane for hertz, volts in self._supply.items()})
        hertz, siemens = self._drawn
        impedance = 1 / (_IDLE_VOLT_AMPS / rated**2 + ratio**2 * siemens)
        self._primary.alter(impedance.real)
        self._primary.alter_ac(impedance.imag * 50 / hertz)

    def _take_supply(self, currents: Phasors) -> None:
        admittance = self._primary.admittance
        volts = {hertz: _rounded(amps / admittance(hertz)) for hertz, amps in currents.items() if hertz and amps}
        volts = {hertz: each for hertz, each in volts.items() if each}
        if volts != self._supply:
            self._supply = volts
            self._follow()

    def _take_load(self, currents: Phasors) -> None:
        wave = self._secondary.wave
        hertz = max(wave, key=lambda each: abs(wave[each]), default=50.0)
        siemens = _rounded(currents.get(hertz, 0) / wave[hertz]) if wave.get(hertz) else 0j
        drawn = (hertz, complex(max(siemens.real, 0), siemens.imag))  # nothing is fed back
        if drawn != self._drawn:
            self._drawn = drawn
            self._follow()

    def _follow(self) -> None:
        if self._follower.due is None:
            self._follower.set(self.world.now + QUICKEST)
