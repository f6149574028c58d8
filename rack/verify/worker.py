"""The jobs of a sweep, each as one process does it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rack.circuit.faults import Fault
from rack.railway.design import Design
from rack.verify.candidates import alike
from rack.verify.player import Player
from rack.verify.races import races
from rack.verify.report import Finding, Options
from rack.verify.trial import Trial


class Breach(NamedTuple):
    time: int
    """When the requirement is broken; the earliest makes the shortest script."""
    put_in: int
    scenario: str


@dataclass
class Outcome:
    """What a group of faults that act alike does, in all scenarios."""

    faults: Sequence[Fault]
    given: Sequence[Fault] = ()
    """The hidden faults, alike too, of which one was there already."""
    breaches: dict[int, Breach] = field(default_factory=dict)
    arisen: set[int] = field(default_factory=set)
    has_symptom: bool = False
    buzzes: bool = False
    runs: int = 0


class Worker:
    def __init__(self, design: Design, options: Options) -> None:
        self._design, self._options = design, options
        self._player = Player(design)
        self.trials = [Trial(self._player, name, options.points) for name in design.scenarios]

    def groups(self, faults: Sequence[Fault], given: Sequence[Fault] = ()) -> list[list[Fault]]:
        if any(trial.edits_circuit for trial in self.trials):
            return [[fault] for fault in faults]
        self._player.go_to(self._player.start, given)
        return alike(self._player.simulation.circuit, faults)

    def sound(self) -> Outcome:
        outcome = Outcome(())
        for trial in self.trials:
            outcome.arisen |= trial.result.arisen
            for number, time in trial.result.broken.items():
                _note(outcome, number, Breach(time, 0, trial.name))
        return outcome

    def warnings(self) -> list[str]:
        """Of what makes a pass worth less than it seems."""
        found = [
            f"Scenario `{trial.name}` ends on a command, so its effect is not judged: add a TIME:WAIT after it."
            for trial in self.trials
            if trial.ends_on_command
        ]
        for number, each in enumerate(self._design.requires):
            verdicts = [trial.verdicts[number] for trial in self.trials]
            if any(one.broken_at is not None for one in verdicts):
                found.append(f"`{each.name}` is broken with no fault, which hides what faults do to it there.")
            elif any(one.has_arisen for one in verdicts) and not any(one.has_lasted for one in verdicts):
                found.append(
                    f"With no fault, the condition of `{each.name}` never holds for longer than its `within` of "
                    f"{each.within:g} s, so it is hardly tested: let it last longer."
                )
        return found

    def singles(self, groups: list[list[Fault]]) -> list[Outcome]:
        return [_try(self.trials, Outcome(group)) for group in groups]

    def doubles(self, hidden: Fault, seconds: list[Fault]) -> list[Outcome]:
        """Both faults are there before the scenario."""
        trials = [Trial(self._player, name, 0, [hidden]) for name in self._design.scenarios]
        return [_try(trials, Outcome(group, [hidden])) for group in self.groups(seconds, [hidden])]

    def races(self, scenario: str) -> list[Finding]:
        trial = next(each for each in self.trials if each.name == scenario)
        names = [each.name for each in self._design.requires]
        return list(races(trial, self._design.netlist, names, self._options.tolerance))


def _try(trials: list[Trial], outcome: Outcome) -> Outcome:
    fault = outcome.faults[0]
    for trial in trials:
        for at in trial.moments_for(fault):
            result = trial.run(at, fault)
            outcome.runs += 1
            outcome.arisen |= result.arisen
            outcome.has_symptom |= result.has_symptom
            outcome.buzzes |= result.buzzes
            for number in result.broken.keys() - trial.result.broken.keys():
                _note(outcome, number, Breach(result.broken[number], trial.moments[at].time, trial.name))
    return outcome


def _note(outcome: Outcome, number: int, breach: Breach) -> None:
    outcome.breaches[number] = min(breach, outcome.breaches.get(number, breach))
