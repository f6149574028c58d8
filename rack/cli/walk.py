"""`rack walk`."""

import contextlib
import signal
import sys
import time
from collections.abc import Callable, Iterator

import click

from rack.circuit.netlist import Netlist
from rack.cli.keyboard import keyboard
from rack.cli.loading import design_from, warn
from rack.daemon.debounce import Debouncer
from rack.daemon.lock import locked
from rack.errors import RackError
from rack.files.bench_file import load_bench
from rack.hardware.bench import Bench, Binding
from rack.hardware.rig import Rig
from rack.quantities import MILLISECOND, nanoseconds
from rack.settings import Number

_EACH = Number("s", "How long each output is on", low=0.01, high=3600)
_SERVICE = 40 * MILLISECOND
_SAMPLE_SECONDS = 0.002
# Ctrl-Z ends the walk too: a stopped process would leave an output on.
_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP", "SIGBREAK")


def _duration(_: click.Context, __: click.Parameter, text: str | None) -> int | None:
    try:
        return None if text is None else nanoseconds(_EACH.parse(text))
    except RackError as error:
        raise click.BadParameter(str(error)) from error


@click.command()
@click.argument("rack", required=False)
@click.option("--bench", metavar="BENCH", required=True, help="The bench to walk through.")
@click.option("--each", metavar="SECONDS", callback=_duration, help="Move on after this long; 2 without a terminal.")
def walk(rack: str | None, bench: str, each: int | None) -> None:
    """Switch each output in turn, and show inputs as they change.

    Space or Enter goes to the next output, b goes back, o switches it off or on again, and q ends. No circuit runs;
    with RACK, names are checked and inputs are shown as states. Every output is off at the end.

    \b
    rack walk aki --bench aki-leds
    """
    netlist = design_from(rack).netlist if rack else None
    bound = load_bench(bench, netlist, warn)
    has_keys = bool(sys.stdin and sys.stdin.isatty())
    rig = Rig(bound)
    with _interruption() as is_interrupted, locked(bound), keyboard() as typed:
        try:
            for line in rig.open():
                click.echo(line)
            if has_keys:
                click.echo("space: next output   b: back   o: off or on   q: end")
            tour = _Walk(bound, rig, netlist)
            tour.run(each if has_keys else each or nanoseconds(2), typed, is_interrupted)
        finally:
            rig.close()
    if tour.failed:
        warn(f"{', '.join(sorted(tour.failed))} failed during the walk, so outputs there may not have switched")
        sys.exit(1)
    click.echo("every output is off")


@contextlib.contextmanager
def _interruption() -> Iterator[Callable[[], bool]]:
    """Signals are only noted, so that none can break into the switching off."""
    caught: list[int] = []
    numbers = [getattr(signal, name) for name in _SIGNALS if hasattr(signal, name)]
    before = {number: signal.signal(number, lambda number, _: caught.append(number)) for number in numbers}
    try:
        yield lambda: bool(caught)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


class _Walk:
    def __init__(self, bench: Bench, rig: Rig, netlist: Netlist | None) -> None:
        self._bench, self._rig, self._netlist = bench, rig, netlist
        self._at: int | None = None
        self._is_on = False
        self._inputs: list[Debouncer] = []
        self._service_wall = 0
        self.failed: set[str] = set()

    def run(self, each: int | None, typed: Callable[[], str], is_interrupted: Callable[[], bool]) -> None:
        self._watch()
        if each:
            self._step(1)
        since_wall = time.monotonic_ns()
        while not is_interrupted():
            self._watch()
            for key in typed().lower():
                if key in "q\x04":
                    return
                if key in " \n\rb":
                    self._step(-1 if key == "b" else 1)
                    since_wall = time.monotonic_ns()
                elif key == "o":
                    self._switch(not self._is_on)
            if each and time.monotonic_ns() - since_wall >= each:
                if self._at in (None, len(self._bench.outputs) - 1):
                    return
                self._step(1)
                since_wall = time.monotonic_ns()
            time.sleep(_SAMPLE_SECONDS)

    def _step(self, by: int) -> None:
        if self._at is not None:
            self._rig.write({self._at: False})
        if outputs := self._bench.outputs:
            self._at = (min(by, 0) if self._at is None else self._at + by) % len(outputs)
            self._switch(True)

    def _switch(self, on: bool) -> None:
        if self._at is not None:
            self._rig.write({self._at: on})
            self._is_on = on
            outputs = self._bench.outputs
            self._say(f"output {self._at + 1}/{len(outputs)}", outputs[self._at], "on" if on else "off")

    def _watch(self) -> None:
        now_wall = time.monotonic_ns()
        if now_wall >= self._service_wall:
            self._service_wall = now_wall + _SERVICE
            for note in self._rig.service(now_wall):
                warn(note)
        for number, (each, active) in enumerate(zip(self._bench.inputs, self._rig.read(), strict=True)):
            if number == len(self._inputs):
                self._inputs.append(Debouncer(nanoseconds(each.debounce), active))
            elif not self._inputs[number].sample(active, now_wall):
                continue
            states = self._netlist.part(each.part).kind.STATES if self._netlist else ("inactive", "active")
            self._say("input", each, states[-1 if active else 0])
        self.failed.update(self._rig.faults())

    def _say(self, what: str, binding: Binding, state: str) -> None:
        click.echo(f"{what:<13}{binding.pin:<9} {binding.label:<12} {state:<9} {binding.fit}".rstrip())
