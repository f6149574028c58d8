"""Stands in for lgpio, and prints what each call does to a pin."""

import os

SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128
RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3
BUSY = set()
_modes = {}

os.mkfifo(".lgd-nfy0")  # as the real one does on import


class error(Exception):
    pass


def gpiochip_open(chip):
    if os.environ.get("NO_GPIOCHIP"):
        raise error("can not open gpiochip")
    return 0


def gpiochip_close(handle):
    pass


def gpio_claim_input(handle, pin, flags=0):
    _modes[pin] = flags
    print(pin, {SET_PULL_UP: "up", SET_PULL_DOWN: "down"}.get(flags, "floating"))


def gpio_claim_output(handle, pin, level=0, flags=0):
    if pin in BUSY:
        raise error("GPIO busy")
    _modes[pin] = flags | 2
    print(pin, int(level))


def gpio_write(handle, pin, level):
    print(pin, int(level))


def gpio_read(handle, pin):
    return int(_modes[pin] == SET_PULL_UP)


def gpio_get_mode(handle, pin):
    return _modes[pin]


def gpio_free(handle, pin):
    """A Pi's kernel keeps the level."""
    del _modes[pin]
