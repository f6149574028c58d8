"""What `rack run`, `rack demo` and `rack train` share: a live rack with its doors, the page among them."""

import contextlib
import socket
from collections.abc import AsyncIterator
from dataclasses import dataclass
from pathlib import Path

import click

from rack.daemon.daemon import Daemon, Options, running
from rack.daemon.tcp_port import listen_on
from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.railway.design import Design

LOOPBACK = "127.0.0.1"
USUAL_WEB_PORT = 8075


def parse_address(_: click.Context, __: click.Parameter, text: str | None) -> tuple[str, int] | None:
    if text is None:
        return None
    host, _colon, port = text.rpartition(":")
    if not (port.isascii() and port.isdigit() and len(port) < 6 and int(port) < 65_536):
        raise click.BadParameter("expected a port from 0 to 65535, or HOST:PORT")
    return host.strip("[]") or LOOPBACK, int(port)


results_option = click.option("--results", metavar="FILE", type=Path, help="Keep trainees' results in this database.")


@dataclass(frozen=True)
class Page:
    address: tuple[str, int] | None = None
    """`None` takes the usual port on loopback, or any free one."""
    results: Path | None = None
    is_for_training: bool = False

    def listen(self) -> socket.socket:
        try:
            return listen_on(*(self.address or (LOOPBACK, USUAL_WEB_PORT)))
        except HardwareError:
            if self.address:
                raise
            return listen_on(LOOPBACK, 0)


@contextlib.asynccontextmanager
async def live(design: Design, bench: Bench | None, options: Options, page: Page | None) -> AsyncIterator[Daemon]:
    async with contextlib.AsyncExitStack() as stack:
        if page:
            # Imported only if wanted, and before the rack starts: it takes longer than the daemon may fall silent.
            from rack.trainer.results import Results, default_path
            from rack.web.server import serving

            results = Results(page.results or default_path())
            results.rows(1)
            listener = stack.enter_context(page.listen())
        daemon = await stack.enter_async_context(running(design, bench, options))
        guard = daemon.pacer.guard
        if page:
            site = await stack.enter_async_context(
                serving(daemon.pacer, listener, (page.address or (LOOPBACK,))[0], results)
            )
            daemon.addresses.append(f"web: {site.address}{'#train' * page.is_for_training}")
            if site.is_on_network:
                daemon.addresses.append(f"instructor: {site.address}#token={guard.token}")
            if page.is_for_training:
                site.classroom.prepare()
        if guard.stops_all or guard.stops_remote:
            daemon.addresses.append(f"token: {guard.token}")
        yield daemon
