"""Setting a track circuit's series resistor by the manuals' rule, and finding what it then detects."""

import math
from collections.abc import Callable
from typing import NamedTuple

from rack.circuit.branch import IDEAL_OHMS
from rack.circuit.parts.catalogue import MODELS
from rack.circuit.parts.motor_relay import MotorRelay
from rack.circuit.parts.relay import Relay
from rack.errors import OutOfRangeError
from rack.railway.section import CELLS
from rack.railway.track_trial import Amps, Shunt, TrackTrial, Work
from rack.settings import Number

MARGIN = 1.1
WORKING = Number("A", "The relay's working current", low=1e-6, high=100)
BALLAST = Number("ohm", "The leakage between the rails", low=0.001)
_MOTOR_WORKING = 0.4 / 0.3
"""The motor relay's working current over its pick-up."""
_STEPS = (*(0.8**step for step in range(40)), 0.0)
_NO_SHUNT = 1e9
_PRECISION = 1e-6


class Report(NamedTuple):
    series: float
    ballast: float
    clear: Amps
    occupied: Amps
    """With the section's own shunt where it leaves the relay the most."""
    largest_shunt: float
    """That drops the relay wherever it lies: 0 if none does, and infinite if the relay drops without one."""


def working_amps(relay: Relay) -> float:
    """The current that gives full contact pressure."""
    model = MODELS.get(relay.values.get("model", ""))
    ratio = _MOTOR_WORKING if isinstance(relay, MotorRelay) else model.working_ratio if model else 1.0
    return float(relay.values["pick_up"] * ratio)


def adjust(trial: TrackTrial, working: float | None = None, ballast: float | None = None) -> Work[float]:
    """Set the trial's resistor so that the relay has a tenth over its working current, by default on wet track."""
    relay, resistor = trial.relay, trial.resistor
    wanted, leakage = MARGIN * (working or working_amps(relay)), ballast or trial.ballast("wet")
    refusal = f"{trial.section.name} cannot be adjusted: {relay.name}"
    if wanted < relay.values["pick_up"]:
        raise OutOfRangeError(f"{refusal} picks up at {_milli(relay.values['pick_up'])}, not at {_milli(wanted)}")

    def relay_amps(ohms: float) -> Work[float]:
        trial.series = ohms
        return (yield from trial.amps(leakage)).relay

    low, high = resistor.values["min"], resistor.values["max"]
    # From the top down in steps: less resistance also turns the phase, so a motor relay's torque can rise and fall.
    tried: dict[float, float] = {}
    for ohms in (low + (high - low) * share for share in _STEPS):
        amps = yield from relay_amps(ohms)
        if math.isclose(amps, wanted, rel_tol=1e-4):
            break
        if tried and (amps > wanted) != (tried[high] > wanted):
            ohms = float(f"{(yield from _crossing(relay_amps, wanted, ohms, min(tried), rises=amps < wanted)):.5g}")
            break
        tried[ohms if tried else high] = amps
    else:
        raise OutOfRangeError(
            f"{refusal} needs {_milli(wanted)} on {leakage:.4g} ohm of ballast, and gets {_milli(min(tried.values()))} "
            f"to {_milli(max(tried.values()))} over the range of {resistor.name}, {low:g} to {high:g} ohm"
        )
    trial.series = ohms = min(max(ohms, low), high)
    return float(ohms)


def report(trial: TrackTrial, ballast: float) -> Work[Report]:
    clear = yield from trial.amps(ballast)
    occupied = []
    for cell in range(CELLS):
        occupied.append((yield from trial.amps(ballast, Shunt(cell, trial.train_ohms))))
    worst = max(occupied, key=lambda amps: amps.relay)
    is_held = clear.relay > trial.relay.values["drop_away"]
    largest = (yield from _largest_shunt(trial, ballast)) if is_held else math.inf
    return Report(trial.series if trial.series > IDEAL_OHMS else 0.0, ballast, clear, worst, largest)


def _largest_shunt(trial: TrackTrial, ballast: float) -> Work[float]:
    drop_away, largest = trial.relay.values["drop_away"], _NO_SHUNT
    for cell in (0, *range(CELLS - 1, 0, -1)):  # the worst place is mostly an end

        def relay_amps(ohms: float, cell: int = cell) -> Work[float]:
            return (yield from trial.amps(ballast, Shunt(cell, ohms))).relay

        if (yield from relay_amps(0.0)) > drop_away:
            return 0.0
        if (yield from relay_amps(largest)) > drop_away:
            largest = yield from _crossing(relay_amps, drop_away, 0.0, largest, rises=True)
    return largest


def _crossing(
    amps: Callable[[float], Work[float]], wanted: float, low: float, high: float, *, rises: bool
) -> Work[float]:
    """The ohms at which a current passes the wanted one, by halving on a logarithmic scale."""
    low = max(low, IDEAL_OHMS)
    while high > low * (1 + _PRECISION):
        middle = math.sqrt(low * high)
        if ((yield from amps(middle)) > wanted) == rises:
            high = middle
        else:
            low = middle
    return low


def _milli(amps: float) -> str:
    return f"{amps * 1000:.1f} mA"
