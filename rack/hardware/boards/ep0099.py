"""52Pi's EP-0099: four relays, with a register each."""

from typing import ClassVar

from rack.hardware.boards.channels import numbered
from rack.hardware.boards.i2c import ON_A_BUS, I2cBoard, at_address
from rack.settings import Settings


class Ep0099(I2cBoard):
    TITLE = "52Pi EP-0099 4 Channel Relay HAT"
    SETTINGS: ClassVar[Settings] = {**at_address(0x10), **ON_A_BUS}
    HAS_RELAYS = True
    ADDRESSES = range(0x10, 0x14)
    BITS = numbered(range(4))

    def _set_up(self) -> None:
        self._put(~self._latch)

    def _put(self, before: int) -> None:
        for bit in sorted(range(4), key=lambda bit: self._latch >> bit & 1):
            if (before ^ self._latch) >> bit & 1:
                self._store(bit)

    def _is_intact(self, turn: int | None) -> bool:
        """It is not known to read back, so the relays are written again in turn."""
        if turn is not None:
            self._store(turn % 4)
        return True

    def _store(self, bit: int) -> None:
        self._bus.write_byte_data(self.address, bit + 1, 0xFF if self._latch >> bit & 1 else 0x00)
