"""`rack check`."""

import click

from rack.cli.loading import design_from, warn
from rack.drawing.wiring.wear import wear_warnings
from rack.files.bench_file import load_bench


@click.command()
@click.argument("rack")
@click.option("--bench", metavar="BENCH", help="Also check this bench against the rack.")
def check(rack: str, bench: str | None) -> None:
    """Check a rack file, and list each mistake as file:line: cause.

    With a bench, warn of each mechanical relay that the rack would wear out by flashing or coding.

    \b
    rack check aki --bench aki-leds
    """
    design = design_from(rack)
    summary = f"{design.name}: {len(design.netlist.parts)} parts, {len(design.netlist.wires)} wires"
    if bench:
        bound = load_bench(bench, design.netlist, warn)
        for warning in wear_warnings(design, bound):
            warn(warning)
        summary += f"; {bound.name}: {len(bound.outputs)} outputs, {len(bound.inputs)} inputs"
    click.echo(f"{summary}; OK")
