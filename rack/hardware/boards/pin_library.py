"""Chooses the library behind gpiozero's pins. gpiozero's own choice falls back in silence, so it is not used."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

from rack.errors import HardwareError, offer, quoted

_VARIABLE = "GPIOZERO_PIN_FACTORY"
_NO_PINS = f"no GPIO pins found: this is not a Raspberry Pi. To try a bench here, ask for mock pins: {_VARIABLE}=mock"
_TITLES = {"lgpio": "lgpio", "rpigpio": "RPi.GPIO"}
_MENDING = "Install the extra `relay-rack[pi]` and join the group gpio"


def is_mock_asked() -> bool:
    return _asked() == "mock"


def pin_library() -> tuple[Any, str]:
    """gpiozero's pin factory and its name for the log. This claims no pin."""
    from gpiozero import Device
    from gpiozero.pins.mock import MockFactory

    if Device.pin_factory is None and is_mock_asked():
        Device.pin_factory = MockFactory()
    if isinstance(Device.pin_factory, MockFactory):
        return Device.pin_factory, "mock pins (MockFactory)"
    return _real(_asked())


def _asked() -> str:
    return os.environ.get(_VARIABLE, "").strip().lower()


@cache
def _real(asked: str) -> tuple[Any, str]:
    """Kept out of `Device.pin_factory`, whose clean-up at exit would leave every output floating."""
    if asked and asked not in _TITLES:
        return _foreign(asked), f"{asked}, as {_VARIABLE} asks; it may pulse an active-low output at the start"
    is_pi_5 = _is_pi_5()
    failures: list[str] = []
    for name in [asked] if asked else _TITLES:
        try:
            if name == "rpigpio" and is_pi_5:
                raise HardwareError("it does not work on a Pi 5")
            with _scratch_directory():
                factory = import_module(f"rack.hardware.boards.{name}_pins").make_factory()
        except Exception as error:  # RPi.GPIO raises RuntimeError on import, and lgpio has an exception of its own
            failures.append(f"{_TITLES[name]} cannot be used: {error}")
        else:
            why = [f"as {_VARIABLE} asks"] if asked else [f"because {each}" for each in failures]
            return factory, ", ".join([_TITLES[name], *why])
    raise HardwareError(f"{'; '.join(failures)}. {_MENDING}" + (f", or unset {_VARIABLE}" if asked else ""))


def _foreign(name: str) -> Any:
    known = entry_points(group="gpiozero_pin_factories")
    if name not in known.names:
        raise HardwareError(f"{_VARIABLE}: {quoted(name)} is not known{offer(name, sorted(known.names))}")
    try:
        return known[name].load()()
    except Exception as error:
        raise HardwareError(f"{_VARIABLE}: {name} cannot be used: {error}") from error


def _is_pi_5() -> bool:
    """By the processor in the revision code, so that a Pi 500 and a Compute Module 5 count too."""
    try:
        revision = import_module("gpiozero.pins.local").get_pi_revision()
    except Exception as error:
        raise HardwareError(_NO_PINS) from error
    return bool(revision >> 23 & 1 and revision >> 12 & 0xF >= 4)


@contextlib.contextmanager
def _scratch_directory() -> Iterator[None]:
    """Importing lgpio makes a FIFO in the working directory and opens it. In memory, a full disk does not matter."""
    parent = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix="rack-", dir=parent) as folder, contextlib.chdir(folder):
        yield
