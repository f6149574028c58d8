"""One galvanically joined network, solved exactly at a cost that follows the change and not the size.

The busiest nodes, in practice the supply buses, are hubs. Between them the network falls apart into islands.
Each island is reduced to its equivalent between hubs, and the sum of those gives the hubs' voltages. An island is
looked at again only if one of its contacts moved, or if the hubs moved enough to carry a current past a limit.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Protocol

from rack.circuit.branch import Branch
from rack.circuit.graph import connected_groups
from rack.circuit.island import Equivalent, Island, Levels, Stamp
from rack.circuit.mesh import Mesh
from rack.circuit.plain import Placed, flip_limit

FEW_HUBS, HUB_DEGREE = 8, 6
MOST_HUBS, BUS_DEGREE = 32, 16
"""The few busiest nodes are hubs if so many branches meet in them. Beyond those it takes a true bus."""
CACHED_SOLUTIONS = 2048
CACHED_LEVELS = 64
REACH = 0.02
"""How far, as a part of the supply voltage, a hub may stray from its anchor before its islands are looked at."""
_LEAST_SUPPLY = 6.0
"""Of several supplies that meet, as at earth, the lowest sets the reach. Less than this is a cell or a diode."""

_FIXED_POINT = 2.0**200
"""Loads are summed as whole numbers, so taking a short circuit out again leaves no rounding behind."""


class Settling(Protocol):
    def settle(self) -> None: ...


Unsettled = dict[Settling, None]


class _Solution:
    __slots__ = ("anchors", "levels", "volts")

    def __init__(self, volts: list[float]) -> None:
        self.volts = volts
        self.levels: dict[Equivalent | None, Levels] = {}
        self.anchors: list[int] = []
        """Where the hubs were last anchored with this solution."""


class Network:
    def __init__(self, branches: Sequence[Placed], unsettled: Unsettled) -> None:
        """The network enters itself in `unsettled` whenever it has something to solve or report."""
        self._unsettled = unsettled
        degree = Counter(node for a, b, _ in branches for node in (a, b))
        busiest = enumerate(degree.most_common(MOST_HUBS))
        self.hubs = [
            node for rank, (node, count) in busiest if count >= (HUB_DEGREE if rank < FEW_HUBS else BUS_DEGREE)
        ]
        self.nets = list(self.hubs)
        self._number = {node: index for index, node in enumerate(self.hubs)}
        self._island_at: dict[str, Island] = {}
        self._on_hub: list[dict[Island, None]] = [{} for _ in self.hubs]
        """The islands whose watched currents follow each hub, as their contacts stand."""
        emfs = {1.0, *(abs(branch.emf) for _, _, branch in branches)}
        self._reach = REACH * min((emf for emf in emfs if emf >= _LEAST_SUPPLY), default=max(emfs))
        self._anchors = [0] * len(self.hubs)
        self._pairs: dict[tuple[int, int], int] = {}
        self._sums: list[int] = []
        self._solutions: dict[tuple[int, ...], _Solution] = {}
        self._solution = _Solution([0.0] * len(self.hubs))
        self._diode_rank: dict[Branch, tuple[str, str]] = {}
        self._with_diodes: dict[Island, None] = {}
        self._misfits: set[Branch] = set()
        self._touched: list[Island] = []
        self._restless: dict[Island, None] = {}
        """Islands with a current so near a limit that every move of a hub counts."""
        self._changed: list[Island] = []
        self.replace([], branches)

    def replace(self, islands: Sequence[Island], branches: Sequence[Placed]) -> None:
        """Take islands out, and put in those that these branches make."""
        for island in islands:
            self._take_out(island)
        number = self._number
        for net in (net for placed in branches for net in placed[:2]):
            if net not in number:
                number[net] = len(self.nets)
                self.nets.append(net)
        # Even with no branches left there is an island, so that the hubs are solved again.
        for group in connected_groups(branches, apart_at=set(self.hubs)) or [[]]:
            island = Island(self, [(number[a], number[b], branch) for a, b, branch in group], len(self.hubs))
            self._island_at |= {net: island for placed in group for net in placed[:2]}
            for _, diode in island.diodes:
                self._with_diodes[island] = None
                self._diode_rank[diode] = (diode.a, diode.b)
            self.touch(island)

    def _take_out(self, island: Island) -> None:
        for slot, amount in island.equivalent.stamp if island.equivalent else ():
            self._sums[slot] -= amount
        for held in (*self._on_hub, self._restless, self._with_diodes):
            held.pop(island, None)
        for _, diode in island.diodes:
            self._misfits.discard(diode)
            del self._diode_rank[diode]
        self._touched = [each for each in self._touched if each is not island]
        self._changed = [each for each in self._changed if each is not island]

    def touch(self, island: Island) -> None:
        island.is_touched = True
        self._touched.append(island)
        self._unsettled[self] = None

    def settle(self) -> None:
        """Solve, and tell each watched branch whose level has changed."""
        self._solve()
        changed, self._changed = self._changed, []
        for island in changed:
            for branch, level in zip(island.sensors, island.levels or (), strict=False):
                if branch.level != level:
                    branch.level = level
                    if branch.on_level:
                        branch.on_level()

    def hub_volts(self) -> Sequence[float]:
        self._solve()
        return self._solution.volts

    def seen_from(self, *nets: str) -> list[Placed]:
        """A small circuit that is the same to a voltmeter on these nets: their islands, and the rest as one load."""
        self._solve()
        hubs = self.hubs
        whole = dict.fromkeys(self._island_at[net] for net in nets if net not in hubs)
        # Even a voltmeter's current can turn a diode that has no bias.
        whole |= {
            each: None
            for each in self._with_diodes
            if each.levels and any(not each.levels[row] for row, _ in each.diodes)
        }
        sums = list(self._sums)
        for island in whole:
            for slot, amount in island.look_up().stamp:
                sums[slot] -= amount
        placed = [(self.nets[a], self.nets[b], branch) for island in whole for a, b, branch in island.branches]
        for (a, b), slot in sorted(self._pairs.items()):
            if sums[slot]:
                rest = Branch(hubs[a], hubs[b])
                rest.ohms, rest.emf = _FIXED_POINT / sums[slot], sums[slot + 1] / sums[slot]
                placed.append((rest.a, rest.b, rest))
        return placed

    def stamp(self, mesh: Mesh[int, float]) -> Stamp:
        """A reduced island as amounts to add to the sums between hubs."""
        stamp = []
        for a, b, siemens, amps in mesh.links():
            if (a, b) not in self._pairs:
                self._pairs[a, b] = len(self._sums)
                self._sums += (0, 0)
            stamp.append((self._pairs[a, b], int(siemens * _FIXED_POINT)))
            if amps:
                stamp.append((self._pairs[a, b] + 1, int(amps * _FIXED_POINT)))
        return stamp

    def _solve(self) -> None:
        if self._touched:
            self._solve_linear()
        if self._misfits:
            for _ in range(flip_limit(len(self._diode_rank))):
                diode = min(self._misfits, key=self._diode_rank.__getitem__)
                diode.switch(not diode.closed)
                self._solve_linear()
                if not self._misfits:
                    break

    def _solve_linear(self) -> None:
        touched, self._touched = self._touched, []
        sums = self._sums
        for island in touched:
            island.is_touched = False
            before, after = island.equivalent, island.look_up()
            island.equivalent = after
            if not before or before.stamp != after.stamp:
                for slot, amount in before.stamp if before else ():
                    sums[slot] -= amount
                for slot, amount in after.stamp:
                    sums[slot] += amount
            if not before or before.hubs != after.hubs:
                for hub in before.hubs if before else ():
                    del self._on_hub[hub][island]
                for hub in after.hubs:
                    self._on_hub[hub][island] = None
        solution = self._solutions.get(tuple(sums)) or self._solve_hubs()
        if solution is not self._solution:
            self._solution = solution
            if solution.anchors != self._anchors:
                self._anchor(solution, touched)
            known = solution.levels
            for island in self._restless:
                if known.get(island.equivalent) != island.levels:
                    touched.append(island)
        for island in touched:
            if island.sensors:
                self._read(island)

    def _anchor(self, solution: _Solution, to_read: list[Island]) -> None:
        reach, anchors = self._reach, self._anchors
        for hub, volts in enumerate(solution.volts):
            if not -reach <= volts - anchors[hub] * reach <= reach:
                anchors[hub] = round(volts / reach)
                to_read += self._on_hub[hub]
        solution.anchors = anchors.copy()

    def _solve_hubs(self) -> _Solution:
        mesh: Mesh[int, float] = Mesh()
        for (a, b), slot in sorted(self._pairs.items()):
            mesh.add(a, b, self._sums[slot] / _FIXED_POINT, self._sums[slot + 1] / _FIXED_POINT)
        mesh.reduce(keep=(0,))
        volts = mesh.voltages({0: 0.0})
        if len(self._solutions) >= CACHED_SOLUTIONS:
            self._solutions.clear()
        solution = _Solution([volts.get(hub, 0.0) for hub in range(len(self._anchors))])
        self._solutions[tuple(self._sums)] = solution
        return solution

    def _read(self, island: Island) -> None:
        equivalent = island.equivalent
        assert equivalent is not None
        anchor = equivalent.anchor(self._anchors)
        try:
            levels = equivalent.calm[anchor]
        except KeyError:
            if len(equivalent.calm) >= CACHED_LEVELS:
                equivalent.calm.clear()
            around = [each * self._reach for each in self._anchors]
            levels = equivalent.calm[anchor] = equivalent.levels_around(around, self._reach)
        if levels is None:
            self._restless[island] = None
            known = self._solution.levels
            levels = known.get(equivalent)
            if levels is None:
                if len(known) >= CACHED_LEVELS:
                    known.clear()
                levels = known[equivalent] = equivalent.levels(self._solution.volts)
        elif island in self._restless:
            del self._restless[island]
        if levels != island.levels:
            island.levels = levels
            self._changed.append(island)
        for row, diode in island.diodes:
            if levels[row] == (-1 if diode.closed else 1):
                self._misfits.add(diode)
            else:
                self._misfits.discard(diode)
