"""What all I2C boards share: a copy of the outputs, retries, and setting the chip up again."""

import contextlib
import errno
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from rack.errors import BadValueError, HardwareError
from rack.hardware.board import Board, Channel, Claim
from rack.hardware.boards.bus import BOARD_ADDRESSES, answering, listed, open_bus
from rack.hardware.boards.channels import MAP, as_relay, channel_name, mapped
from rack.settings import Number, Settings, Values

ON_A_BUS: Settings = {"bus": Number("", "The I2C bus, as in /dev/i2c-1", 1, high=255, whole=True), **MAP}
_BUS_PINS = {0: (0, 1), 1: (2, 3)}
_TRIES = 3


def at_address(default: int) -> Settings:
    return {"address": Number("", f"Its I2C address; by default 0x{default:02X}", default, high=127, whole=True)}


class I2cBoard(Board):
    """Each channel is one bit of a port. The port is always written from `_latch`, and never from what was read.

    The abstract methods make the transfers, and let `OSError` through.
    """

    BITS: ClassVar[Mapping[str, int]]
    ADDRESSES: ClassVar[Sequence[int]]
    IDLE: ClassVar[int] = 0
    """The latch where no output is bound."""

    def __init__(self, name: str, values: Values) -> None:
        super().__init__(name, values)
        self.bus_number: int = values.get("bus", 1)
        self.address = self._address()
        self._bits = mapped(name, self._profile(), values)
        self._where = f"address 0x{self.address:02X} on I2C bus {self.bus_number}"

    def _address(self) -> int:
        address: int = self.values["address"]
        if address not in self.ADDRESSES:
            raise BadValueError(
                f"{self.name} cannot have address 0x{address:02X}; it can have {listed(self.ADDRESSES)}"
            )
        return address

    def _profile(self) -> Mapping[str, int]:
        return self.BITS

    def _use(self, channel: Channel) -> Channel:
        """The channel with its polarity and pull filled in, if it can be used so."""
        return as_relay(self.name, channel, active_low=False)

    @abstractmethod
    def _set_up(self) -> None:
        """Bring the chip from any state to `_latch`, with no pulse."""

    @abstractmethod
    def _put(self, before: int) -> None:
        """Write `_latch`, which was `before`."""

    def _get(self) -> int:
        """The levels of the pins."""
        raise NotImplementedError

    @abstractmethod
    def _is_intact(self, turn: int | None) -> bool:
        """Whether the chip is as it was set up: by one transfer that depends on the turn, or else in full."""

    def check(self, channel: Channel) -> Channel:
        return self._use(replace(channel, name=channel_name(self.name, channel.name, self._bits)))

    def claims(self) -> list[Claim]:
        purpose = f"I2C bus {self.bus_number}"
        return [Claim(self._where), *(Claim(f"BCM {pin}", purpose) for pin in _BUS_PINS.get(self.bus_number, ()))]

    def prepare(self) -> None:
        with contextlib.suppress(ImportError):  # `open` will tell
            import smbus2  # noqa: F401

    def probe(self) -> str:
        with contextlib.closing(open_bus(self.bus_number)) as bus:
            try:
                bus.read_byte(self.address)
            except OSError as error:
                raise HardwareError(self._missing(error, answering(bus, BOARD_ADDRESSES))) from error
        return f"a chip answers at {self._where}"

    def _missing(self, error: OSError, others: Sequence[int] = ()) -> str:
        if error.errno == errno.EBUSY:
            return f"a kernel driver has {self._where}; take its dtoverlay line out of config.txt"
        hints = "".join(
            f"; a chip answers at 0x{each:02X}{self._reach(each)}" for each in others if each != self.address
        )
        return f"nothing answers at {self._where}; check the board's power, seating and address jumpers{hints}"

    def _reach(self, address: int) -> str:
        """The keys that would put this board at an address, as the tail of a message."""
        return f" (address: 0x{address:02X})" if address in self.ADDRESSES else ""

    def open(self, channels: Sequence[Channel]) -> str:
        self._channels = channels
        lines = {each: (1 << self._bits[each.name], bool(each.active_low)) for each in channels}
        self._outputs = {each.name: line for each, line in lines.items() if each.is_output}
        self._inputs = {each.name: line for each, line in lines.items() if not each.is_output}
        self._latch = self._off = self._with(self.IDLE, dict.fromkeys(self._outputs, False))
        self._sensed = sum(mask for mask, _ in self._inputs.values())
        self._levels: int | None = None
        self._turn = self._errors = 0
        self.fault = None
        try:
            self._bus = open_bus(self.bus_number)
        except HardwareError as error:
            raise HardwareError(f"{self.name}: {error}") from error
        if cause := self._restore(_TRIES):
            self._bus.close()
            raise HardwareError(f"{self.name}: {cause}")
        return f"{self.TITLE} at {self._where}"

    def _with(self, latch: int, changes: Mapping[str, bool]) -> int:
        for name, on in changes.items():
            mask, low = self._outputs[name]
            latch = latch | mask if on != low else latch & ~mask
        return latch

    def write(self, changes: Mapping[str, bool]) -> None:
        before, self._latch = self._latch, self._with(self._latch, changes)
        if self._latch != before and not self.fault:
            self._attempt(lambda: self._put(before))

    def read(self) -> Mapping[str, bool | None]:
        if self._inputs and not self.fault:
            self._attempt(self._sample)
        levels = None if self.fault else self._levels
        return {
            name: None if levels is None else bool(levels & mask) != low for name, (mask, low) in self._inputs.items()
        }

    def _sample(self) -> None:
        """A chip that has reset has lost its pull-ups, so a change counts only once the set-up is seen to stand."""
        levels = self._get() & self._sensed
        if levels != self._levels and not self._is_intact(None):
            self._fail("it has reset, or another program has written to it")
        self._levels = levels

    def service(self, now_wall: int) -> None:
        if not self.fault:
            self._turn += 1
            self._attempt(self._inspect)
        if self.fault and not self._restore(1):
            self.fault, self._levels = None, None
            self.notes.append("set up again, and working")

    def _inspect(self) -> None:
        if not self._is_intact(self._turn):
            self._fail("it has reset, or another program has written to it")

    def _attempt(self, transfer: Callable[[], None]) -> None:
        """Try twice, but not on a stuck bus, where each try takes long."""
        for is_retry in (False, True):
            try:
                transfer()
            except OSError as error:
                if is_retry or error.errno == errno.ETIMEDOUT:
                    self._fail(f"no answer at {self._where} ({error.strerror})")
                    return
            else:
                if is_retry:
                    self._count_error()
                return

    def _count_error(self) -> None:
        self._errors += 1
        if str(self._errors).rstrip("0") == "1":  # a noisy bus must not flood the log
            self.notes.append(f"an I2C transfer failed and was repeated ({self._errors} so far)")

    def _fail(self, cause: str) -> None:
        self.fault = cause
        self.notes.append(cause + ("; its inputs have their safe values" if self._inputs else ""))

    def _restore(self, tries: int) -> str | None:
        """Set the chip up. Returns why that failed, if it did."""
        cause = None
        for _ in range(tries):
            try:
                self._set_up()
                if self._is_intact(None):
                    return None
                cause = f"the chip at {self._where} does not keep what is written; is it a {self.TITLE}?"
            except OSError as error:
                cause = self._missing(error)
                if error.errno == errno.ETIMEDOUT:
                    break
        return cause

    def close(self) -> None:
        self._latch = self._off
        with contextlib.closing(self._bus):
            if self._outputs and (cause := self._restore(_TRIES)):
                raise HardwareError(f"{self.name}: its outputs may still be on: {cause}")
