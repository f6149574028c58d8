"""A network with alternating current in it, solved whole and remembered by its contacts and its sources."""

from collections.abc import Hashable, Sequence

from rack.circuit.branch import AcBranch, Branch, Phasors, level_of, rms
from rack.circuit.island import CACHED_STATES
from rack.circuit.network import Unsettled
from rack.circuit.plain import Placed, PlainSolution

CACHED_SOLUTIONS = 4096


class _Solution:
    """One state: the voltages, and the currents by branch number as far as they have been asked for."""

    __slots__ = ("currents", "plain")

    def __init__(self, placed: Sequence[Placed]) -> None:
        self.plain = PlainSolution(placed)
        self.currents: dict[int, Phasors] = {}


Solutions = dict[Hashable, _Solution]
"""Shared by all the networks of a circuit: along a line, most sections are alike."""


class PhasorNetwork:
    def __init__(self, branches: Sequence[Placed], unsettled: Unsettled, shared: Solutions) -> None:
        self.branches = branches
        names: dict[str, str] = {}
        self._numbered = [
            (names.setdefault(a, str(len(names))), names.setdefault(b, str(len(names))), branch)
            for a, b, branch in branches
        ]
        self._shape = " ".join(f"{a}{'>' if branch.is_diode else '-'}{b}" for a, b, branch in self._numbered)
        self._shared = shared
        self._unsettled = unsettled
        self._state = 0
        self._altered: list[Branch] = []
        """Those whose values have changed, and so are part of the state."""
        self._known: dict[Hashable, _Solution] = {}
        self._present: _Solution | None = None
        self._told: dict[Branch, Phasors | None] = {}
        for index, (_, _, branch) in enumerate(branches):
            branch.home, branch.bit = self, index
            if branch.on_level or (isinstance(branch, AcBranch) and (branch.on_currents or branch.listeners)):
                self._told[branch] = None
        unsettled[self] = None

    def flip(self, bit: int) -> None:
        self._state ^= 1 << bit
        self._present = self._unsettled[self] = None

    def forget(self, branch: Branch) -> None:
        if branch not in self._altered:
            self._altered.append(branch)
            self._known.clear()
        if self._told.get(branch):
            self._told[branch] = None  # its limits may have moved
        self._present = self._unsettled[self] = None

    note_fault = forget

    def retell(self, branch: Branch) -> None:
        self._told[branch] = self._unsettled[self] = None

    def watch(self, branch: AcBranch) -> None:
        """The branch has gained or lost a listener."""
        if branch.listeners and branch not in self._told:
            self._told[branch] = None
            self._unsettled[self] = None
        elif not (branch.listeners or branch.on_currents or branch.on_level):
            self._told.pop(branch, None)

    def current(self, branch: Branch) -> float:
        return _felt(branch, self.phasors(branch))

    def phasors(self, branch: Branch) -> Phasors:
        """The currents in a branch as the rack stands now, whether or not its owner has been told."""
        solution = self._present or self._solution()
        currents = solution.currents.get(branch.bit)
        if currents is None:
            currents = solution.currents[branch.bit] = solution.plain.phasor_amps(*self._numbered[branch.bit])
        return currents

    def settle(self) -> None:
        told = self._told
        for branch, currents in [(branch, self.phasors(branch)) for branch in told]:
            if currents == told.get(branch, currents):
                continue
            told[branch] = currents
            if isinstance(branch, AcBranch):
                for listener in tuple(branch.listeners):
                    listener()
                if branch.on_currents:
                    branch.on_currents(currents)
                    continue
            if branch.on_level and (level := level_of(_felt(branch, currents), branch)) != branch.level:
                branch.level = level
                branch.on_level()

    def _solution(self) -> _Solution:
        key = (self._state, *[branch.traits() for branch in self._altered])
        self._present = self._known.get(key)
        if self._present is None:
            if len(self._known) >= CACHED_STATES:
                self._known.clear()
            self._present = self._known[key] = self._solve()
        return self._present

    def _solve(self) -> _Solution:
        key = (self._shape, *[branch.traits() for _, _, branch in self.branches])
        if key not in self._shared:
            if len(self._shared) >= CACHED_SOLUTIONS:
                self._shared.clear()
            self._shared[key] = _Solution(self._numbered)
        return self._shared[key]


def _felt(branch: Branch, currents: Phasors) -> float:
    return rms(currents) if branch.feels_ac else currents[0].real
