"""Keeps a second program off a bench. The system drops the lock with its holders, however they end."""

import contextlib
import hashlib
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from rack.errors import HardwareError
from rack.hardware.bench import Bench


@contextlib.contextmanager
def locked(bench: Bench) -> Iterator[list[int]]:
    """Hold the bench file and all the hardware that it names. Gives the descriptors, for a child to hold too."""
    if sys.platform == "win32":
        raise HardwareError("a bench needs Linux or macOS; without --bench the rack runs here too")
    things = [str(bench.path.resolve())]
    are_pins_private = os.environ.get("GPIOZERO_PIN_FACTORY", "").lower() == "mock"
    for claim in bench.claims():
        if not claim.purpose and not (are_pins_private and claim.thing.startswith("BCM")):
            things.append(claim.thing)
    with contextlib.ExitStack() as stack:
        yield [_lock(thing, stack) for thing in dict.fromkeys(things)]


def _lock(thing: str, stack: contextlib.ExitStack) -> int:
    import fcntl

    folder = os.environ.get("RACK_LOCK_DIR") or (
        "/run/lock" if os.access("/run/lock", os.W_OK) else tempfile.gettempdir()
    )
    path = Path(folder, f"relay-rack-{hashlib.sha256(thing.encode()).hexdigest()[:16]}.lock")
    try:
        # Nothing is written, so a full disk does not matter, and another user's file serves as well.
        descriptor = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | (0 if path.exists() else os.O_CREAT), 0o644)
        stack.callback(os.close, descriptor)
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise HardwareError(f"{thing} is already in use by another rack command; stop that one first") from None
    except OSError as error:
        raise HardwareError(f"cannot lock the bench with {path}: {error.strerror}") from None
    return descriptor
