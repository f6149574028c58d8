"""Every point's voltage at once, from which the reading between any two follows."""

from collections.abc import Hashable, Sequence

from rack.circuit.branch import IDEAL_OHMS, AcBranch
from rack.circuit.graph import Joins, connected_groups
from rack.circuit.plain import Placed, PlainSolution
from rack.trainer.sight import Plain

_MOST_KEPT = 2000
_Solved = dict[str, tuple[float, complex]]


def signature(branches: Sequence[Placed]) -> Hashable:
    return tuple(
        (a, b, branch.siemens(), branch.emf, isinstance(branch, AcBranch) and tuple(branch.wave.items()))
        for a, b, branch in branches
    )


class Potentials:
    """Most faults leave most networks as they were, so solutions are remembered."""

    def __init__(self, nodes: list[str]) -> None:
        self._nodes = nodes
        self._known: dict[Hashable, _Solved] = {}

    def of(self, circuit: Plain) -> tuple[list[float], list[complex], list[int]]:
        """Each node's direct and alternating volts, and a number for its network. Between networks a meter reads 0."""
        ideal, others = [], []
        for a, b, branch in circuit.placed:
            if siemens := branch.siemens():
                if siemens * IDEAL_OHMS > 0.99 and not (branch.emf or isinstance(branch, AcBranch)):
                    ideal.append((a, b))
                else:
                    others.append((a, b, branch))
        joins = Joins(ideal)
        found: dict[str, tuple[float, complex, int]] = {}
        for group in connected_groups([(joins[a], joins[b], branch) for a, b, branch in others]):
            number = len(found)
            found.update((net, (dc, ac, number)) for net, (dc, ac) in self._solve(group).items())
        nets = circuit.nets
        points = [found.setdefault(joins[nets[node]], (0.0, 0j, len(found))) for node in self._nodes]
        return [point[0] for point in points], [point[1] for point in points], [point[2] for point in points]

    def _solve(self, group: list[Placed]) -> _Solved:
        key = signature(group)
        if key not in self._known:
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            solution, solved = PlainSolution(group), {}
            for net in {net for a, b, _ in group for net in (a, b)}:
                volts = solution.phasor_volts(net, group[0][0])
                solved[net] = (volts.pop(0).real, complex(sum(volts.values())))
            self._known[key] = solved
        return self._known[key]
