"""The plain solver: one set of branches, from scratch, with no cache. The meter uses it.

Direct current and each frequency are solved apart.
"""

from collections.abc import Sequence

from rack.circuit.branch import DIODE_SLACK, AcBranch, Branch, Phasors
from rack.circuit.mesh import Mesh

Placed = tuple[str, str, Branch]
"""A branch and the two nodes that it lies between."""


class PlainSolution:
    """Node voltages of `branches`. It finds the diodes' states for itself and changes no branch."""

    def __init__(self, branches: Sequence[Placed]) -> None:
        diodes = [placed for placed in branches if placed[2].is_diode]
        self._conducting: set[Branch] = set()
        self._volts: dict[str, float] = {}
        for _ in range(flip_limit(len(diodes)) if any(branch.emf for _, _, branch in branches) else 0):
            self._solve(branches)
            misfit = next((diode for a, b, diode in diodes if self._is_misfit(a, b, diode)), None)
            if misfit is None:
                break
            self._conducting ^= {misfit}
        frequencies = {hertz for _, _, branch in branches if isinstance(branch, AcBranch) for hertz in branch.wave}
        self._waves = {hertz: _solve_phasors(branches, hertz) for hertz in sorted(frequencies)}

    def volts(self, a: str, b: str) -> float:
        return self._volts.get(a, 0.0) - self._volts.get(b, 0.0)

    def amps(self, a: str, b: str, branch: Branch) -> float:
        return (self.volts(a, b) + branch.emf) * self._siemens(branch)

    def phasor_volts(self, a: str, b: str) -> Phasors:
        return {0: self.volts(a, b)} | {hertz: at.get(a, 0) - at.get(b, 0) for hertz, at in self._waves.items()}

    def phasor_amps(self, a: str, b: str, branch: Branch) -> Phasors:
        return {
            hertz: (volts + branch.drive(hertz)) * branch.admittance(hertz) if hertz else self.amps(a, b, branch)
            for hertz, volts in self.phasor_volts(a, b).items()
        }

    def _siemens(self, branch: Branch) -> float:
        return branch.siemens(branch in self._conducting if branch.is_diode else None)

    def _solve(self, branches: Sequence[Placed]) -> None:
        mesh: Mesh[str, float] = Mesh()
        for a, b, branch in branches:
            siemens = self._siemens(branch)
            mesh.add(a, b, siemens, siemens * branch.emf)
        mesh.reduce()
        self._volts = mesh.voltages({})

    def _is_misfit(self, a: str, b: str, diode: Branch) -> bool:
        bias = self.volts(a, b) + diode.emf
        return not diode.cut and (bias < -DIODE_SLACK if diode in self._conducting else bias > DIODE_SLACK)


def _solve_phasors(branches: Sequence[Placed], hertz: float) -> dict[str, complex]:
    mesh: Mesh[str, complex] = Mesh()
    for a, b, branch in branches:
        admittance = branch.admittance(hertz)
        mesh.add(a, b, admittance, admittance * branch.drive(hertz))
    mesh.reduce()
    return mesh.voltages({})


def flip_limit(diodes: int) -> int:
    """Always flipping the first misfit diode ends (Murty's rule); this only bounds a fight with rounding."""
    return 100 + 50 * diodes
