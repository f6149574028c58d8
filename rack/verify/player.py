"""Plays timed commands on one simulation, again and again from remembered moments."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rack.circuit.branch import Branch
from rack.circuit.faults import Fault, Faults, Kind
from rack.circuit.parts.base import Part
from rack.commands.session import Instrument, Session
from rack.commands.standard import STANDARD
from rack.errors import BadValueError, quoted
from rack.quantities import SECOND
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.settings import Pair
from rack.verify.outlook import Outlook
from rack.verify.script import Step, command_line
from rack.verify.snapshot import Snapshot

_SLICE = 2 * SECOND
_LONGEST = 86_400 * SECOND
MOST_CHANGES = 1_000_000
"""In one scenario of the sound rack."""

Trace = list[tuple[int, str, str]]
"""Changes, each as its time, the part's key and the state."""


class _Traced(Simulation):
    """Keeps one list of all changes in place of each part's history."""

    def __init__(self, design: Design) -> None:
        self.trace: Trace = []
        super().__init__(design)

    def record(self, part: Part) -> None:
        self.trace.append((self.now, part.key, part.state))

    def run_until(self, end: int) -> None:
        self.circuit.settle()
        self._run(end)


class Moment(NamedTuple):
    """It lies before the commands of its time."""

    time: int
    snapshot: Snapshot
    faults: list[Fault]
    leads: dict[Pair, Branch]


class Player(Instrument):
    simulation: _Traced

    def __init__(self, design: Design) -> None:
        super().__init__(design, STANDARD)
        self._session = Session(self)
        self._noted: list[Step] = []
        self._has_own_faults = False
        self.outlook = Outlook(self.simulation)
        self.switching_on = self.simulation.trace
        self.start = self.remember()

    def switch_on(self) -> Simulation:
        return _Traced(self.design)

    def reset(self) -> None:
        if self.simulation.now or self._noted:
            raise BadValueError("a scenario starts from a reset, and cannot have one in it")

    def note(self, header: str, parameters: list[str]) -> None:
        self._has_own_faults |= header.startswith("FAULt")
        if header != "*RST":
            self._noted.append(Step(self.simulation.now, command_line(header, parameters)))

    def read(self, scenario: str) -> tuple[list[Step], int]:
        """The commands that change the rack with their times, and when the scenario ends."""
        self.go_to(self.start)
        errors: list[str] = []
        self._noted, self._session.status.on_error = [], errors.append
        for number, line in enumerate(self.design.scenarios[scenario], 1):
            for wait in self._session.execute(line):
                if problem := self._wait(wait or 0):
                    errors.append(problem)
                    break
            if errors:
                raise BadValueError(f"scenario {quoted(scenario)}, line {number}: {errors[0]}")
        if not self.simulation.now:
            raise BadValueError(f"scenario {quoted(scenario)} takes no time, so nothing can follow; add a TIME:WAIT")
        return list(self._noted), self.simulation.now

    def _wait(self, span: int) -> str:
        """What is wrong with this wait, if anything."""
        simulation, end = self.simulation, self.simulation.now + span
        if end > _LONGEST:
            return "a scenario may last a day at most"
        self.play([], end, MOST_CHANGES)
        if len(simulation.trace) <= MOST_CHANGES:
            return ""
        busiest = simulation.circuit.parts[Counter(key for _, key, _ in simulation.trace).most_common(1)[0][0]]
        return f"over {MOST_CHANGES:,} changes with no fault are too many to sweep; does {busiest.name} buzz?"

    def remember(self) -> Moment:
        simulation = self.simulation
        roots = [value for name, value in vars(simulation).items() if name not in ("trace", "_histories", "_ranks")]
        return Moment(
            simulation.now, Snapshot(simulation, roots), list(simulation.faults), dict(simulation.circuit.leads)
        )

    def go_to(self, moment: Moment, faults: Iterable[Fault] = ()) -> None:
        """Be as at that moment, with these faults just put in. One that is in already stays, with all its solutions."""
        simulation, wanted = self.simulation, [*moment.faults, *faults]
        simulation.trace = []  # the last run keeps its own, without what mending its fault does
        for fault in list(simulation.faults):
            if fault not in wanted or fault.kind is Kind.STUCK or self._has_own_faults:
                simulation.faults.remove(fault)
        if self._has_own_faults:  # the timers of intermittent ones are in no snapshot
            simulation.faults, self._has_own_faults = Faults(simulation.circuit), False
        if simulation.circuit.leads != moment.leads:
            simulation.circuit.leads = dict(moment.leads)
            simulation.circuit.rewire()
        moment.snapshot.restore()
        simulation.trace = []
        for fault in wanted:
            if fault not in simulation.faults:
                simulation.faults.inject(fault)
        simulation.circuit.settle()

    def play(self, steps: Sequence[Step], end: int, most_changes: int, after: Callable[[], None] | None = None) -> int:
        """Run on to `end`, or until the trace grows too long, and give the time reached.

        The steps of `end` itself are left. `after` is called after each command and each instant.
        """
        simulation = self.simulation
        for time, line in [*(step for step in steps if simulation.now <= step.time < end), (end, "")]:
            while simulation.now < time:
                if len(simulation.trace) > most_changes:
                    return simulation.now
                simulation.run_until(min(time, (after and simulation.next_event()) or simulation.now + _SLICE))
                if after:
                    after()
            if line:
                self.execute(line)
                if after:
                    after()
        return end

    def execute(self, line: str) -> None:
        """With a fault a command may be refused, as when its train has gone. A replay passes over that too."""
        self._session.execute_now(line)
        self._session.status.errors.clear()
        self._noted.clear()
