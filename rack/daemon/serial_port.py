"""Commands over a serial device or a pseudo-terminal."""

import asyncio
import contextlib
import errno
import logging
import os
import sys
from time import monotonic_ns

import serial

from rack.commands.lines import line_text
from rack.commands.status import Code, ScpiError
from rack.daemon.client import Client
from rack.daemon.pacer import Pacer
from rack.errors import HardwareError, RackError
from rack.quantities import MILLISECOND

PTY = "pty"
DEVICE_CLEAR = b"\x03"
"""Ctrl-C breaks off a wait. A serial port has no other way to tell that a new client has come."""
PAUSE = 50 * MILLISECOND
REOPEN_SECONDS = 0.25
DEADLOCK_SECONDS = 1.0

log = logging.getLogger("rack")


class SerialPort:
    def __init__(self, pacer: Pacer, device: str, baud: int) -> None:
        if sys.platform == "win32":
            raise HardwareError("serving a serial port needs Linux or macOS; use --tcp here")
        self._loop = asyncio.get_running_loop()
        self._table = pacer.table
        self._client = Client(pacer, self)
        self._baud = baud
        self._descriptor: int | None = None
        self._unsent = bytearray()
        self._heard_wall = 0
        self._paused_at = 0
        """How far the line had come at the last pause."""
        self._is_listening = self._is_deadlocked = False
        self._alarm: asyncio.TimerHandle | None = None
        self._opened = contextlib.ExitStack()
        self.name = device
        try:
            self._open()
        except (OSError, ValueError) as error:
            raise HardwareError(f"cannot open {device}: {_cause(error)}") from None

    def close(self) -> None:
        self.listen(False)
        self._forget_unsent()
        self._descriptor = None
        self._opened.close()

    def send(self, data: bytes) -> None:
        if self._descriptor is not None:
            self._unsent += data
            self._write()

    def listen(self, wanted: bool) -> None:
        if self._descriptor is not None and wanted != self._is_listening:
            self._is_listening = wanted
            if wanted:
                self._loop.add_reader(self._descriptor, self._read)
            else:
                self._loop.remove_reader(self._descriptor)

    def idle(self) -> None:
        """A serial port stays open for the next client."""

    def _open(self) -> None:
        if self.name.lower() == PTY:
            descriptor, far_end = os.openpty()
            self._opened.callback(os.close, descriptor)
            self.name = os.ttyname(far_end)
            # Holding the far end open, set up as a raw line, keeps the port alive between clients.
            self._opened.enter_context(serial.Serial(self.name, self._baud))
            os.close(far_end)
        else:
            descriptor = self._opened.enter_context(serial.Serial(self.name, self._baud, exclusive=True)).fileno()
        os.set_blocking(descriptor, False)
        self._descriptor = descriptor
        self.listen(True)

    def _read(self) -> None:
        assert self._descriptor is not None
        try:
            data = os.read(self._descriptor, 4096)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if not data:
            self._lose()
            return
        if DEVICE_CLEAR in data and self._client.is_waiting:
            self._client.abandon()
            self._client.cutter.finish()
            self._paused_at, data = 0, data.rpartition(DEVICE_CLEAR)[2]
        if monotonic_ns() - self._heard_wall > PAUSE:
            self._paused_at = self._client.cutter.held
        self._heard_wall = monotonic_ns()
        lines = self._client.cutter.feed(data)
        if lines:
            # A whole command that came after a pause is a new line, and what came before it was half a line.
            before, after = lines[0][: self._paused_at], lines[0][self._paused_at :]
            if before.strip() and self._is_command(after):
                self._client.session.status.report(ScpiError(Code.SYNTAX, "half a line was dropped"))
                lines[0] = after
            self._paused_at = 0
        self._client.queue(lines)

    def _is_command(self, line: bytes) -> bool:
        try:
            return bool(list(self._table.parse(line_text(line))))
        except RackError:
            return False

    def _write(self) -> None:
        assert self._descriptor is not None
        try:
            del self._unsent[: os.write(self._descriptor, self._unsent)]
            self._is_deadlocked = False
        except BlockingIOError:
            pass
        except OSError:
            self._lose()
            return
        if self._unsent and not self._is_deadlocked:
            self._set_alarm(self._loop.call_later(DEADLOCK_SECONDS + 50_000 / self._baud, self._break_deadlock))
            self._loop.add_writer(self._descriptor, self._write)
            self._client.hold(True)
        elif self._alarm or self._unsent:
            self._forget_unsent()
            self._client.hold(False)

    def _break_deadlock(self) -> None:
        """Nobody reads, so answers are dropped, as IEEE 488.2 has it: the next client must not get them."""
        self._is_deadlocked = True
        self._client.session.status.report(ScpiError(Code.DEADLOCK, "answers were dropped because none was read"))
        self._forget_unsent()
        self._client.hold(False)

    def _forget_unsent(self) -> None:
        self._unsent.clear()
        self._set_alarm(None)
        if self._descriptor is not None:
            self._loop.remove_writer(self._descriptor)

    def _set_alarm(self, alarm: asyncio.TimerHandle | None) -> None:
        if self._alarm:
            self._alarm.cancel()
        self._alarm = alarm

    def _lose(self) -> None:
        log.warning("%s is gone; it will be opened again when it returns", self.name)
        self.close()
        self._client.abandon()
        self._client.cutter.finish()
        self._client.session.is_trusted = False
        self._client.hold(False)
        self._reopen()

    def _reopen(self) -> None:
        def attempt() -> None:
            try:
                self._open()
            except Exception:  # a device that is half back also raises termios.error, which is no OSError
                self._reopen()
            else:
                self._alarm = None
                log.info("%s is back", self.name)

        self._set_alarm(self._loop.call_later(REOPEN_SECONDS, attempt))


def _cause(error: Exception) -> str:
    number = getattr(error, "errno", None)
    if number == errno.EAGAIN:
        return "another program has it open"
    if number == errno.EACCES:
        return "permission denied; join the group dialout"
    return os.strerror(number) if number else str(error)
