"""Debounce on the sampled level, so that no release can be swallowed."""


class Debouncer:
    def __init__(self, hold: int, active: bool) -> None:
        self.active = active
        self._hold = hold
        self._since_wall: int | None = None

    def sample(self, active: bool, now_wall: int) -> bool:
        """Whether the input now counts as changed: every sample for `hold` has shown the other level."""
        if active == self.active:
            self._since_wall = None
            return False
        if self._since_wall is None:
            self._since_wall = now_wall
        if now_wall - self._since_wall < self._hold:
            return False
        self.active, self._since_wall = active, None
        return True
