"""A station for the page: where its track, lamps and buttons lie on the panel, in tiles."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from rack.drawing.diagram.diagram import Diagram, Spot, diagram_of
from rack.railway.station.plan import Crossing, Joint, Link, Node, Plan, Points
from rack.railway.station.routes import exit_button

Json = dict[str, Any]


def describe_station(plan: Plan) -> Json:
    diagram = diagram_of(plan)
    spots = diagram.spots
    return {
        "style": plan.values["panel"],
        "width": diagram.width,
        "height": diagram.height,
        "links": {
            link.number: {"section": link.section, "length": link.length, "line": diagram.lines[link]}
            for link in plan.links
        },
        "bridges": diagram.bridges,
        "joints": [
            {"at": spots[node], "angle": _angle(diagram, node, node.east[0])}
            for node in plan.nodes
            if isinstance(node, Joint)
        ],
        "sections": [_section(diagram, name, links) for name, links in plan.sections.items()],
        "signals": [
            {
                "name": name,
                "way": way,
                "at": spots[joint],
                "is_paired": len(joint.signals) == 2,
            }
            for name, (joint, way) in plan.signals.items()
        ],
        "ends": [
            {
                "name": end.name,
                "way": end.way,
                "at": spots[end],
                "is_buffer": end.is_buffer,
                "line": plan.line_at(end),
                "button": exit_button(end, end.way),
                "section": end.link.section,
            }
            for end in plan.ends
        ],
        "points": list(_points(plan, diagram)),
        "diamonds": [
            {
                "name": node.name,
                "at": spots[node],
                "side": _free_side(diagram, node, node.east) * _is_level(diagram, node),
            }
            for node in plan.nodes
            if isinstance(node, Crossing) and not node.turns
        ],
        "curves": [
            {
                "at": spots[node],
                "angles": [_angle(diagram, node, node.west[west]), _angle(diagram, node, node.east[east])],
            }
            for node in plan.nodes
            if isinstance(node, Crossing)
            for west, east in sorted(node.turns)
        ],
    }


def station_track(plan: Plan, name: str, tracks: list[Json]) -> Json:
    """What differs for a track that is named after ends: trains start only at those, and all share one cab."""
    ends = [end for end in plan.ends if end.name == name.upper()]
    if not ends:
        return {}
    cabs = [track["cab"] for track in tracks if track["cab"] and track["name"].upper() in plan.track_names]
    own = next(track["cab"] for track in tracks if track["name"] == name)
    return {
        "is_in_station": True,
        "headings": ["EAST" if end.way < 0 else "WEST" for end in ends if not end.is_buffer],
        "cab": own or next(iter(cabs), None),
    }


def _angle(diagram: Diagram, node: Node, link: Link) -> int:
    """Degrees clockwise from east, at which a link leaves a node."""
    (x, y), (next_x, next_y) = diagram.lines[link][:: 1 if link.west is node else -1][:2]
    return round(math.degrees(math.atan2(next_y - y, next_x - x)))


def _is_level(diagram: Diagram, node: Node) -> bool:
    return any(_angle(diagram, node, leg) == 0 for leg in node.east)


def _free_side(diagram: Diagram, node: Node, legs: list[Link]) -> int:
    """1 if there is room for a name below these legs, and -1 if above."""
    return -1 if sum(math.sin(math.radians(_angle(diagram, node, leg))) for leg in legs) > 0.1 else 1


def _points(plan: Plan, diagram: Diagram) -> Iterator[Json]:
    for group in plan.groups.values():
        for name, node in group.members.items():
            way = node.facing if isinstance(node, Points) else (-1, 1)[node.halves.index(name)]
            yield {
                "name": name,
                "group": group.name,
                "at": diagram.spots[node],
                "way": way,
                "legs": [_angle(diagram, node, leg) for leg in node.ahead(way)],
                "side": _free_side(diagram, node, node.ahead(way)),
                "is_slip": isinstance(node, Crossing),
            }


def _section(diagram: Diagram, name: str, links: list[Link]) -> Json:
    """Its lamp is at the toe of its first points, in a crossing, or else halfway along its longest straight."""
    node = next((link.east for link in links if isinstance(link.east, Points | Crossing)), None)
    if node is None:
        line = diagram.lines[links[0]]
        west, east = max(pairwise(line), key=lambda pair: (pair[0][1] == pair[1][1], math.dist(*pair)))
        at: Spot = ((west[0] + east[0]) / 2, (west[1] + east[1]) / 2)
        return {"name": name, "at": at, "label": (0, 0.42) if west[1] == east[1] else (0.75, 0)}
    x, y = diagram.spots[node]
    if isinstance(node, Points):
        side = -_free_side(diagram, node, node.legs)
        return {"name": name, "at": (x - 0.52 * node.facing, y), "label": (0.1 * node.facing, 0.42 * side)}
    side = _free_side(diagram, node, node.east)
    return {"name": name, "at": (x, y), "label": (0.3, 0.9 * side) if _is_level(diagram, node) else (0, -0.75)}
