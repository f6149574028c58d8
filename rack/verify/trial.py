"""One scenario as the sound rack plays it, and what a fault or other relay times make of it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from rack.circuit.faults import Fault
from rack.quantities import MILLISECOND, SECOND
from rack.verify.course import Course, Run
from rack.verify.judge import LONGEST_FLASH, Verdict, judge, terms_of
from rack.verify.player import Player
from rack.verify.script import Step, injections

SEEN = ("lamp", "bell", "signal", "points", "semaphore", "searchlight", "code_decoder")
"""The types of part whose states people notice."""
_NOTICED = 250 * MILLISECOND
"""How much sooner or later a change must come to be a symptom."""
_QUIET = 400 * MILLISECOND

ByPart = dict[str, list[tuple[int, str]]]


@dataclass
class Result:
    broken: dict[int, int] = field(default_factory=dict)
    """By a requirement's number, a time at which it is broken."""
    arisen: set[int] = field(default_factory=set)
    has_symptom: bool = False
    buzzes: bool = False
    differing: ByPart = field(default_factory=dict)


class Trial:
    def __init__(self, player: Player, name: str, points: int, given: Sequence[Fault] = ()) -> None:
        """With faults `given`, it is the rack with those that counts as sound."""
        self.name, self._player = name, player
        design = player.design
        steps, self.end = player.read(name)
        self.steps = [step for step in steps if step.time < self.end]
        self.ends_on_command = len(self.steps) < len(steps)
        self.edits_circuit = any(step.line.startswith(("FAULT", "LEAD")) for step in self.steps)
        self._parts_of = [{term.part for term in terms_of(each)} for each in design.requires]
        named = set().union(*self._parts_of)
        parts = design.netlist.parts
        self._seen = {key for key, spec in parts.items() if spec.kind.TYPE in SEEN}
        self._seen |= {key for key in named if not parts[key].kind.SETTABLE}
        self._watched = self._seen | named
        times = [0, *_times_during(player.simulation.trace, self.end, points)]
        self._before = self._switching_on()
        player.go_to(player.start, given)
        self._course = Course(player, self.steps, times, self.end)
        self.moments = self._course.moments
        self.sound = self._by_part(self._course.trace, self._before)
        self.verdicts = [judge(design.netlist, each, self.sound, self.end) for each in design.requires]
        self.result = _result(dict(enumerate(self.verdicts)))

    def _switching_on(self) -> ByPart:
        player = self._player
        player.go_to(player.start)
        before = {key: [(-(1 << 62), player.simulation.circuit.parts[key].state)] for key in self._watched}
        for time, key, state in player.switching_on:
            if key in self._watched and time > -4 * LONGEST_FLASH:
                before[key].append((time, state))
        return before

    def moments_for(self, fault: Fault) -> Sequence[int]:
        return range(len(self.moments)) if self.edits_circuit else self._course.moments_for(fault)

    def run(self, at: int, fault: Fault) -> Result:
        """With the fault put in at the moment of this number."""
        if not self.edits_circuit:
            return self._judged(self._course.with_fault(at, fault))
        # The scenario's own faults have a past that no moment holds.
        steps = sorted([*injections([fault], self.moments[at].time), *self.steps], key=lambda step: step.time)
        return self._judged(self._course.whole(steps))

    def run_after(self, first: Sequence[Step]) -> Result:
        """With no fault, but with these commands given before it."""
        return self._judged(self._course.whole(self.steps, first))

    def _judged(self, run: Run) -> Result:
        design, (trace, end) = self._player.design, run
        if trace == self._course.trace:
            return self.result
        changes = self._by_part(trace, self._before)
        differing = {key: each for key, each in changes.items() if each != self.sound[key]}
        verdicts = {
            number: self.verdicts[number] if parts.isdisjoint(differing) else judge(design.netlist, each, changes, end)
            for number, (each, parts) in enumerate(zip(design.requires, self._parts_of, strict=True))
        }
        result = _result(verdicts)
        result.buzzes, result.differing = end < self.end, differing
        result.has_symptom = result.buzzes or any(
            key in self._seen and _is_noticed(each, self.sound[key], end) for key, each in differing.items()
        )
        return result

    def ends_otherwise(self, result: Result) -> str | None:
        """A part that people see, and that has come to rest in another state than in the sound rack."""
        for key, changes in sorted(result.differing.items()):
            (time, state), (sound_time, sound_state) = changes[-1], self.sound[key][-1]
            latest = max(time, sound_time)
            if key in self._seen and state != sound_state and latest < self.end - max(2 * SECOND, latest // 2):
                return key
        return None

    @staticmethod
    def _by_part(trace: Iterable[tuple[int, str, str]], before: ByPart) -> ByPart:
        changes = {key: list(each) for key, each in before.items()}
        for time, key, state in trace:
            if key in changes:
                changes[key].append((time, state))
        return changes


def _result(verdicts: dict[int, Verdict]) -> Result:
    broken = {number: each.broken_at for number, each in verdicts.items() if each.broken_at is not None}
    return Result(broken, {number for number, each in verdicts.items() if each.has_arisen})


def _is_noticed(changes: list[tuple[int, str]], sound: list[tuple[int, str]], end: int) -> bool:
    """Whether the two differ for long at a stretch."""
    merged = sorted(
        (time, order, side, state)
        for side, row in enumerate((changes, sound))
        for order, (time, state) in enumerate(row)
    )
    states, since = ["", ""], None
    for time, _, side, state in merged:
        if since is not None and time - since > _NOTICED:
            return True
        states[side] = state
        since = None if states[0] == states[1] else time if since is None else since
    return abs(len(changes) - len(sound)) > 2 or (since is not None and end - since > _NOTICED)


def _times_during(trace: Sequence[tuple[int, str, str]], end: int, count: int) -> list[int]:
    """Spread over the lulls between the scenario's happenings. What swings all the time is no happening."""
    times = defaultdict(list)
    for time, key, _ in trace:
        times[key].append(time)
    happenings = sorted({time for each in times.values() if len(each) <= 8 for time in each})
    lulls = [(start + stop) // 2 for start, stop in pairwise(happenings) if stop - start >= _QUIET] or [end // 2]
    chosen = (lulls[len(lulls) * (2 * index + 1) // (2 * count)] for index in range(count))
    return sorted({time - time % MILLISECOND for time in chosen} - {0, end})
