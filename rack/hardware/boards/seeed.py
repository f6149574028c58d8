"""Seeed's four-relay board: port 0 of a PCAL9535A."""

from typing import ClassVar

from rack.hardware.boards.channels import numbered
from rack.hardware.boards.expander import Expander
from rack.hardware.boards.i2c import ON_A_BUS, at_address
from rack.settings import Settings


class Seeed(Expander):
    """The maker's sample switches by direction alone, which fails once anything has written the latch."""

    TITLE = "Seeed Raspberry Pi Relay Board v1.0"
    SETTINGS: ClassVar[Settings] = {**at_address(0x20), **ON_A_BUS}
    HAS_RELAYS = True
    ADDRESSES = range(0x20, 0x28)
    BITS = numbered(range(4))
    IS_WIDE, LATCH, DIRECTION = False, 0x02, 0x06

    def _registers(self) -> dict[int, int]:
        return {self.LATCH: self._latch, self.DIRECTION: 0xF0}
