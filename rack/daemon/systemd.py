"""Tells systemd that the daemon is ready, and feeds its watchdog from the loop that runs the rack."""

import asyncio
import contextlib
import os
import socket
from collections.abc import Iterator


def _notify(message: str) -> None:
    address = os.environ.get("NOTIFY_SOCKET")
    if address:
        with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
            channel.setblocking(False)
            channel.sendto(message.encode(), "\0" + address[1:] if address.startswith("@") else address)


async def _feed_watchdog() -> None:
    period = os.environ.get("WATCHDOG_USEC", "")
    if period.isdigit() and int(period) and os.environ.get("WATCHDOG_PID", str(os.getpid())) == str(os.getpid()):
        while True:
            _notify("WATCHDOG=1")
            await asyncio.sleep(int(period) / 2e6)


@contextlib.contextmanager
def ready() -> Iterator[None]:
    _notify("READY=1")
    feeder = asyncio.create_task(_feed_watchdog())
    try:
        yield
    finally:
        feeder.cancel()
        _notify("STOPPING=1")
