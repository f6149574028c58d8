"""A Raspberry Pi Pico on USB serial that runs the firmware in firmware/."""

import contextlib
import os
import re
from bisect import insort
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from time import monotonic_ns
from typing import ClassVar

from rack.errors import HardwareError, UnknownNameError, quoted
from rack.hardware.board import Board, Channel, Claim
from rack.hardware.pico_frames import VERSION, stamp_of
from rack.hardware.pico_link import PicoLink
from rack.hardware.pico_port import AUTO, PicoPort, find_pico
from rack.quantities import MILLISECOND
from rack.settings import Settings, Text, Values

PINS = (*range(23), 26, 27, 28)
_RETRY = 250 * MILLISECOND


class PicoBoard(Board):
    """Outputs are active high and inputs active low, unless the bench file says otherwise."""

    TITLE = "Raspberry Pi Pico"
    SETTINGS: ClassVar[Settings] = {"port": Text("Its serial device, or `auto` for the one Pico on USB", AUTO)}
    KEEPS_TIME = True

    def __init__(self, name: str, values: Values) -> None:
        super().__init__(name, values)
        self._device: str = values.get("port", AUTO)
        self._serial_number: str | None = None
        self._link: PicoLink | None = None
        self._set_up: tuple[int, ...] = ()
        self._inputs: list[str] = []
        self._on = 0
        self._edges: list[tuple[int, int, int]] = []
        """Deadline, mask to switch on and mask to switch off, for those that `_on` does not hold yet."""
        self._retry_wall = 0

    def check(self, channel: Channel) -> Channel:
        match = re.fullmatch(r"(?:GP|GPIO)?([0-9]{1,3})", channel.name.upper())
        if not match or int(match[1]) not in PINS:
            raise UnknownNameError(
                f"{self.name} has no pin {quoted(channel.name)}: a Pico brings out GP0 to GP22 and GP26 to GP28"
            )
        active_low = not channel.is_output if channel.active_low is None else channel.active_low
        pull = None if channel.is_output else channel.pull or ("up" if active_low else "down")
        return replace(channel, name=str(int(match[1])), active_low=active_low, pull=pull)

    def claims(self) -> list[Claim]:
        return [Claim("the Pico on USB" if self._device == AUTO else f"serial port {os.path.realpath(self._device)}")]

    def probe(self) -> str:
        port = self._greeted(None).port
        port.close()
        return _description(port)

    def open(self, channels: Sequence[Channel]) -> str:
        self._inputs = [each.name for each in channels if not each.is_output]
        self._set_up = (
            _mask(each.name for each in channels if each.is_output),
            _mask(self._inputs),
            _mask(each.name for each in channels if each.active_low),
            _mask(each.name for each in channels if each.pull == "up"),
            _mask(each.name for each in channels if each.pull == "down"),
        )
        self._on, self._edges, self.fault = 0, [], None
        self._link = self._greeted(self._set_up)
        self.service(monotonic_ns())
        return _description(self._link.port) if self._link else str(self.fault)

    def write(self, changes: Mapping[str, bool]) -> None:
        now_wall, (on, off) = monotonic_ns(), _masks(changes)
        self._catch_up(now_wall)
        self._on = self._on & ~off | on
        kept = ~(on | off)
        self._edges = [(wall, ons & kept, offs & kept) for wall, ons, offs in self._edges if (ons | offs) & kept]
        self._send("W", now_wall, on, off)

    def schedule(self, deadline_wall: int, changes: Mapping[str, bool]) -> None:
        edge = (deadline_wall, *_masks(changes))
        insort(self._edges, edge, key=lambda each: each[0])
        self._send("E", *edge)

    def read(self) -> Mapping[str, bool | None]:
        self._listen()
        if not self._link or self.fault:
            return dict.fromkeys(self._inputs)
        return {name: bool(self._link.active >> int(name) & 1) for name in self._inputs}

    def changed_wall(self, name: str) -> int | None:
        return self._link.changed_wall.get(int(name)) if self._link else None

    def service(self, now_wall: int) -> None:
        if not self._link and now_wall >= self._retry_wall:
            self._retry_wall = now_wall + _RETRY
            with contextlib.suppress(HardwareError):
                self._link = PicoLink(self._find(), self._set_up)
        self._listen()
        self._beat()

    def close(self) -> None:
        link, self._link = self._link, None
        if link:
            with contextlib.closing(link.port), contextlib.suppress(HardwareError):
                link.release()

    def _find(self) -> PicoPort:
        if self._device != AUTO:
            return PicoPort(self._device)
        found = find_pico(self._serial_number)  # another Pico has other things wired to it
        self._serial_number = found.serial_number
        return PicoPort(found.device)

    def _greeted(self, set_up: tuple[int, ...] | None) -> PicoLink:
        try:
            with contextlib.ExitStack() as on_failure:
                link = PicoLink(on_failure.enter_context(contextlib.closing(self._find())), set_up)
                link.wait()
                on_failure.pop_all()
        except HardwareError as error:
            raise HardwareError(f"{self.name}: {error}") from None
        return link

    def _catch_up(self, now_wall: int) -> None:
        while self._edges and self._edges[0][0] <= now_wall:
            _, on, off = self._edges.pop(0)
            self._on = self._on & ~off | on

    def _send(self, kind: str, wall: int, on: int, off: int) -> None:
        if self._link and not self.fault and on | off:
            with self._watching(self._link):
                self._link.port.send(kind, stamp_of(wall), on, off)

    def _beat(self) -> None:
        now_wall = monotonic_ns()
        self._catch_up(now_wall)
        if self._link:
            with self._watching(self._link):
                self._link.beat(now_wall, self._on)

    def _listen(self) -> None:
        if self._link:
            with self._watching(self._link):
                self._link.listen()

    @contextlib.contextmanager
    def _watching(self, link: PicoLink) -> Iterator[None]:
        """Tell of the link's loss and return, and on its return give the Pico what it has missed."""
        try:
            yield
            trouble = link.trouble
        except HardwareError as error:
            link.port.close()
            self._link, trouble = None, str(error)
        if trouble == self.fault:
            return
        self.fault = trouble
        self.notes.append(trouble or f"the Pico on {link.port.device} is back")
        if not trouble:
            self._beat()
            for edge in self._edges:
                self._send("E", *edge)


def _description(port: PicoPort) -> str:
    return f"Pico on {port.device}, protocol {VERSION}"


def _mask(names: Iterable[str]) -> int:
    return sum({1 << int(name) for name in names})


def _masks(changes: Mapping[str, bool]) -> tuple[int, int]:
    return _mask(name for name in changes if changes[name]), _mask(name for name in changes if not changes[name])
