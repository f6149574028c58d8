"""Tells which faults cannot change any current during a stretch of a run, so that they need not be simulated."""

from collections.abc import Iterable
from itertools import compress
from operator import attrgetter, ne

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.circuit import Circuit
from rack.circuit.faults import Fault, Kind
from rack.circuit.graph import Joins, loop_groups
from rack.verify.candidates import branch_of, joined_by

_STAND = attrgetter("closed", "emf")


class Activity:
    """Judges by the circuit in which every contact is closed that ever was. That errs only towards simulating."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._branches = list(circuit.branches())
        self._in_use = [branch for branch in self._branches if branch.home]
        self._last = list(map(_STAND, self._in_use))
        self._moved: set[Branch] = set()
        self._driving = {branch for branch in self._branches if branch.emf}
        self._states = {(key, part.state) for key, part in circuit.parts.items()}

    def look(self) -> None:
        """To be called after every instant."""
        now = list(map(_STAND, self._in_use))
        if now != self._last:
            moved = list(compress(self._in_use, map(ne, now, self._last)))
            self._moved.update(moved)
            self._driving.update(branch for branch in moved if branch.emf)
            self._last = now

    def close(self, trace: Iterable[tuple[int, str, str]]) -> None:
        """The stretch has ended, with these changes."""
        circuit = self._circuit
        self._states.update((key, state) for _, key, state in trace)
        self._driving.update(
            branch
            for key, part in circuit.parts.items()
            for branch in part.branches.values()
            if circuit.netlist.parts[key].layout.sources or (isinstance(branch, AcBranch) and branch.wave)
        )
        # A contact that leads nowhere is not watched, and a fault may give it somewhere to lead.
        closed = [each for each in self._branches if each.siemens() or each in self._moved or not each.home]
        ends = [(branch.a, branch.b) for branch in closed]
        loops = ([closed[index] for index in group] for group in loop_groups(ends) if len(group) > 1)
        self._live = {branch for loop in loops if not self._driving.isdisjoint(loop) for branch in loop}
        self._ever_open = self._moved.union(each for each in self._branches if not (each.conducts and each.home))
        self._joins = Joins(ends)
        steady = (each for each in closed if each not in self._ever_open and each not in self._driving)
        self._loads = {frozenset((each.a, each.b)): each for each in steady}
        """A short across one of these changes nothing unless it carries current."""
        del self._branches, self._in_use, self._last

    def may_matter(self, fault: Fault) -> bool:
        circuit = self._circuit
        if fault.kind is Kind.STUCK:
            part = circuit.part(fault.place[0])
            is_elsewhere = any((part.key, state) in self._states for state in part.STATES if state != fault.state)
            return is_elsewhere or not self._moved.isdisjoint(part.branches.values())
        if fault.kind in (Kind.OPEN, Kind.RESISTANCE):
            return branch_of(circuit, fault) in self._live
        if fault.kind is Kind.WELD and branch_of(circuit, fault) not in self._ever_open:
            return False
        a, b = joined_by(circuit, fault)
        if fault.kind is Kind.SHORT and (load := self._loads.get(frozenset((a, b)))):
            return load in self._live
        return self._joins[a] == self._joins[b]
