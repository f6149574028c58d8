"""The two-phase motor relay, which answers to the phase of its track current."""

import cmath
import math
from bisect import bisect_right
from collections.abc import Callable
from typing import ClassVar

from rack.circuit.branch import Branch, Phasors
from rack.circuit.parts.base import MAIN, Layout
from rack.circuit.parts.catalogue import FAIL_SAFE
from rack.circuit.parts.relay import WITHOUT_MODEL, Relay, coiled_layout
from rack.settings import Number, Pair, Settings, Values, defaults

_TRACK = (MAIN, ("5", "6"))
_LOCAL = ("3", "4")


class MotorRelay(Relay):
    """Has two track windings, 1-2 and 5-6, whose currents add, and a local winding 3-4.

    The torque is the product of track and local current, and of the sine of the angle by which the first leads.
    `pick_up` and `drop_away` hold at the rated local current and at `local_angle`. The defaults are those of the GRS
    relay in Verstegen's book; the track windings' angle and the times are assumed.
    """

    TYPE = "motor_relay"
    SETTINGS: ClassVar[Settings] = {
        **WITHOUT_MODEL,
        "ohms": Number("ohm", "The impedance of one track winding at 50 Hz", 1.125, above_low=True),
        "track_angle": Number("deg", "How far a track winding's current lags its voltage", 45.0, high=89),
        "pick_up": Number("A", "The track current that lifts it", 0.3, low=1e-6),
        "drop_away": Number("A", "The track current at which it falls", 0.2),
        "operate": Number("s", "The time to pick up", 0.3, high=86_400),
        "release": Number("s", "The time to drop", 0.2, high=86_400),
        "local_volts": Number("V", "The local winding's rated voltage", 110.0, low=0.1, high=10_000),
        "local_amps": Number("A", "Its current at that voltage", 0.3, low=1e-6, high=100),
        "local_angle": Number("deg", "How far that current lags", 49.5, low=1, high=89),
    }

    @classmethod
    def complete(cls, given: Values) -> Values:
        return defaults(cls.SETTINGS) | FAIL_SAFE | given

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return coiled_layout((*_TRACK, _LOCAL), values["front"], values["back"])

    def wind(self) -> Branch:
        self._windings = {pair: self.add_ac_branch(pair) for pair in (*_TRACK, _LOCAL)}
        for winding in self._windings.values():
            winding.on_currents = lambda _: self._weigh()
        return Branch("", "")  # in no circuit: it holds the limits and the level of the torque

    def apply(self) -> None:
        super().apply()
        values = self.values
        track = cmath.rect(values["ohms"], math.radians(values["track_angle"]))
        local = cmath.rect(values["local_volts"] / values["local_amps"], math.radians(values["local_angle"]))
        for pair, winding in self._windings.items():
            impedance = local if pair == _LOCAL else track
            winding.alter(impedance.real)
            winding.alter_ac(impedance.imag)
        self._weigh()

    @property
    def effective_amps(self) -> float:
        """The track current that would give the present torque under rated conditions; negative if it is reversed."""
        return self.effective_of(self._currents)

    def effective_of(self, currents: Callable[[Pair], Phasors]) -> float:
        """The same for any currents in the windings."""
        torque = 0.0
        for hertz, local in currents(_LOCAL).items():
            track = sum(currents(pair).get(hertz, 0) for pair in _TRACK)
            torque += (track * local.conjugate()).imag
        return torque / float(self.values["local_amps"] * math.sin(math.radians(self.values["local_angle"])))

    def read(self, key: str) -> object:
        return round(self.effective_amps, 7) if key == "effective" else super().read(key)

    def _currents(self, pair: Pair) -> Phasors:
        # Asked for, not remembered: one winding's new current with another's old one is a torque that never was.
        return self._windings[pair].phasors()

    def _weigh(self) -> None:
        self.coil.level = bisect_right(self.coil.limits, self.effective_amps)
        self.reconsider()
