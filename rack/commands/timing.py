"""How late the edges have been, in bounded memory."""

from collections import Counter
from collections.abc import Iterable


class Timing:
    def __init__(self) -> None:
        self._counts: Counter[float] = Counter()
        self.overruns = 0

    @property
    def edges(self) -> int:
        return self._counts.total()

    def add(self, lateness: Iterable[int], overruns: int) -> None:
        self._counts.update(float(f"{nanoseconds:.2g}") for nanoseconds in lateness)
        self.overruns += overruns

    def percentile(self, percent: float) -> float:
        """Seconds, to two digits."""
        left = self.edges * percent / 100
        for nanoseconds, count in sorted(self._counts.items()):
            left -= count
            if left <= 0:
                return nanoseconds / 1e9
        return 0.0
