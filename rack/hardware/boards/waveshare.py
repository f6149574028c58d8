"""Waveshare's relay boards, on header pins and active low."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from rack.hardware.board import Channel, Claim
from rack.hardware.boards.channels import MAP, as_relay, channel_name, mapped, numbered
from rack.hardware.boards.header import HeaderBoard, bcm_number
from rack.settings import Settings, Values


class _Waveshare(HeaderBoard):
    SETTINGS: ClassVar[Settings] = MAP
    HAS_RELAYS = True
    PINS: ClassVar[tuple[int, ...]]

    def __init__(self, name: str, values: Values) -> None:
        super().__init__(name, values)
        self._pins = mapped(name, numbered(self.PINS), values, bcm_number)

    def claims(self) -> list[Claim]:
        return [Claim(f"BCM {pin}") for pin in self._pins.values()]

    def check(self, channel: Channel) -> Channel:
        name = channel_name(self.name, channel.name, self._pins)
        return as_relay(self.name, replace(channel, name=name), active_low=True)

    def header_pin(self, channel: Channel) -> int:
        return self._pins[channel.name]

    def open(self, channels: Sequence[Channel]) -> str:
        """Relays that are not bound are held off too."""
        return super().open([Channel(name, is_output=True, active_low=True) for name in self._pins])


class Waveshare3(_Waveshare):
    TITLE = "Waveshare RPi Relay Board (3 relays)"
    PINS = (26, 20, 21)


class Waveshare8(_Waveshare):
    TITLE = "Waveshare RPi Relay Board (B) (8 relays)"
    PINS = (5, 6, 13, 16, 19, 20, 21, 26)
