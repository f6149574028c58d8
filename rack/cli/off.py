"""`rack off`."""

import click

from rack.files.bench_file import load_bench
from rack.hardware.rig import switch_off


@click.command()
@click.option("--bench", metavar="BENCH", required=True)
def off(bench: str) -> None:
    """Write every output of a bench off.

    For when the daemon could not: pins and relay cards keep their state after a kill.

    \b
    rack off --bench aki-leds
    """
    bound = load_bench(bench, None)
    switch_off(bound)
    click.echo(f"{bound.name}: {len(bound.outputs)} outputs off")
