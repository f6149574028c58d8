"""A live rack bound to a bench: its changes become edges with deadlines, and inputs set its parts."""

import logging
from collections.abc import Callable, Generator
from functools import partial
from statistics import median
from time import monotonic_ns, thread_time_ns

from rack.circuit.parts.relay import Relay
from rack.commands.table import Table
from rack.daemon.link import BEAT, Edge, Edges, Report
from rack.daemon.pacer import LEAD, Pacer
from rack.daemon.pins import PinProcess
from rack.errors import BadValueError, HardwareError
from rack.hardware.bench import Output
from rack.quantities import MILLISECOND, SECOND, nanoseconds
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.recording.recorder import Recorder

INPUT_DELAY = LEAD + 3 * MILLISECOND
"""From the end of an input's debounce to its effect at the pins. Being fixed, it keeps the input's own timing."""
LONG_LEAD = 120 * MILLISECOND
HEAVY_SHARE = 3
"""Solving a rack's largest network afresh takes up to a third as long as switching that rack on."""
GRACE = SECOND // 2
"""After a start, a real relay has this long to catch up with the settled rack, so that no output pulses."""
RELAY_PATIENCE = 5 * SECOND
RELAY_REST = 200 * MILLISECOND

log = logging.getLogger("rack")


def _probe(simulation: Simulation, output: Output) -> Callable[[], bool]:
    part = simulation.circuit.part(output.part)
    if output.is_coil and isinstance(part, Relay):
        return lambda: part.is_fed
    if output.contact:
        contact = part.branches[output.contact]
        return lambda: contact.conducts
    return lambda: part.state == output.state


class BenchPacer(Pacer):
    LONGEST_SLEEP = BEAT

    def __init__(self, design: Design, table: Table, recorder: Recorder | None, pins: PinProcess) -> None:
        self.bench = pins.bench
        self.levels = [False] * len(self.bench.outputs)
        self._pins = pins
        self._inputs = list(pins.inputs)
        self._changed_wall = [0] * len(self._inputs)
        self._forced: dict[int, bool] = {}
        """The coils that a measurement is working, by output."""
        self._faults: dict[str, str] = {}
        self._edges: list[Edge] = []
        self._sent_wall = 0
        self._is_at_instant = False
        super().__init__(design, table, recorder)
        pins.on_report = self._take

    def held(self) -> dict[str, str]:
        return {each.part: self._state_of(each.part) for each in self.bench.inputs if not each.is_contact}

    def switch_on(self) -> Simulation:
        start_work = thread_time_ns()
        simulation = super().switch_on()
        self._heavy_work = (thread_time_ns() - start_work) // HEAVY_SHARE
        self._probes = [_probe(simulation, output) for output in self.bench.outputs]
        return simulation

    def start(self) -> None:
        self.wait(GRACE, self._follow_real_relays)
        super().start()

    def reset(self) -> None:
        self._send(is_excused=True)
        super().reset()
        self.wait(GRACE, self._follow_real_relays)

    def make_room(self) -> None:
        if self.has_bench:
            self._run_ahead(LONG_LEAD)

    def has_room(self) -> bool:
        return not self.has_bench or self.wall_of(self.simulation.now) - monotonic_ns() > LONG_LEAD // 3

    def make_some_room(self, solves: int = 1) -> None:
        # What follows a wait keeps its exact time.
        if self.has_bench and solves * self._heavy_work > LEAD // 2 and not self._is_at_instant:
            self._run_ahead(min(LEAD + solves * self._heavy_work, LONG_LEAD))

    def _run_ahead(self, lead: int) -> None:
        self.catch_up(lead)
        self.publish()
        self._send(is_excused=True)

    def _run_instant(self, due: int) -> None:
        before, self._is_at_instant = self._is_at_instant, True
        try:
            super()._run_instant(due)
        finally:
            self._is_at_instant = before

    def set_rate(self, rate: float) -> None:
        if self.has_bench and rate != 1:
            raise BadValueError("a rack with a bench runs in real time")
        super().set_rate(rate)

    def note_instant(self) -> None:
        levels = [probe() for probe in self._probes]
        for number, on in self._forced.items():
            levels[number] = on
        if levels != self.levels:
            deadline_wall = self.wall_of(self.simulation.now)
            self._edges += [
                (deadline_wall, number, on) for number, on in enumerate(levels) if on != self.levels[number]
            ]
            self.levels = levels

    def publish(self) -> None:
        super().publish()
        if self._edges or monotonic_ns() - self._sent_wall > BEAT // 2:
            self._send()

    def _send(self, *, is_excused: bool = False) -> None:
        self._pins.send(Edges(self._edges, is_hasty=bool(self._forced), is_excused=is_excused))
        self._edges, self._sent_wall = [], monotonic_ns()

    def board_faults(self) -> dict[str, str | None]:
        return {name: self._faults.get(name) for name in self.bench.boards}

    def time_relay(self, name: str, cycles: int) -> Generator[int, None, tuple[float, float]]:
        coil = next((n for n, each in enumerate(self.bench.outputs) if each.is_coil and each.part == name), None)
        if coil is None:
            return (yield from super().time_relay(name, cycles))
        if coil in self._forced:
            raise HardwareError(f"another client is measuring {name}")
        contact = next(n for n, each in enumerate(self.bench.inputs) if each.is_contact and each.part == name)
        operates, releases = [], []
        try:
            yield from self._work_relay(coil, contact, on=False)
            for _ in range(cycles):
                operates.append((yield from self._work_relay(coil, contact, on=True)))
                releases.append((yield from self._work_relay(coil, contact, on=False)))
        finally:
            del self._forced[coil]
        return median(operates) / SECOND, median(releases) / SECOND

    def _work_relay(self, coil: int, contact: int, *, on: bool) -> Generator[int, None, int]:
        """Switch a coil, and return how long after that its contact came to rest."""
        self._forced[coil] = on
        self.note_instant()
        edge_wall = self.wall_of(self.simulation.now)
        for _ in range(RELAY_PATIENCE // RELAY_REST):
            yield RELAY_REST
            if self._inputs[contact] == on:
                return self._changed_wall[contact] - edge_wall
        relay, pin = self.bench.inputs[contact].part, self.bench.inputs[contact].pin
        raise HardwareError(f"{relay} did not {'pick up' if on else 'drop'} in 5 s; check its coil, and {pin}")

    def _state_of(self, part: str) -> str:
        """The state that the inputs put a part in: the active one if any of them is active."""
        inputs = zip(self.bench.inputs, self._inputs, strict=True)
        kind = self.design.netlist.part(part).kind
        states = kind.LEVELS or kind.STATES
        return states[-1] if any(active for each, active in inputs if each.part == part) else states[0]

    def _follow_real_relays(self) -> None:
        for each in self.bench.inputs:
            if each.is_contact:
                self.put(each.part, self._state_of(each.part))

    def _take(self, report: Report) -> None:
        for note in report.notes:
            log.warning("%s", note)
        self.timing.add(report.lateness, report.overruns)
        if report.faults is not None:
            self._faults = report.faults
        for number, active, began_wall in report.inputs:
            due_wall = began_wall + nanoseconds(self.bench.inputs[number].debounce) + INPUT_DELAY
            length = max(self.time_of(due_wall) - self.simulation.now, 0)
            self.wait(length, partial(self._change_input, number, active, began_wall))
        if report.inputs:
            self.catch_up()
            self.publish()

    def _change_input(self, number: int, active: bool, began_wall: int) -> None:
        self._inputs[number], self._changed_wall[number] = active, began_wall
        part = self.bench.inputs[number].part
        self.put(part, self._state_of(part))
