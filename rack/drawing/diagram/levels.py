"""Stacks the lanes from top to bottom, so that track crosses only where the plan says that it does."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from random import Random
from typing import NamedTuple

from rack.drawing.diagram.lanes import Lane, Lanes
from rack.railway.station.plan import Crossing, Link, Node

_CROSSED, _BENT, _PARTED = 1000, -1000, 1
_TRIES, _FEW_LANES, _ROUNDS = 30, 30, 3


class _Wish(NamedTuple):
    """It costs so much if the middle lane lies between the other two; or, below 0, if it does not."""

    one: Lane
    middle: Lane
    other: Lane
    cost: int

    def unmet(self, rank: Mapping[Lane, float]) -> int:
        is_between = (rank[self.one] < rank[self.middle]) != (rank[self.other] < rank[self.middle])
        return abs(self.cost) if is_between == (self.cost > 0) else 0


class Stack:
    """`x` is a first guess at each node's column."""

    def __init__(self, lanes: Lanes, x: Mapping[Node, float]) -> None:
        self._lanes, self._x = lanes, x
        self._span = {lane: self._reach(lane) for lane in lanes.lanes}
        self._ties = list(self._diagonals())
        self._wishes = [*self._keep_apart(), *self._keep_straight()]
        self._about = defaultdict(list)
        for wish in self._wishes:
            for lane in wish[:3]:
                self._about[lane].append(wish)

    def levels(self) -> dict[Lane, int]:
        order = self._best_order()
        joined = defaultdict(set)
        for one, other, _, _ in self._ties:
            joined[one].add(other)
            joined[other].add(one)

        def meeting(lane: Lane, others: list[Lane]) -> list[int]:
            return [level[each] for each in others if each in joined[lane] or self._meets(each, *self._span[lane])]

        level: dict[Lane, int] = {}
        for index, lane in enumerate(order):
            level[lane] = max(meeting(lane, order[:index]), default=-1) + 1
        for index, lane in reversed(list(enumerate(order))):
            if joined[lane] and all(level[each] > level[lane] for each in joined[lane]):
                level[lane] = min(meeting(lane, order[index + 1 :])) - 1
        return level

    def _reach(self, lane: Lane) -> tuple[float, float]:
        west, east = (lane.links[0].west, lane.links[-1].east) if lane.links else lane.nodes * 2
        return self._x[west], self._x[east]

    def _meets(self, lane: Lane, west: float, east: float) -> bool:
        return self._span[lane][0] <= east and west <= self._span[lane][1]

    def _diagonals(self) -> Iterator[tuple[Lane, Lane, float, float]]:
        """The two lanes that each joins, and between which columns."""
        lane_of, x = self._lanes.lane_of, self._x
        for run in self._lanes.slants:
            yield lane_of[run[0].west], lane_of[run[-1].east], x[run[0].west], x[run[-1].east]
        for lane in self._lanes.lanes:
            for node in (lane.links[0].west, lane.links[-1].east) if lane.links else ():
                if lane_of[node] is not lane:
                    yield lane, lane_of[node], x[node], x[node]

    def _keep_apart(self) -> Iterator[_Wish]:
        for one, other, west, east in self._ties:
            between = (lane for lane in self._span if lane not in (one, other) and self._meets(lane, west, east))
            yield from (_Wish(one, lane, other, _CROSSED) for lane in between)
        for one, other in dict.fromkeys(tie[:2] for tie in self._ties):
            for lane, span in self._span.items():
                if lane not in (one, other) and self._meets(one, *span) and self._meets(other, *span):
                    yield _Wish(one, lane, other, _PARTED)

    def _keep_straight(self) -> Iterator[_Wish]:
        """At a crossing, a track goes over to the other side."""
        lane_of = self._lanes.lane_of
        beyond: dict[tuple[Link, int], Lane] = {}
        for lane in self._lanes.lanes:
            beyond |= {(link, way): lane for link in lane.links for way in (1, -1)}
        for run in self._lanes.slants:
            beyond |= {(run[0], 1): lane_of[run[-1].east], (run[-1], -1): lane_of[run[0].west]}
        for node, lane in lane_of.items():
            if isinstance(node, Crossing):
                west, east = [beyond[link, -1] for link in node.west], [beyond[link, 1] for link in node.east]
                for one, other in (*zip(west, east, strict=True), west, east):
                    if lane not in (one, other):
                        yield _Wish(one, lane, other, _BENT)

    def _best_order(self) -> list[Lane]:
        """As the plan is written, unless another order has fewer false crossings."""
        lanes, chance = list(self._span), Random(0)
        best, least = lanes, None
        for _ in range(_TRIES if len(lanes) <= _FEW_LANES else 1):
            rank = self._ranks(lanes)
            cost = sum(wish.unmet(rank) for wish in self._wishes if wish.cost != _PARTED)
            if least is None or cost < least:
                best, least = sorted(rank, key=rank.__getitem__), cost
            if not cost:
                break
            lanes = chance.sample(lanes, len(lanes))
        return best

    def _ranks(self, lanes: list[Lane]) -> dict[Lane, float]:
        rank: dict[Lane, float] = {}
        for lane in lanes * _ROUNDS:
            before = rank.setdefault(lane, len(rank))
            wishes = [
                each for each in self._about[lane] if each.one in rank and each.middle in rank and each.other in rank
            ]
            if not any(wish.unmet(rank) for wish in wishes):
                continue
            marks = sorted({rank[each] for wish in wishes for each in wish[:3] if each is not lane})
            costs = {}
            for place in (before, marks[-1] + 0.5, *(low + 0.5 for low, _ in pairwise(marks)), marks[0] - 0.5):
                rank[lane] = place
                costs[place] = sum(wish.unmet(rank) for wish in wishes)
            rank[lane] = min(costs, key=costs.__getitem__)
            rank = {each: index for index, each in enumerate(sorted(rank, key=rank.__getitem__))}
        return rank
