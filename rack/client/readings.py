"""Answers that hold several values."""

from typing import NamedTuple


class CabReading(NamedTuple):
    state: str
    code: int | None
    limit: int | None
    """The supervised speed in km/h."""
    kmh: float
    position: float
    """Of the first axle, in metres from the west end."""
    amps: float
    indications: set[str]
    """The lamps and sounds that are on."""


class CodeReading(NamedTuple):
    code: int | None
    rate: float
    """Pulses a minute."""
    duty: float
    """From 0 to 1."""
    jitter: float
    """Seconds by which a period is furthest from the mean."""
    passed: bool
    cause: str
