"""What the meter would have read with another fault, with every contact as it stood.

This serves measurements that the table does not hold: under a train, with a bridge on, or at any other points.
"""

import math
from collections.abc import Iterator
from copy import copy

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.faults import Fault, Kind
from rack.circuit.graph import Joins
from rack.circuit.netlist import EARTH, wire_between
from rack.errors import LiveCircuitError
from rack.railway.simulation import Simulation
from rack.settings import Pair
from rack.trainer.cases import Case
from rack.trainer.plan import Plan, Probe
from rack.trainer.sight import Plain, read

Wave = list[tuple[float, float, float]]
"""An alternating EMF: each frequency, with the real and the imaginary part."""
Hidden = list[tuple[int, float, float, bool, Wave]]
"""Branches that are not as in the healthy rack at rest: each one's number, ohms, EMF, whether closed, and wave."""


def _branches(simulation: Simulation) -> Iterator[tuple[bool, Branch]]:
    """Each part's branches, and whether one can see how they stand."""
    for part in simulation.circuit.parts.values():
        is_seen = bool(part.layout(part.values).contacts) or part.TYPE == "bell"
        yield from ((is_seen, branch) for branch in part.branches.values())


def _stand(branch: Branch) -> tuple[float, float, bool, Wave]:
    wave = branch.wave if isinstance(branch, AcBranch) else {}
    return branch.ohms, branch.emf, branch.closed, [(hertz, each.real, each.imag) for hertz, each in wave.items()]


def changes(plan: Plan, simulation: Simulation, *, seen_too: bool = True) -> Hidden:
    pairs = zip(_branches(simulation), _branches(plan.healthy), strict=True)
    return [
        (number, *_stand(now))
        for number, ((is_seen, now), (_, proper)) in enumerate(pairs)
        if (seen_too or not is_seen) and _stand(now) != _stand(proper)
    ]


def hidden_changes(plan: Plan, simulation: Simulation) -> Hidden:
    return changes(plan, simulation, seen_too=False)


def circuit_with(plan: Plan, stands: Hidden, bridges: list[Pair], case: Case) -> Plain:
    netlist, healthy = plan.netlist, plan.healthy.circuit
    proper = [branch for _, branch in _branches(plan.healthy)]
    altered: dict[Branch, Branch] = {}
    for number, ohms, emf, closed, wave in stands:
        branch = altered[proper[number]] = copy(proper[number])
        branch.ohms, branch.emf, branch.closed = ohms, emf, closed
        if isinstance(branch, AcBranch):
            branch.wave = {hertz: complex(real, imaginary) for hertz, real, imaginary in wave}
    extra, cut = [Branch(*ends) for ends in bridges], set()
    for fault in (cause for cause in case.causes if isinstance(cause, Fault) and cause.kind is not Kind.STUCK):
        points = [point.upper() for point in fault.place]
        if fault.kind in (Kind.SHORT, Kind.EARTH):
            extra.append(Branch(points[0], [*points, EARTH][1], fault.ohms))
        elif len(points) == 2:
            cut.add(wire_between(*points))
        else:
            sound = healthy.branch(netlist.through(fault.place[0]))
            branch = altered.setdefault(sound, copy(sound))
            branch.cut, branch.welded = fault.kind in (Kind.OPEN, Kind.INTERMITTENT), fault.kind is Kind.WELD
            branch.extra_ohms = fault.ohms
    nets = Joins(sorted(netlist.wires - cut)) if cut else plan.nets
    if netlist.wire_ohms:
        nets = Joins()
        extra += [wire for ends, wire in healthy.wires.items() if ends not in cut]
    branches = [altered.get(branch, branch) for branch in proper] + extra
    placed = [(nets[each.a], nets[each.b], each) for each in branches if each.conducts or each.is_diode]
    return Plain(netlist, nets, placed)


def would_read(circuit: Plain, probe: Probe) -> float:
    """Not a number for ohms on a live circuit."""
    try:
        return read(circuit, *probe[1:])
    except LiveCircuitError:
        return math.nan
