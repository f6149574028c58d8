"""The double code relay of ATB: two coils and two armatures on one magnetic circuit."""

from collections.abc import Callable
from typing import ClassVar

from rack.circuit.branch import Branch
from rack.circuit.parts.base import Part
from rack.circuit.parts.catalogue import MODELS
from rack.circuit.parts.relay import WITHOUT_MODEL, Relay
from rack.settings import Name, Settings, Values, defaults


class DoubleCodeRelay(Relay):
    """One half of it. The half that it `opposes` is the other: while both coils carry current, neither pulls."""

    TYPE = "double_code_relay"
    SETTINGS: ClassVar[Settings] = {
        "opposes": Name("The other half", (TYPE,)),
        **WITHOUT_MODEL,
    }

    @classmethod
    def complete(cls, given: Values) -> Values:
        return defaults(cls.SETTINGS) | MODELS["CR"].values | given

    def wind(self) -> Branch:
        self._opposed: set[DoubleCodeRelay] = set()
        coil = super().wind()
        coil.on_level = self._take_level
        return coil

    def connect(self, find: Callable[[str], Part]) -> None:
        other = find(self.values["opposes"])
        if isinstance(other, DoubleCodeRelay):
            self._opposed.add(other)
            other._opposed.add(self)

    @property
    def pull(self) -> int:
        return 0 if any(other.coil.level for other in self._opposed) else self.coil.level

    def _take_level(self) -> None:
        for half in (self, *self._opposed):
            half.reconsider()
