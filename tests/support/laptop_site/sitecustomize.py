"""Takes from Python what it lacks on Windows, and the Pi's libraries."""

import asyncio
import os
import signal
import subprocess  # noqa: F401
import sys

import serial  # noqa: F401

# The modules above choose their own code for each system. They come first, because here they choose that for Linux.
UNIX = ("fcntl", "grp", "pty", "resource", "syslog", "termios", "tty")
PI = ("gpiozero", "lgpio", "RPi", "smbus2")
sys.modules.update(dict.fromkeys(UNIX + PI))

for module, names in {
    os: ("fork", "killpg", "openpty", "sched_getaffinity", "setsid"),
    signal: ("SIGALRM", "SIGHUP", "SIGQUIT", "SIGTSTP", "SIGUSR1", "SIGWINCH"),
}.items():
    for name in names:
        if hasattr(module, name):
            delattr(module, name)


def _unsupported(*arguments):
    raise NotImplementedError


asyncio.SelectorEventLoop.add_signal_handler = _unsupported
