"""Simulates one case: its symptoms, and what a trainee would see and measure in each situation."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from itertools import groupby

from rack.circuit.faults import Fault, Kind
from rack.circuit.netlist import EARTH
from rack.circuit.parts.base import Part
from rack.circuit.parts.relay import Relay
from rack.commands.standard import virtual_session
from rack.errors import LiveCircuitError
from rack.quantities import SECOND, nanoseconds
from rack.railway.simulation import Simulation
from rack.trainer import report
from rack.trainer.cases import HEALTHY, Case, Wear, sheet_of, spoiling
from rack.trainer.plan import BETWEEN_MOVES, SETTLE, Passage, Plan, Situation
from rack.trainer.potentials import Potentials, signature
from rack.trainer.sight import Look, Plain, fingerprint, held, look, poses, read
from rack.trainer.table import Table
from rack.trainer.what_if import Hidden, hidden_changes
from rack.trainer.words import Text, joined

_PAUSE = 2.0
"""Seconds of darkness and silence that are a gap in a warning, and no longer part of its flashing."""


@dataclass
class Finding:
    """What simulation has shown of a case, besides its row of the table."""

    report: Text
    is_noticed: bool
    """Whether it shows without a meter."""
    blown: list[str]
    relays: dict[str, str]
    """Those that stand otherwise once the fault has been there for a while."""
    hidden: Hidden


class Surveyor:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._potentials = Potentials(plan.nodes)
        self._ohms: dict[Hashable, list[float]] = {}
        self._outputs = report.outputs(plan.netlist)
        self._proper_runs: dict[Passage, report.Run] = {}
        self._proper_looks: dict[Situation, Look] = {}
        self._warners: list[str] = []
        self._watch_at: dict[Passage, float] = {}
        self._is_floating = not any(EARTH in wire for wire in plan.netlist.wires)
        self._at_rest = self._start(HEALTHY, [])
        self._learn()

    def _learn(self) -> None:
        """How the healthy rack behaves. A warning is whatever lights or rings only for a train."""
        plan = self._plan
        self._healthy = Table.blank(plan)
        simulation = self._start(HEALTHY, [])
        self._proper_looks = self._walk(HEALTHY, [], simulation, self._healthy)[0]
        rest = self._proper_looks[()]
        self._warners = [key for key in self._outputs if rest[key] in (("DARK",), ("SILENT",))]
        for passage in plan.passages:
            spans = self._run(self._start(HEALTHY, []), passage).spans
            if spans:
                self._watch_at[passage] = spans[0][0] + 0.7 * (spans[0][1] - spans[0][0])
            self._proper_runs[passage] = self._run(self._start(HEALTHY, []), passage)

    def survey(self, case: Case, blown: list[str] | None = None) -> tuple[Finding, Table] | None:
        """Nothing for a fault that neither shows nor can be measured."""
        plan, blown = self._plan, blown or []
        if case.family == "earth" and self._is_floating:
            return self._lone_earth(case)
        simulation = self._start(case, blown)
        rest, proper_rest = look(simulation), self._proper_looks[()]
        if case.family == "intermittent" and all(rest[key] == proper_rest[key] for key in self._outputs):
            return None
        relays = {
            key: part.state
            for key, part in simulation.circuit.parts.items()
            if isinstance(part, Relay) and not part.is_stuck and len(rest[key]) == 1 and rest[key] != proper_rest[key]
        }
        blown, hidden, row = _blown(simulation), hidden_changes(plan, simulation), Table.blank(plan)
        looks, simulation = self._walk(case, blown, simulation, row)
        runs: dict[Passage, report.Run] = {}
        for passage in [] if self._warns(rest) else plan.passages:
            if looks == self._proper_looks and not isinstance(case.causes[0] if case.causes else None, Wear):
                break  # every relay and lamp has followed the test shunts as it should
            if _blown(simulation) == blown and look(simulation) != rest:
                simulation = self._start(case, blown)
            runs[passage] = self._run(simulation, passage)
        if len(_blown(simulation)) > len(blown):  # the last train before the trainee came has blown it
            return self.survey(case, _blown(simulation))
        sentences = self._symptoms(looks, runs)
        if case.family == "intermittent":
            sentences, relays = report.now_and_then(sentences), {}
        if sentences:
            words = joined(sentences)
        elif case == HEALTHY:
            words = report.NOTHING
        elif case.family != "double earth" and Table.stack([self._healthy, row]).differ():
            words = report.inspection(sheet_of(plan.netlist, case), is_earthed=case.family == "earth")
        else:
            return None
        return Finding(words, bool(sentences), blown, relays, hidden), row

    def _lone_earth(self, case: Case) -> tuple[Finding, Table] | None:
        """It carries no current, so all is as in the healthy rack but that the earth now stands at its point."""
        plan, row = self._plan, Table.stack([self._healthy])
        fault = case.causes[0]
        assert isinstance(fault, Fault)
        for array in (row.direct, row.alternating, row.networks):
            array[..., plan.column[EARTH]] = array[..., plan.column[fault.place[0].upper()]]
        self._at_rest.faults.inject(fault)
        row.ohms[0] = self._resistances(self._at_rest)
        self._at_rest.faults.remove(fault)
        if not Table.stack([self._healthy, row]).differ():
            return None
        return Finding(report.inspection(None, is_earthed=True), False, [], {}, []), row

    def _start(self, case: Case, blown: list[str]) -> Simulation:
        """A rack that has had the fault for so long that its time relays have run out."""
        session = virtual_session(self._plan.design)
        simulation = session.simulation
        for cause in case.causes:
            if isinstance(cause, Fault) and cause.kind is Kind.INTERMITTENT:
                cause = replace(cause, kind=Kind.OPEN, spells=())
            for line in spoiling(cause):
                session.execute_now(line)
        for key in blown:
            simulation.set(key, "BLOWN")
        relays = [part for part in simulation.circuit.parts.values() if isinstance(part, Relay)]
        for _ in range(4):
            simulation.run_until(simulation.now + SETTLE)
            running = [
                relay
                for relay in relays
                if relay.is_up and not (relay.is_fed or relay.is_stuck) and relay.values["release"] * SECOND > SETTLE
            ]
            if not running or case.family == "intermittent":
                break
            for relay in running:
                relay.stick("DOWN")
                relay.stick(None)
        return simulation

    def _walk(
        self, case: Case, blown: list[str], simulation: Simulation, row: Table
    ) -> tuple[dict[Situation, Look], Simulation]:
        plan = self._plan
        looks: dict[Situation, Look] = {(): look(simulation)}
        self._measure(simulation, looks[()], 0, row)
        row.ohms[0] = self._resistances(simulation)
        last = looks[()]
        for walk in plan.walks:
            if last != looks[()] and _blown(simulation) == blown:
                simulation = self._start(case, blown)
            for length, move in enumerate(walk, 1):
                simulation.set(*move)
                is_stop = walk[:length] in plan.situations
                simulation.run_until(simulation.now + (SETTLE if is_stop or length == len(walk) else BETWEEN_MOVES))
                if is_stop:
                    looks[walk[:length]] = seen = look(simulation)
                    self._measure(simulation, seen, plan.situations.index(walk[:length]), row)
            looks[walk] = last = look(simulation)
        return looks, simulation

    def _measure(self, simulation: Simulation, seen: Look, situation: int, row: Table) -> None:
        row.looks[0, situation] = fingerprint(seen)
        first, second = poses(simulation)
        for end, pose in ((slice(None), first), (slice(1, 2), second))[: 1 + (first != second)]:
            with held(simulation.circuit, pose) as posed:
                at = (0, situation, end)
                row.direct[at], row.alternating[at], row.networks[at] = self._potentials.of(posed)

    def _resistances(self, simulation: Simulation) -> list[float]:
        """Not a number where the meter must stay off, because the circuit is or may be live."""
        circuit, readings = simulation.circuit, []
        pose, is_dead = poses(simulation)[0], bool(_blown(simulation))
        is_earthed = bool(circuit.reachable(circuit.nets[EARTH]))

        def ohms(posed: Plain, mode: str, a: str, b: str) -> float:
            try:
                return read(posed, mode, a, b) if is_earthed or b != EARTH else math.inf
            except LiveCircuitError:
                return math.nan

        for situation, some in groupby(self._plan.resistances, key=lambda probe: probe.situation):
            probes = list(some)
            with held(circuit, pose | {circuit.parts[key].main: False for key, _ in situation}) as posed:
                if not situation:
                    readings += [
                        ohms(posed, *each[1:]) if is_dead or each.mode != "ohms" else math.nan for each in probes
                    ]
                    continue
                nets = [circuit.nets[node] for probe in probes for node in probe[2:] if node != EARTH]
                key = (situation, tuple(nets), signature(circuit.reachable(*nets)))
                if key not in self._ohms:
                    self._ohms[key] = [ohms(posed, *each[1:]) for each in probes]
                readings += self._ohms[key]
        return readings

    def _warns(self, seen: Look) -> bool:
        return bool(self._watch_at) and any(report.is_active(seen[key]) for key in self._warners)

    def _run(self, simulation: Simulation, passage: Passage) -> report.Run:
        start, track = simulation.now, simulation.track(passage.track)
        warners = {simulation.circuit.parts[key] for key in self._warners}
        active: set[Part] = set()
        spans: list[report.Span] = []

        def watch(now: int, part: Part) -> None:
            if part in warners and (active or part.state not in report.IDLE):
                time = (now - start) / SECOND
                began = spans.pop()[0] if spans and (active or time - spans[-1][1] < _PAUSE) else time
                spans.append((began, time))
                (active.discard if part.state in report.IDLE else active.add)(part)

        simulation.watchers.append(watch)
        track.run_train(simulation, eastward=passage.heading == "EAST", kmh=passage.kmh, metres=passage.metres)
        seconds = (track.length + passage.metres) / passage.kmh * 3.6
        simulation.run_until(start + nanoseconds(self._watch_at.get(passage, seconds / 2)))
        during = look(simulation)
        simulation.run_until(start + nanoseconds(seconds) + SETTLE + BETWEEN_MOVES)
        if active:
            watch(simulation.now, min(active, key=lambda part: part.key))
        simulation.watchers.remove(watch)
        return report.Run(spans, during, look(simulation))

    def _symptoms(self, looks: dict[Situation, Look], runs: dict[Passage, report.Run]) -> list[Text]:
        plan, netlist, rest = self._plan, self._plan.netlist, looks[()]
        proper_rest = self._proper_looks[()]
        if self._warns(rest):
            warning = self._proper_runs[next(iter(self._watch_at))].during
            either = {key: rest[key] if rest[key] == proper_rest[key] else warning[key] for key in rest}
            proper = warning if len(plan.design.tracks) <= len(plan.passages) // 2 else either
            return report.at_rest(report.differences(netlist, rest, proper), warns=True, has_trains=True)
        sentences = report.at_rest(report.differences(netlist, rest, proper_rest), warns=False, has_trains=bool(runs))
        known = frozenset(key for key in self._outputs if rest[key] != proper_rest[key])
        found = {}
        for passage, run in runs.items():
            good = self._proper_runs[passage]
            never_ends = self._warns(run.after) and not self._warns(good.after)
            found[passage] = report.timing(run, good, never_ends=never_ends)
            if self._warns(run.during) or not good.spans:
                found[passage] += report.differences(netlist, run.during, good.during, known)
        sentences += report.with_trains(found)
        for walk in plan.walks:
            if walk[0][0] in plan.switches:
                for situation in (walk[:1], walk):
                    clauses = report.differences(netlist, looks[situation], self._proper_looks[situation], known)
                    if not (sentences and runs):
                        sentences += report.with_switch(netlist, walk[0], clauses, is_back=situation == walk)
        return sentences


def _blown(simulation: Simulation) -> list[str]:
    return [key for key, part in simulation.circuit.parts.items() if part.state == "BLOWN"]
