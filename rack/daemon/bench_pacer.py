"""A live rack bound to a bench: its changes become edges with deadlines, and inputs set its parts."""

import logging
from collections.abc import Callable
from time import monotonic_ns

from rack.commands.table import Table
from rack.daemon.link import BEAT, Report
from rack.daemon.pacer import Pacer
from rack.daemon.pins import PinProcess
from rack.hardware.bench import Output
from rack.railway.design import Design
from rack.railway.simulation import Simulation

log = logging.getLogger("rack")


def _probe(simulation: Simulation, output: Output) -> Callable[[], bool]:
    part = simulation.circuit.part(output.part)
    if output.contact:
        contact = part.branches[output.contact]
        return lambda: contact.conducts
    return lambda: part.state == output.state


class BenchPacer(Pacer):
    def __init__(self, design: Design, table: Table, pins: PinProcess) -> None:
        self.pins = pins
        self.levels = [False] * len(pins.bench.outputs)
        self._edges: list[tuple[int, int, bool]] = []
        self._sent_wall = 0
        super().__init__(design, table)
        pins.on_report = self._take

    def switch_on(self) -> Simulation:
        simulation = Simulation(self.design, {each.part: self._held(each.part) for each in self.pins.bench.inputs})
        self._probes = [_probe(simulation, output) for output in self.pins.bench.outputs]
        return simulation

    def note_instant(self) -> None:
        levels = [probe() for probe in self._probes]
        if levels != self.levels:
            deadline_wall = self.origin_wall + self.simulation.now
            self._edges += [
                (deadline_wall, number, on) for number, on in enumerate(levels) if on != self.levels[number]
            ]
            self.levels = levels

    def publish(self) -> None:
        super().publish()
        now_wall = monotonic_ns()
        if self._edges or now_wall - self._sent_wall > BEAT // 4:
            self.pins.send(self._edges)
            self._edges, self._sent_wall = [], now_wall

    def _held(self, part: str) -> str:
        """The state that the inputs put a part in: the active one if any of them is active."""
        inputs = zip(self.pins.bench.inputs, self.pins.inputs, strict=True)
        states = self.design.netlist.part(part).kind.STATES
        return states[-1] if any(active for each, active in inputs if each.part == part) else states[0]

    def _take(self, report: Report) -> None:
        for note in report.notes:
            log.warning("%s", note)
        if report.inputs:
            self.catch_up()
            for number, _ in report.inputs:
                part = self.pins.bench.inputs[number].part
                self.simulation.set(part, self._held(part))
            self.settle()
            self.publish()
