"""Starts a live rack with its pins and ports, and takes it down again with every output off."""

import asyncio
import contextlib
import gc
import signal
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rack.commands.standard import STANDARD
from rack.daemon.bench_pacer import BenchPacer
from rack.daemon.collector import collect_in_time
from rack.daemon.lock import locked
from rack.daemon.pacer import Pacer
from rack.daemon.pins import PinProcess
from rack.daemon.priority import be_prompt
from rack.daemon.serial_port import SerialPort
from rack.daemon.tcp_port import address_of, is_loopback, listen_on, serve_tcp
from rack.errors import HardwareError, RackError
from rack.hardware.bench import Bench
from rack.railway.design import Design
from rack.recording.recorder import Recorder


class ControlLostError(RackError):
    """The daemon had to stop while it was running."""

    exit_status = 1


@dataclass(frozen=True)
class Options:
    serial: str | None = None
    baud: int = 115_200
    tcp: tuple[str, int] | None = None
    record: Path | None = None
    is_private: bool = False
    """The bench is on mock pins that nobody else can want, so it is not locked, and its clock may be paused."""


@dataclass
class Daemon:
    pacer: Pacer = field(init=False)
    addresses: list[str] = field(default_factory=list)
    """A line on each open door, such as `tcp: 127.0.0.1:5025`."""
    stopped: asyncio.Event = field(default_factory=asyncio.Event)
    failure: str | None = None
    pins: PinProcess | None = None

    def stop(self, failure: str | None = None) -> None:
        if not self.stopped.is_set():
            self.failure = failure
            asyncio.get_running_loop().call_soon(self._switch_off)  # before anything else is wound up
            self.stopped.set()

    def _switch_off(self) -> None:
        try:
            if self.pins:
                self.pins.close()
        except HardwareError as error:
            self.failure, self.pins = f"{self.failure or 'stopping'}; the outputs may still be on: {error}", None

    def crash(self, _: object, context: dict[str, Any]) -> None:
        """A fault in the program stops the rack. One that only concerns a connection does not."""
        if not isinstance(context.get("exception"), OSError | None):
            self.stop(f"internal error: {context['exception']!r}")


@contextlib.asynccontextmanager
async def running(design: Design, bench: Bench | None, options: Options) -> AsyncIterator[Daemon]:
    daemon, loop = Daemon(), asyncio.get_running_loop()
    loop.set_exception_handler(daemon.crash)
    with contextlib.ExitStack() as stack:
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"):
            number = getattr(signal, name, None)
            if number and (name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN):  # as under nohup
                stack.callback(signal.signal, number, signal.getsignal(number))
                signal.signal(number, lambda *_: loop.call_soon_threadsafe(daemon.stop))
        be_prompt()
        recorder = stack.enter_context(contextlib.closing(Recorder(options.record, design))) if options.record else None
        if bench:
            locks = [] if options.is_private else stack.enter_context(locked(bench))
            pins = stack.enter_context(contextlib.closing(PinProcess(bench, locks)))
            pins.open()
            daemon.pins = pins
            daemon.pacer = BenchPacer(design, STANDARD, recorder, pins)
            daemon.pacer.has_bench = not options.is_private
        else:
            daemon.pacer = Pacer(design, STANDARD, recorder)
        stack.callback(daemon.pacer.stop)
        if options.serial:
            port = stack.enter_context(contextlib.closing(SerialPort(daemon.pacer, options.serial, options.baud)))
            daemon.addresses.append(f"serial: {port.name}")
        if options.tcp:
            listener = listen_on(*options.tcp)
            stack.enter_context(contextlib.closing(await serve_tcp(daemon.pacer, listener)))
            daemon.addresses.append(f"tcp: {address_of(listener)}")
            daemon.pacer.guard.stops_remote = daemon.pacer.has_bench and not is_loopback(listener.getsockname()[0])
        gc.collect()
        gc.freeze()  # a full collection over a large rack would outlast the lead
        if bench:
            pins.watch(daemon.stop)
            stack.callback(asyncio.create_task(collect_in_time(daemon.pacer)).cancel)
        daemon.pacer.start()
        yield daemon
    if daemon.failure:
        raise ControlLostError(
            f"{daemon.failure}; the rack has stopped" + (" with its outputs off" if daemon.pins else "")
        )
