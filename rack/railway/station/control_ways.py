"""The track as the control circuits follow it in one direction: stretches of wire, and the hops between them.

A link has one stretch. It has several only if the way back from it must depend on where the route goes on: through
a single slip, or past one of two coupled points whose other one is still to come.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from rack.railway.station.plan import NORMAL, REVERSE, Crossing, End, Joint, Link, Node, Plan, Points, group_of
from rack.railway.station.routes import is_exit, positions
from rack.railway.wiring import LayoutError

MOST_STRETCHES = 256
"""For one link."""

Lie = tuple[str, int]
"""Points, or a group of them, and a position."""
Promises = frozenset[Lie]
"""How coupled points further on will lie."""


@dataclass(eq=False)
class Stretch:
    hops: list[Hop] = field(default_factory=list)
    """Those that lead to it, the preferred one first."""
    entrance: str = ""
    """The signal at which it begins, or else the one that the preferred hops lead back to."""
    exit: Node | None = None
    choices: int = 0
    """The most route relays in series before it."""


@dataclass(eq=False)
class Hop:
    start: Stretch
    node: Node
    lie: Lie | None = None
    is_repeat: bool = False
    """Whether the next hop reverses the same group anyway, as in a crossover."""
    diamond_leg: int | None = None
    meets: str | None = None
    """The opposing signal that it comes to."""
    leaves_exit: bool = False
    """Whether it leaves a joint at which opposing routes end."""


def stretches(plan: Plan, way: int) -> list[Stretch]:
    """Those between a signal and an exit, each after all that lead to it."""
    found = []
    for stretch in reversed(list(_Survey(plan, way).back_from_exits())):
        stretch.hops = [hop for hop in stretch.hops if hop.start.entrance]
        if stretch.hops:
            stretch.entrance = stretch.hops[0].start.entrance
            stretch.choices = max(hop.start.choices for hop in stretch.hops) + len(stretch.hops) - 1
        if stretch.entrance:
            found.append(stretch)
    _mark_repeats(found)
    return found


def straight_on(plan: Plan, signal: str) -> tuple[list[str], Node] | None:
    """The facing points and the exit of the route that has all its points normal, if there is one."""
    joint, way = plan.signals[signal]
    link, facing = joint.ahead(way)[0], []
    while not is_exit(node := link.end(way), way):
        lies = {onward: positions(*(link, onward)[::way]) for onward in node.onward(link, way)}
        normal = [onward for onward, lie in lies.items() if not any(lie.values())]
        if not normal:
            return None
        link = normal[0]
        facing += list(lies[link])[::way][-1:] if len(node.ahead(way)) == 2 else []
    return facing, node


def _mark_repeats(found: list[Stretch]) -> None:
    onward: dict[Stretch, list[str]] = defaultdict(list)
    """For each hop from it, the group that is sure to be reversed next, if any."""
    for stretch in reversed(found):
        coming = onward[stretch][0] if len(onward[stretch]) == len(stretch.hops) == 1 else ""
        for hop in stretch.hops:
            reverses = group_of(hop.lie[0]) if hop.lie and hop.lie[1] == REVERSE else ""
            hop.is_repeat = bool(coming) and reverses == coming
            # With no contact at the toe, a relay between the two would be fed from the normal leg.
            is_plain = not hop.lie and not hop.meets and hop.diamond_leg is None
            onward[hop.start].append(coming if is_plain else reverses)


class _Survey:
    def __init__(self, plan: Plan, way: int) -> None:
        self._plan, self._way = plan, way
        self._on: dict[Link, dict[Promises, Stretch]] = defaultdict(dict)
        self._middles: dict[tuple[Stretch, ...], Stretch] = {}
        self._behind: dict[Link, frozenset[Lie]] = {}
        """How coupled points may have lain since the last signal."""
        for node in plan.nodes[::way]:
            for link in node.ahead(way):
                earlier = [] if is_exit(node, way) else node.onward(link, -way)
                self._behind[link] = frozenset().union(*(self._passed(each, link) for each in earlier))

    def _coupled(self, lie: Lie) -> set[Lie]:
        group = group_of(lie[0])
        return {(group, lie[1])} if group != lie[0] else set()

    def _passed(self, link: Link, onward: Link) -> frozenset[Lie]:
        return self._behind[link].union(*map(self._coupled, positions(*(link, onward)[:: self._way]).items()))

    def back_from_exits(self) -> Iterator[Stretch]:
        way = self._way
        for node in self._plan.nodes[::-way]:
            for leg, link in enumerate(node.ahead(way)):
                for promises, stretch in self._on[link].items():
                    yield stretch
                    yield from self._lead_to(stretch, promises, node, leg)
            if is_exit(node, way) and node.ahead(-way):
                start = self._stretch(node.ahead(-way)[0], frozenset())
                yield Stretch([Hop(start, node, meets=self._opposing(node))], exit=node)
            yield from self._middles.values()
            self._middles.clear()

    def _opposing(self, node: Node) -> str | None:
        return node.signals.get(-self._way) if isinstance(node, Joint) else None

    def _lead_to(self, stretch: Stretch, promises: Promises, node: Node, leg: int) -> Iterator[Stretch]:
        """Give the stretch its hops. If it begins at a signal, that is a stretch too."""
        way, before = self._way, node.ahead(-self._way)
        if isinstance(node, Joint):
            opposing = self._opposing(node)
            if way in node.signals:
                start = Stretch(entrance=node.signals[way])
                stretch.hops = [Hop(start, node, leaves_exit=bool(opposing))]
                yield start
            else:
                stretch.hops = [
                    Hop(self._stretch(before[0], promises), node, meets=opposing, leaves_exit=bool(opposing))
                ]
        elif isinstance(node, Points) and node.facing == way:
            if (kept := self._promise(promises, (node.name, leg))) is not None:
                stretch.hops = [Hop(self._stretch(before[0], kept), node, (node.name, leg))]
        elif isinstance(node, Points):
            stretch.hops = self._trailing(node, node.name, before, promises)
        elif isinstance(node, Crossing) and node.turns:
            far = node.halves[::way][1]
            if (kept := self._promise(promises, (far, leg))) is not None:
                key = (tuple(node.onward(node.ahead(way)[leg], -way)), kept)
                stretch.hops = [Hop(self._middle(node, *key), node, (far, leg))]
        elif not isinstance(node, End):
            stretch.hops = [Hop(self._stretch(before[leg], promises), node, diamond_leg=leg)]

    def _middle(self, slip: Crossing, legs: tuple[Link, ...], promises: Promises) -> Stretch:
        """Between the toes of a slip's two points."""
        hops = self._trailing(slip, slip.halves[:: self._way][0], list(legs), promises)
        return self._middles.setdefault(tuple(hop.start for hop in hops), Stretch(hops))

    def _trailing(self, node: Node, name: str, legs: list[Link], promises: Promises) -> list[Hop]:
        first = self._plan.preferred.get((node, self._way), NORMAL)
        return [
            Hop(self._stretch(link, kept), node, (name, leg))
            for leg in (first, 1 - first)
            if (link := node.ahead(-self._way)[leg]) in legs
            and (kept := self._promise(promises, (name, leg))) is not None
        ]

    def _promise(self, promises: Promises, lie: Lie) -> Promises | None:
        """None if the points cannot lie so."""
        return None if (group_of(lie[0]), 1 - lie[1]) in promises else promises | self._coupled(lie)

    def _stretch(self, link: Link, promises: Promises) -> Stretch:
        on_link = self._on[link]
        at_stake = frozenset((group, at) for group, at in promises if (group, 1 - at) in self._behind[link])
        if len(on_link) >= MOST_STRETCHES:
            cause = f"too many coupled points have one half on each side of {link.section}; add a signal between them"
            raise LayoutError(cause, "plan", link.row)
        return on_link.setdefault(at_stake, Stretch())
