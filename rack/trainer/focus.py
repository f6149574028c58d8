"""On a large rack, the sheets whose faults are set: some of each kind, among those that the walks bring to life."""

import random
import re
from collections import defaultdict
from collections.abc import Iterable

from rack.circuit.netlist import Netlist
from rack.trainer.case_places import points_by_sheet

LARGE = 110
"""Parts."""
_NEAR_PARTS = 300
_MOST_POINTS = 330
_NAME = re.compile(r"\w*\d\w*")


def near_sheets(netlist: Netlist, worked: Iterable[str]) -> dict[str, set[str]]:
    """The points of the sheets that share parts with the `worked` ones, or with those that do, and so on."""
    points = points_by_sheet(netlist)
    parts = {sheet: {node.partition(".")[0] for node in nodes if "." in node} for sheet, nodes in points.items()}
    reached = set(worked)
    near: dict[str, set[str]] = {}
    while len(netlist.parts) > LARGE and len(reached) < _NEAR_PARTS:
        ring = [sheet for sheet in sorted(points) if sheet not in near and parts[sheet] & reached]
        if not ring:
            break
        near |= {sheet: points[sheet] for sheet in ring}
        reached.update(*(parts[sheet] for sheet in ring))
    # A supply shares only its buses with what it feeds.
    buses = {node for nodes in near.values() for node in nodes if "." not in node}
    supplies = (sheet for sheet in points if any(netlist.parts[key].layout.sources for key in parts[sheet]))
    return near | {sheet: points[sheet] for sheet in supplies if points[sheet] & buses} or points


def focus(sheets: dict[str, set[str]]) -> set[str]:
    """The points of whole sheets, so that a fault has its neighbours for rivals. Common kinds get more than one."""
    kinds, chance = defaultdict(list), random.Random(0)
    for sheet in sorted(sheets):
        kinds[_NAME.sub("#", sheet)].append(sheet)
    ranked = []
    for kind in kinds.values():
        chance.shuffle(kind)
        ranked += [((rank + 0.5) / len(kind) ** 0.7, chance.random(), sheet) for rank, sheet in enumerate(kind)]
    points: set[str] = set()
    for _, _, sheet in sorted(ranked):
        if len(points) < _MOST_POINTS:
            points |= sheets[sheet]
    return points
