"""The faults to try: the catalogue without what a relay's construction excludes, in groups that act alike."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable

from rack.circuit.branch import Branch
from rack.circuit.circuit import Circuit
from rack.circuit.faults import Fault, Kind, catalogue
from rack.circuit.graph import Joins
from rack.circuit.netlist import EARTH, Netlist

KINDS = (Kind.OPEN, Kind.RESISTANCE, Kind.SHORT, Kind.EARTH, Kind.WELD, Kind.STUCK)


def candidates(netlist: Netlist, kinds: Collection[Kind]) -> tuple[list[Fault], dict[str, list[Fault]]]:
    """Those to try, and the others by why they are left out."""
    tried: list[Fault] = []
    excluded: dict[str, list[Fault]] = defaultdict(list)
    for fault in dict.fromkeys(catalogue(netlist)):
        if fault.kind in kinds:
            reason = _exclusion(netlist, fault)
            (excluded[reason] if reason else tried).append(fault)
    return tried, dict(excluded)


def _exclusion(netlist: Netlist, fault: Fault) -> str:
    if fault.kind is Kind.WELD:
        through = netlist.through(fault.place[0])
        side = "front" if through.pair in through.part.layout.front else "back"
        if through.part.values.get("welds", "any") not in ("any", side):
            return f"its {side} contacts cannot weld"
    elif fault.kind is Kind.STUCK:
        spec = netlist.part(fault.place[0])
        sticks, is_down = spec.values.get("sticks", "either"), fault.state == spec.kind.STATES[0]
        if sticks == "never" or (sticks == "down" and not is_down):
            return f"it cannot stick {'down' if is_down else 'up'}"
    return ""


def branch_of(circuit: Circuit, fault: Fault) -> Branch:
    if len(fault.place) == 2:
        a, b = sorted(point.upper() for point in fault.place)
        return circuit.wires[a, b]
    return circuit.branch(circuit.netlist.through(fault.place[0]))


def joined_by(circuit: Circuit, fault: Fault) -> tuple[str, str]:
    """The nodes that a weld, a short or an earth joins."""
    if fault.kind is Kind.WELD:
        contact = branch_of(circuit, fault)
        return contact.a, contact.b
    a, b, *_ = (*(point.upper() for point in fault.place), EARTH)
    return a, b


def alike(circuit: Circuit, faults: Iterable[Fault]) -> list[list[Fault]]:
    """A break anywhere in a series chain is the same break, and so is an earth anywhere on one net."""
    branches = list(circuit.branches())
    number = {branch: str(index) for index, branch in enumerate(branches)}
    star = defaultdict(list)
    for branch in branches:
        for node in (branch.a, branch.b):
            star[node].append(branch)
    leading = ([each for each in met if min(len(star[each.a]), len(star[each.b])) > 1] for met in star.values())
    chains = Joins((number[pair[0]], number[pair[1]]) for pair in leading if len(pair) == 2)
    groups: dict[Hashable, list[Fault]] = defaultdict(list)
    for fault in faults:
        key: Hashable = fault
        if fault.kind in (Kind.OPEN, Kind.RESISTANCE):
            key = (fault.kind, fault.ohms, chains[number[branch_of(circuit, fault)]])
        elif fault.kind in (Kind.SHORT, Kind.EARTH):
            key = (fault.ohms, frozenset(circuit.nets[node] for node in joined_by(circuit, fault)))
        groups[key].append(fault)
    return list(groups.values())
