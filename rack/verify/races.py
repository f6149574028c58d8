"""Tries a scenario with relays that are quicker and slower than rated."""

import random
from collections.abc import Callable, Iterator

from rack.circuit.netlist import Netlist
from rack.commands.syntax import number, string
from rack.verify.report import Finding
from rack.verify.script import Step, script
from rack.verify.trial import Result, Trial

ROUNDS = 24
"""In each, every time is at one end of its tolerance. A given two are then at given ends at least once, 999 in 1000."""
_LONGEST = 10.0
"""Seconds. A longer time is a time relay's setting, and no tolerance of a relay."""

Change = tuple[str, str, float]
"""A relay, which of its times, and the seconds."""


def races(trial: Trial, netlist: Netlist, names: list[str], tolerance: float) -> Iterator[Finding]:
    """`names` are those of the requirements."""
    times = [
        (spec.name, key, spec.values[key])
        for _, spec in sorted(netlist.parts.items())
        for key in ("operate", "release")
        if spec.layout.coils and 0 < spec.values.get(key, 0) <= _LONGEST
    ]
    chance, found = random.Random(0), set(trial.result.broken)
    has_other_end = False
    for _ in range(ROUNDS if times else 0):
        changes = [(name, key, seconds * (1 + chance.choice((-1, 1)) * tolerance)) for name, key, seconds in times]
        result = trial.run_after(_steps(changes))
        for broken in sorted(result.broken.keys() - found):
            found.add(broken)
            fewest, last = _fewest(trial, changes, lambda each, broken=broken: broken in each.broken)  # type: ignore[misc]
            yield _finding(trial, fewest, names[broken], last.broken[broken])
        if not (result.broken or has_other_end) and trial.ends_otherwise(result):
            has_other_end = True
            fewest, last = _fewest(trial, changes, lambda each: trial.ends_otherwise(each) is not None)
            key = trial.ends_otherwise(last) or ""
            yield _finding(trial, fewest, f"{netlist.parts[key].name} ends {trial.sound[key][-1][1]}", trial.end, key)


def _steps(changes: list[Change]) -> list[Step]:
    return [Step(0, f"PARAMETER {string(name)},{key},{number(round(seconds, 9))}") for name, key, seconds in changes]


def _fewest(trial: Trial, changes: list[Change], shows: Callable[[Result], bool]) -> tuple[list[Change], Result]:
    """Leave out halves, then quarters and so on, for as long as it still shows."""
    size = len(changes)
    while size > 1:
        size, start = (size + 1) // 2, 0
        while start < len(changes):
            fewer = changes[:start] + changes[start + size :]
            if shows(trial.run_after(_steps(fewer))):
                changes = fewer
            else:
                start += size
    return changes, trial.run_after(_steps(changes))


def _finding(trial: Trial, changes: list[Change], requirement: str, time: int, part: str = "") -> Finding:
    cause = "RACE," + ",".join(string(f"{name} {key} {seconds:.4g} s", "'") for name, key, seconds in changes)
    lines = script([*_steps(changes), *trial.steps], time)
    relays = tuple(dict.fromkeys(name.upper() for name, _, _ in changes))
    return Finding(cause, requirement, trial.name, time, tuple(lines), parts=(*relays, *filter(None, [part])))
