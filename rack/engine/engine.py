"""The event loop: from one moving part to the next, with the circuit solved in between."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from heapq import heappop, heappush
from itertools import count

from rack.circuit.circuit import Circuit
from rack.circuit.faults import Faults
from rack.circuit.netlist import Netlist
from rack.circuit.parts.base import Part
from rack.engine.trace import History
from rack.quantities import SECOND

Watcher = Callable[[int, Part], None]

_LONG_RUN = 10 * SECOND
_MANY_TIMERS = 8


class Timer:
    __slots__ = ("_queue", "_rank", "action", "due", "part", "queued")

    def __init__(self, queue: list[tuple[int, int, Timer]], rank: int, part: Part, action: Callable[[], None]) -> None:
        self._queue = queue
        self._rank = rank
        self.part = part
        self.action = action
        self.due: int | None = None
        self.queued: int | None = None
        """When its entry in the queue comes up. One entry serves all later settings, so that none pile up."""

    def set(self, due: int) -> None:
        self.due = due
        if self.queued is None or due < self.queued:
            self.queued = due
            heappush(self._queue, (due, self._rank, self))

    def start(self, due: int) -> None:
        if self.due is None:
            self.set(due)

    def cancel(self) -> None:
        self.due = None

    def come_up(self, now: int) -> None:
        """Its entry has left the queue."""
        if self.queued == now:
            self.queued = None
            if self.due == now:
                self.due = None
                self.action()
            elif self.due is not None:
                self.set(self.due)


class Engine:
    """A circuit that was switched on `settle` nanoseconds before time 0, with some parts `held` in a state.

    All that is due at one instant moves, in order of name, before the circuit is solved again.
    """

    def __init__(self, netlist: Netlist, settle: int, held: Mapping[str, str]) -> None:
        self.now = -settle
        self.watchers: list[Watcher] = []
        self._queue: list[tuple[int, int, Timer]] = []
        self._ranks = count()
        self._histories: dict[Part, History] = {}
        self.circuit = Circuit(netlist, self)
        self.faults = Faults(self.circuit)
        for name, state in held.items():
            self.circuit.part(name).set(state)
        self.run_until(0)
        for part in self.circuit.parts.values():
            if part.STATES:
                self.history(part).start_afresh(part.state)

    def timer(self, part: Part, action: Callable[[], None]) -> Timer:
        return Timer(self._queue, next(self._ranks), part, action)

    def record(self, part: Part) -> None:
        self.history(part).add(self.now, part.state)
        for watcher in self.watchers:
            watcher(self.now, part)

    def history(self, part: Part) -> History:
        history = self._histories.get(part)
        if history is None:
            history = self._histories[part] = History(part.STATES)
        return history

    def latest(self, count: int, kind: type[Part] = Part) -> list[tuple[int, str, str]]:
        """The last changes of all parts, or all of one kind, as time, name and state.

        No part has more than four of them, so that one which flashes hides no other.
        """
        changes = [
            (time, part.name, state)
            for part, history in self._histories.items()
            if isinstance(part, kind)
            for time, state in history.since(len(history) - 4)
        ]
        return sorted(changes, key=lambda change: change[:2])[-count:]

    def next_event(self) -> int | None:
        queue = self._queue
        while queue and queue[0][2].due != queue[0][0]:
            time, _, timer = heappop(queue)
            timer.come_up(time)
        return queue[0][0] if queue else None

    def timers(self) -> list[Timer]:
        """Those that are running, and some that have been cancelled. All others are as new."""
        return [timer for _, _, timer in self._queue]

    def run_until(self, end: int) -> None:
        """Solve what was changed from outside, and run every event up to and including `end`."""
        self.circuit.settle()
        if end - self.now > _LONG_RUN and len(self._queue) > _MANY_TIMERS and not self.watchers:
            self._run_apart(end)
        else:
            self._run(end)

    def _run_apart(self, end: int) -> None:
        """Run one installation after the other, which keeps each in the processor's cache and changes no result."""
        start, queues, left = self.now, defaultdict(list), []
        for entry in sorted(self._queue):
            queues[self.circuit.installation(entry[2].part)].append(entry)
        for queue in queues.values():
            self.now, self._queue[:] = start, queue
            self._run(end)
            left += self._queue
        self._queue[:] = sorted(left)

    def _run(self, end: int) -> None:
        queue, settle = self._queue, self.circuit.settle
        while queue and queue[0][0] <= end:
            self.now = now = queue[0][0]
            while queue and queue[0][0] == now:
                heappop(queue)[2].come_up(now)
            settle()
        self.now = max(self.now, end)
