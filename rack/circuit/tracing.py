"""Follows a branch's current round its loop, or finds what keeps the current away."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from heapq import heappop, heappush
from itertools import count

from rack.circuit.branch import IDEAL_OHMS, AcBranch, Branch, Phasors, rms
from rack.circuit.circuit import Circuit
from rack.circuit.flow import LEAST_AMPS
from rack.circuit.parts.alternating import ImpedanceBond
from rack.circuit.parts.base import Part
from rack.circuit.plain import Placed, PlainSolution

MOST_WAYS = 3
"""Of the ways in which a dead branch could be fed, this many are told."""
_MOST_TRIALS = 6
_MOST_COST = 8.0
_ROUND_A_LOAD = 100.0


class Tracer:
    """Good for as long as the circuit stands as it does."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._barred: set[Branch] = set()
        self._solved: dict[str, tuple[list[Placed], dict[Branch, Phasors]]] = {}
        self._star: dict[str, list[tuple[str, Branch]]] = {}
        for a, b, branch in circuit.placed:
            self._star.setdefault(a, []).append((b, branch))
            self._star.setdefault(b, []).append((a, branch))
        self._across = {
            branch
            for part in circuit.parts.values()
            for branch in part.branches.values()
            if isinstance(part, ImpedanceBond) or _is_between_rails(branch)
        }
        """What lies from rail to rail, and so is no way to a track relay."""
        sources = [(part, pair) for part in circuit.parts.values() for pair in part.layout(part.values).sources]
        self._sources = {
            part.branches[pair]: [circuit.nets[f"{part.key}.{end}"] for end in pair] for part, pair in sources
        }

    @contextmanager
    def resting(self, relays: Iterable[Part]) -> Iterator["Tracer"]:
        """A tracer for which these relays are down, and stay so. The running solver hears nothing of it."""
        due = {
            relay.branches[pair]: pair in layout.back
            for relay in relays
            for layout in [relay.layout(relay.values)]
            for pair in layout.contacts
        }
        before, other = {branch: branch.closed for branch in due}, copy(self)
        other._solved, other._barred = {} if due else self._solved, {branch for branch in due if not due[branch]}
        try:
            for branch, closed in due.items():
                branch.closed = closed
            yield other
        finally:
            for branch, closed in before.items():
                branch.closed = closed

    def phasors(self, branch: Branch) -> Phasors:
        return self._solution(branch)[1].get(branch, {})

    def amps(self, branch: Branch) -> float:
        return rms(self.phasors(branch))

    def is_wired(self, branch: Branch) -> bool:
        """Whether anything else hangs on both its ends."""
        return all(len(self._star.get(end, ())) > 1 for end in self._ends(branch))

    def feeding(self, branch: Branch) -> list[Branch]:
        """The loop that carries most of its current, starting at the source."""
        currents = self._solution(branch)[1]
        if self.amps(branch) <= LEAST_AMPS:
            return []
        hertz, own = max(currents[branch].items(), key=lambda item: abs(item[1]))
        start, end = self._ends(branch)[:: -1 if hertz or own.real > 0 else 1]

        def cost(node: str, each: Branch) -> float:
            amps = currents.get(each, {}).get(hertz, 0)
            flow = abs(amps) if hertz else amps.real * (1 if self._ends(each)[0] == node else -1)
            if flow <= LEAST_AMPS or each is branch:
                return math.inf
            # Alternating current has no direction to tell a way to the source from one round another load.
            is_beside = each in self._across or (_is_other_user(each, branch) and each not in self._sources)
            is_beside |= {*self._ends(each)} == {start, end} and each not in self._sources
            return 1e-3 + max(abs(own) / flow - 1, 0) + _ROUND_A_LOAD * bool(hertz and is_beside)

        loop = [branch, *self._trace(self._spread(start, cost, math.inf), end)]
        first = next((index for index, each in enumerate(loop) if each in self._sources), 0)
        return loop[first:] + loop[:first]

    def hindrances(self, branch: Branch, may_shunt: Callable[[Branch], bool]) -> list[tuple[Branch, str]]:
        """Why too little flows: what `shunts` it, as found by solving without each suspect, and what `resists`."""
        placed, currents = self._solution(branch)
        own, ends = self.amps(branch), self._ends(branch)
        if not branch.conducts:
            return []
        across = self._spread(ends[0], lambda _, each: _load(each, branch) if each.conducts else math.inf, 1.0)
        feeding = self.feeding(branch)
        suspects = [each for each in self._trace(across, ends[1]) if may_shunt(each) and rms(currents[each]) > own]
        # A bond has less resistance than a train, and hides it from that search. So the rails on the way are tried too.
        rails = {_owner(each) for each in feeding if _is_inner(each)} - set(map(_owner, suspects))
        for key in sorted(rails):
            inside = [each for _, _, each in placed if _owner(each) == key and may_shunt(each)]
            suspects += sorted(inside, key=lambda each: -rms(currents[each]))[:1]
        found = []
        for suspect in suspects[:_MOST_TRIALS]:
            without = PlainSolution([each for each in placed if not _are_alike(each[2], suspect, may_shunt)])
            if rms(without.phasor_amps(*ends, branch)) > max(1.1 * own, LEAST_AMPS):
                found.append((suspect, "shunts"))
        path = [each for each in feeding if each is not branch or each.extra_ohms]
        found += [(each, "resists") for each in path if each.extra_ohms]
        if path and not found:
            found.append((max(path, key=lambda each: each.ohms * rms(currents[each])), "resists"))
        return found

    def gaps(self, branch: Branch) -> list[Branch]:
        """What is open on the most direct ways from a source to a dead branch."""
        if not branch.conducts:
            return [branch]
        found: list[Branch] = []
        first_cost = None
        for _ in range(MOST_WAYS):
            total, way = self._best_way(branch, found)
            gaps = [each for each in way if _is_gap(each)]
            first_cost = total if first_cost is None else first_cost
            if not gaps or total > first_cost + 1.5:
                break
            found += gaps
        return found

    def way(self, branch: Branch) -> list[Branch]:
        """The most direct way by which a dead branch could be fed, gaps and all, starting at the source."""
        return self._best_way(branch, [])[1]

    def sources_near(self, branch: Branch) -> list[Branch]:
        """The sources that closed contacts join to it, but not those of the track circuits beyond a bond."""
        start = self._ends(branch)[0]
        near = self._spread(start, lambda _, each: 0 if each.conducts and each not in self._across else math.inf, 1)
        return [each for a, _, each in self._solution(branch)[0] if each in self._sources and a in near]

    def _best_way(self, branch: Branch, shunned: list[Branch]) -> tuple[float, list[Branch]]:
        owner, ends = _owner(branch), self._ends(branch)
        closed_off = {branch, *shunned, *self._sources, *self._barred}
        beside = {each for other, each in self._star.get(ends[0], ()) if other == ends[1] and _owner(each) == owner}

        def cost(node: str, each: Branch) -> float:
            if each in closed_off:
                return math.inf
            if each in self._across or each in beside:
                return _MOST_COST / 2
            gap = 0 if each.conducts else 0.6 if each.cut else 1
            return gap + _load(each, branch) * (20 if _is_other_user(each, branch) else 0.3)

        sides = [self._spread(end, cost, _MOST_COST) for end in ends]
        best: tuple[float, list[Branch]] = (math.inf, [])
        for source, poles in self._sources.items():
            for order in (poles, poles[::-1]):
                if all(pole in side for pole, side in zip(order, sides, strict=True)):
                    ways = [self._trace(side, pole) for pole, side in zip(order, sides, strict=True)]
                    total = sum(side[pole][0] for pole, side in zip(order, sides, strict=True))
                    way = [source, *ways[0][::-1], branch, *ways[1]]
                    is_open = any(map(_is_gap, way))
                    if total < best[0] and is_open and not set(ways[0]) & set(ways[1]) and source not in shunned:
                        best = (total, way)
        return best

    def _ends(self, branch: Branch) -> tuple[str, str]:
        return self._circuit.nets[branch.a], self._circuit.nets[branch.b]

    def _solution(self, branch: Branch) -> tuple[list[Placed], dict[Branch, Phasors]]:
        net = self._ends(branch)[0]
        if net not in self._solved:
            placed = self._circuit.reachable(net)
            solution = PlainSolution(placed)
            solved = (placed, {each[2]: solution.phasor_amps(*each) for each in placed})
            self._solved |= dict.fromkeys([net, *(end for each in placed for end in each[:2])], solved)
        return self._solved[net]

    def _spread(
        self, start: str, cost: Callable[[str, Branch], float], limit: float
    ) -> dict[str, tuple[float, str, Branch | None]]:
        """For each net within the limit: the least cost to reach it, and the step that does (Dijkstra)."""
        reached: dict[str, tuple[float, str, Branch | None]] = {}
        order = count()
        queue: list[tuple[float, int, str, str, Branch | None]] = [(0.0, next(order), start, start, None)]
        while queue:
            total, _, node, before, by = heappop(queue)
            if node not in reached:
                reached[node] = (total, before, by)
                for other, branch in self._star.get(node, ()):
                    if other not in reached and (further := total + cost(node, branch)) < limit:
                        heappush(queue, (further, next(order), other, node, branch))
        return reached

    @staticmethod
    def _trace(reached: dict[str, tuple[float, str, Branch | None]], end: str) -> list[Branch]:
        path = []
        while end in reached and (branch := reached[end][2]):
            path.append(branch)
            end = reached[end][1]
        return path[::-1]


