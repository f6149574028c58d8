"""NXP's PCF8574 and PCF8574A. They have no registers: every byte that is written goes to the pins."""

from dataclasses import replace
from typing import ClassVar

from rack.errors import BadValueError
from rack.hardware.board import Channel
from rack.hardware.boards.i2c import ON_A_BUS, I2cBoard, at_address
from rack.settings import Settings


class Pcf8574(I2cBoard):
    TITLE = "PCF8574 I/O expander"
    SETTINGS: ClassVar[Settings] = {**at_address(0x20), **ON_A_BUS}
    ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))
    BITS: ClassVar = {f"P{bit}": bit for bit in range(8)}
    IDLE = 0xFF

    def _use(self, channel: Channel) -> Channel:
        if channel.is_output and channel.active_low is False:
            raise BadValueError(f"the pins of {self.name} are high at power-on and only sink; wire the load active low")
        if channel.pull not in (None, "up"):
            raise BadValueError(f"the inputs of {self.name} are always pulled up; leave `pull` out")
        return replace(channel, active_low=channel.active_low is not False, pull=None if channel.is_output else "up")

    def _set_up(self) -> None:
        self._bus.write_byte(self.address, self._latch)

    def _put(self, before: int) -> None:
        self._set_up()

    def _get(self) -> int:
        return self._bus.read_byte(self.address)

    def _is_intact(self, turn: int | None) -> bool:
        """The latch cannot be read, but a pin that should sink and is high shows a reset."""
        return not self._get() & ~self._latch
