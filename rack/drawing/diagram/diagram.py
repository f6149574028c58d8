"""Where each node and link of a plan is drawn, in tiles from the top left."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from rack.drawing.diagram.columns import Gap, columns
from rack.drawing.diagram.lanes import Lane, Lanes
from rack.drawing.diagram.levels import Stack
from rack.railway.station.plan import End, Joint, Link, Node, Plan, Points

PITCH = 2
"""Tiles from one level to the next."""
_HAIR = 1e-3

Spot = tuple[float, float]


@dataclass(eq=False)
class _Corner:
    level: int
    guess: float
    lane: Lane | None = None
    """None where a diagonal only passes the level."""


def diagram_of(plan: Plan) -> Diagram:
    """The narrow one, unless more width saves a bridge."""
    narrow = Diagram(plan, spares_sidings=False)
    wide = Diagram(plan, spares_sidings=True) if narrow.bridges else narrow
    return wide if len(wide.bridges) < len(narrow.bridges) else narrow


class Diagram:
    def __init__(self, plan: Plan, *, spares_sidings: bool) -> None:
        self._lanes = lanes = Lanes(plan)
        guess = columns([*self._first_gaps(), *(self._siding_gaps() if spares_sidings else ())])
        self._level = Stack(lanes, {node: guess[node] for node in lanes.lane_of}).levels()
        self._corner = {node: _Corner(self._level[lane], guess[node], lane) for node, lane in lanes.lane_of.items()}
        self._gaps: list[Gap] = []
        courses = {link: self._course(link, lane) for lane in lanes.lanes for link in lane.links}
        slants = [self._slant(run) for run in lanes.slants]
        levels = self._keep_order([*courses.values(), *slants])
        x = columns(self._gaps)
        self.width = max(x.values())
        self.height = PITCH * max(levels)
        self._run_out(levels, x)

        def spot(corner: _Corner) -> Spot:
            return x[corner], PITCH * corner.level

        self.spots = {node: spot(corner) for node, corner in self._corner.items()}
        self.lines = {link: list(map(spot, corners)) for link, corners in courses.items()}
        """Each from west to east."""
        for run, corners in zip(lanes.slants, slants, strict=True):
            self._share(run, list(map(spot, corners)))
        self.bridges = [
            (spot(before), spot(corner), spot(after))
            for corners in (*courses.values(), *slants)
            for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False)
            if corner.lane is None and _is_within_a_lane(corner, levels[corner.level])
        ]
        """Where a diagonal has to pass over a track that it does not meet, with the spots before and after."""

    def _first_gaps(self) -> Iterator[Gap]:
        lane_of = self._lanes.lane_of
        for lane in self._lanes.lanes:
            for link in lane.links:
                diagonals = sum(lane_of[node] is not lane for node in (link.west, link.east))
                yield Gap(link.west, link.east, _room(link) + diagonals, 1 / link.length)
        yield from (Gap(run[0].west, run[-1].east, PITCH, is_diagonal=True) for run in self._lanes.slants)

    def _siding_gaps(self) -> Iterator[Gap]:
        """A siding stops short of the next points in the track that it leaves."""
        for lane in (each for each in self._lanes.lanes if each.links):
            for way in (1, -1):
                points, stop = (lane.links[0].west, lane.links[-1].east)[::way]
                if isinstance(points, Points) and isinstance(stop, End) and stop.is_buffer:
                    node = points.ahead(way)[0].end(way)
                    while isinstance(node, Joint):
                        node = node.ahead(way)[0].end(way)
                    if not isinstance(node, End):
                        yield Gap(stop, node, 1) if way > 0 else Gap(node, stop, 1)

    def _course(self, link: Link, lane: Lane) -> list[_Corner]:
        west, east = self._branch(link.west, lane, 1), self._branch(link.east, lane, -1)[::-1]
        self._join(west)
        self._join(east)
        bends = (len(west) > 1) + (len(east) > 1)
        self._gaps.append(Gap(west[-1], east[0], max(_room(link) - bends, 1), 1 / link.length))
        return west + east

    def _branch(self, node: Node, lane: Lane, way: int) -> list[_Corner]:
        """From a node to the lane's level."""
        start, level = self._corner[node], self._level[lane]
        steps = enumerate(_towards(start.level, level), 1)
        return [
            start,
            *(_Corner(at, start.guess + way * step * _HAIR, lane if at == level else None) for step, at in steps),
        ]

    def _slant(self, run: list[Link]) -> list[_Corner]:
        west, east = self._corner[run[0].west], self._corner[run[-1].east]
        levels = _towards(west.level, east.level)
        stride = (east.guess - west.guess) / len(levels)
        corners = [west, *(_Corner(at, west.guess + step * stride) for step, at in enumerate(levels[:-1], 1)), east]
        self._join(corners)
        return corners

    def _join(self, corners: list[_Corner]) -> None:
        self._gaps += [Gap(west, east, PITCH, is_diagonal=True) for west, east in pairwise(corners)]

    def _keep_order(self, courses: list[list[_Corner]]) -> dict[int, list[_Corner]]:
        """What shares a level stays in the order of the first guess."""
        levels = defaultdict(list)
        for corner in sorted(dict.fromkeys(each for course in courses for each in course), key=lambda each: each.guess):
            levels[corner.level].append(corner)
        for corners in levels.values():
            self._gaps += [
                Gap(west, east, 2) for west, east in pairwise(corners) if west.lane is not east.lane or not west.lane
            ]
        return levels

    def _run_out(self, levels: dict[int, list[_Corner]], x: dict[Hashable, int]) -> None:
        """A line runs to the edge of the panel if nothing is in its way."""
        for node, corner in self._corner.items():
            if isinstance(node, End) and not node.is_buffer and corner is levels[corner.level][-(node.way > 0)]:
                x[corner] = self.width if node.way > 0 else 0

    def _share(self, run: list[Link], spots: list[Spot]) -> None:
        """The links of a slant get equal parts of it."""
        steps = len(spots) - 1

        def at(share: float) -> Spot:
            index = min(int(share), steps - 1)
            (x, y), (next_x, next_y) = spots[index : index + 2]
            return x + (next_x - x) * (share - index), y + (next_y - y) * (share - index)

        for index, link in enumerate(run):
            start, stop = index * steps / len(run), (index + 1) * steps / len(run)
            self.lines[link] = [at(start), *(spots[each] for each in range(steps) if start < each < stop), at(stop)]
            self.spots.setdefault(link.east, at(stop))


def _towards(start: int, goal: int) -> range:
    step = 1 if goal > start else -1
    return range(start + step, goal + step, step)


def _is_within_a_lane(corner: _Corner, level: list[_Corner]) -> bool:
    index = level.index(corner)
    return bool({each.lane for each in level[:index]} & {each.lane for each in level[index:]} - {None})


def _room(link: Link) -> int:
    """Tiles for the lamps and buttons at its ends, and for a plain section's own lamp and name."""
    ends = (link.west, link.east)
    signals = [len(node.signals) for node in ends if isinstance(node, Joint)]
    if all(isinstance(node, Joint | End) for node in ends):
        names = [name for node in ends if isinstance(node, Joint) for name in node.signals.values()]
        return 3 + (2 in signals) + (len(link.section) + 2 * max(map(len, names), default=0) > 8)
    return 1 if signals == [0] else 2
