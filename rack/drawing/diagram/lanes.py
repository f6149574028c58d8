"""Parts a plan into lanes, which are drawn level, and slants, which run straight from one lane to another."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from rack.railway.station.plan import Crossing, Joint, Link, Node, Plan

LONGEST_SLANT = 150.0
"""Metres."""


@dataclass(eq=False)
class Lane:
    links: list[Link]
    """From west to east. The first may come from another lane, and the last may go to one."""
    nodes: list[Node]
    """Those that lie on it."""


class Lanes:
    def __init__(self, plan: Plan) -> None:
        self._rank = {node: index for index, node in enumerate(plan.nodes)}
        self.lanes: list[Lane] = []
        self.slants: list[list[Link]] = []
        rows = defaultdict(list)
        for link in plan.links:
            rows[link.row].append(link)
        owners = self._owners(rows)
        for row, links in rows.items():
            for run in _split(links, {node for node, owner in owners.items() if owner != row}):
                if self._is_slant(run):
                    self.slants.append(run)
                else:
                    ends = [node for node in (run[0].west, run[-1].east) if not (node.west and node.east)]
                    nodes = [*ends, *(link.east for link in run[:-1])]
                    self.lanes.append(Lane(run, sorted(nodes, key=self._rank.__getitem__)))
        self.lanes += [Lane([], [node]) for node, owner in owners.items() if owner is None]
        self.lane_of = {node: lane for lane in self.lanes for node in lane.nodes}

    def _owners(self, rows: dict[int, list[Link]]) -> dict[Node, int | None]:
        """The row that runs level through each crossing: none in a scissors crossover."""
        claims = defaultdict(list)
        for row, links in rows.items():
            pieces = _split(links, {link.east for link in links if isinstance(link.east, Crossing)})
            weights = [not _is_bare(piece) for piece in pieces]
            for index, piece in enumerate(pieces[:-1]):
                claims[piece[-1].east].append((any(weights), sum(weights[index : index + 2]), -row))
        return {node: -max(each)[2] if max(each)[0] else None for node, each in claims.items()}

    def _is_slant(self, run: list[Link]) -> bool:
        """Track that has another way beside it, as a loop has, cannot be one straight line."""
        if not _is_bare(run):
            return False
        goal, ahead = run[-1].east, [link.east for link in run[0].west.east if link is not run[0]]
        seen = set(ahead)
        for node in ahead:
            onward = {link.east for link in node.east if self._rank[link.east] <= self._rank[goal]} - seen
            seen |= onward
            ahead += onward
        return goal not in seen


def _split(links: list[Link], at: set[Node]) -> list[list[Link]]:
    runs: list[list[Link]] = [[]]
    for link in links:
        runs[-1].append(link)
        if link.east in at and link is not links[-1]:
            runs.append([])
    return runs


def _is_bare(run: list[Link]) -> bool:
    """Short, between points or crossings, and with nothing on it that needs a tile."""
    has_ends = not (run[0].west.west and run[-1].east.east)
    is_plain = all(isinstance(link.east, Joint) and not link.east.signals for link in run[:-1])
    return is_plain and not has_ends and len(run) <= 3 and sum(link.length for link in run) <= LONGEST_SLANT
