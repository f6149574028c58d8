"""Every point's voltage at once, from which the reading between any two follows."""

from collections.abc import Hashable, Sequence

import numpy as np

from rack.circuit.branch import IDEAL_OHMS, AcBranch
from rack.circuit.graph import Joins, connected_groups
from rack.circuit.plain import Placed, PlainSolution
from rack.trainer.sight import Plain
from rack.trainer.sparse import Array

_MOST_KEPT = 2000
_Solved = dict[str, tuple[float, tuple[complex, ...]]]


def signature(branches: Sequence[Placed]) -> Hashable:
    return tuple(
        (a, b, branch.siemens(), branch.emf, isinstance(branch, AcBranch) and tuple(branch.wave.items()))
        for a, b, branch in branches
    )


class Potentials:
    """Most faults leave most networks as they were, so solutions are remembered."""

    def __init__(self, nodes: list[str], hertz: list[float]) -> None:
        self._nodes, self._hertz = nodes, hertz
        self._known: dict[Hashable, _Solved] = {}

    def of(self, circuit: Plain) -> tuple[list[float], Array, list[int]]:
        """Each node's direct volts, its phasors by frequency, and its network. Between networks a meter reads 0."""
        ideal, others = [], []
        for a, b, branch in circuit.placed:
            if siemens := branch.siemens():
                if siemens * IDEAL_OHMS > 0.99 and not (branch.emf or isinstance(branch, AcBranch)):
                    ideal.append((a, b))
                else:
                    others.append((a, b, branch))
        joins = Joins(ideal)
        nets, dead = [joins[circuit.nets[node]] for node in self._nodes], (0.0, (0j,) * len(self._hertz))
        column = {net: at for at, net in reversed(list(enumerate(nets)))}
        volts: _Solved = {}
        network: dict[str, int] = {}
        for group in connected_groups([(joins[a], joins[b], branch) for a, b, branch in others]):
            if wanted := {net for placed in group for net in placed[:2] if net in column}:
                first = min(wanted, key=column.__getitem__)
                volts |= self._solve(group, first)
                network |= dict.fromkeys(wanted, column[first])
        direct, alternating = zip(*(volts.get(net, dead) for net in nets), strict=True)
        return list(direct), np.array(alternating, complex).T, [network.get(net, column[net]) for net in nets]

    def _solve(self, group: list[Placed], zero: str) -> _Solved:
        key = (zero, signature(group))
        if key not in self._known:
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            solution, solved = PlainSolution(group), {}
            for net in {net for a, b, _ in group for net in (a, b)}:
                volts = solution.phasor_volts(net, zero)
                solved[net] = (volts[0].real, tuple(volts.get(hertz, 0j) for hertz in self._hertz))
            self._known[key] = solved
        return self._known[key]
