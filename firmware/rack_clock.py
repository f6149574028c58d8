"""The host's clock, followed from the stamps on its frames. Both clocks count microseconds and wrap at 2**30."""

from time import ticks_add, ticks_diff

from micropython import const

_WINDOW = const(1 << 20)
_LARGEST = const(2000)  # the most drift that is believed, in microseconds per window


def _bounded(value):
    return max(-_LARGEST, min(value, _LARGEST))


class HostClock:
    """A frame can be late but never early, so the quickest frame of each window tells the time."""

    def __init__(self):
        self.start(0, 0)

    def start(self, host, own):
        self._host, self._own = host, own
        self._drift = self._moved = 0
        self._best = -_LARGEST
        self._is_first_window = True

    def at(self, own):
        """What the host's clock shows when our own shows this."""
        passed = ticks_diff(own, self._own)
        return ticks_add(self._host, passed + ((passed >> 8) * self._drift >> 12))

    def hear(self, host, own):
        """A frame that the host stamped `host` began to arrive at `own`."""
        ahead = ticks_diff(host, self.at(own))
        if ahead > 0:
            self._host = ticks_add(self._host, ahead)
            self._moved += ahead
        self._best = max(self._best, min(ahead, 0))
        if ticks_diff(own, self._own) < _WINDOW:
            return
        self._host, self._own = ticks_add(self.at(own), self._best), own
        if not self._is_first_window:
            self._drift = _bounded(self._drift + _bounded(self._moved + self._best) // 4)
        self._moved, self._best, self._is_first_window = 0, -_LARGEST, False
