"""Runs a rack's scenarios with no fault, with each fault and with other relay times, and gathers the report."""

import contextlib
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from rack.circuit.faults import Fault
from rack.commands.faults import fault_parameters
from rack.errors import BadValueError
from rack.railway.design import Design
from rack.verify.candidates import KINDS, candidates
from rack.verify.crew import Crew, cores
from rack.verify.report import HIDDEN, NO_FAULT, RIGHT_SIDE, WRONG_SIDE, Finding, Options, Report
from rack.verify.script import injections, script
from rack.verify.worker import Outcome, Worker

Progress = Callable[[str, int, int], None]
"""The stage, and how much of how much is done."""

_GROUPS_A_JOB = 8
_WORTH_SHARING = 0.5
"""Seconds that it takes to start other processes."""


def sweep(design: Design, options: Options, progress: Progress = lambda stage, done, total: None) -> Report:
    """Ctrl-C ends it early, with a report that is marked as partial."""
    for key, given in (("requires", design.requires), ("scenarios", design.scenarios)):
        if not given:
            raise BadValueError(f"{design.name} has no `{key}`, so nothing can be verified; docs/verify.md shows how")
    report, start = Report(design, options), time.monotonic()
    try:
        _Sweep(report, progress).run()
    except KeyboardInterrupt:
        report.is_partial = True
    report.findings.sort(key=lambda each: (len(each.faults), each.requirement, each.fault))
    report.races.sort(key=lambda each: (each.requirement, each.scenario))
    report.seconds = time.monotonic() - start
    return report


class _Sweep:
    def __init__(self, report: Report, progress: Progress) -> None:
        self._report, self._design, self._options, self._progress = report, report.design, report.options, progress
        self._faults, report.excluded = candidates(self._design.netlist, self._options.kinds)
        report.planned = len(self._faults)

    def run(self) -> None:
        self._progress("No fault", 0, 1)
        start = time.monotonic()
        worker = Worker(self._design, self._options)
        self._steps = {trial.name: trial.steps for trial in worker.trials}
        self._take(worker.sound())
        self._report.warnings, self._report.has_begun = worker.warnings(), True
        self._progress("No fault", 1, 1)
        groups = worker.groups(self._faults)
        is_small = (time.monotonic() - start) * len(groups) / 10 < _WORTH_SHARING and not self._options.double
        processes = self._options.workers or (1 if is_small else cores())
        with contextlib.closing(Crew(worker, self._design, self._options, processes)) as crew:
            jobs = [(groups[at : at + _GROUPS_A_JOB],) for at in range(0, len(groups), _GROUPS_A_JOB)]
            self._progress("Single faults", 0, len(self._faults))
            for outcomes in crew.do(Worker.singles, jobs):
                self._judge(outcomes)
                self._progress("Single faults", len(self._report.verdicts), len(self._faults))
            if self._options.tolerance:
                self._race(crew)
            if self._options.double:
                self._pair(crew, groups)
        self._report.warnings += self._idle_acceptances()

    def _idle_acceptances(self) -> list[str]:
        """Only a sweep that could have found what they speak of can tell. Those with one reason count as one."""
        options, found = self._options, self._report.findings + self._report.races
        if options.kinds != KINDS or options.points < Options.points or options.tolerance < Options.tolerance:
            return []
        used, idle = {each.reason for each in found}, {}
        for each in (each for each in self._design.accepts if each.is_own):
            is_tried = options.double or not any(" + " in pattern for pattern in each.faults)
            if is_tried and each.reason not in used and not any(each.covers(f.fault, f.requirement) for f in found):
                idle[each.reason] = f"The acceptance of `{', '.join(each.faults)}` matches no finding: {each.reason}"
        return list(idle.values())

    def _judge(self, outcomes: Iterable[Outcome]) -> None:
        for outcome in outcomes:
            self._take(outcome)
            verdict = WRONG_SIDE if outcome.breaches else RIGHT_SIDE if outcome.has_symptom else HIDDEN
            self._report.verdicts |= dict.fromkeys(outcome.faults, verdict)
            self._report.buzzing += outcome.faults if outcome.buzzes else []

    def _race(self, crew: Crew) -> None:
        found: dict[str, Finding] = {}
        self._progress("Relay times", 0, len(self._steps))
        for done, races in enumerate(crew.do(Worker.races, [(name,) for name in self._steps]), 1):
            for race in races:
                rival = found.get(race.requirement, race)
                found[race.requirement] = min(race, rival, key=lambda each: (len(each.script), each.scenario))
            self._report.races = [self._accepted(each) for each in found.values()]
            self._progress("Relay times", done, len(self._steps))

    def _pair(self, crew: Crew, groups: list[list[Fault]]) -> None:
        """One fault of each hidden group stands for it, and is paired with every later or noticed fault."""
        verdicts = self._report.verdicts
        hidden = [group for group in groups if verdicts[group[0]] == HIDDEN]
        noticed = [fault for fault in self._faults if verdicts[fault] == RIGHT_SIDE]
        jobs = [
            (group[0], noticed + [fault for later in hidden[index + 1 :] for fault in later])
            for index, group in enumerate(hidden)
        ]
        total = sum(len(seconds) for _, seconds in jobs)
        self._progress("Pairs", 0, total)
        for outcomes in crew.do(Worker.doubles, jobs):
            for outcome in outcomes:
                self._report.pairs += len(outcome.faults)
                outcome.faults = outcome.faults[:1]
                self._take(outcome)
            self._progress("Pairs", self._report.pairs, total)

    def _take(self, outcome: Outcome) -> None:
        report, requires = self._report, self._design.requires
        report.runs += outcome.runs
        report.arisen |= {requires[number].name for number in outcome.arisen}
        sets: list[Sequence[Fault]] = [[*outcome.given, fault] for fault in outcome.faults] or [[]]
        causes = [" + ".join(map(fault_parameters, faults)) or NO_FAULT for faults in sets] if outcome.breaches else []
        for number, (when, put_in, scenario) in outcome.breaches.items():
            for faults, cause in zip(sets, causes, strict=True):
                lines = script([*injections(faults, put_in), *self._steps[scenario]], when)
                finding = Finding(cause, requires[number].name, scenario, when, tuple(lines), tuple(faults))
                report.findings.append(self._accepted(replace(finding, like=causes[0])))

    def _accepted(self, finding: Finding) -> Finding:
        reasons = (each.reason for each in self._design.accepts if each.covers(finding.fault, finding.requirement))
        return replace(finding, reason=next(reasons, ""))
