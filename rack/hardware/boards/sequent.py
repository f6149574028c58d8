"""Sequent Microsystems' stackable cards. Addresses and maps are those of the maker's own drivers."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from rack.errors import BadValueError
from rack.hardware.board import Channel
from rack.hardware.boards.bus import listed
from rack.hardware.boards.channels import numbered
from rack.hardware.boards.expander import Expander
from rack.hardware.boards.i2c import ON_A_BUS, I2cBoard
from rack.settings import Number, Settings

_STACKED: Settings = {"stack": Number("", "The stack level that its jumpers give", 0, high=7, whole=True), **ON_A_BUS}
_BASE = Number("", "Its lowest address, 0x20 or 0x38, if not the usual one", high=127, whole=True, optional=True)
_SIXTEEN = numbered(range(15, -1, -1))


class _Card(I2cBoard):
    BASES: ClassVar[tuple[int, ...]]
    """The usual one first. The other is never tried unasked, since another card may be there."""

    def _address(self) -> int:
        base: int = self.values.get("base", self.BASES[0])
        if base not in self.BASES:
            raise BadValueError(f"{self.name} cannot have base 0x{base:02X}; it can have {listed(self.BASES)}")
        return base + 7 - int(self.values["stack"])

    def _reach(self, address: int) -> str:
        base = address & ~7
        keys = f"stack: {7 - address % 8}" + (f", base: 0x{base:02X}" if len(self.BASES) > 1 else "")
        return f" ({keys})" if base in self.BASES else ""


class Sequent8(_Card, Expander):
    TITLE = "Sequent Microsystems Eight Relays HAT"
    SETTINGS: ClassVar[Settings] = {
        **_STACKED,
        "base": _BASE,
        "version": Number("", "The card's version; 3 has another relay map", 4, low=3, high=99, whole=True),
    }
    HAS_RELAYS = True
    BASES = (0x38, 0x20)
    BITS = numbered((0, 2, 6, 4, 5, 7, 3, 1))
    IS_WIDE, LATCH, DIRECTION = False, 0x01, 0x03

    def _profile(self) -> Mapping[str, int]:
        return numbered((0, 2, 1, 3, 6, 4, 5, 7)) if self.values["version"] == 3 else self.BITS


class Sequent16(_Card, Expander):
    TITLE = "Sequent Microsystems Sixteen Relays HAT"
    SETTINGS: ClassVar[Settings] = {**_STACKED, "base": _BASE}
    HAS_RELAYS = True
    BASES = (0x20, 0x38)
    BITS = _SIXTEEN
    IS_WIDE, LATCH, DIRECTION = True, 0x02, 0x06


class Sequent16Inputs(_Card):
    """It needs no set-up, so nothing is ever written to it."""

    TITLE = "Sequent Microsystems Sixteen LV Digital Inputs HAT"
    SETTINGS: ClassVar[Settings] = _STACKED
    BASES = (0x20,)
    BITS = _SIXTEEN

    def _use(self, channel: Channel) -> Channel:
        if channel.is_output:
            raise BadValueError(f"{self.name}.{channel.name} is an input, and cannot be an output")
        if channel.pull not in (None, "none"):
            raise BadValueError(f"the inputs of {self.name} are optocouplers, which have no pull; leave `pull` out")
        return replace(channel, active_low=channel.active_low is not False, pull="none")

    def _set_up(self) -> None:
        self._get()

    def _put(self, before: int) -> None:
        raise NotImplementedError

    def _get(self) -> int:
        return self._bus.read_word_data(self.address, 0x00)

    def _is_intact(self, turn: int | None) -> bool:
        return True
