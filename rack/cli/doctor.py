"""`rack doctor`."""

import sys
from collections import Counter
from itertools import chain

import click

from rack.cli.checkup.boards import check_boards
from rack.cli.checkup.host import Host
from rack.cli.checkup.pins import check_pins
from rack.cli.checkup.port import check_port
from rack.cli.loading import warn
from rack.files.bench_file import load_bench

_COLOURS = {"ok": "green", "warn": "yellow", "FAIL": "red"}


@click.command()
@click.option("--bench", metavar="BENCH", help="Also look for this bench's boards and pins.")
@click.option("--serial", metavar="DEVICE", help="The serial port that the rack will serve.")
def doctor(bench: str | None, serial: str | None) -> None:
    """Check this machine and say how to mend it. No output is switched.

    \b
    rack doctor --bench aki-leds --serial /dev/serial0
    """
    host, bound = Host(), load_bench(bench, None, warn) if bench else None
    checks = [check_pins(host, bound), check_boards(host, bound), check_port(host, bound, serial)]
    if sys.platform != "win32":
        from rack.cli.checkup.timing import check_timing

        checks.append(check_timing())
    counts: Counter[str] = Counter()
    for finding in chain(*checks):
        counts[finding.verdict] += 1
        verdict = click.style(f"{finding.verdict:4}", fg=_COLOURS[finding.verdict])
        click.echo(f"{verdict}  {finding.subject:12}  {finding.text}")
        if finding.mend:
            click.echo(f"{'':20}{finding.mend}")
    click.echo(f"{counts['ok']} fine, {counts['warn']} to look at, {counts['FAIL']} failed")
    if counts["FAIL"]:
        sys.exit(1)
