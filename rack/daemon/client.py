"""One client of a live rack. It gets short turns, so that none can hold up another or the clock."""

import asyncio
from collections import deque
from time import monotonic_ns
from typing import Protocol

from rack.commands.lines import LineCutter, line_text
from rack.commands.session import Session
from rack.commands.table import Steps
from rack.daemon.pacer import Pacer
from rack.quantities import MILLISECOND

TURN = MILLISECOND // 4
MOST_QUEUED = 65_536
"""Bytes of commands that may wait before the port is no longer read."""


class Port(Protocol):
    def send(self, data: bytes) -> None: ...

    def listen(self, wanted: bool) -> None:
        """Go on reading, or stop for now."""

    def idle(self) -> None:
        """Every command that has come in is done."""


class Client:
    def __init__(self, pacer: Pacer, port: Port, *, is_trusted: bool = False, is_remote: bool = False) -> None:
        self.session = Session(pacer, is_trusted=is_trusted, is_remote=is_remote)
        self.cutter = LineCutter()
        self.has_left = False
        """Whether it has closed its side, so that no more commands will come."""
        self._pacer = pacer
        self._port = port
        self._lines: deque[bytes] = deque()
        self._queued = 0
        self._steps: Steps | None = None
        self._wait: object | None = None
        self._is_held = False
        self._has_turn_coming = False

    @property
    def is_waiting(self) -> bool:
        return self._wait is not None

    def receive(self, data: bytes) -> None:
        self.queue(self.cutter.feed(data))

    def queue(self, lines: list[bytes]) -> None:
        self._lines.extend(lines)
        self._queued += sum(map(len, lines)) + len(lines)
        self._port.listen(self._queued < MOST_QUEUED)
        if not self._has_turn_coming:
            self._take_turn()

    def hold(self, held: bool) -> None:
        """Run no commands while the client is not reading its answers."""
        self._is_held = held
        if not held:
            self._ask_for_turn()

    def abandon(self) -> None:
        """Give up the wait in progress, and every command behind it."""
        self._lines.clear()
        self._queued, self._steps, self._wait = 0, None, None

    def _ask_for_turn(self) -> None:
        if not self._has_turn_coming:
            self._has_turn_coming = True
            asyncio.get_running_loop().call_soon(self._take_turn)

    def _take_turn(self) -> None:
        self._has_turn_coming = False
        self._pacer.catch_up()
        self._work()
        self._pacer.publish()

    def _work(self) -> None:
        answers, end_wall = [], monotonic_ns() + TURN
        while (self._steps or self._lines) and not (self._wait or self._is_held):
            if monotonic_ns() > end_wall:
                self._ask_for_turn()
                break
            if self._steps is None:
                self._queued -= len(self._lines[0]) + 1
                self._steps = self.session.execute(line_text(self._lines.popleft()))
            try:
                if length := next(self._steps):
                    self._start_wait(length)
            except StopIteration as done:
                self._steps = None
                if done.value is not None:
                    answers.append(done.value + "\n")
        if answers:
            self._port.send("".join(answers).encode(errors="replace"))
        self._port.listen(self._queued < MOST_QUEUED)
        if not (self._steps or self._lines):
            self._port.idle()

    def _start_wait(self, length: int) -> None:
        wait = self._wait = object()
        resets = self._pacer.resets

        def resume() -> None:
            if self._wait is wait:
                self._wait = None
                if self.has_left and self._pacer.resets != resets:  # a reset leaves nothing behind
                    self.abandon()
                self._work()

        self._pacer.wait(length, resume)