def _is_gap(branch: Branch) -> bool:
    return not (branch.conducts or branch.is_diode)


def _load(branch: Branch, beside: Branch) -> float:
    """From 0 to 1: how much of the voltage this branch would take in series with the other."""
    if branch is beside or (branch.emf and not branch.is_diode):
        return math.inf
    return branch.ohms / (branch.ohms + beside.ohms) + IDEAL_OHMS


def _is_other_user(branch: Branch, beside: Branch) -> bool:
    """A lamp or coil of another part: a way through one of those is a sneak path."""
    is_user = branch.on_level or (isinstance(branch, AcBranch) and branch.on_currents)
    return bool(is_user) and _owner(branch) != _owner(beside)


def _are_alike(branch: Branch, suspect: Branch, may_shunt: Callable[[Branch], bool]) -> bool:
    """A train lies across a section in several places, which count as one."""
    return branch is suspect or (_is_inner(suspect) and _owner(branch) == _owner(suspect) and may_shunt(branch))


def _owner(branch: Branch) -> str:
    return branch.a.partition(".")[0]


def _is_between_rails(branch: Branch) -> bool:
    """Inside a section a node is named after its rail and its cell."""
    (rail, _, cell), (other, _, same) = (end.partition(".")[2].partition(":") for end in (branch.a, branch.b))
    return bool(cell) and cell == same and rail != other


def _is_inner(branch: Branch) -> bool:
    """It starts inside a section."""
    return ":" in branch.a.partition(".")[2]
