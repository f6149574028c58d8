"""A speed that changes evenly to a target and then stays, with the exact times at which it gets somewhere."""

import math

from rack.quantities import SECOND


class Motion:
    """Metres, metres a second and metres a second squared, along the way that the train is heading."""

    __slots__ = ("_ramp", "_speed", "acceleration", "end", "start", "target")

    def __init__(self, start: int, speed: float, rate: float = 0.0, target: float = 0.0) -> None:
        self.start = start
        self.target = target if rate else speed
        self.acceleration = math.copysign(rate, self.target - speed) if self.target != speed else 0.0
        self._speed = speed
        self._ramp = (self.target - speed) / self.acceleration if self.acceleration else 0.0
        self.end = start + math.ceil(self._ramp * SECOND)
        """When the target is reached."""

    def speed(self, now: int) -> float:
        return self.target if now >= self.end else self._speed + self.acceleration * (now - self.start) / SECOND

    def distance(self, now: int) -> float:
        seconds = (now - self.start) / SECOND
        ramp = min(seconds, self._ramp)
        return (self._speed + self.acceleration * ramp / 2) * ramp + self.target * (seconds - ramp)

    def time_after(self, now: int, metres: float) -> int | None:
        """When it will have gone this much further, if ever."""
        speed = self.speed(now)
        ramp = max(self._ramp - (now - self.start) / SECOND, 0.0)
        on_ramp = (speed + self.target) / 2 * ramp
        if metres < on_ramp:
            seconds = 2 * metres / (speed + math.sqrt(max(speed * speed + 2 * self.acceleration * metres, 0.0)))
        elif self.target and metres < math.inf:
            seconds = ramp + (metres - on_ramp) / self.target
        else:
            return None
        return now + max(math.ceil(seconds * SECOND), 1)

    def time_past(self, now: int, speed: float) -> int | None:
        """When its speed will just have passed this one, if it is going to."""
        present = self.speed(now)
        if present == self.target or not min(present, self.target) <= speed <= max(present, self.target):
            return None
        return now + math.ceil((speed - present) / self.acceleration * SECOND) + 1000
