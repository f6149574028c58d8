"""The front process's hold on the pin process: starts it, feeds it, and takes over if it fails."""

import asyncio
import contextlib
import logging
import select
import socket
import subprocess
import sys
from collections.abc import Callable, Sequence
from time import monotonic_ns

from rack.daemon.link import SILENCE, Edges, Ended, Link, Opened, Report, Silence
from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.rig import switch_off
from rack.quantities import SECOND

_START_TIME = 60 * SECOND
_STOP_SECONDS = 0.3

log = logging.getLogger("rack")


class PinProcess:
    def __init__(self, bench: Bench, locks: Sequence[int]) -> None:
        self.bench = bench
        self.inputs: list[bool] = []
        """As they were at the start."""
        self.on_report: Callable[[Report], None] = lambda _: None
        self._on_end: Callable[[str | None], None] = lambda _: None
        self._ended: Ended | None = None
        self._is_gone = False
        ours, theirs = socket.socketpair()
        with theirs:
            # In a session of its own, so that Ctrl-Z cannot stop it together with the process that it watches.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "rack.daemon.emitter", str(theirs.fileno())],
                pass_fds=[theirs.fileno(), *locks],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                start_new_session=True,
            )
        self._link = Link(ours)
        self._silence = Silence(monotonic_ns())

    def open(self) -> None:
        """Wait until the boards are claimed and the inputs read."""
        give_up_wall, is_open = monotonic_ns() + _START_TIME, False
        with contextlib.suppress(EOFError):
            self._link.send(self.bench)
            for board in self.bench.boards.values():
                with contextlib.suppress(Exception):  # the pin process meets the same failure, and reports it
                    board.prepare()
            while monotonic_ns() < give_up_wall and not self._ended:
                select.select([self._link.socket], [], [], 0.01)
                for message in self._link.receive():
                    if isinstance(message, Opened):
                        self.inputs = message.inputs
                        for line in message.boards:
                            log.info("%s", line)
                        is_open = True
                    self._take(message)
                if is_open and not self._ended:
                    return
                self._link.flush()
        raise HardwareError((self._ended and self._ended.cause) or "the pin process did not start")

    def watch(self, on_end: Callable[[str | None], None]) -> None:
        """From now on, call `on_end` when the pin process ends or falls silent: with the cause, if it is an error."""
        self._on_end = on_end
        self._silence.end(monotonic_ns())
        asyncio.get_running_loop().add_reader(self._link.socket, self._receive)

    def send(self, edges: Edges) -> None:
        if self._is_gone:
            return
        try:
            self._link.send(edges)
        except EOFError:
            self._receive()
        if self._silence.length(monotonic_ns()) > SILENCE:
            self._process.kill()
            self._lose("the pin process stopped answering")

    def close(self) -> None:
        """End the pin process. Unless it says that it has written the outputs off, that is done from here."""
        if self._link.socket.fileno() < 0:
            return
        self._lose(None)
        with contextlib.suppress(OSError):
            self._link.socket.shutdown(socket.SHUT_WR)
        with contextlib.suppress(EOFError):
            while not self._ended and select.select([self._link.socket], [], [], _STOP_SECONDS)[0]:
                self._ended = next((each for each in self._link.receive() if isinstance(each, Ended)), None)
        if self._ended:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(2)
        self._process.kill()
        self._process.wait()
        self._link.socket.close()
        if not self._ended:
            switch_off(self.bench)

    def _receive(self) -> None:
        try:
            for message in self._link.receive():
                self._take(message)
        except EOFError:
            self._lose("the pin process died")

    def _take(self, message: object) -> None:
        self._silence.end(monotonic_ns())
        if isinstance(message, Report):
            self.on_report(message)
        elif isinstance(message, Ended):
            self._ended = message
            self._lose(message.cause)

    def _lose(self, cause: str | None) -> None:
        if not self._is_gone:
            self._is_gone = True
            asyncio.get_running_loop().remove_reader(self._link.socket)
            self._on_end(cause)
