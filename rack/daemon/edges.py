"""The pin process's outputs: the edges that are to come, and the levels as they stand."""

from collections import deque
from itertools import groupby
from time import monotonic_ns, sleep

from rack.daemon.link import Edge
from rack.daemon.priority import is_real_time
from rack.hardware.rig import Rig
from rack.quantities import MILLISECOND, SECOND

SPIN = 3 * MILLISECOND // 2
"""The last stretch before an edge is waited out awake, because waking takes a varying time."""
_NAP = MILLISECOND // 5
_LAST_NAP = MILLISECOND // 2
"""With real-time priority, that stretch goes in naps too short for a deep sleep, until this much of it is left."""
OVERRUN = 5 * MILLISECOND
"""An edge later than this counts as an overrun."""


class Outputs:
    """Whatever is overdue is written as the present state. Missed edges are never replayed onto relays."""

    def __init__(self, rig: Rig, count: int) -> None:
        self._rig = rig
        self._edges: deque[Edge] = deque()
        self._levels = dict.fromkeys(range(count), False)
        self.is_dark = False
        """Whether they are all held off, whatever their levels."""
        self.lateness: list[int] = []
        self.overruns = 0

    @property
    def next_wall(self) -> int | None:
        return self._edges[0][0] if self._edges else None

    def take(self, edges: list[Edge]) -> None:
        self._edges.extend(edge for edge in edges if edge[1] not in self._rig.timed)
        timed = [edge for edge in edges if edge[1] in self._rig.timed]
        now_wall = monotonic_ns()
        if overdue := {output: on for deadline_wall, output, on in timed if deadline_wall <= now_wall}:
            self._write(overdue, timed[0][0])
        for deadline_wall, group in groupby((edge for edge in timed if edge[0] > now_wall), lambda edge: edge[0]):
            changes = {output: on for _, output, on in group}
            self._levels.update(changes)
            if not self.is_dark:
                self._rig.schedule(deadline_wall, changes)

    def emit_due(self) -> None:
        edges = self._edges
        if not edges or edges[0][0] - monotonic_ns() > SPIN:
            return
        first_wall, changes = edges[0][0], {}
        while edges and edges[0][0] <= max(first_wall, monotonic_ns()):
            _, output, on = edges.popleft()
            changes[output] = on
        self._write(changes, first_wall)

    def go_dark(self) -> None:
        self.is_dark = True
        self._rig.write(dict.fromkeys(self._levels, False))

    def light_again(self) -> None:
        self.emit_due()
        self.is_dark = False
        self._rig.write(self._levels)

    def _write(self, changes: dict[int, bool], deadline_wall: int) -> None:
        changes = {output: on for output, on in changes.items() if on != self._levels[output]}
        self._levels.update(changes)
        writes = [] if self.is_dark else self._rig.by_board(changes)
        while deadline_wall - monotonic_ns() > _LAST_NAP + _NAP // 2 and is_real_time():
            sleep(_NAP / SECOND)
        while monotonic_ns() < deadline_wall:
            pass
        for board, levels in writes:
            board.write(levels)
        self.lateness.append(monotonic_ns() - deadline_wall)
        self.overruns += self.lateness[-1] > OVERRUN
