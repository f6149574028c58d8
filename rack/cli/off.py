"""`rack off`."""

import click

from rack.files.bench_file import salvage_bench
from rack.hardware.rig import switch_off


@click.command()
@click.option("--bench", metavar="BENCH", required=True, help="The bench to switch off.")
def off(bench: str) -> None:
    """Write every output of a bench off.

    For when the daemon could not: pins and relay cards keep their state after a kill.

    \b
    rack off --bench aki-leds
    """
    bound, problems = salvage_bench(bench)  # a mistake on one line must not keep the other outputs on
    switch_off(bound)
    click.echo(f"{bound.name}: {len(bound.outputs)} outputs off")
    problems.raise_any()
