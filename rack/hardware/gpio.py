"""The Pi's header pins, by BCM number, through gpiozero."""

import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from rack.errors import BadValueError, HardwareError, UnknownNameError, quoted
from rack.hardware.board import Board, Channel
from rack.settings import Contacts, Settings

PINS = range(28)
_PULLED_UP_ON_THE_BOARD = (2, 3)
_NO_PINS = (
    "no GPIO pins found. On a Pi, install the `pi` extra. "
    "To try a bench without a Pi, ask for mock pins: GPIOZERO_PIN_FACTORY=mock"
)


class GpioBoard(Board):
    """Outputs are active high and inputs active low, unless the bench file says otherwise."""

    TITLE = "Raspberry Pi header pins"
    SETTINGS: ClassVar[Settings] = {"jumpers": Contacts("Output-input pairs that are wired together, as in 17-5", ())}

    def check(self, channel: Channel) -> Channel:
        match = re.fullmatch(r"(?:GPIO|BCM)?([0-9]{1,3})", channel.name.upper())
        if not match or int(match[1]) not in PINS:
            raise UnknownNameError(f"{self.name} has no pin {quoted(channel.name)}: BCM numbers run from 0 to 27")
        active_low = not channel.is_output if channel.active_low is None else channel.active_low
        pull = None if channel.is_output else channel.pull or ("up" if active_low else "down")
        if int(match[1]) in _PULLED_UP_ON_THE_BOARD and pull not in (None, "up"):
            raise BadValueError(f"BCM {match[1]} has a fixed pull-up on the Pi; use `pull: up` or another pin")
        return replace(channel, name=str(int(match[1])), active_low=active_low, pull=pull)

    def header_pin(self, channel: Channel) -> int:
        return int(channel.name)

    def prepare(self) -> None:
        import gpiozero  # noqa: F401

    def open(self, channels: Sequence[Channel]) -> str:
        import gpiozero  # only the process that drives pins pays for this import

        self._outputs: dict[str, Any] = {}
        self._inputs: dict[str, tuple[Any, bool]] = {}
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                gpiozero.Device.ensure_pin_factory()
            from gpiozero.pins.mock import MockConnectedPin, MockFactory

            if isinstance(factory := gpiozero.Device.pin_factory, MockFactory):
                for output, sensed in self.values.get("jumpers", ()):
                    factory.pin(int(output), pin_class=MockConnectedPin, input_pin=factory.pin(int(sensed)))
            for channel in sorted(channels, key=lambda channel: channel.is_output):
                pin, low = int(channel.name), bool(channel.active_low)
                if channel.is_output:
                    self._outputs[channel.name] = gpiozero.OutputDevice(pin, active_high=not low, initial_value=False)
                else:
                    pull_up = {"up": True, "down": False}.get(channel.pull or "")
                    device = gpiozero.InputDevice(pin, pull_up=pull_up, active_state=True if pull_up is None else None)
                    self._inputs[channel.name] = (device, low)
        except gpiozero.BadPinFactory as error:
            raise HardwareError(_NO_PINS) from error
        except Exception as error:  # each pin library has exceptions of its own
            self.close()
            raise HardwareError(f"{self.name}: {error}") from error
        return type(gpiozero.Device.pin_factory).__name__

    def write(self, changes: Mapping[str, bool]) -> None:
        for name, on in changes.items():
            self._outputs[name].value = on

    def read(self) -> Mapping[str, bool]:
        return {name: bool(device.pin.state) != low for name, (device, low) in self._inputs.items()}

    def close(self) -> None:
        self.write(dict.fromkeys(self._outputs, False))  # closing a pin does not write it off
        for device in [*self._outputs.values(), *(device for device, _ in self._inputs.values())]:
            device.close()
        self._outputs, self._inputs = {}, {}
