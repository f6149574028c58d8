"""The ways to reach a rack. Each passes a line and brings back its answer and its errors."""

import errno
import os
import re
import socket
import time
import uuid
from abc import ABC, abstractmethod
from pathlib import Path

from rack.errors import RackError

_NO_ERROR = re.compile(r"\+?0,")
_PORT_CAUSES = {
    errno.ENOENT: "no such port; is the cable in, or the rack that made the pty still running?",
    errno.EAGAIN: "another program has it open",
}


class RackConnectionError(RackError):
    """The rack cannot be reached, or has stopped answering."""


class Link(ABC):
    @abstractmethod
    def exchange(self, line: str, waits: float) -> tuple[str | None, list[str]]:
        """The answer, if there is one, and the errors. The line may take `waits` seconds of rack time."""

    @abstractmethod
    def close(self) -> None: ...


class VirtualLink(Link):
    def __init__(self, rack: str | Path) -> None:
        # Imported here, because pytest loads this package into every project that has it installed.
        from rack.commands.standard import virtual_session
        from rack.files.rack_file import load_rack

        self._session = virtual_session(load_rack(rack))

    def exchange(self, line: str, waits: float) -> tuple[str | None, list[str]]:
        answer = self._session.execute_now(line)
        errors = list(self._session.status.errors)
        self._session.status.errors.clear()
        return answer, errors

    def close(self) -> None:
        """A virtual rack holds nothing."""


class StreamLink(Link):
    """A failed query gives no answer, so each line is followed by a marked query that always does."""

    def __init__(self, name: str, timeout: float) -> None:
        self._name = name
        self._timeout = timeout
        self._received = bytearray()
        self._is_in_step = True

    @abstractmethod
    def _write(self, data: bytes) -> None: ...

    @abstractmethod
    def _read(self, seconds: float) -> bytes:
        """Some bytes, or none if nothing comes in that time."""

    @abstractmethod
    def _start_afresh(self) -> None:
        """Get rid of whatever the rack was still doing for this port."""

    def exchange(self, line: str, waits: float) -> tuple[str | None, list[str]]:
        try:
            if not self._is_in_step:
                self._received.clear()
                self._start_afresh()
            self._is_in_step = False
            lines, error = self._until_mark(line.encode(), waits)
            errors = []
            while not _NO_ERROR.match(error):
                errors.append(error)
                error = self._until_mark(b"", 0)[1]
        except OSError as cause:
            raise RackConnectionError(f"lost the rack on {self._name}: {cause}") from cause
        self._is_in_step = True
        return (lines[-1] if lines else None), errors

    def _until_mark(self, data: bytes, waits: float) -> tuple[list[str], str]:
        mark = uuid.uuid4().hex[:6]
        self._write(data + f"\nSYST:ERR?;ECHO? {mark}\n".encode())
        lines: list[str] = []
        give_up = time.monotonic() + waits + self._timeout
        while True:
            while (end := self._received.find(b"\n")) >= 0:
                text = self._received[:end].decode(errors="replace").rstrip("\r")
                del self._received[: end + 1]
                if text.endswith(f';"{mark}"'):
                    return lines, text.rpartition(";")[0]
                lines.append(text)
            if more := self._read(max(give_up - time.monotonic(), 0.001)):
                self._received += more
                if len(self._received) > len(more):  # a long answer on a slow line
                    give_up = max(give_up, time.monotonic() + self._timeout / 2)
            if time.monotonic() > give_up:
                raise RackConnectionError(
                    f"no answer from {self._name} in {waits + self._timeout:g} s; is `rack run` serving that port?"
                )


class TcpLink(StreamLink):
    def __init__(self, host: str, port: int, timeout: float) -> None:
        super().__init__(f"{host}:{port}", timeout)
        self._address = (host, port)
        self._connect()

    def _connect(self) -> None:
        try:
            self._socket = socket.create_connection(self._address, self._timeout)
        except (OSError, OverflowError) as error:
            raise RackConnectionError(f"cannot reach a rack on {self._name}: {error}") from error
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _start_afresh(self) -> None:
        self.close()
        self._connect()

    def _write(self, data: bytes) -> None:
        self._socket.settimeout(self._timeout)
        self._socket.sendall(data)

    def _read(self, seconds: float) -> bytes:
        self._socket.settimeout(seconds)
        try:
            data = self._socket.recv(65_536)
        except TimeoutError:
            return b""
        if not data:
            raise ConnectionError("the connection was closed")
        return data

    def close(self) -> None:
        self._socket.close()


class SerialLink(StreamLink):
    def __init__(self, device: str, baud: int, timeout: float) -> None:
        import serial

        super().__init__(device, timeout)
        try:
            self._port = serial.Serial(device, baud, timeout=0.05, write_timeout=timeout, exclusive=True)
        except (OSError, ValueError) as error:
            number = getattr(error, "errno", None)
            cause = _PORT_CAUSES.get(number, os.strerror(number)) if number else error
            raise RackConnectionError(f"cannot open {device}: {cause}") from error
        self._is_in_step = False

    def _start_afresh(self) -> None:
        # Ctrl-C breaks off a wait and spoils half a line; the answers meant for an earlier client are passed over.
        self._until_mark(b"\x03\n*CLS", 0)

    def _write(self, data: bytes) -> None:
        self._port.write(data)

    def _read(self, seconds: float) -> bytes:
        return self._port.read(self._port.in_waiting or 1)

    def close(self) -> None:
        self._port.close()
