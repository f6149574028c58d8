"""The sound run of a scenario in stretches, and runs with a fault that are played no further than they must be."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rack.circuit.faults import Fault
from rack.quantities import SECOND
from rack.verify.activity import Activity
from rack.verify.player import MOST_CHANGES, Moment, Player, Trace
from rack.verify.script import Step

_STRETCHES = 10
_SETTLED = 3 * SECOND
"""How long after a fault is put in its run is compared with those that had it sooner."""
_BUZZ = 50_000
"""Changes beyond three times those of the sound rack at which a run is cut short."""


class _Stop(NamedTuple):
    """The start of a stretch."""

    time: int
    moment: int
    """The number of the last one."""
    length: int
    outline: object
    detail: object
    activity: Activity


class _Passage(NamedTuple):
    """A run with a fault as it stood at a stop."""

    outline: object
    detail: object
    trace: Trace
    length: int


class Run(NamedTuple):
    trace: Trace
    """From time 0."""
    end: int
    """Before the scenario's, if it was cut short."""
    sound_until: int
    """The number of the last moment up to which everything went as in the sound rack."""


class Course:
    def __init__(self, player: Player, steps: Sequence[Step], times: list[int], end: int) -> None:
        """Plays from where the player stands, and remembers a moment at each of `times`."""
        self._player, self._steps, self._end = player, steps, end
        self.trace = player.simulation.trace
        self.moments: list[Moment] = []
        self._stops: list[_Stop] = []
        self._meetings = {time + _SETTLED for time in times[1:] if time + _SETTLED < end}
        self._fault: Fault | None = None
        self._mattering: list[_Stop] = []
        self._passages: dict[int, list[_Passage]] = {}
        even = range(0, end, max(end // _STRETCHES + 1, _SETTLED))
        for time, until in pairwise(sorted({*times, *self._meetings, *even, end})):
            if time in times:
                self.moments.append(player.remember())
            outlook, activity = player.outlook, Activity(player.simulation.circuit)
            stop = _Stop(time, len(self.moments) - 1, len(self.trace), outlook.outline(), outlook.detail(), activity)
            self._stops.append(stop)
            player.play(steps, until, MOST_CHANGES, activity.look)
            activity.close(self.trace[stop.length :])

    def moments_for(self, fault: Fault) -> list[int]:
        """By number. Putting it in at another moment is the same as at the next of these, or as not at all."""
        if fault != self._fault:
            self._fault, self._passages = fault, {}
            self._mattering = [stop for stop in self._stops if stop.activity.may_matter(fault)]
        return sorted({stop.moment for stop in self._mattering})

    def whole(self, steps: Sequence[Step], first: Sequence[Step] = ()) -> Run:
        """Other steps, from start to end."""
        player = self._player
        player.go_to(self.moments[0])
        for step in first:
            player.execute(step.line)
        end = player.play(steps, self._end, 3 * len(self.trace) + _BUZZ)
        return Run(self.trace[: self._stops[0].length] + player.simulation.trace, end, 0)

    def with_fault(self, at: int, fault: Fault) -> Run:
        """From the moment of this number. Once it falls in with a known run, the rest is taken from that."""
        player, to_come = self._player, [each for each in self.moments_for(fault) if each > at]
        first, *stops = (stop for stop in self._stops if stop.moment >= at)
        player.go_to(self.moments[at], [fault])
        trace = player.simulation.trace
        trace[:0] = self.trace[: first.length]
        most_changes, sound_until = 3 * len(self.trace) - 2 * first.length + _BUZZ, at
        passages: dict[int, _Passage] = {}
        for stop in stops:
            if player.play(self._steps, stop.time, most_changes) < stop.time:
                return Run(trace, player.simulation.now, sound_until)
            is_awaited = stop.moment in to_come
            if is_awaited and stop.time == self.moments[stop.moment].time and self._has_done_nothing(stop):
                sound_until, is_awaited = stop.moment, False
            if (rest := self._known_rest(stop)) is not None:
                trace += rest
                break
            if is_awaited and stop.time in self._meetings:
                passages[stop.time] = _Passage(player.outlook.outline(), player.outlook.detail(), trace, len(trace))
        else:
            if player.play(self._steps, self._end, most_changes) < self._end:
                return Run(trace, player.simulation.now, sound_until)
        for time, passage in passages.items():
            self._passages.setdefault(time, []).append(passage)
        return Run(trace, self._end, sound_until)

    def _has_done_nothing(self, stop: _Stop) -> bool:
        outlook, is_same = self._player.outlook, self._player.simulation.trace == self.trace[: stop.length]
        return is_same and outlook.outline() == stop.outline and outlook.detail() == stop.detail

    def _known_rest(self, stop: _Stop) -> Trace | None:
        """From an earlier run with this fault, or from the sound one if the fault cannot matter any more."""
        known = self._passages.get(stop.time, [])
        if not self._mattering or stop.time > self._mattering[-1].time:
            known = [*known, _Passage(stop.outline, stop.detail, self.trace, stop.length)]
        outline = known and self._player.outlook.outline()
        known = [each for each in known if each.outline == outline]
        detail = known and self._player.outlook.detail()
        return next((each.trace[each.length :] for each in known if each.detail == detail), None)
