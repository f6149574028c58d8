"""What each part has done lately."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator

from rack.quantities import SECOND

KEPT = 3600 * SECOND
FEWEST_KEPT = 1024
RATE_PULSES = 16
RATE_WINDOW = 60 * SECOND

_STATE_BITS = 4
_STATE_MASK = (1 << _STATE_BITS) - 1


class History:
    """One part's changes: all those of the last hour, and never fewer than the last 1,024."""

    __slots__ = ("_earlier_pulses", "_entries", "_states", "_trim_at", "dropped", "first_state")

    def __init__(self, states: tuple[str, ...]) -> None:
        self._states = states
        self._entries = array("q")
        self._earlier_pulses: list[int] = []
        self._trim_at = 2 * FEWEST_KEPT
        self.dropped = 0
        self.first_state: str | None = None
        """The state before the first change that is kept."""

    def __len__(self) -> int:
        """How many changes there have been, the dropped ones included."""
        return self.dropped + len(self._entries)

    def add(self, time: int, state: str) -> None:
        entries = self._entries
        entries.append(time << _STATE_BITS | self._states.index(state))
        if len(entries) >= self._trim_at:
            old = min(bisect_left(entries, (time - KEPT) << _STATE_BITS), len(entries) - FEWEST_KEPT)
            if old:
                self.first_state = self._states[entries[old - 1] & _STATE_MASK]
            del entries[:old]
            self.dropped += old
            self._trim_at = len(entries) + max(FEWEST_KEPT, len(entries) // 8)

    def since(self, count: int) -> Iterator[tuple[int, str]]:
        """The changes after the first `count`, as far as they are kept now."""
        entries = self._entries[max(count - self.dropped, 0) :]
        return ((entry >> _STATE_BITS, self._states[entry & _STATE_MASK]) for entry in entries)

    def window(self, start: int, most: int) -> tuple[str | None, list[tuple[int, str]]]:
        """The state at `start` and the changes since; of too many, the last."""
        first = max(bisect_left(self._entries, start << _STATE_BITS), len(self._entries) - most)
        before = self._states[self._entries[first - 1] & _STATE_MASK] if first else self.first_state
        return before, list(self.since(self.dropped + first))

    def start_afresh(self, state: str) -> None:
        """Forget the changes so far. Only the rate meter remembers that there were pulses."""
        self._earlier_pulses = self._pulses()
        self._entries, self.dropped, self.first_state = array("q"), 0, state

    def _pulses(self) -> list[int]:
        return [time for time, state in self.since(len(self) - 4 * RATE_PULSES) if state == self._states[-1]]

    def rate(self, now: int) -> float:
        """Pulses per minute over the latest steady run of up to 16; 0 if there is none or it has stopped."""
        starts = self._earlier_pulses * (len(self) < 4 * RATE_PULSES) + self._pulses()
        if len(starts) < 2:
            return 0.0
        period = starts[-1] - starts[-2]
        if not 0 < period <= RATE_WINDOW or now - starts[-1] > 2 * period:
            return 0.0
        count = 1
        while count < min(RATE_PULSES, len(starts) - 1):
            if abs(starts[-count - 1] - starts[-count - 2] - period) > period / 10:
                break
            count += 1
        return 60 * SECOND * count / (starts[-1] - starts[-count - 1])
