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


class _Passage(NamedTuple):
    """A run as it stood when its trace had this length."""

    outline: object
    detail: object
    trace: Trace
    length: int


class _Stop(NamedTuple):
    """The start of a stretch of the sound run."""

    time: int
    moment: int
    """The number of the last one."""
    passage: _Passage
    activity: Activity


class Run(NamedTuple):
    trace: Trace
    """From time 0."""
    end: int
    """Before the scenario's, if it was cut short."""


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
        """Of the runs with that fault so far, by time."""
        self._sound_at: dict[int, _Passage] = {}
        """By the number of a moment, a run with that fault which stood there as the sound one did."""
        even = range(0, end, max(end // _STRETCHES + 1, _SETTLED))
        for time, until in pairwise(sorted({*times, *self._meetings, *even, end})):
            if time in times:
                self.moments.append(player.remember())
            passage, activity = self._passage(), Activity(player.simulation.circuit)
            self._stops.append(_Stop(time, len(self.moments) - 1, passage, activity))
            player.play(steps, until, MOST_CHANGES, activity.look)
            activity.close(self.trace[passage.length :])

    def moments_for(self, fault: Fault) -> list[int]:
        """By number. Putting it in at another moment is the same as at the next of these, or as not at all."""
        if fault != self._fault:
            self._fault, self._passages, self._sound_at = fault, {}, {}
            self._mattering = [stop for stop in self._stops if stop.activity.may_matter(fault)]
        return sorted({stop.moment for stop in self._mattering})

    def whole(self, steps: Sequence[Step], first: Sequence[Step] = ()) -> Run:
        """Other steps, from start to end."""
        player = self._player
        player.go_to(self.moments[0])
        for step in first:
            player.execute(step.line)
        end = player.play(steps, self._end, 3 * len(self.trace) + _BUZZ)
        return Run(self.trace[: self._stops[0].passage.length] + player.simulation.trace, end)

    def with_fault(self, at: int, fault: Fault) -> Run:
        """From the moment of this number. Once it falls in with a known run, the rest is taken from that."""
        player, to_come = self._player, [each for each in self.moments_for(fault) if each > at]
        first, *stops = (stop for stop in self._stops if stop.moment >= at)
        if at in self._sound_at:
            earlier = self._sound_at[at]
            return Run(self.trace[: first.passage.length] + earlier.trace[earlier.length :], self._end)
        player.go_to(self.moments[at], [fault])
        trace = player.simulation.trace
        trace[:0] = self.trace[: first.passage.length]
        most_changes = 3 * len(self.trace) - 2 * first.passage.length + _BUZZ
        sound_at: dict[int, _Passage] = {}
        passages: dict[int, _Passage] = {}
        for stop in stops:
            if player.play(self._steps, stop.time, most_changes) < stop.time:
                return Run(trace, player.simulation.now)
            known = self._passages.get(stop.time, [])
            if not self._mattering or stop.time > self._mattering[-1].time:
                known = [*known, stop.passage]
            if same := self._same_as(known):
                trace += same.trace[same.length :]
                break
            if stop.moment in to_come and stop.moment not in sound_at:
                if stop.time == self.moments[stop.moment].time and self._same_as([stop.passage]):
                    sound_at[stop.moment] = stop.passage._replace(trace=trace, length=len(trace))
                elif stop.time in self._meetings:
                    passages[stop.time] = self._passage()
        else:
            if player.play(self._steps, self._end, most_changes) < self._end:
                return Run(trace, player.simulation.now)
        self._sound_at |= sound_at
        for time, passage in passages.items():
            self._passages.setdefault(time, []).append(passage)
        return Run(trace, self._end)

    def _passage(self) -> _Passage:
        outlook, trace = self._player.outlook, self._player.simulation.trace
        return _Passage(outlook.outline(), outlook.detail(), trace, len(trace))

    def _same_as(self, known: list[_Passage]) -> _Passage | None:
        outline = known and self._player.outlook.outline()
        known = [each for each in known if each.outline == outline]
        detail = known and self._player.outlook.detail()
        return next((each for each in known if each.detail == detail), None)
