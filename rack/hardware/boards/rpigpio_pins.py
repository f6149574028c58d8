"""gpiozero's RPi.GPIO pins, changed so that an output never floats."""

from typing import Any

from gpiozero.pins.local import LocalPiPin
from gpiozero.pins.rpigpio import GPIO, RPiGPIOFactory, RPiGPIOPin


class _SteadyPin(RPiGPIOPin):  # type: ignore[misc]
    def __init__(self, factory: Any, info: Any) -> None:
        LocalPiPin.__init__(self, factory, info)  # RPiGPIOPin's own would make it a floating input
        self._pull = info.pull or "floating"
        self._pwm = self._frequency = self._duty_cycle = None
        self._bounce = -666
        self._edges = GPIO.BOTH

    def close(self) -> None:
        """RPi.GPIO holds nothing, and its clean-up would leave the pin floating."""


def make_factory() -> Any:
    factory = RPiGPIOFactory()
    factory.pin_class = _SteadyPin
    return factory
