"""A scenario as commands at exact times, and back again as a script that `rack sim` replays."""

from collections.abc import Iterable
from typing import NamedTuple

from rack.circuit.faults import Fault
from rack.commands.faults import fault_parameters
from rack.commands.syntax import string
from rack.quantities import SECOND


class Step(NamedTuple):
    time: int
    line: str


def command_line(header: str, parameters: list[str]) -> str:
    words = (each if each.replace(".", "").isdigit() or each.isalpha() else string(each) for each in parameters)
    return f"{header.upper()} {','.join(words)}".strip()


def injections(faults: Iterable[Fault], time: int) -> list[Step]:
    return [Step(time, f"FAULT:INJECT {fault_parameters(fault)}") for fault in faults]


def script(steps: Iterable[Step], end: int) -> list[str]:
    """Up to and including `end`. Steps at one time keep their order."""
    lines, now = [], 0
    for time, line in [*sorted((step for step in steps if step.time <= end), key=lambda step: step.time), (end, "")]:
        if time > now:
            whole, part = divmod(time - now, SECOND)
            lines.append(f"TIME:WAIT {whole}.{part:09d}".rstrip("0").rstrip("."))
        now = time
        lines += [line] if line else []
    return lines
