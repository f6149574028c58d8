"""Tells which ATB code a keyed current carries. The decoder and the cab both use it."""

from collections.abc import Callable

from rack.circuit.codes import LONGEST_HALF, Rhythm, code_by_median, is_thinned, rhythm_of
from rack.circuit.parts.base import Timer, World
from rack.quantities import MILLISECOND, SECOND

BOUNCE = 12 * MILLISECOND
"""A level must last this long to count."""
HOLD = 2350 * MILLISECOND
"""From the last good edge. With that edge at most 0.7 s before the loss, a code lasts 1.65 to 2.35 s beyond it."""
SHORTEST_HOLD = 1300 * MILLISECOND
LONGEST_HOLD = 5200 * MILLISECOND
"""While the next code is arriving: the gap at a joint, and then three periods of the slowest code."""
_PROOF = 7
"""Edges: three whole periods."""
_KEPT = 40


class Recogniser:
    """`on_code` is called at each edge that bears the code out, and when it is lost."""

    def __init__(self, world: World, timer: Callable[[Callable[[], None]], Timer], on_code: Callable[[], None]) -> None:
        self.code: int | None = None
        self.edges: list[int] = []
        """The latest, without their bounces."""
        self.is_high = False
        """The level after the last of them."""
        self.since = 0
        self.confirmed = 0
        """The first and the last edge of the code's latest unbroken run."""
        self._world = world
        self._on_code = on_code
        self._level = False
        self._stirred = 0
        self._rhythm = Rhythm(0, 0)
        self._run = 0
        """How many edges in a row have borne the code out."""
        self._thinned: int | None = None
        self._calm = timer(self._take_edge)
        self._hold = timer(self._let_go)

    def feel(self, is_high: bool) -> None:
        if is_high != self._level:
            self._level = is_high
            if self._calm.due is None:
                self._stirred = self._world.now
            self._calm.set(self._world.now + BOUNCE)

    @property
    def is_arriving(self) -> bool:
        """Whether the latest edges may be the start of a code."""
        edges = self.edges
        if not edges or self._world.now - edges[-1] > LONGEST_HALF or self._thinned:
            return False
        # The first pulse after a gap may be cut short, so up to three edges need not keep time yet.
        if len(edges) < 4 or any(edges[-count] - edges[-count - 1] > SECOND for count in (1, 2, 3)):
            return True
        last, two = (rhythm_of(edges[-count:], self.is_high) for count in (3, 4))
        is_early = len(edges) < _PROOF + 2 or edges[-_PROOF - 2] <= self.confirmed
        if is_early and last and last.may_be_code:
            return True
        return bool(two and two.code) or bool(last and self.code and last.code == self.code)

    def _take_edge(self) -> None:
        if self._level == self.is_high:
            return
        self.is_high = self._level
        edges = self.edges
        edges.append(self._stirred)
        del edges[:-_KEPT]
        rhythm = rhythm_of(edges[-_PROOF:], self.is_high) if len(edges) >= _PROOF else None
        code = rhythm.code if rhythm else None
        if code and code != self.code and code != code_by_median(edges[-_PROOF:]):
            code = None
        if not rhythm:
            self._thinned = None
        elif code and code != self.code and not self._thinned and is_thinned(edges, self.is_high, rhythm):
            self._thinned = code
        if rhythm and code and not self._thinned:
            if not self._run or code != self.code:
                self.since = edges[-_PROOF]
            self.code, self._rhythm = code, rhythm
            self._run += 1
            self.confirmed = edges[-1]
            self._hold.set(edges[-1] + HOLD)
            self._on_code()
        else:
            self._run = 0
            # Short sections break the rhythm again and again. A code that is held needs less proof than a new one.
            brief = self.code and rhythm_of(edges[-4:], self.is_high)
            if brief and brief.code == self.code and brief.is_like(self._rhythm):
                self._hold.set(edges[-1] + HOLD)
                self.since = self.confirmed = edges[-1]
            elif rhythm and self._hold.due:
                # A steady rhythm that is no code needs no waiting for. Its first edges may have passed for the old one.
                end = self.confirmed + SHORTEST_HOLD + round(self._rhythm.period)
                self._hold.set(min(self._hold.due, max(end, self._world.now)))

    def _let_go(self) -> None:
        now = self._world.now
        if self.is_arriving and now < self.confirmed + LONGEST_HOLD:
            self._hold.set(now + 50 * MILLISECOND)
        else:
            self.code = None
            self._on_code()
