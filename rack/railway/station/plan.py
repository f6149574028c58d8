"""A station's track as a graph that runs from west to east. A way is 1 for eastward and -1 for westward."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from rack.settings import Values

NORMAL, REVERSE = 0, 1
POSITIONS = ("NORMAL", "REVERSE")


@dataclass(eq=False)
class Node:
    """Where links meet. Of two links on one side, the first is the normal leg."""

    row: int
    """The row of the plan that it is written in; for points and crossings, the first that runs through them."""
    west: list[Link] = field(default_factory=list, kw_only=True, repr=False)
    east: list[Link] = field(default_factory=list, kw_only=True, repr=False)

    def ahead(self, way: int) -> list[Link]:
        return self.east if way > 0 else self.west

    def onward(self, link: Link, way: int) -> list[Link]:
        """Where a train that comes by this link can go on."""
        return self.ahead(way)


@dataclass(eq=False)
class Link:
    """Plain track between two nodes, all in one section."""

    number: int
    row: int
    section: str
    length: float
    west: Node = field(repr=False)
    east: Node = field(repr=False)

    def end(self, way: int) -> Node:
        return self.east if way > 0 else self.west


@dataclass(eq=False)
class End(Node):
    """A line end or a buffer stop. A west end and an east end may have the same name."""

    name: str
    is_buffer: bool

    @property
    def way(self) -> int:
        """That of the trains that run towards it."""
        return 1 if self.west else -1

    @property
    def link(self) -> Link:
        return (self.west + self.east)[0]


@dataclass(eq=False)
class Joint(Node):
    signals: dict[int, str] = field(default_factory=dict)
    """By the way of the trains that they speak to."""


@dataclass(eq=False)
class Points(Node):
    name: str

    @property
    def facing(self) -> int:
        """The way of the trains that meet the toe first."""
        return 1 if len(self.east) == 2 else -1

    @property
    def toe(self) -> Link:
        return self.ahead(-self.facing)[0]

    @property
    def legs(self) -> list[Link]:
        return self.ahead(self.facing)


@dataclass(eq=False)
class Crossing(Node):
    """A diamond or a slip. `west[0]` runs straight on to `east[0]`, and `west[1]` to `east[1]`.

    A slip is two points toe to toe, as on the panel: one chooses the west leg and the other the east leg.
    """

    name: str
    turns: set[tuple[int, int]] = field(default_factory=set)
    """The west and east legs that a curve joins."""

    @property
    def halves(self) -> list[str]:
        """The names of a slip's west and east points; none for a diamond."""
        return self.name.split("/") if self.turns else []

    def onward(self, link: Link, way: int) -> list[Link]:
        leg = self.ahead(-way).index(link)
        legs = enumerate(self.ahead(way))
        return [each for other, each in legs if other == leg or (leg, other)[::way] in self.turns]


@dataclass
class Group:
    """Points that are worked as one: single points such as 3, or coupled ones such as 1A and 1B."""

    name: str
    members: dict[str, Points | Crossing]
    values: Values
    """Its settings, with their defaults."""


@dataclass
class Join:
    """Where an end meets an automatic block line."""

    name: str
    """What goes before the names of the line's relays there."""
    is_two_way: bool
    first: str = ""
    """The first block signal for trains that leave, if the line takes any."""
    is_coded_outward: bool = False
    home: str = ""
    """The station's signal for trains that arrive, if the line brings any."""
    approach: list[str] = field(default_factory=list)
    """The station's sections before that signal."""


@dataclass
class Plan:
    values: Values
    """The station's settings, with their defaults."""
    rows: list[str]
    """As they were written."""
    nodes: list[Node] = field(default_factory=list)
    """Each comes after all that lie to the west of it along the track."""
    links: list[Link] = field(default_factory=list)
    sections: dict[str, list[Link]] = field(default_factory=dict)
    """Each one's links from west to east. No two trains can pass through a section side by side."""
    signals: dict[str, tuple[Joint, int]] = field(default_factory=dict)
    """Where each stands, and the way that it speaks to."""
    groups: dict[str, Group] = field(default_factory=dict)
    signal_values: dict[str, Values] = field(default_factory=dict)
    end_values: dict[str, Values] = field(default_factory=dict)
    """The settings of every signal and of every end, with their defaults."""
    joins: dict[End, Join] = field(default_factory=dict)
    """Empty unless the rack wires the station."""
    prefer: list[Values] = field(default_factory=list)
    preferred: dict[tuple[Node, int], int] = field(default_factory=dict)
    """By node and way: the leg by which a route that could come by either does come, if it is not the normal one."""

    @property
    def ends(self) -> Iterator[End]:
        return (node for node in self.nodes if isinstance(node, End))

    @property
    def track_names(self) -> list[str]:
        """Each end's name is a track that trains start on."""
        return list(dict.fromkeys(end.name for end in self.ends))

    def straight_rows(self) -> dict[str, list[str]]:
        """For each of those tracks its sections from west to east, with all points normal."""
        rows = {}
        for end in sorted(self.ends, key=lambda end: -end.way):
            links = [end.link]
            while onward := (node := links[-1].end(-end.way)).onward(links[-1], -end.way):
                links.append(
                    onward[node.ahead(end.way).index(links[-1])]
                    if onward[1:] and isinstance(node, Crossing)
                    else onward[0]
                )
            rows[end.name] = list(dict.fromkeys(link.section for link in links))[:: -end.way]
        return rows

    def line_at(self, end: End) -> str:
        """The name of the line that is joined there, if any."""
        return str(self.end_values.get(end.name, {}).get("east" if end.way > 0 else "west", "")).upper()

    def paths_through(self, section: str) -> list[list[Link]]:
        """Each from west to east."""
        paths = [[link] for link in self.sections[section] if isinstance(link.west, Joint | End)]
        while path := next((each for each in paths if not isinstance(each[-1].east, Joint | End)), None):
            paths.remove(path)
            paths += [[*path, link] for link in path[-1].east.onward(path[-1], 1)]
        return paths

    def length(self, section: str) -> float:
        """That of the longest way through it."""
        return max(sum(link.length for link in path) for path in self.paths_through(section))


def group_of(points: str) -> str:
    """1A and 1B are coupled, as 1."""
    return points[:-1] if points[:-1].isdigit() and points[-1].upper() in "AB" else points
