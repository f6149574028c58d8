"""The engine paced by the monotonic clock, a short lead ahead of the pins."""

import asyncio
import logging
from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count
from time import monotonic_ns, thread_time_ns

from rack.commands.session import Instrument
from rack.commands.table import Table
from rack.errors import BadValueError
from rack.quantities import MILLISECOND, SECOND
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.recording.recorder import Recorder

LEAD = 12 * MILLISECOND
LONGEST_CATCH_UP = 100 * MILLISECOND
"""A rack that needs more work than this to reach the present lets its clock slip, so that the daemon stays awake."""

log = logging.getLogger("rack")


class Pacer(Instrument):
    """A live rack with no bench. `BenchPacer` fills in what goes to the pins."""

    LONGEST_SLEEP = SECOND

    def __init__(self, design: Design, table: Table, recorder: Recorder | None) -> None:
        self._waits: list[tuple[int, int, Callable[[], None]]] = []
        self._order = count()
        self._alarm: asyncio.TimerHandle | None = None
        self._alarm_wall = 0
        self._has_slipped = False
        self._recorder = recorder
        super().__init__(design, table)
        self.commands_noted = 0
        self._anchor, self._anchor_wall = 0, monotonic_ns() + LEAD

    def wall_of(self, time: int) -> int:
        """When this rack time shows at the pins."""
        return self._anchor_wall + round((time - self._anchor) / self.rate) if self.rate else monotonic_ns() + LEAD

    def time_of(self, wall: int) -> int:
        return self._anchor + round((wall - self._anchor_wall) * self.rate)

    def _anchor_clock(self, reached: int | None = None) -> None:
        """Never before the time that was `reached`, whose edges may be on their way to the pins already."""
        reached_wall = self.wall_of(self.simulation.now if reached is None else reached)
        self._anchor, self._anchor_wall = self.simulation.now, max(monotonic_ns() + LEAD, reached_wall)

    def set_rate(self, rate: float) -> None:
        self._anchor_clock()
        self.rate = rate

    def advance(self, end: int) -> None:
        if self.rate:
            raise BadValueError("pause the rack first, with TIME:RATE 0")
        while (due := self._next_due()) is not None and due <= end:
            self._run_instant(due)
        self._anchor_clock()

    def held(self) -> dict[str, str]:
        """The states in which something outside holds parts."""
        return {}

    def switch_on(self) -> Simulation:
        held = self.held()
        simulation = Simulation(self.design, held)
        if self._recorder:
            self._recorder.follow(simulation, held)
        return simulation

    def note(self, header: str, parameters: list[str]) -> None:
        self.commands_noted += 1
        if self._recorder:
            self._recorder.command(header, parameters)

    def put(self, part: str, state: str) -> None:
        """Set a part from outside, as an input does."""
        if self._recorder:
            self._recorder.input(part, state)
        self.simulation.circuit.part(part).set(state)
        self.settle()

    def start(self) -> None:
        """Make this moment the rack's time 0."""
        self._anchor_clock()
        self.publish()

    def reset(self) -> None:
        before = self.simulation.now
        super().reset()
        self._anchor_clock(before)
        self._waits[:] = [(due - before, order, resume) for due, order, resume in self._waits]

    def wait(self, length: int, resume: Callable[[], None]) -> None:
        """Call `resume` with the rack standing exactly `length` later than it does now."""
        heappush(self._waits, (self.simulation.now + length, next(self._order), resume))

    def catch_up(self, lead: int = LEAD) -> None:
        """Bring the rack to the present, one instant at a time."""
        start_wall, start_work = monotonic_ns(), thread_time_ns()
        while True:
            target, due = self.time_of(start_wall + lead), self._next_due()
            if due is None or due > target:
                self.simulation.run_until(target)
                return
            self._run_instant(due)
            if thread_time_ns() - start_work > LONGEST_CATCH_UP:
                self._slip()
                return

    def publish(self) -> None:
        """End a round of work: pass on what has changed, and set the alarm for the next."""
        self.note_instant()
        due, now_wall = self._next_due(), monotonic_ns()
        wake_wall = now_wall + self.LONGEST_SLEEP
        if due is not None and self.rate:
            wake_wall = min(wake_wall, self.wall_of(due) - LEAD)
        if self._alarm is None or wake_wall < self._alarm_wall:
            self.stop()
            self._alarm = asyncio.get_running_loop().call_later(max(wake_wall - now_wall, 0) / SECOND, self.tick)
            self._alarm_wall = wake_wall

    def note_instant(self) -> None:
        """The rack may have changed at the instant where it now stands."""

    def tick(self) -> None:
        self._alarm = None
        self.catch_up()
        self.publish()

    def stop(self) -> None:
        if self._alarm:
            self._alarm.cancel()

    def _run_instant(self, due: int) -> None:
        self.simulation.run_until(due)
        while self._waits and self._waits[0][0] <= self.simulation.now:
            heappop(self._waits)[2]()
        self.note_instant()

    def _next_due(self) -> int | None:
        event = self.simulation.next_event()
        if self._waits and (event is None or self._waits[0][0] < event):
            return self._waits[0][0]
        return event

    def _slip(self) -> None:
        self._anchor_clock()
        self.timing.overruns += 1
        if not self._has_slipped and self.rate <= 1:
            log.warning("this machine cannot run the rack in real time; its clock falls behind")
            self._has_slipped = True
