"""A station's sections as its code lines pass them, in one direction."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import pairwise

from rack.railway.station.locking_contacts import Contact, Feed, back, either
from rack.railway.station.locking_names import is_diamond, stick
from rack.railway.station.plan import Joint, Link, Node, Plan, group_of
from rack.railway.station.routes import is_exit, positions


@dataclass(frozen=True)
class Passage:
    """One way through a section."""

    entry: Link
    exit: Link
    points: dict[str, int]
    diamonds: list[str]
    """The sticks of its track over a diamond."""
    turns: dict[str, str]
    """The groups that it takes reversed, each with its angle."""

    @property
    def is_slow(self) -> bool:
        return "1:9" in self.turns.values()

    def through(self, feed: Feed, relay: Callable[[str, int], str]) -> Feed:
        """Passes the feed on while this is the way, as the points' relays of this kind have it."""
        for points, leg in self.points.items():
            feed = Contact(feed, relay(points, leg))
        for name in self.diamonds:
            feed = back(feed, name)
        return feed


def joined(feeds: Iterable[Feed]) -> Feed | None:
    """Of two or more, each must end in a contact of its own."""
    given = list(feeds)
    return given[0] if len(given) == 1 else either(*(each for each in given if isinstance(each, Contact)))


def is_plain(plan: Plan, section: str) -> bool:
    return len(plan.sections[section]) == 1


class Run:
    def __init__(self, plan: Plan, way: int) -> None:
        self.way = way
        self.passages = {
            section: [self._passage(plan, links) for links in plan.paths_through(section)] for section in plan.sections
        }
        ahead = {
            section: [link.section for each in passages if (link := self.next_link(each))]
            for section, passages in self.passages.items()
        }
        self.backward = list(TopologicalSorter(ahead).static_order())
        """Each section comes after those that lie ahead of it."""
        self.berths: dict[str, Node] = {}
        """Plain sections with no points between them and an exit, and that exit."""
        for section in self.backward:
            if is_plain(plan, section):
                node = plan.sections[section][0].end(way)
                if exit := node if is_exit(node, way) else self.berths.get(node.ahead(way)[0].section):
                    self.berths[section] = exit

    def next_link(self, passage: Passage) -> Link | None:
        node = passage.exit.end(self.way)
        return node.ahead(self.way)[0] if isinstance(node, Joint) else None

    def berth(self, exit: Node) -> list[str]:
        """Its plain sections, from the exit back."""
        sections, links = [], exit.ahead(-self.way)
        while links and self.berths.get(links[0].section) is exit:
            sections.append(links[0].section)
            links = links[0].end(-self.way).ahead(-self.way)
        return sections

    def _passage(self, plan: Plan, links: list[Link]) -> Passage:
        points = {name: leg for pair in pairwise(links) for name, leg in positions(*pair).items()}
        crossed = (link for link in links if is_diamond(link.east))
        diamonds = [stick(link.section, self.way, link.east.west.index(link)) for link in crossed]
        turns = {group_of(name): plan.groups[group_of(name)].values["turnout"] for name, leg in points.items() if leg}
        entry, exit = (links[0], links[-1])[:: self.way]
        return Passage(entry, exit, points, diamonds, turns)
