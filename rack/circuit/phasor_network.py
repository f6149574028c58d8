"""A network with alternating current in it, solved whole and remembered by the state of its contacts."""

from bisect import bisect_right
from collections.abc import Sequence

from rack.circuit.branch import AcBranch, Branch, Phasors, rms
from rack.circuit.island import CACHED_STATES
from rack.circuit.network import Unsettled
from rack.circuit.plain import Placed, PlainSolution


class PhasorNetwork:
    def __init__(self, branches: Sequence[Placed], unsettled: Unsettled) -> None:
        self._branches = branches
        self._unsettled = unsettled
        self._watched = [placed for placed in branches if placed[2].on_level or getattr(placed[2], "on_currents", None)]
        self._state = 0
        self._known: dict[int, dict[Branch, Phasors]] = {}
        self._told: dict[Branch, Phasors] = {}
        for index, (_, _, branch) in enumerate(branches):
            branch.home, branch.bit = self, index
        unsettled[self] = None

    def flip(self, bit: int) -> None:
        self._state ^= 1 << bit
        self._unsettled[self] = None

    def forget(self) -> None:
        self._known.clear()
        self._unsettled[self] = None

    def current(self, branch: Branch) -> float:
        return _felt(branch, self.phasors(branch))

    def phasors(self, branch: Branch) -> Phasors:
        """The currents in a watched branch as the rack stands now, whether or not its owner has been told."""
        return self._currents()[branch]

    def settle(self) -> None:
        told, self._told = self._told, self._currents()
        for branch, currents in self._told.items():
            if isinstance(branch, AcBranch) and branch.on_currents:
                if currents != told.get(branch):
                    branch.on_currents(currents)
            elif (
                branch.on_level and (level := bisect_right(branch.limits, abs(_felt(branch, currents)))) != branch.level
            ):
                branch.level = level
                branch.on_level()

    def _currents(self) -> dict[Branch, Phasors]:
        if self._state not in self._known:
            if len(self._known) >= CACHED_STATES:
                self._known.clear()
            solution = PlainSolution(self._branches)
            self._known[self._state] = {placed[2]: solution.phasor_amps(*placed) for placed in self._watched}
        return self._known[self._state]


def _felt(branch: Branch, currents: Phasors) -> float:
    return rms(currents) if branch.feels_ac else currents[0].real
