"""Stands in for an RP2040's pins under MicroPython's Unix port, with the order of steps of its rp2 port."""

import gc
import os

import utime

_folder = os.getenv("PICO_FOLDER")
_log = open(_folder + "/log", "a")  # noqa: PTH123, SIM115
_inputs = open(_folder + "/inputs", "rb")  # noqa: PTH123, SIM115
_byte = bytearray(1)
_latches = [0] * 30


class Reset(BaseException):
    pass


def reset():
    raise Reset


class Pin:
    IN, OUT = 0, 1
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(self, number, mode, pull=None, *, value=None):
        self._number = number
        self.init(mode, pull, value=value)

    def init(self, mode, pull=None, *, value=None):
        self._mode, self._pull = mode, pull
        if mode == Pin.OUT:
            self.value(_latches[self._number] if value is None else value)

    def value(self, level=None):
        if level is not None:
            _latches[self._number] = level = 1 if level else 0
            if self._mode == Pin.OUT:
                print(utime.ticks_us(), self._number, level, gc.mem_alloc(), file=_log)
            return None
        _inputs.seek(self._number)
        _inputs.readinto(_byte)
        if _byte[0] == ord("!"):
            raise OSError("a fault made by the test")
        return int(self._pull == Pin.PULL_UP) if _byte[0] == ord("-") else _byte[0] - ord("0")
