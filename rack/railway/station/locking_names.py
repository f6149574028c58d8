"""What the locking circuits call their relays, and what they need to know of the track."""

from rack.railway.station.plan import Crossing, End, Joint, Link, Node, Plan, Points, group_of
from rack.railway.wiring import LayoutError

WAYS = (1, -1)


def side(way: int) -> str:
    return "E" if way > 0 else "W"


def stick(section: str, way: int, track: int | None = None) -> str:
    """A diamond has no position to tell its two tracks apart, so each has sticks of its own."""
    return f"{section.removesuffix('T')}{side(way)}{'' if track is None else track + 1}SR"


def detected(points: str, leg: int) -> str:
    return f"{group_of(points)}{'NR'[leg]}WCPR"


def controlled(points: str, leg: int) -> str:
    return f"{group_of(points)}{'NR'[leg]}WZPR"


def end_name(end: End) -> str:
    return f"{end.name}{side(end.way)}"


def is_diamond(node: Node) -> bool:
    return isinstance(node, Crossing) and not node.turns


def points_at(node: Node, way: int) -> tuple[str, str]:
    """The names of the points that a train trails here, and of those that it then faces. Either may be empty."""
    if isinstance(node, Points):
        return ("", node.name) if node.facing == way else (node.name, "")
    if isinstance(node, Crossing) and node.turns:
        trailing, facing = node.halves[::way]
        return trailing, facing
    return "", ""


def inner_nodes(plan: Plan, section: str) -> list[Node]:
    return list(dict.fromkeys(link.east for link in plan.sections[section] if not isinstance(link.east, Joint | End)))


def waist(plan: Plan, section: str) -> Link | Crossing:
    """What all ways through a section share. Its trailing points lie before that, and its facing points beyond."""
    links, nodes = plan.sections[section], inner_nodes(plan, section)
    if sum(link.west in nodes and link.east in nodes for link in links) >= max(len(nodes), 1):
        cause = f"two ways part and meet again within {section}; divide it by a joint"
        raise LayoutError(cause, "plan", nodes[0].row)
    paths = plan.paths_through(section)
    crossings = [node for node in nodes if isinstance(node, Crossing)]
    return crossings[0] if crossings else next(link for link in links if all(link in path for path in paths))
