"""A transformer that passes its load on to its supply, as it must behind an inverter or a resistor."""

from collections.abc import Hashable
from typing import ClassVar, NamedTuple

from rack.circuit.branch import AcBranch, Branch, Phasors, rms
from rack.circuit.island import CACHED_STATES
from rack.circuit.memo import Memo
from rack.circuit.parts.base import MAIN, Layout, Part
from rack.circuit.parts.relay import QUICKEST
from rack.circuit.phasor_network import PhasorNetwork
from rack.circuit.plain import Placed, PlainSolution
from rack.settings import Choice, Number, Settings

_SUPPLY = ("3", "4")
_IDLE_VOLT_AMPS = 1.0
"""Assumed."""
_MOST_VOLTS = 1e5
_TRIAL_OHMS = 100.0


class _Primary(AcBranch):
    """Its EMF draws the secondary's current. That is no supply to others, or two would keep each other going."""

    __slots__ = ()


class _Supply(NamedTuple):
    """What the primary is joined to, as one source."""

    volts: Phasors
    ohms: complex = 0j
    """With the reactance at 50 Hz."""


def _alternating(phasors: Phasors, decimals: int) -> Phasors:
    """Rounded, so that the two sides come to rest and their solutions can be remembered."""
    rounded = {at: complex(round(each.real, decimals), round(each.imag, decimals)) for at, each in phasors.items()}
    return {hertz: each for hertz, each in rounded.items() if hertz and each}


class TrackTransformer(Part):
    """The primary is between 3 and 4, and the secondary between 1 and 2. Each follows the other after 1 ms.

    The secondary stands in for the supply, impedance and all, so its currents are right at once.
    """

    TYPE = "track_transformer"
    LAYOUT = Layout(sources=(MAIN,), coils=(_SUPPLY,))
    SETTINGS: ClassVar[Settings] = {
        "primary": Number("V", "The rated supply voltage", 110.0, low=0.1, high=10_000),
        "volts": Number("V", "The secondary voltage with no load, on the tap in use", high=10_000),
        "ohms": Number("ohm", "The resistance, as seen from the secondary", 0.0),
        "load": Choice(("passed", "ignored"), "Whether its supply feels its load; ignoring it is quicker", "passed"),
    }

    def build(self) -> None:
        self._primary = self.branches[_SUPPLY] = _Primary(f"{self.key}.3", f"{self.key}.4")
        self._primary.on_currents = self._take_supply
        self._secondary = self.add_ac_branch(MAIN, ends=("2", "1"))
        if self.values["load"] == "passed":
            self._secondary.on_currents = self._take_load
        self._supply = _Supply({})
        self._load: Phasors = {}
        self._known: Memo[Hashable, _Supply] = Memo()
        self._follower = self.world.timer(self, self.apply)

    def apply(self) -> None:
        rated = self.values["primary"]
        ratio, idle = self.values["volts"] / rated, rated**2 / _IDLE_VOLT_AMPS
        volts, ohms = self._supply
        is_sane = ratio * rms(volts) < _MOST_VOLTS  # one that feeds itself would run away
        self._secondary.alter(self.values["ohms"] + ratio**2 * ohms.real)
        self._secondary.alter_ac(ratio**2 * ohms.imag, {hertz: ratio * each * is_sane for hertz, each in volts.items()})
        self._primary.alter(idle)
        self._primary.alter_ac(wave={hertz: idle * ratio * amps for hertz, amps in self._load.items()})

    def _take_supply(self, currents: Phasors) -> None:
        primary = self._primary
        if self._secondary.on_currents and isinstance(primary.home, PhasorNetwork):
            supply = self._recall(primary.home)
        else:
            supply = _Supply(_alternating({hertz: amps * primary.ohms for hertz, amps in currents.items()}, 3))
        if supply != self._supply:
            self._supply = supply
            self._follow()

    def _recall(self, network: PhasorNetwork) -> _Supply:
        primary = self._primary
        idle = primary.ohms
        if not primary.conducts:
            return _Supply({}, idle)
        a, b, _ = network.branches[primary.bit]
        others = [placed for placed in network.branches if not isinstance(placed[2], _Primary)]
        key = (network, idle, *(branch.traits() for _, _, branch in others))
        if key not in self._known:
            if len(self._known) >= CACHED_STATES:
                self._known.clear()
            self._known[key] = _seen_between(a, b, [*others, (a, b, Branch(a, b, idle))])
        return self._known[key]

    def _take_load(self, currents: Phasors) -> None:
        load = _alternating(currents, 4)
        if load != self._load:
            self._load = load
            self._follow()

    def _follow(self) -> None:
        self._follower.start(self.world.now + QUICKEST)


def _seen_between(a: str, b: str, branches: list[Placed]) -> _Supply:
    """The impedance is that at the strongest frequency, from how far a trial load pulls the voltage down."""
    unloaded = PlainSolution(branches).phasor_volts(a, b)
    volts = _alternating(unloaded, 3)
    if not volts:
        return _Supply({}, branches[-1][2].ohms)
    hertz = max(volts, key=lambda each: abs(volts[each]))
    loaded = PlainSolution([*branches, (a, b, Branch(a, b, _TRIAL_OHMS))]).phasor_volts(a, b)
    ohms = _TRIAL_OHMS * (unloaded[hertz] / loaded[hertz] - 1)
    return _Supply(volts, complex(round(max(ohms.real, 0), 2), round(ohms.imag * 50 / hertz, 2)))
