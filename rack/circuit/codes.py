"""The ATB codes, and what a row of edges says about them. Times are nanoseconds."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from rack.quantities import MILLISECOND, SECOND

CODES = (75, 96, 120, 147, 180, 220, 270)
RATE_TOLERANCE = 3
LEAST_DUTY = 0.2
MINUTE = 60 * SECOND

_SLACK = 4 * MILLISECOND
"""What jitter may leave in a mean period or a mean pulse."""
_SPREAD = 26 * MILLISECOND
"""Between the longest and the shortest period of one code."""
_ON_BEAT = 16 * MILLISECOND
_BANDS = [
    (MINUTE / (code + RATE_TOLERANCE) - _SLACK, MINUTE / (code - RATE_TOLERANCE) + _SLACK, code) for code in CODES
]
LONGEST_HALF = round(_BANDS[0][1] * (1 - LEAST_DUTY)) + _ON_BEAT
"""No code stays high or low for longer."""


class Rhythm(NamedTuple):
    period: float
    high: float

    @property
    def code(self) -> int | None:
        if min(self.high, self.period - self.high) < LEAST_DUTY * self.period - _SLACK:
            return None
        return _code_of(self.period)

    @property
    def may_be_code(self) -> bool:
        """For a single period, in which jitter has not averaged out."""
        return max(self.high, self.period - self.high) < (1 - LEAST_DUTY) * self.period + _ON_BEAT and any(
            shortest - _ON_BEAT < self.period < longest + _ON_BEAT for shortest, longest, _ in _BANDS
        )

    def is_like(self, other: "Rhythm") -> bool:
        return abs(self.period - other.period) < _ON_BEAT and abs(self.high - other.high) < _ON_BEAT


def _code_of(period: float) -> int | None:
    return next((code for shortest, longest, code in _BANDS if shortest <= period <= longest), None)


def rhythm_of(edges: Sequence[int], ends_high: bool) -> Rhythm | None:
    """The mean period and pulse of three or more edges, if both the rising and the falling ones keep time."""
    periods = [after - before for before, after in zip(edges, edges[2:], strict=False)]
    if not periods or max(periods) - min(periods) > _SPREAD:
        return None
    last = len(edges) - 1
    pulses = [edges[end] - edges[end - 1] for end in range(last - ends_high, 0, -2)]
    if max(pulses) - min(pulses) > _SPREAD:
        return None
    return Rhythm(sum(periods) / len(periods), sum(pulses) / len(pulses))


def code_by_median(edges: Sequence[int]) -> int | None:
    """A pulse that is cut short can pull the mean of a wrong rate into a code's band, but not the median."""
    return _code_of(median(after - before for before, after in zip(edges, edges[2:], strict=False)))


def is_thinned(edges: Sequence[int], ends_high: bool, rhythm: Rhythm) -> bool:
    """Whether these are the pulses of a faster code with some missing: 147 less every other pulse looks like 75.

    It shows in the earlier pulses, which have the same width and keep the faster beat. Gaps count as pulses do.
    """
    width = min(rhythm.high, rhythm.period - rhythm.high)
    starts = []
    for end in range(len(edges) - 1 - (ends_high == (width == rhythm.high)), 0, -2):
        if abs(edges[end] - edges[end - 1] - width) > _ON_BEAT:
            break
        starts.append(edges[end - 1])
    for parts in (2, 3):
        beat = rhythm.period / parts
        if width < beat and _code_of(beat):
            steps: list[int] = []
            for later, earlier in pairwise(starts):
                beats = round((later - earlier) / beat)
                if abs(later - earlier - beats * beat) > _ON_BEAT:
                    del steps[-1:]  # the step from another code, which fell on the beat by chance
                    break
                steps.append(beats)
            if any(beats % parts for beats in steps):
                return True
    return False
