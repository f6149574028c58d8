"""Asks the system for prompt scheduling, and does without where it is not allowed."""

import contextlib
import ctypes
import os
import sys

PRIORITY = 50
_MCL_CURRENT = 1
_MCL_ONFAULT = 4


def go_real_time() -> str:
    """Take real-time priority and lock this process in memory. Returns what was granted, for the log."""
    real_time = locked = False
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(PRIORITY))
            real_time = True
        # Not future pages too: under a small limit that would make a later allocation fail.
        locked = ctypes.CDLL(None).mlockall(_MCL_CURRENT | _MCL_ONFAULT) == 0
    return f"pin process: {'real-time' if real_time else 'normal'} priority, memory {'' if locked else 'not '}locked"


def is_real_time() -> bool:
    return sys.platform == "linux" and os.sched_getscheduler(0) == os.SCHED_FIFO


def be_prompt() -> None:
    """Go before ordinary programs, though not in real time: a flood of commands must not take over a core."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            os.nice(-10)
