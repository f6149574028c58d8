"""Finds the mechanical relays that a rack would flash or code with, by running it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from rack.circuit.parts.base import Part
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.passive import Fuse
from rack.commands.session import Instrument, Session
from rack.commands.standard import STANDARD
from rack.hardware.bench import Bench, Output
from rack.quantities import SECOND
from rack.railway.design import Design
from rack.railway.simulation import Simulation

# On-off cycles, from the datasheets of the Songle SRD and the Omron G5LE.
ELECTRICAL_LIFE = 100_000
MECHANICAL_LIFE = 10_000_000

_TRIAL = 45 * SECOND
_LONGEST_PERIOD = 10 * SECOND
_PERIODS = 3
"""An output flashes if it repeats this many times in a row, without a pause of more than the longest period."""


class _TrialOverError(Exception):
    """A long wait or a buzzing relay has made more changes than it takes to see a rate."""


def wear_warnings(design: Design, bench: Bench) -> list[str]:
    outputs = [each for each in bench.outputs if each.is_coil or bench.boards[each.board].HAS_RELAYS]
    rates = _rates(design, outputs) if outputs else {}
    return [_warning(each, *rates[each]) for each in outputs if each in rates]


def _warning(output: Output, rate: float, occasion: str) -> str:
    loaded, unloaded = (_hours(life / rate / 60) for life in (ELECTRICAL_LIFE, MECHANICAL_LIFE))
    if output.is_coil:
        subject, advice = f"the real relay {output.part} on {output.pin} switches", "leave it emulated"
    else:
        subject, advice = f"{output.pin} is a mechanical relay, and {output.label} switches it", "use a transistor"
    return (
        f"{output.place}: warning: {subject} {rate:.0f} times a minute {occasion}. A typical small relay lasts "
        f"{loaded} hours of that at its rated load, and {unloaded} hours with none; {advice}"
    )


def _hours(hours: float) -> str:
    return f"{hours:.0f}" if hours >= 10 else f"{hours:.2g}"


def _rates(design: Design, outputs: list[Output]) -> dict[Output, tuple[float, str]]:
    """The highest rate per minute of each output that flashes, and when it does."""
    found: dict[Output, tuple[float, str]] = {}
    for occasion, trial in _trials(design, {each.part for each in outputs}):
        for output in outputs:
            rate = trial.cycles_a_minute(output)
            if rate > 1.02 * found.get(output, (0, ""))[0]:
                found[output] = rate, occasion
    for output in outputs:
        spec = design.netlist.part(output.part)
        if output not in found and issubclass(spec.kind, CodeTransmitter):
            rate = spec.values["rate"]
            if rate * _LONGEST_PERIOD >= 60 * SECOND:
                found[output] = rate, "while it is fed"
    return found


def _trials(design: Design, watched: set[str]) -> Iterator[tuple[str, "_Trial"]]:
    rest = _Trial(design, watched)
    circuit = rest.simulation.circuit
    near = {circuit.installation(circuit.part(name)) for name in watched}
    worked = {
        part.name: part.STATES[part.state == part.STATES[0]]
        for part in circuit.parts.values()
        if part.SETTABLE and not isinstance(part, Fuse) and circuit.installation(part) in near
    }
    yield "at rest", rest.hold({})
    for name, state in sorted(worked.items()):
        yield f"while {name} is {state}", _Trial(design, watched).hold({name: state})
    yield "with every button, switch and section worked", _Trial(design, watched).hold(worked)
    for name, lines in design.scenarios.items():
        yield f"in scenario {name}", _Trial(design, watched).play(lines)


class _Trial(Instrument):
    """A fresh rack that notes the state in which each instant leaves the watched parts."""

    def __init__(self, design: Design, watched: set[str]) -> None:
        self._runs: dict[str, list[dict[int, str]]] = {name: [] for name in watched}
        self._changes_left = 20_000 + 200 * len(design.netlist.parts)
        super().__init__(design, STANDARD)

    def switch_on(self) -> Simulation:
        simulation = super().switch_on()
        simulation.watchers.append(self._note)
        for name, runs in self._runs.items():
            runs.append({0: simulation.circuit.part(name).state})
        return simulation

    def _note(self, now: int, part: Part) -> None:
        if part.name in self._runs:
            self._runs[part.name][-1][now] = part.state
        self._changes_left -= 1
        if self._changes_left < 0:
            raise _TrialOverError

    def hold(self, states: dict[str, str]) -> "_Trial":
        with suppress(_TrialOverError):
            for name, state in states.items():
                self.simulation.set(name, state)
            self.simulation.run_until(_TRIAL)
        return self

    def play(self, lines: list[str]) -> "_Trial":
        session = Session(self)
        with suppress(_TrialOverError):
            for line in lines:
                session.execute_now(line)
            self.simulation.run_until(self.simulation.now + _TRIAL)
        return self

    def cycles_a_minute(self, output: Output) -> float:
        """Cycles per minute over the longest run of them; 0 if the output does not flash."""
        on = output.state or self.design.netlist.part(output.part).kind.STATES[-1]
        bursts: list[list[int]] = [[]]
        for states in self._runs[output.part]:
            bursts.append([])
            for (_, before), (now, state) in pairwise(states.items()):
                if state == on != before:
                    if bursts[-1] and now - bursts[-1][-1] > _LONGEST_PERIOD:
                        bursts.append([])
                    bursts[-1].append(now)
        starts = max(bursts, key=len)
        if len(starts) <= _PERIODS:
            return 0.0
        starts = starts[1:]  # the first flash may start part of the way through a period
        return 60 * SECOND * (len(starts) - 1) / (starts[-1] - starts[0])
