"""A cable along both rails of a section, which carries the ATB code where the rails cannot."""

from collections.abc import Callable
from typing import ClassVar, cast

from rack.circuit.parts.base import MAIN, Part
from rack.railway.section import Section
from rack.settings import Name, Number, Settings

COPPER = 0.0175
"""Ohms of one metre of one square millimetre."""


class LoopCable(Part):
    """Out along one rail and back along the other. A train's pick-up coils feel it as they feel the rails."""

    TYPE = "loop_cable"
    SETTINGS: ClassVar[Settings] = {
        "section": Name("The section that it lies in, from end to end", (Section.TYPE,)),
        "area": Number("", "The cross-section of its copper in square millimetres", 16.0, low=0.01, high=1000),
    }

    section: Section

    def build(self) -> None:
        self.wire = self.add_ac_branch(MAIN)
        self._metres = 0.0

    def connect(self, find: Callable[[str], Part]) -> None:
        self.section = cast(Section, find(self.values["section"]))
        self._metres = 2 * self.section.values["length"]
        self.apply()

    def apply(self) -> None:
        self.wire.alter(COPPER * self._metres / self.values["area"])
