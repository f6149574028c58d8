"""Chips with a latch register and a direction register: the PCA9554, the PCA9535 and the MCP23017."""

from typing import ClassVar

from rack.hardware.boards.i2c import I2cBoard


class Expander(I2cBoard):
    IS_WIDE: ClassVar[bool]
    """Whether a register is a pair, sent low byte first."""
    LATCH: ClassVar[int]
    DIRECTION: ClassVar[int]

    def _registers(self) -> dict[int, int]:
        """What the chip must hold, in order of writing. A direction before its latch would switch relays on."""
        return {self.LATCH: self._latch, self.DIRECTION: 0}

    def _set_up(self) -> None:
        for register, value in self._registers().items():
            self._store(register, value)

    def _put(self, before: int) -> None:
        was_on, is_on = before ^ self._off, self._latch ^ self._off
        if is_on & ~was_on & 0x00FF and was_on & ~is_on & 0xFF00:  # the low byte acts first, and would make too soon
            self._store(self.LATCH, (was_on & is_on) ^ self._off)
        self._store(self.LATCH, self._latch)

    def _is_intact(self, turn: int | None) -> bool:
        expected = list(self._registers().items())
        if turn is not None:
            expected = [expected[turn % len(expected)]]
        return all(self._fetch(register) == value for register, value in expected)

    def _store(self, register: int, value: int) -> None:
        (self._bus.write_word_data if self.IS_WIDE else self._bus.write_byte_data)(self.address, register, value)

    def _fetch(self, register: int) -> int:
        return (self._bus.read_word_data if self.IS_WIDE else self._bus.read_byte_data)(self.address, register)
