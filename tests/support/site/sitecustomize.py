"""Puts a probe on gpiozero's mock pins in every process that has this folder on its PYTHONPATH.

Each write is appended to $PIN_PROBE/log with its time. Byte n of $PIN_PROBE/inputs drives pin n: `0` low, `1` high.
"""

import mmap
import os
import time
from pathlib import Path

from gpiozero.pins.mock import MockPin

FOLDER = Path(os.environ["PIN_PROBE"])
LOG = os.open(FOLDER / "log", os.O_WRONLY | os.O_APPEND | os.O_CREAT)
INPUTS = mmap.mmap(os.open(FOLDER / "inputs", os.O_RDWR), 0)
set_state, get_state = MockPin._set_state, MockPin._get_state


def number(pin):
    return int(pin.info.name.removeprefix("GPIO"))


def probed_set(pin, value):
    os.write(LOG, b"%d %d %d\n" % (time.monotonic_ns(), number(pin), bool(value)))
    set_state(pin, value)


def probed_get(pin):
    driven = INPUTS[number(pin)]
    if driven == ord("!"):
        raise OSError(5, "the probe broke this pin")
    return driven == ord("1") if driven in b"01" else get_state(pin)


MockPin._set_state, MockPin._get_state = probed_set, probed_get
