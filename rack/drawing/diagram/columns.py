"""Gives each corner of a diagram its column, so that all has room and diagonals run at 45 degrees."""

from collections import defaultdict
from collections.abc import Hashable
from graphlib import TopologicalSorter
from typing import NamedTuple


class Gap(NamedTuple):
    west: Hashable
    east: Hashable
    least: int
    pull: float = 0.0
    """A corner that is free to move goes to the side that pulls harder."""
    is_diagonal: bool = False


def columns(gaps: list[Gap]) -> dict[Hashable, int]:
    sorter: TopologicalSorter[Hashable] = TopologicalSorter()
    for gap in gaps:
        sorter.add(gap.east, gap.west)
    order = {corner: index for index, corner in enumerate(sorter.static_order())}
    gaps = sorted(gaps, key=lambda gap: order[gap.west])
    early = _packed(gaps)
    late = _packed([gap._replace(west=gap.east, east=gap.west) for gap in reversed(gaps)])
    width = max(*early.values(), *late.values())
    x = {corner: (early[corner] + width - late[corner]) // 2 for corner in order}
    _tighten(x, gaps)
    first = min(x.values())
    return {corner: column - first for corner, column in x.items()}


def _packed(gaps: list[Gap]) -> dict[Hashable, int]:
    """Everything as far west as it can be. A diagonal that keeps pushing itself on is let run flatter."""
    stiff = [gap for gap in reversed(gaps) if gap.is_diagonal]
    while True:
        x: dict[Hashable, int] = defaultdict(int)
        for _ in range(len(stiff) + 2):
            for west, east, least, _, _ in gaps:
                x[east] = max(x[east], x[west] + least)
            slack = [gap for gap in stiff if x[gap.east] - x[gap.west] > gap.least]
            if not slack:
                return x
            for west, east, least, _, _ in stiff:
                x[west] = max(x[west], x[east] - least)
        stiff.remove(slack[0])


def _tighten(x: dict[Hashable, int], gaps: list[Gap]) -> None:
    """Signals close up to their points, so that spare room goes to the long sections."""
    before, after = defaultdict(list), defaultdict(list)
    for gap in gaps:
        before[gap.east].append(gap)
        after[gap.west].append(gap)
    free = [corner for corner in x if not any(gap.is_diagonal for gap in before[corner] + after[corner])]
    for corner in free + free[::-1] + free:
        pull = sum(gap.pull for gap in after[corner]) - sum(gap.pull for gap in before[corner])
        if pull > 0:
            x[corner] = min(x[gap.east] - gap.least for gap in after[corner])
        elif pull < 0:
            x[corner] = max(x[gap.west] + gap.least for gap in before[corner])
