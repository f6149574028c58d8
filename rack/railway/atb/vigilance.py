"""The acknowledge button of the first ATB, for running without code."""

from collections.abc import Callable

from rack.quantities import SECOND
from rack.railway.atb.timing import Delay
from rack.railway.train import Train

HELD = 20 * SECOND
PATIENCE = 3.0
"""Seconds from the buzzer to the brake. Assumed."""


class Vigilance:
    """Pressing charges a capacitor, which holds a relay up once the button is let go.

    So a button that is held down does nothing, and neither does a press while the relay is still up.
    """

    def __init__(self, train: Train, wake: Callable[[], None]) -> None:
        self.buzzes = False
        self._world = train.world
        self._relay = train.timer(wake)
        self._patience = Delay(train, wake)
        self._was_pressed = False
        self._is_charged = False

    def is_overdue(self, is_needed: bool, is_pressed: bool) -> bool:
        if is_pressed and not self._was_pressed:
            self._is_charged = self._relay.due is None
        elif self._is_charged and not is_pressed:
            self._is_charged = False
            self._relay.set(self._world.now + HELD)
        self._was_pressed = is_pressed
        self.buzzes = is_needed and self._relay.due is None
        return self._patience.has_run(self.buzzes, PATIENCE)
