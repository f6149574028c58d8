"""What all boards on the Pi's header pins share."""

import contextlib
import re
from abc import abstractmethod
from collections import deque
from collections.abc import Mapping, Sequence
from typing import Any

from rack.errors import BadValueError, HardwareError, UnknownNameError, quoted
from rack.hardware.board import Board, Channel
from rack.hardware.boards.pin_library import pin_library

_MOCK_STATES = 64
_PULLS = {"up": "up", "down": "down", "none": "floating"}


def bcm_number(board: str, text: str) -> int:
    match = re.fullmatch(r"(?:GPIO|BCM)?([0-9]{1,3})", text.upper())
    if not match or int(match[1]) > 27:
        raise UnknownNameError(f"{board} has no pin {quoted(text)}: BCM numbers run from 0 to 27")
    if int(match[1]) < 2:
        raise BadValueError(f"BCM {int(match[1])} is kept for a HAT's identity EEPROM; use one of 2 to 27")
    return int(match[1])


class HeaderBoard(Board):
    """Inputs are polled: edge detection fails with RPi.GPIO on newer kernels, and each library debounces otherwise."""

    @abstractmethod
    def header_pin(self, channel: Channel) -> int: ...

    def prepare(self) -> None:
        with contextlib.suppress(HardwareError):  # `open` will tell
            pin_library()[0].board_info  # noqa: B018

    def probe(self) -> str:
        return f"header pins through {pin_library()[1]}; what is wired to them cannot be seen"

    def open(self, channels: Sequence[Channel]) -> str:
        self._factory, library = pin_library()
        self._outputs: dict[str, tuple[Any, bool]] = {}
        self._inputs: dict[str, tuple[Any, bool]] = {}
        self._connect()
        failures = []
        # Inputs first: a mock input takes the level of its pull, even if a jumper drives it.
        for channel in sorted(channels, key=lambda channel: channel.is_output):
            try:
                self._claim(channel)
            except Exception as error:  # each library has exceptions of its own; the other outputs must still go off
                hint = " (another program or a kernel driver has it)" if "busy" in str(error).lower() else ""
                failures.append(f"BCM {self.header_pin(channel)}: {error}{hint}")
        if failures:
            with contextlib.suppress(HardwareError):
                self.close()
            raise HardwareError(f"{self.name}: {'; '.join(failures)}")
        return library

    def _connect(self) -> None:
        """Wire mock pins to one another."""

    def _claim(self, channel: Channel) -> None:
        pin, low = self._factory.pin(self.header_pin(channel)), bool(channel.active_low)
        if channel.is_output:
            pin.output_with_state(low)
            self._outputs[channel.name] = (pin, low)
        else:
            pin.input_with_pull(_PULLS[channel.pull or "none"])
            self._inputs[channel.name] = (pin, low)
        if hasattr(pin, "states"):  # a mock pin would remember every change for ever
            pin.states = deque(pin.states, _MOCK_STATES)

    def write(self, changes: Mapping[str, bool]) -> None:
        for name, on in changes.items():
            pin, low = self._outputs[name]
            pin.state = on != low

    def read(self) -> Mapping[str, bool]:
        return {name: bool(pin.state) != low for name, (pin, low) in self._inputs.items()}

    def close(self) -> None:
        failures = []
        for name, (pin, low) in (self._outputs | self._inputs).items():
            try:
                if name in self._outputs:
                    pin.state = low
                pin.close()
            except Exception as error:
                failures.append(f"{self.name}.{name} could not be released: {error}")
        self._outputs, self._inputs = {}, {}
        if failures:
            raise HardwareError("; ".join(failures))
