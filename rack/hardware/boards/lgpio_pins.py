"""gpiozero's lgpio pins, changed so that an output never floats and is never at the wrong level."""

from importlib import import_module
from typing import Any

lgpio = import_module("lgpio")
if not hasattr(lgpio, "gpiochip_open"):
    raise ImportError("this release is an empty module, and 0.2.2.0 or later is needed")

from gpiozero.pins.lgpio import LGPIOFactory, LGPIOPin  # noqa: E402
from gpiozero.pins.local import LocalPiPin  # noqa: E402


class _SteadyPin(LGPIOPin):  # type: ignore[misc]
    def __init__(self, factory: Any, info: Any) -> None:
        LocalPiPin.__init__(self, factory, info)  # LGPIOPin's own would claim it as a floating input
        self._pwm = self._bounce = self._callback = None
        self._edges = lgpio.BOTH_EDGES
        self._chip = factory._handle

    def output_with_state(self, state: bool) -> None:
        """The pull holds the off level under a kernel that makes a freed line an input."""
        pull = lgpio.SET_PULL_UP if state else lgpio.SET_PULL_DOWN
        lgpio.gpio_claim_output(self._chip, self._number, int(state), pull)

    def _set_state(self, value: bool) -> None:
        lgpio.gpio_write(self._chip, self._number, int(value))

    def close(self) -> None:
        lgpio.gpio_free(self._chip, self._number)


def make_factory() -> Any:
    factory = LGPIOFactory()
    factory.pin_class = _SteadyPin
    return factory
