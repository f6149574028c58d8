"""Microchip's MCP23017, after datasheet DS20001952."""

from dataclasses import replace
from typing import ClassVar

from rack.errors import BadValueError
from rack.hardware.board import Channel
from rack.hardware.boards.expander import Expander
from rack.hardware.boards.i2c import ON_A_BUS, at_address
from rack.settings import Settings

_IPOL, _IOCON_IN_BANK_1, _GPPU, _GPIO = 0x02, 0x05, 0x0C, 0x12


class Mcp23017(Expander):
    TITLE = "MCP23017 I/O expander"
    SETTINGS: ClassVar[Settings] = {**at_address(0x20), **ON_A_BUS}
    ADDRESSES = range(0x20, 0x28)
    BITS: ClassVar = {f"{'AB'[bit // 8]}{bit % 8}": bit for bit in range(16)}
    IS_WIDE, LATCH, DIRECTION = True, 0x14, 0x00

    def _use(self, channel: Channel) -> Channel:
        if channel.is_output:
            return replace(channel, active_low=bool(channel.active_low))
        if self._bits[channel.name] % 8 == 7:
            raise BadValueError(f"A7 and B7 of {self.name} are outputs only: as inputs they can corrupt the bus")
        if channel.pull == "down":
            raise BadValueError(f"{self.name} has no pull-downs; fit a resistor and use `pull: none`")
        low = channel.active_low is not False
        return replace(channel, active_low=low, pull=channel.pull or ("up" if low else "none"))

    def _set_up(self) -> None:
        # Another program may have left BANK = 1. With BANK = 0 this address only disables interrupts.
        self._bus.write_byte_data(self.address, _IOCON_IN_BANK_1, 0)
        # Pins that an earlier bench drove are let go before the latch changes under them.
        self._store(self.DIRECTION, self._fetch(self.DIRECTION) | self._registers()[self.DIRECTION])
        super()._set_up()

    def _registers(self) -> dict[int, int]:
        pulled = sum(1 << self._bits[each.name] for each in self._channels if each.pull == "up")
        driven = sum(mask for mask, _ in self._outputs.values())
        for_inputs = {_GPPU: pulled, _IPOL: 0} if self._inputs else {}
        return {self.LATCH: self._latch, self.DIRECTION: 0xFFFF & ~driven, **for_inputs}

    def _get(self) -> int:
        return self._fetch(_GPIO)
