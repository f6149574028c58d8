"""The cab's timers: delays, and sounds that always finish."""

from collections import deque
from collections.abc import Callable

from rack.quantities import nanoseconds
from rack.railway.train import Train


class Delay:
    """Calls `wake` when a condition has held for long enough."""

    def __init__(self, train: Train, wake: Callable[[], None]) -> None:
        self._world = train.world
        self._timer = train.timer(wake)
        self._end: int | None = None

    def has_run(self, condition: bool, seconds: float) -> bool:
        """A shorter time takes the place of a longer one that is running."""
        if not condition:
            self.reset()
            return False
        end = self._world.now + nanoseconds(seconds)
        if self._end is None or end < self._end:
            self._end = end
            self._timer.set(end)
        return self._world.now >= self._end

    def reset(self) -> None:
        self._end = None
        self._timer.cancel()


class Sound:
    """Calls `wake` at the end of each stroke, and at the start of each but the first."""

    def __init__(self, train: Train, wake: Callable[[], None]) -> None:
        self._world = train.world
        self._timer = train.timer(wake)
        self._edges: deque[int] = deque()

    def play(self, strokes: int, length: float, pause: float = 0.1) -> None:
        start = self._edges[-1] + nanoseconds(0.1) if self._edges else self._world.now
        for stroke in range(strokes):
            begin = start + stroke * nanoseconds(length + pause)
            self._edges += (begin, begin + nanoseconds(length))

    def is_on(self) -> bool:
        edges = self._edges
        while edges and edges[0] <= self._world.now:
            edges.popleft()
        if edges:
            self._timer.set(edges[0])
        return len(edges) % 2 == 1
