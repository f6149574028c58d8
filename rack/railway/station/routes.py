"""The routes that a plan has, for listing and testing. While the rack runs, only its circuits choose a route."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from rack.errors import offer
from rack.railway.station.plan import NORMAL, Crossing, End, Joint, Link, Node, Plan, Points, group_of
from rack.railway.wiring import LayoutError

MOST_PATHS = 16
"""Between two signals; further ones are not listed."""


@dataclass(frozen=True)
class Route:
    begin: str
    way: int
    links: tuple[Link, ...]
    """In the order in which a train meets them."""

    @property
    def exit(self) -> Node:
        return self.links[-1].end(self.way)

    @property
    def goal(self) -> str:
        """The signal at which it ends, or the line end or buffer stop."""
        if isinstance(self.exit, End):
            return f"{'buffer' if self.exit.is_buffer else 'end'} {self.exit.name}"
        assert isinstance(self.exit, Joint)
        return self.exit.signals[self.way]

    @cached_property
    def opposing(self) -> list[str]:
        """The signals for the other way that it passes."""
        joints = (node for link in self.links[:-1] if isinstance(node := link.end(self.way), Joint))
        return [joint.signals[-self.way] for joint in joints if -self.way in joint.signals]

    @property
    def exit_button(self) -> str:
        return exit_button(self.exit, self.way)

    @cached_property
    def points(self) -> dict[str, int]:
        """The position of each that it passes."""
        found: dict[str, int] = {}
        for pair in pairwise(self.links):
            found |= positions(*pair[:: self.way])
        return found

    @property
    def sections(self) -> list[str]:
        return list(dict.fromkeys(link.section for link in self.links))


def positions(west: Link, east: Link) -> dict[str, int]:
    """How the points between two links must lie."""
    node = west.east
    if isinstance(node, Points):
        return {node.name: node.legs.index(east if node.facing > 0 else west)}
    if isinstance(node, Crossing):
        return dict(zip(node.halves, (node.west.index(west), node.east.index(east)), strict=False))
    return {}


def is_exit(node: Node, way: int) -> bool:
    return isinstance(node, End) or (isinstance(node, Joint) and way in node.signals)


def last_opposing(exit: Node, way: int) -> str | None:
    """The signal for the other way that every route to this exit passes last, if no points lie between the two."""
    node = exit.ahead(-way)[0].end(-way)
    while isinstance(node, Joint) and way not in node.signals:
        if -way in node.signals:
            return node.signals[-way]
        node = node.ahead(-way)[0].end(-way)
    return None


def exit_button(exit: Node, way: int) -> str:
    """A signal's own button, or else one named after the last signal passed (A2PB) or after the end (1WPB)."""
    if isinstance(exit, Joint):
        return f"{exit.signals[way]}PB"
    assert isinstance(exit, End)
    signal = last_opposing(exit, way)
    return f"A{signal}PB" if signal else f"{exit.name}{'E' if way > 0 else 'W'}PB"


def routes_from(plan: Plan, begin: str) -> list[list[Route]]:
    """For each exit its paths, of which the first is preferred."""
    joint, way = plan.signals[begin]
    start = joint.ahead(way)[0]
    came_by: dict[Link, list[Link]] = {start: []}
    ahead, last = [start], []
    for link in ahead:
        node = link.end(way)
        if is_exit(node, way):
            last.append(link)
            continue
        for onward in node.onward(link, way):
            if onward not in came_by:
                ahead.append(onward)
            came_by.setdefault(onward, []).append(link)
    found = [list(_paths(plan, Route(begin, way, (link,)), came_by)) for link in last]
    return [paths for paths in found if paths]


def _paths(plan: Plan, tail: Route, came_by: dict[Link, list[Link]]) -> Iterator[Route]:
    """Back from the exit, the preferred leg first, as the route relays choose. Coupled points must lie alike."""
    way, count = tail.way, 0
    stack: list[tuple[tuple[Link, ...], dict[str, int]]] = [(tail.links, {})]
    for _ in range(100_000):
        if not stack or count == MOST_PATHS:
            return
        links, lie = stack.pop()
        node = links[0].end(-way)
        if not came_by[links[0]]:
            count += 1
            yield Route(tail.begin, way, links)
        legs = node.ahead(-way)
        for link in legs if plan.preferred.get((node, way), NORMAL) else legs[::-1]:
            if link in came_by[links[0]]:
                needed = {group_of(name): at for name, at in positions(*(link, links[0])[::way]).items()}
                if all(lie.get(name, at) == at for name, at in needed.items()):
                    stack.append(((link, *links), lie | needed))


def all_routes(plan: Plan) -> list[list[Route]]:
    return [
        paths
        for begin in sorted(plan.signals, key=lambda name: (len(name), name))
        for paths in routes_from(plan, begin)
    ]


def conflicts(routes: list[Route]) -> dict[Route, list[Route]]:
    """Two routes conflict if they share a section, or need coupled points to lie differently."""
    users: dict[object, set[int]] = defaultdict(set)
    for index, route in enumerate(routes):
        for key in (*route.sections, *((group_of(name), at) for name, at in route.points.items())):
            users[key].add(index)
    found = {}
    for index, route in enumerate(routes):
        keys = (*route.sections, *((group_of(name), 1 - at) for name, at in route.points.items()))
        found[route] = [routes[other] for other in sorted(set().union(*(users[key] for key in keys)) - {index})]
    return found


def settle_preferences(plan: Plan) -> None:
    """Turn each wish for a route into the legs that its route relays prefer."""
    wished = []
    for index, wish in enumerate(plan.prefer):
        paths = _wished_paths(plan, wish, index)
        via = wish["via"].upper()
        route = next(
            (each for each in paths if via in each.sections or each.points.get(via) or _throws(each, via)), None
        )
        if route is None:
            cause = f"no path from {wish['from']} to {wish['to']} has the section, or the reversed points, {via}"
            raise LayoutError(cause, "prefer", index)
        wished.append(route)
        reached = {link for each in paths for link in each.links}
        for link in route.links[:-1]:
            node = link.end(route.way)
            legs = node.ahead(-route.way)
            if len(legs) == 2 and reached.issuperset(legs):
                plan.preferred[node, route.way] = legs.index(link)
    for index, (wish, route) in enumerate(zip(plan.prefer, wished, strict=True)):
        if _wished_paths(plan, wish, index)[0] != route:
            raise LayoutError("another preference wants the other leg at the same points", "prefer", index)


def _throws(route: Route, group: str) -> bool:
    return any(at and group_of(name) == group for name, at in route.points.items())


def _wished_paths(plan: Plan, wish: dict[str, str], index: int) -> list[Route]:
    begin = wish["from"].upper()
    if begin not in plan.signals:
        raise LayoutError(f"unknown signal {wish['from']}{offer(begin, plan.signals)}", "prefer", index)
    goals = {paths[0].goal.split()[-1]: paths for paths in routes_from(plan, begin)}
    if wish["to"].upper() not in goals:
        raise LayoutError(f"no route leads from {begin} to {wish['to']}{offer(wish['to'], goals)}", "prefer", index)
    return goals[wish["to"].upper()]
