"""`rack train`."""

import asyncio
import sys
import threading
import webbrowser
from pathlib import Path

import click

from rack.cli.loading import design_from, warn
from rack.cli.serving import Page, live, parse_address, results_option
from rack.daemon.daemon import Options
from rack.daemon.log import announce, background_log
from rack.files.bench_file import load_bench
from rack.hardware.bench import Bench
from rack.railway.design import Design


@click.command()
@click.argument("rack", default="aki")
@click.option("--web", metavar="[HOST:]PORT", callback=parse_address, help="Where to serve; for a class, 0.0.0.0:8075.")
@click.option("--bench", metavar="BENCH", help="A mock-up on which one trainee at a time can work.")
@results_option
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def train(rack: str, web: tuple[str, int] | None, bench: str | None, results: Path | None, no_browser: bool) -> None:
    """Practise fault finding in the browser, alone or as a class.

    \b
    rack train
    rack train aki --web 0.0.0.0:8075 --bench aki-leds
    """
    design = design_from(rack)
    bound = load_bench(bench, design.netlist, warn) if bench else None
    with background_log():
        asyncio.run(
            _serve(design, bound, Page(web, results, is_for_training=True), sys.stdout.isatty() and not no_browser)
        )


async def _serve(design: Design, bench: Bench | None, page: Page, opens_browser: bool) -> None:
    async with live(design, bench, Options(), page) as daemon:
        announce("\n".join([*daemon.addresses, "ready"]))
        if opens_browser:
            address = next(line.split()[1] for line in reversed(daemon.addresses) if "http:" in line)
            threading.Thread(target=_open, args=[address], daemon=True).start()
        await daemon.stopped.wait()


def _open(address: str) -> None:
    try:
        browser = webbrowser.get()
    except webbrowser.Error:
        return
    if browser.name not in ("www-browser", "links", "elinks", "lynx", "w3m"):  # these would take over the terminal
        browser.open(address)
