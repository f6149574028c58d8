"""Debounce on the sampled level, so that no release can be swallowed."""


class Debouncer:
    def __init__(self, hold: int, active: bool) -> None:
        self.active = active
        self._hold = hold
        self._since_wall: int | None = None

    def sample(self, active: bool, now_wall: int, changed_wall: int | None = None) -> int | None:
        """If the other level has now held for long enough, the time at which it began.

        `changed_wall` is the board's own stamp on its last change, which also tells of bounces between samples.
        """
        if active == self.active:
            self._since_wall = None
            return None
        if changed_wall is not None:
            self._since_wall = min(changed_wall, now_wall)
        elif self._since_wall is None:
            self._since_wall = now_wall
        if now_wall - self._since_wall < self._hold:
            return None
        self.active, began_wall, self._since_wall = active, self._since_wall, None
        return began_wall
