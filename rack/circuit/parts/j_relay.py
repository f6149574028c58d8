"""The light plug-in relay of NX '68's control circuits. Figures: Van Houwelingen, Stationsbeveiliging NX '68, 3.2.2."""

from typing import ClassVar

from rack.circuit.branch import Branch
from rack.circuit.parts.base import Layout
from rack.circuit.parts.relay import WITHOUT_MODEL, Relay, coiled_layout
from rack.quantities import nanoseconds
from rack.settings import Choice, Pair, Settings, Values, defaults

HEELS = (12, 17, 22, 27, 32, 37)
_COILS: dict[Pair, float] = {("34", "35"): 1.0, ("14", "15"): 108 / 98}
"""The pick-up current of each, over that of the front coil."""
_WOUND = tuple(_COILS)
_BRISK = 24 / 180 / 0.098
"""From this many times `pick_up`, which is what 24 V gives, it takes `operate`."""
_SLUGGISH = 46 / 35
"""Below that it takes so much longer, as it does at 21.5 V."""
_FIGURES: Values = {
    "ohms": 180.0,
    "pick_up": 0.098,
    "drop_away": 0.004,
    "operate": 0.035,
    "release": 0.019,
    "front": tuple((f"{heel}", f"{heel + 1}") for heel in HEELS),
    "back": tuple((f"{heel}", f"{heel - 1}") for heel in HEELS),
}
_DAMPED: dict[str, Values] = {"none": {}, "shorted": {"operate": 0.06, "release": 0.08}, "diode": {"release": 0.05}}
"""Assumed."""


class JRelay(Relay):
    """Either of its two coils works the armature. Their fields neither add nor cancel."""

    TYPE = "j_relay"
    SETTINGS: ClassVar[Settings] = {
        **WITHOUT_MODEL,
        "damping": Choice(tuple(_DAMPED), "What slows it: coil 34-35 shorted, or a diode across the fed coil", "none"),
    }

    @classmethod
    def complete(cls, given: Values) -> Values:
        return defaults(cls.SETTINGS) | _FIGURES | _DAMPED[given.get("damping", "none")] | given

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return coiled_layout(_WOUND[values["damping"] == "shorted" :], values["front"], values["back"])

    def wind(self) -> Branch:
        self._windings = {pair: self.add_branch(pair) for pair in self.layout(self.values).coils}
        for winding in self._windings.values():
            winding.on_level = self._weigh
        return Branch("", "")  # in no circuit: it holds the limits and the level of the pull

    def apply(self) -> None:
        super().apply()
        drop_away, pick_up = self.coil.limits
        for pair, winding in self._windings.items():
            winding.alter(self.values["ohms"], limits=(drop_away, pick_up * _COILS[pair], pick_up * _BRISK))
        self._times = [max(nanoseconds(self.values["operate"] * _SLUGGISH), self._operate), self._operate]

    def _weigh(self) -> None:
        level = max(winding.level for winding in self._windings.values())
        self._operate = self._times[level == 3]
        self.coil.level = min(level, 2)
        self.reconsider()
