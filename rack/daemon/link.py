"""Messages between the front process and the pin process. Neither ever waits for the other."""

import pickle
import socket
import struct
from dataclasses import dataclass, field

from rack.quantities import MILLISECOND

BEAT = 40 * MILLISECOND
"""Each process is heard from at least this often."""
SILENCE = 300 * MILLISECOND
"""After this long without a word, control is lost. It outlasts a beat and a stall of 200 ms."""
EXCUSED_SILENCE = 2000 * MILLISECOND
"""The same for a front process that has announced long work, and has not been stopped."""

_LENGTH = struct.Struct("<I")
_LONGEST_BACKLOG = 1 << 24


Edge = tuple[int, int, bool]
"""A deadline on the wall clock, an output's number, and its level."""


@dataclass(slots=True)
class Edges:
    """To the pin process. With no edges, it is a beat."""

    edges: list[Edge]
    is_hasty: bool = False
    """Whether to sample the inputs as often as can be, for a measurement."""
    is_excused: bool = False
    """Whether long work comes before the next word."""


@dataclass(slots=True)
class Opened:
    boards: list[str]
    inputs: list[bool]


@dataclass(slots=True)
class Report:
    """From the pin process: what has happened since the last one."""

    inputs: list[tuple[int, bool, int]] = field(default_factory=list)
    """An input's number, its new level, and when on the wall clock that level began."""
    lateness: list[int] = field(default_factory=list)
    overruns: int = 0
    notes: list[str] = field(default_factory=list)
    faults: dict[str, str] | None = None


@dataclass(slots=True)
class Ended:
    """The pin process has written every output off, and ends; with a cause if that is for an error."""

    cause: str | None


class Link:
    """Raises `EOFError` once the other process is gone."""

    def __init__(self, connection: socket.socket) -> None:
        self.socket = connection
        self._incoming = bytearray()
        self._outgoing = bytearray()
        connection.setblocking(False)

    def send(self, message: object) -> None:
        data = pickle.dumps(message)
        self._outgoing += _LENGTH.pack(len(data)) + data
        self.flush()

    def flush(self) -> None:
        try:
            while self._outgoing:
                del self._outgoing[: self.socket.send(self._outgoing)]
        except BlockingIOError:
            if len(self._outgoing) > _LONGEST_BACKLOG:
                raise EOFError from None
        except OSError as error:
            raise EOFError from error

    def receive(self) -> list[object]:
        try:
            data = self.socket.recv(1 << 18)
        except BlockingIOError:
            return []
        except OSError as error:
            raise EOFError from error
        if not data:
            raise EOFError
        self._incoming += data
        messages = []
        while len(self._incoming) >= _LENGTH.size:
            end = _LENGTH.size + _LENGTH.unpack_from(self._incoming)[0]
            if len(self._incoming) < end:
                break
            messages.append(pickle.loads(self._incoming[_LENGTH.size : end]))
            del self._incoming[:end]
        return messages


class Silence:
    """How long the other process has been silent while this one was running."""

    def __init__(self, now_wall: int) -> None:
        self._checked_wall = now_wall
        self._length = 0

    def end(self, now_wall: int) -> None:
        self._checked_wall, self._length = now_wall, 0

    def length(self, now_wall: int) -> int:
        # When the whole machine has stood still, the other process is not to blame.
        self._length += min(now_wall - self._checked_wall, 2 * BEAT)
        self._checked_wall = now_wall
        return self._length
