"""The Pi's header pins, by BCM number."""

from dataclasses import replace
from typing import ClassVar

from rack.errors import BadValueError
from rack.hardware.board import Channel, Claim
from rack.hardware.boards.header import HeaderBoard, bcm_number
from rack.settings import Contacts, Settings, Values

_PULLED_UP_ON_THE_BOARD = (2, 3)


class GpioBoard(HeaderBoard):
    """Outputs are active high and inputs active low, unless the bench file says otherwise."""

    TITLE = "Raspberry Pi header pins"
    SETTINGS: ClassVar[Settings] = {"jumpers": Contacts("Output-input pairs that are wired together, as in 17-5", ())}

    def __init__(self, name: str, values: Values) -> None:
        super().__init__(name, values)
        self._jumpers = [(bcm_number(name, a), bcm_number(name, b)) for a, b in values.get("jumpers", ())]
        ends = [end for pair in self._jumpers for end in pair]
        if twice := [end for end in ends if ends.count(end) > 1]:
            raise BadValueError(f"jumpers of {name}: BCM {twice[0]} is named twice")

    def claims(self) -> list[Claim]:
        return [Claim(f"BCM {end}") for pair in self._jumpers for end in pair]

    def check(self, channel: Channel) -> Channel:
        pin = bcm_number(self.name, channel.name)
        active_low = not channel.is_output if channel.active_low is None else channel.active_low
        pull = None if channel.is_output else channel.pull or ("up" if active_low else "down")
        if pin in _PULLED_UP_ON_THE_BOARD and pull not in (None, "up"):
            raise BadValueError(f"BCM {pin} has a fixed pull-up on the Pi; use `pull: up` or another pin")
        for output, sensed in self._jumpers:
            if pin == (sensed if channel.is_output else output):
                raise BadValueError(f"the jumper {output}-{sensed} makes BCM {output} an output and {sensed} an input")
        return replace(channel, name=str(pin), active_low=active_low, pull=pull)

    def header_pin(self, channel: Channel) -> int:
        return int(channel.name)

    def _connect(self) -> None:
        from gpiozero.pins.mock import MockConnectedPin, MockFactory

        if isinstance(self._factory, MockFactory):
            for output, sensed in self._jumpers:
                if not isinstance(pin := self._factory.pin(output), MockConnectedPin):
                    del self._factory.pins[pin.info]
                self._factory.pin(output, pin_class=MockConnectedPin).input_pin = self._factory.pin(sensed)
