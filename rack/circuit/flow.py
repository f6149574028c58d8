"""Where the current goes."""

from collections.abc import Iterable

from rack.circuit.branch import Branch, Phasors, rms
from rack.circuit.circuit import Circuit
from rack.circuit.netlist import Through
from rack.circuit.phasor_network import PhasorNetwork
from rack.circuit.plain import PlainSolution
from rack.settings import Pair

LEAST_AMPS = 1e-5
"""Less than this is no current."""


def element_id(key: str, pair: Pair) -> str:
    """The name by which drawings know a contact, coil or part."""
    return f"{key}:{pair[0]}-{pair[1]}"


def carrying(circuit: Circuit, elements: Iterable[Through]) -> list[str]:
    """The ids of those of the elements that carry current."""
    nets = circuit.nets
    branches: dict[str, Branch] = {element_id(each.part.key, each.pair): circuit.branch(each) for each in elements}
    closed = {name: branch for name, branch in branches.items() if branch.siemens()}
    direct = (branch for branch in closed.values() if not isinstance(branch.home, PhasorNetwork))
    solution = PlainSolution(circuit.reachable(*(nets[branch.a] for branch in direct)))

    def currents(branch: Branch) -> Phasors:
        if isinstance(branch.home, PhasorNetwork):
            return branch.home.phasors(branch)
        return solution.phasor_amps(nets[branch.a], nets[branch.b], branch)

    return [name for name, branch in closed.items() if rms(currents(branch)) > LEAST_AMPS]
