"""What one can see, hear and measure on site."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import pairwise
from zlib import crc32

from rack.circuit import meter
from rack.circuit.branch import Branch
from rack.circuit.circuit import Circuit
from rack.circuit.division import Star, flood, star_of
from rack.circuit.graph import Joins
from rack.circuit.netlist import Netlist
from rack.circuit.nets import Nets
from rack.circuit.parts.base import Part
from rack.circuit.parts.bell import INTERRUPTER
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.contacts import Mover
from rack.circuit.plain import Placed
from rack.quantities import SECOND
from rack.railway.simulation import Simulation

WATCHED = 4 * SECOND
"""What has changed three times in this long is flashing."""
_HIDDEN = ("fuse", "lead_battery")

Look = dict[str, tuple[str, ...]]
"""Each visible part's state, or the states between which it flashes."""
Pose = dict[Branch, bool]
"""Contacts that keep moving, held closed or open."""


class Plain:
    """Branches with no running solver behind them, fit only for the meter."""

    def __init__(self, netlist: Netlist, nets: Joins | Nets, placed: list[Placed]) -> None:
        self.netlist, self.nets, self.placed = netlist, nets, placed

    @cached_property
    def _star(self) -> Star:
        return star_of(self.placed)

    def reachable(self, *nets: str) -> list[Placed]:
        return list(flood(self._star, nets, only_closed=True).values())

    def seen_from(self, a: str, b: str) -> list[Placed]:
        return self.reachable(a, b)


def seen_on_site(part: Part) -> str | None:
    """The state that a trainee may see. That of a fuse or a battery takes a meter, as does a burnt rectifier."""
    if not part.STATES or part.TYPE in _HIDDEN:
        return None
    return part.STATES[0] if part.state == "BURNT" else part.state


def _flashes(simulation: Simulation, part: Part) -> list[tuple[int, str]]:
    history, start = simulation.history(part), simulation.now - WATCHED
    changes = [change for change in history.since(len(history) - 32) if change[0] > start] if len(history) > 2 else []
    return changes if len({time for time, _ in changes}) > 2 else []


def look(simulation: Simulation) -> Look:
    seen = {}
    for key, part in simulation.circuit.parts.items():
        if state := seen_on_site(part):
            changes = [] if part.SETTABLE else _flashes(simulation, part)
            seen[key] = tuple(sorted({each for _, each in changes})) or (state,)
    return seen


def fingerprint(seen: Look) -> int:
    return crc32(repr(list(seen.values())).encode())


def poses(simulation: Simulation) -> tuple[Pose, Pose]:
    """The two ends of the swing of all that flashes or strikes, from what it has done lately."""
    parts = simulation.circuit.parts.values()
    swinging: dict[Part, list[tuple[int, str]]] = {
        part: changes
        for part in parts
        if isinstance(part, Mover)
        and len(part.STATES) == 2
        and not part.SETTABLE
        and (changes := _flashes(simulation, part))
    }
    both: tuple[Pose, Pose] = ({}, {})
    for pose, stand in zip(both, _ends_of_swing(swinging), strict=True):
        for part, up in zip(swinging, stand, strict=True):
            layout = part.layout(part.values)
            pose.update((part.branches[pair], up == (pair in layout.front)) for pair in layout.contacts)
        for bell in parts:
            if bell.state == "RINGING" and INTERRUPTER in bell.branches:
                pose[bell.branches[INTERRUPTER]] = pose is both[0]
    return both


def _ends_of_swing(swinging: dict[Part, list[tuple[int, str]]]) -> tuple[tuple[bool, ...], tuple[bool, ...]]:
    """Which are up at either end. Several transmitters drift past each other, so then all go up and down together."""
    if sum(isinstance(part, CodeTransmitter) for part in swinging) > 1:
        return (False,) * len(swinging), (True,) * len(swinging)
    is_up = {part: changes[0][1] != part.STATES[1] for part, changes in swinging.items()}
    events = sorted(((time, part, state) for part in swinging for time, state in swinging[part]), key=lambda e: e[0])
    lasted: Counter[tuple[bool, ...]] = Counter()
    for (time, part, state), (until, _, _) in pairwise(events):
        is_up[part] = state == part.STATES[1]
        lasted[tuple(is_up.values())] += until - time
    steady = sorted(stand for stand, time in lasted.items() if 3 * time >= max(lasted.values())) or [()]
    return steady[0], max(steady, key=lambda stand: sum(a != b for a, b in zip(stand, steady[0], strict=True)))


@contextmanager
def held(circuit: Circuit, pose: Pose) -> Iterator[Plain]:
    """For the meter's eyes only: the running solver hears nothing of it, and is not asked."""
    before = {branch: branch.closed for branch in pose}
    try:
        for branch, closed in pose.items():
            branch.closed = closed
        yield Plain(circuit.netlist, circuit.nets, circuit.placed)
    finally:
        for branch, closed in before.items():
            branch.closed = closed


def read(circuit: meter.Measurable, mode: str, a: str, b: str) -> float:
    """Raises `LiveCircuitError` for ohms where there is a voltage."""
    if mode in ("ohms", "insulation"):
        return (meter.resistance if mode == "ohms" else meter.insulation)(circuit, a, b)
    return (meter.direct if mode == "volts" else meter.alternating)(meter.voltages(circuit, a, b))
