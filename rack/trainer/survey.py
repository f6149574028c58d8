"""Simulates one case: its symptoms, and what a trainee would see and measure in each situation."""

import math
from collections.abc import Hashable
from copy import deepcopy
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
from rack.trainer.case_places import sheet_of
from rack.trainer.cases import HEALTHY, Case, Wear, spoiling
from rack.trainer.lineside import Codes, Lineside, is_lineside, listening
from rack.trainer.plan import BETWEEN_MOVES, Plan
from rack.trainer.potentials import Potentials, signature
from rack.trainer.sight import Look, Plain, fingerprint, held, look, poses, read
from rack.trainer.table import Row, Table
from rack.trainer.walks import Passage, Situation, undoing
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
    proof: int | None = None
    """Where only a sample of the faults is set: the probe that confirms this one, lest it be found by elimination."""


@dataclass
class _Seen:
    looks: dict[Situation, Look]
    codes: dict[Situation, Codes]


class Surveyor:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._potentials = Potentials(plan.nodes, plan.hertz)
        self._ohms: dict[Hashable, list[float]] = {}
        self._outputs = report.outputs(plan.netlist)
        """Those that are reported by their kind and place. With signals about, that is for a crossing's alone."""
        self._has_signals = any(map(is_lineside, plan.netlist.parts.values()))
        if self._has_signals:
            self._outputs = report.at_roads(plan.design)
        self._lineside = Lineside(plan.netlist, plan.normal, self._outputs)
        self._proper_runs: dict[Passage, report.Run] = {}
        self._warners: list[str] = []
        self._watch_at: dict[Passage, float] = {}
        self._is_floating = not any(EARTH in wire for wire in plan.netlist.wires)
        self._at_rest = self._start(HEALTHY, [])
        self._learn()

    def _learn(self) -> None:
        """How the healthy rack behaves. A warning is whatever lights or rings only for a train."""
        plan = self._plan
        self.healthy = Row(plan)
        self._proper = self._walk(HEALTHY, [], self._start(HEALTHY, []), self.healthy)[0]
        self._proper_looks = self._proper.looks
        rest = self._proper_looks[()]
        self._warners = [key for key in self._outputs if rest[key] in (("DARK",), ("SILENT",))]
        for passage in plan.passages if self._outputs else []:
            spans = self._run(self._start(HEALTHY, []), passage).spans
            if spans:
                self._watch_at[passage] = spans[0][0] + 0.7 * (spans[0][1] - spans[0][0])
            self._proper_runs[passage] = self._run(self._start(HEALTHY, []), passage)

    def survey(self, case: Case, blown: list[str] | None = None) -> tuple[Finding, Row] | None:
        """Nothing for a fault that neither shows nor can be measured."""
        plan, blown = self._plan, blown or []
        if case.family == "earth" and self._is_floating:
            return self._lone_earth(case)
        simulation = self._start(case, blown)
        rest, proper_rest = look(simulation), self._proper_looks[()]
        if case.family == "intermittent" and not self._symptoms(_Seen({(): rest}, {}), {}):
            return None
        relays = {
            key: part.state
            for key, part in simulation.circuit.parts.items()
            if isinstance(part, Relay) and not part.is_stuck and len(rest[key]) == 1 and rest[key] != proper_rest[key]
        }
        blown, hidden, row = _blown(simulation), hidden_changes(plan, simulation), Row(plan)
        burnt = _burnt(simulation)
        seen, simulation = self._walk(case, blown, simulation, row)
        if _burnt(simulation) != burnt:
            return None  # the trainee's own shunt would do the damage
        runs: dict[Passage, report.Run] = {}
        for passage in plan.passages if self._needs_trains(case, seen.looks) else []:
            if _blown(simulation) == blown and look(simulation) != rest:
                simulation = self._start(case, blown)
            runs[passage] = self._run(simulation, passage)
        if len(_blown(simulation)) > len(blown):  # the last train before the trainee came has blown it
            return self.survey(case, _blown(simulation))
        sentences = self._symptoms(seen, runs)
        if case.family == "intermittent":
            sentences, relays = report.now_and_then(sentences), {}
        if sentences:
            words = joined(sentences)
        elif case == HEALTHY:
            words = report.NOTHING
        elif case.family != "double earth" and Table.stack(plan, [self.healthy, row]).differ():
            words = report.inspection(sheet_of(plan.netlist, case), is_earthed=case.family == "earth")
        else:
            return None
        return Finding(words, bool(sentences), blown, relays, hidden), row

    def _needs_trains(self, case: Case, looks: dict[Situation, Look]) -> bool:
        """Not if all has followed the test shunts as it should."""
        if self._warns(looks[()]):
            return False
        if self._has_signals:
            proper = self._proper_looks
            return any(seen[key] != proper[at][key] for at, seen in looks.items() for key in self._outputs)
        return looks != self._proper_looks or any(isinstance(cause, Wear) for cause in case.causes)

    def _lone_earth(self, case: Case) -> tuple[Finding, Row] | None:
        """It carries no current, so all is as in the healthy rack but that the earth now stands at its point."""
        plan, row = self._plan, deepcopy(self.healthy)
        fault = case.causes[0]
        assert isinstance(fault, Fault)
        for array in (row.direct, row.alternating, row.networks):
            array[..., plan.column[EARTH]] = array[..., plan.column[fault.place[0].upper()]]
        self._at_rest.faults.inject(fault)
        row.ohms[:] = self._resistances(self._at_rest)
        self._at_rest.faults.remove(fault)
        if not Table.stack(plan, [self.healthy, row]).differ():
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
            simulation.run_until(simulation.now + self._plan.settle)
            running = [
                relay
                for relay in relays
                if relay.is_up
                and not (relay.is_fed or relay.is_stuck)
                and relay.values["release"] * SECOND > self._plan.settle
            ]
            if not running or case.family == "intermittent":
                break
            for relay in running:
                relay.stick("DOWN")
                relay.stick(None)
        return simulation

    def _walk(self, case: Case, blown: list[str], simulation: Simulation, row: Row) -> tuple[_Seen, Simulation]:
        plan = self._plan
        looks: dict[Situation, Look] = {(): look(simulation)}
        codes: dict[Situation, Codes] = {}
        self._measure(simulation, looks[()], 0, row)
        row.ohms[:] = self._resistances(simulation)
        last, burnt = looks[()], _burnt(simulation)
        for walk in plan.walks:
            if last != looks[()] and (_blown(simulation), _burnt(simulation)) == (blown, burnt):
                simulation = self._start(case, blown)
            for length, move in enumerate(walk.moves, 1):
                simulation.set(*move)
                path = walk.moves[:length]
                if path in plan.situations and path not in codes:
                    with listening(simulation, path) as codes[path]:
                        simulation.run_until(simulation.now + plan.settle)
                    looks[path] = look(simulation)
                    self._measure(simulation, looks[path], plan.situations.index(path), row)
                else:
                    is_long = path in plan.situations or path == walk.moves
                    simulation.run_until(simulation.now + (plan.settle if is_long else BETWEEN_MOVES))
            looks[walk.moves] = last = look(simulation)
        return _Seen(looks, codes), simulation

    def _measure(self, simulation: Simulation, seen: Look, situation: int, row: Row) -> None:
        row.looks[situation] = fingerprint(seen)
        first, second = poses(simulation)
        for end, pose in ((slice(None), first), (slice(1, 2), second))[: 1 + (first != second)]:
            with held(simulation.circuit, pose) as posed:
                at = (situation, end)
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
        for move in passage.prelude:
            simulation.set(*move)
            simulation.run_until(simulation.now + BETWEEN_MOVES)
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
        simulation.run_until(start + nanoseconds(seconds) + self._plan.settle + BETWEEN_MOVES)
        while any(train.speed for train in track.trains):  # through a station, its way is longer than its track
            simulation.run_until(simulation.now + BETWEEN_MOVES)
            if not any(train.speed for train in track.trains):
                simulation.run_until(simulation.now + self._plan.settle)
        if active:
            watch(simulation.now, min(active, key=lambda part: part.key))
        simulation.watchers.remove(watch)
        after = look(simulation)
        for train in list(track.trains):
            train.remove()
        for move in undoing(passage.prelude, self._plan.normal):
            simulation.set(*move)
            simulation.run_until(simulation.now + self._plan.settle)
        return report.Run(spans, during, after)

    def _symptoms(self, seen: _Seen, runs: dict[Passage, report.Run]) -> list[Text]:
        codes = {situation: (heard, self._proper.codes[situation]) for situation, heard in seen.codes.items()}
        return self._of_outputs(seen.looks, runs) + self._lineside.sentences(seen.looks, self._proper_looks, codes)

    def _of_outputs(self, looks: dict[Situation, Look], runs: dict[Passage, report.Run]) -> list[Text]:
        plan, netlist, rest = self._plan, self._plan.netlist, looks[()]
        proper_rest, told = self._proper_looks[()], self._outputs
        if self._warns(rest):
            warning = self._proper_runs[next(iter(self._watch_at))].during
            either = {key: rest[key] if rest[key] == proper_rest[key] else warning[key] for key in rest}
            proper = warning if len(plan.design.tracks) == len({each.track for each in plan.passages}) else either
            return report.at_rest(report.differences(netlist, told, rest, proper), warns=True, has_trains=True)
        sentences = report.at_rest(
            report.differences(netlist, told, rest, proper_rest), warns=False, has_trains=bool(runs)
        )
        known = frozenset(key for key in self._outputs if rest[key] != proper_rest[key])
        found = {}
        for passage, run in runs.items():
            good = self._proper_runs[passage]
            never_ends = self._warns(run.after) and not self._warns(good.after)
            found[passage] = report.timing(run, good, never_ends=never_ends)
            if self._warns(run.during) or not good.spans:
                found[passage] += report.differences(netlist, told, run.during, good.during, known)
        sentences += report.with_trains(found)
        for walk in plan.walks:
            move = walk.moves[0]
            if len(walk.moves) == 2 and move[0] in plan.switches and walk.moves in looks:
                for situation in ((move,), walk.moves):
                    clauses = report.differences(netlist, told, looks[situation], self._proper_looks[situation], known)
                    if not (sentences and runs):
                        sentences += report.with_switch(netlist, move, clauses, is_back=situation == walk.moves)
        return sentences


def _burnt(simulation: Simulation) -> list[str]:
    return [key for key, part in simulation.circuit.parts.items() if part.state == "BURNT" and not part.SETTABLE]


def _blown(simulation: Simulation) -> list[str]:
    return [key for key, part in simulation.circuit.parts.items() if part.state == "BLOWN"]
