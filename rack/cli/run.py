"""`rack run`."""

import asyncio
import logging
from pathlib import Path

import click

from rack.cli.loading import design_from, warn
from rack.cli.serving import Page, live, parse_address, results_option
from rack.daemon import systemd
from rack.daemon.daemon import Options
from rack.daemon.log import announce, background_log
from rack.errors import HardwareError
from rack.files.bench_file import load_bench
from rack.hardware.bench import Bench
from rack.railway.design import Design

_HEADER_PORTS = ("/dev/serial0", "/dev/ttyS0", "/dev/ttyAMA0")


@click.command()
@click.argument("rack")
@click.option("--bench", metavar="BENCH", help="Bind the rack to the pins that this file names.")
@click.option("--serial", metavar="DEVICE", help="Take commands on this serial port; `pty` makes a pseudo-terminal.")
@click.option("--baud", type=click.IntRange(300, 4_000_000), default=Options.baud, show_default=True, metavar="RATE")
@click.option(
    "--tcp", metavar="[HOST:]PORT", callback=parse_address, help="Take commands here; loopback unless a host is given."
)
@click.option(
    "--web", metavar="[HOST:]PORT", callback=parse_address, help="Serve the page here; loopback unless a host is given."
)
@results_option
@click.option("--record", metavar="FILE", type=Path, help="Record the run in this new file, for `rack replay`.")
def run(
    rack: str,
    bench: str | None,
    serial: str | None,
    baud: int,
    tcp: tuple[str, int] | None,
    web: tuple[str, int] | None,
    results: Path | None,
    record: Path | None,
) -> None:
    """Run a rack in real time until it is stopped.

    Prints the address of each port and then `ready`. Port 0 picks a free one.

    \b
    rack run aki --bench aki-leds --serial /dev/serial0
    GPIOZERO_PIN_FACTORY=mock rack run aki --bench aki-leds --tcp 5025
    """
    design = design_from(rack)
    bound = load_bench(bench, design.netlist, warn) if bench else None
    if bound and serial in _HEADER_PORTS:
        for claim in bound.claims():
            if claim.thing in ("BCM 14", "BCM 15"):
                raise HardwareError(f"{bound.path}: {claim.thing} is used twice; the serial port {serial} needs it")
    with background_log():
        if not bench:
            logging.getLogger("rack").info("no --bench, so no pin is driven")
        asyncio.run(_serve(design, bound, Options(serial, baud, tcp, record), Page(web, results) if web else None))


async def _serve(design: Design, bench: Bench | None, options: Options, page: Page | None) -> None:
    async with live(design, bench, options, page) as daemon:
        announce("\n".join([*daemon.addresses, "ready"]))
        with systemd.ready():
            await daemon.stopped.wait()
