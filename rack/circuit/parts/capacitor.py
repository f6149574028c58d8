"""The capacitor, in the steady state: it passes alternating current and holds no charge."""

import math
from collections.abc import Hashable
from typing import ClassVar

from rack.circuit.branch import AcBranch
from rack.circuit.parts.base import MAIN, Part
from rack.settings import Number, Settings

_LEAK = 1e-9
"""Siemens of the dielectric. Assumed."""


class _Plates(AcBranch):
    __slots__ = ("farads",)

    def __init__(self, a: str, b: str) -> None:
        super().__init__(a, b)
        self.farads = 0.0

    def siemens(self, closed: bool | None = None) -> float:
        return _LEAK if self.conducts else 0.0

    def traits(self) -> Hashable:
        return (super().traits(), self.farads)

    def admittance(self, hertz: float) -> complex:
        if not self.conducts:
            return 0.0
        return 1 / complex(self.ohms + self.extra_ohms, -1 / (math.tau * hertz * self.farads))


class Capacitor(Part):
    """Passes alternating current, and blocks direct current."""

    TYPE = "capacitor"
    SETTINGS: ClassVar[Settings] = {
        "farads": Number("F", "The capacitance", low=1e-12, high=100),
        "ohms": Number("ohm", "The resistance in series with it", 0.0),
    }

    def build(self) -> None:
        self._plates = self.branches[MAIN] = _Plates(f"{self.key}.1", f"{self.key}.2")

    def apply(self) -> None:
        plates = self._plates
        plates.alter(self.values["ohms"])
        if plates.farads != self.values["farads"]:
            plates.farads = self.values["farads"]
            if plates.home:
                plates.home.forget(plates)
