"""Commands over TCP."""

import asyncio
import contextlib
import ipaddress
import os
import re
import socket
from typing import cast

from rack.daemon.client import Client
from rack.daemon.pacer import Pacer
from rack.errors import HardwareError

_HTTP_REQUEST = re.compile(rb"(GET|HEAD|POST|PUT|OPTIONS) /")
_READ_SIZE = 4096
"""Small, so that cutting one read into lines takes no longer than a turn."""


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address.lower() == "localhost"


def listen_on(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        raise HardwareError(f"cannot listen on {host}:{port}: {os.strerror(number) if number > 0 else error}") from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


async def serve_tcp(pacer: Pacer, listener: socket.socket) -> asyncio.Server:
    return await asyncio.get_running_loop().create_server(lambda: _Connection(pacer), sock=listener)


class _Connection(asyncio.BufferedProtocol):
    def __init__(self, pacer: Pacer) -> None:
        self._pacer = pacer
        self._buffer = bytearray(_READ_SIZE)
        self._is_new = True

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        peer = transport.get_extra_info("peername") or ("0.0.0.0",)
        self._client = Client(self._pacer, self, is_remote=not is_loopback(peer[0]))
        self._socket = transport.get_extra_info("socket")
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def get_buffer(self, sizehint: int) -> bytearray:
        return self._buffer

    def buffer_updated(self, nbytes: int) -> None:
        data = bytes(self._buffer[:nbytes])
        if self._is_new and _HTTP_REQUEST.match(data):
            self._transport.abort()  # any web page can make a browser post commands to a local port
            return
        self._is_new = False
        if hasattr(socket, "TCP_QUICKACK"):  # or a write followed by a query takes 40 ms
            with contextlib.suppress(OSError):
                self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        self._client.receive(data)

    def eof_received(self) -> bool:
        """A script that is piped in still gets its answers. A last line without its end is not run."""
        self._client.has_left = True
        self._client.queue([])
        return True

    def connection_lost(self, exc: Exception | None) -> None:
        self._client.abandon()

    def pause_writing(self) -> None:
        self._client.hold(True)

    def resume_writing(self) -> None:
        self._client.hold(False)

    def send(self, data: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.write(data)

    def listen(self, wanted: bool) -> None:
        if not self._client.has_left:
            (self._transport.resume_reading if wanted else self._transport.pause_reading)()

    def idle(self) -> None:
        if self._client.has_left:
            self._transport.close()
