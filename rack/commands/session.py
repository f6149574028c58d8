"""One client's conversation with a rack."""

from collections.abc import Generator

from rack.commands.guard import Guard
from rack.commands.status import Code, ScpiError, Status
from rack.commands.table import Steps, Table
from rack.commands.timing import Timing
from rack.errors import BadValueError, RackError
from rack.railway.design import Design
from rack.railway.simulation import Simulation

LONGEST_ANSWER = 4_000_000
_COMMANDS_A_TURN = 50


class Instrument:
    """What all clients share: the running rack, and the commands that it knows."""

    def __init__(self, design: Design, table: Table) -> None:
        self.design = design
        self.table = table
        self.resets = 0
        self.timing = Timing()
        self.rate = 1.0
        """Rack seconds to a second of the wall clock, where there is one."""
        self.has_bench = False
        self.guard = Guard()
        self.simulation = self.switch_on()

    def switch_on(self) -> Simulation:
        return Simulation(self.design)

    def reset(self) -> None:
        self.simulation = self.switch_on()
        self.resets += 1

    def note(self, header: str, parameters: list[str]) -> None:
        """A command that changes the rack is about to run."""

    def make_room(self) -> None:
        """Work is about to be done that takes long and cannot give turns."""

    def has_room(self) -> bool:
        """Whether such work may go on."""
        return True

    def make_some_room(self, solves: int = 1) -> None:
        """A whole network is about to be solved afresh so many times, which takes a while in a large rack."""

    def set_rate(self, rate: float) -> None:
        self.rate = rate

    def advance(self, end: int) -> None:
        """Run a rack that stands still up to this time."""
        self.simulation.run_until(end)

    def board_faults(self) -> dict[str, str | None]:
        """Each board of the bench, with what is wrong with it."""
        return {}

    def time_relay(self, name: str, cycles: int) -> Generator[int, None, tuple[float, float]]:
        """Work a real relay, and return its operate and release times in seconds."""
        raise BadValueError(f"{name} is not a real relay of a bench; PARameter? gives an emulated one's times")

    def settle(self) -> None:
        """Let the circuit answer to what a command has changed."""
        self.simulation.circuit.settle()


class Session:
    def __init__(self, instrument: Instrument, *, is_trusted: bool = True, is_remote: bool = False) -> None:
        self.instrument = instrument
        self.is_trusted = is_trusted
        """Whether it comes from within the program, or has given the token."""
        self._is_remote = is_remote
        self.status = Status()
        self._fetched: dict[str, int] = {}
        self._resets = instrument.resets

    @property
    def simulation(self) -> Simulation:
        return self.instrument.simulation

    @property
    def fetched(self) -> dict[str, int]:
        """For each part, how many of its changes since the last reset this client has had."""
        if self._resets != self.instrument.resets:
            self._fetched, self._resets = {}, self.instrument.resets
        return self._fetched

    def execute(self, line: str) -> Steps:
        """Run a line and return its answer. Whoever keeps the time carries out the waits that it yields."""
        calls = []
        try:
            # The whole line is read first, so that one with a syntax error does nothing at all.
            for call in self.instrument.table.parse(line):
                calls.append(call)
                if len(calls) % _COMMANDS_A_TURN == 0:
                    yield None
        except RackError as error:
            self.status.report(error)
            return None
        answers, length = [], 0
        for index, (command, parameters) in enumerate(calls):
            if index:
                yield None
            if not (self.is_trusted or command.is_open or self.instrument.guard.admits(is_remote=self._is_remote)):
                self.status.report(ScpiError(Code.PROTECTED, 'give the token first, with SYSTem:PASSword "token"'))
                continue
            if command.is_heavy:
                self.instrument.make_some_room()
            if command.changes_rack:
                self.instrument.note(command.header, parameters)
            try:
                result = command.run(self, *parameters)
                answer = result if result is None or isinstance(result, str) else (yield from result)
            except RackError as error:
                self.status.report(error)
                continue
            self.instrument.settle()
            if answer is not None:
                answers.append(answer)
                length += len(answer)
                if length > LONGEST_ANSWER and index + 1 < len(calls):
                    self.status.report(ScpiError(Code.DEADLOCK, "the answers grew too long; the rest was not run"))
                    break
        return ";".join(answers) if answers else None

    def execute_now(self, line: str) -> str | None:
        """Run a line in virtual time, where a wait takes only as long as its events."""
        steps = self.execute(line)
        try:
            while True:
                if wait := next(steps):
                    self.simulation.run_until(self.simulation.now + wait)
        except StopIteration as done:
            answer: str | None = done.value
            return answer
