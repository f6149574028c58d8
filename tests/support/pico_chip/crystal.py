"""Stands in for `time` on a Pico: ticks that wrap at 2**30, from a crystal that may be off."""

import os

import utime

_PERIOD = 1 << 30
_PPM = int(os.getenv("PICO_PPM"))
_FIRST = -int(os.getenv("PICO_WRAPS_AFTER_US"))
_started = utime.ticks_us()
sleep_ms = utime.sleep_ms


def ticks_us():
    passed = utime.ticks_us() - _started
    return (_FIRST + passed + passed * _PPM // 1_000_000) % _PERIOD


def ticks_add(ticks, delta):
    return (ticks + delta) % _PERIOD


def ticks_diff(later, earlier):
    return (later - earlier + _PERIOD // 2) % _PERIOD - _PERIOD // 2
