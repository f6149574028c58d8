"""`rack replay`."""

import sys
from pathlib import Path

import click

from rack.cli.loading import warn
from rack.errors import BadValueError, with_article
from rack.quantities import SECOND
from rack.recording.replay import Change, Replay
from rack.recording.waveform import Waveform


@click.command()
@click.argument("recording", type=Path)
@click.option("--vcd", metavar="FILE", type=Path, help="Write the trace here as VCD, instead of printing it.")
@click.option("--part", "names", metavar="NAME", multiple=True, help="Show only this part; may be repeated.")
def replay(recording: Path, vcd: Path | None, names: tuple[str, ...]) -> None:
    """Run a recording again in virtual time.

    Prints each change. The exit status is 1 if the trace is not the recorded one.

    \b
    rack run codes --bench codes-leds --record codes.rec
    rack replay codes.rec --vcd codes.vcd --part CT75 --part CT180
    """
    run = Replay(recording)
    netlist = run.design.netlist
    chosen = map(netlist.part, names) if names else netlist.parts.values()
    parts = {spec.name: spec for spec in chosen if spec.kind.STATES or names}
    for spec in parts.values():
        if not spec.kind.STATES:
            raise BadValueError(f"{spec.name} is {with_article(spec.kind.TYPE)}, which has no state")

    def show(change: Change) -> None:
        if change.part in parts:
            print(change)

    if vcd is None:
        run.run(show, lambda _: None)
    elif vcd.exists() and vcd.samefile(recording):
        raise BadValueError("--vcd names the recording itself")
    else:
        with vcd.open("w", encoding="utf-8") as file:
            waveform = Waveform(file, parts.values())
            run.run(waveform.add, waveform.add)
            waveform.close(run.now)
    if not run.is_whole:
        warn(f"{recording} was cut short; it was read up to its last whole entry")
    warn(run.difference or f"{run.matched} changes in {run.now / SECOND:.1f} s, all as recorded")
    sys.exit(1 if run.difference else 0)
