"""`rack adjust`."""

import math
from pathlib import Path

import click

from rack.cli.loading import design_from
from rack.drawing.ballast_chart import ballast_chart
from rack.railway import track_adjustment as rule
from rack.railway.simulation import Simulation
from rack.railway.track_trial import TrackTrial, finish


@click.command()
@click.argument("rack")
@click.argument("section")
@click.option("--plot", type=click.Path(dir_okay=False, path_type=Path), metavar="FILE.svg", help="Draw the chart.")
@click.option("--working", metavar="AMPS", help="The relay's working current, if not that of its model.")
@click.option("--ballast", metavar="OHMS", help="The ballast to adjust for, if not that of wet track.")
@click.option("--resistor", default="", metavar="PART", help="The resistor to set, if not the one at the feed.")
@click.option("--relay", default="", metavar="PART", help="The track relay, if there are several.")
def adjust(
    rack: str, section: str, plot: Path | None, working: str | None, ballast: str | None, resistor: str, relay: str
) -> None:
    """Work out a track circuit's series resistor.

    The relay gets 10 % over its working current on wet track. The rack file is left as it is.

    \b
    rack adjust track-circuit 1T --plot 1T.svg
    """
    if plot and plot.suffix.lower() != ".svg":
        raise click.BadParameter("the chart is SVG, so its name must end in .svg", param_hint="--plot")
    amps = None if working is None else rule.WORKING.parse(working)
    trial = TrackTrial(Simulation(design_from(rack)).circuit, section)
    leakage = trial.ballast("wet") if ballast is None else rule.BALLAST.parse(ballast)
    finish(trial.identify(resistor, relay))
    ohms = finish(rule.adjust(trial, amps, leakage))
    values = trial.relay.values
    click.echo(f"{trial.section.name}: set {trial.resistor.name} to {ohms:.4g} ohm", nl=False)
    click.echo(f" (the file has {trial.resistor.values['ohms']:.4g} ohm)")
    click.echo(
        f"{trial.relay.name}: working current {(amps or rule.working_amps(trial.relay)) * 1000:.4g} mA, "
        f"pick-up {values['pick_up'] * 1000:.4g} mA, drop-away {values['drop_away'] * 1000:.4g} mA\n"
    )
    columns = {"wet" if ballast is None else "given": leakage} | {key: trial.ballast(key) for key in ("normal", "dry")}
    _print_table({name: finish(rule.report(trial, each)) for name, each in columns.items()}, trial.train_ohms)
    if plot:
        plot.write_text(ballast_chart(trial, leakage), encoding="utf-8")


def _print_table(reports: dict[str, rule.Report], train_ohms: float) -> None:
    found = reports.values()
    rows = {
        "Ballast, ohm": [each.ballast for each in found],
        "Feed, clear, mA": [each.clear.feed * 1000 for each in found],
        "Relay, clear, mA": [each.clear.relay * 1000 for each in found],
        "Feed, occupied, mA": [each.occupied.feed * 1000 for each in found],
        "Relay, occupied, mA": [each.occupied.relay * 1000 for each in found],
        "Largest shunt detected, ohm": [each.largest_shunt for each in found],
    }
    click.echo(" " * 28 + "".join(f"{name:>11}" for name in reports))
    for label, row in rows.items():
        cells = ("relay down" if math.isinf(value) else f"{float(f'{value:.4g}'):g}" for value in row)
        click.echo(f"{label:28}" + "".join(f"{cell:>11}" for cell in cells))
    missed = [name for name, each in reports.items() if each.largest_shunt < train_ohms]
    verdict = f"is NOT detected everywhere ({', '.join(missed)})" if missed else "is detected everywhere"
    click.echo(f"\nA train of {train_ohms:g} ohm {verdict}.")
