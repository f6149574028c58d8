"""Gives each net of a block a column and each span a row.

A net is an upright line, and the spans lie level between those lines. Any choice of rows is a true drawing, since
wires may cross, so the search for a tidy one can stop at any time.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from rack.drawing.sheets.blocks import End, Port, Span

_MOST_RUNS_TO_TIDY = 20
_MARGIN = -1

Run = tuple[tuple[int, int], ...]
"""The stops of spans that follow one another on one row: each a column, and a net's number or `_MARGIN`."""


@dataclass(frozen=True)
class Arrangement:
    columns: dict[str, int]
    """Ports at the left are in column 0, and those at the right in `last_column`."""
    last_column: int
    rows: dict[Span, int]

    def reach(self, span: Span) -> tuple[int, int]:
        left = 0 if isinstance(span.left, Port) else self.columns[span.left]
        return left, self.last_column if isinstance(span.right, Port) else self.columns[span.right]


def arrange(spans: list[Span]) -> Arrangement:
    columns = _columns(spans)
    arrangement = Arrangement(columns, max(columns.values(), default=0) + 1, {})
    numbers: dict[End, int] = {net: number for number, net in enumerate(columns)}
    chains: list[list[Span]] = []
    for span in spans:
        if chains and isinstance(span.left, str) and chains[-1][-1].right == span.left:
            chains[-1].append(span)
        else:
            chains.append([span])
    runs = tuple(
        (
            (arrangement.reach(chain[0])[0], numbers.get(chain[0].left, _MARGIN)),
            *((arrangement.reach(span)[1], numbers.get(span.right, _MARGIN)) for span in chain),
        )
        for chain in chains
    )
    rows = _tidy_rows(runs) if len(runs) <= _MOST_RUNS_TO_TIDY else _stack(runs, list(range(len(runs))))
    for chain, row in zip(chains, rows, strict=True):
        arrangement.rows.update(dict.fromkeys(chain, row))
    return arrangement


def _columns(spans: list[Span]) -> dict[str, int]:
    """Spans run from left to right as they were written, but for those that close a loop, which are turned."""
    onward: dict[str, list[tuple[Span, str]]] = {
        end: [] for span in spans for end in (span.left, span.right) if isinstance(end, str)
    }
    for span in spans:
        if isinstance(span.left, str) and isinstance(span.right, str):
            onward[span.left].append((span, span.right))
    finished: dict[str, int] = {}
    entered = set()
    for root in onward:
        stack = [] if root in entered else [(root, iter(onward[root]))]
        entered.add(root)
        while stack:
            ahead = next((net for _, net in stack[-1][1] if net not in entered), None)
            if ahead is None:
                finished[stack.pop()[0]] = len(finished)
            else:
                entered.add(ahead)
                stack.append((ahead, iter(onward[ahead])))
    after = defaultdict(list)
    for net, ways in onward.items():
        for span, other in ways:
            if finished[other] > finished[net]:
                span.turn()
                after[other].append(net)
            else:
                after[net].append(other)
    columns = dict.fromkeys(onward, 1)
    for net in reversed(finished):
        for other in after[net]:
            columns[other] = max(columns[other], columns[net] + 1)
    return columns


def _stack(runs: tuple[Run, ...], order: list[int]) -> list[int]:
    """Lay each run just below the earlier ones that are in its way. Two that meet at a net may share a row."""
    size = 2 * max(run[-1][0] for run in runs) + 1
    free = [0] * size  # the first free row at each column, and between each two
    owners = [_MARGIN] * size
    rows = [0] * len(runs)
    for index in order:
        (first, west), (last, east) = runs[index][0], runs[index][-1]
        first, last = 2 * first, 2 * last
        row = rows[index] = max(
            max(free[first + 1 : last]),
            free[first] - (owners[first] == west != _MARGIN),
            free[last] - (owners[last] == east != _MARGIN),
        )
        free[first : last + 1] = [row + 1] * (last + 1 - first)
        owners[first : last + 1] = [west, *[_MARGIN] * (last - first - 1), east]
    return rows


@lru_cache(maxsize=512)
def _tidy_rows(runs: tuple[Run, ...]) -> list[int]:
    """Move one run at a time to another place in the order, for as long as that gives fewer crossings or less wire."""
    stops = defaultdict(list)
    for index, run in enumerate(runs):
        for stop in run:
            if stop[1] != _MARGIN:
                stops[stop].append(index)
    uprights = [
        (
            members,
            [index for index, run in enumerate(runs) if run[0][0] <= column <= run[-1][0] and index not in members],
        )
        for (column, _), members in stops.items()
        if len(members) > 1
    ]

    def untidiness(order: list[int]) -> int:
        rows = _stack(runs, order)
        total = 3 * max(rows) + 2 * rows[0]
        for members, passers in uprights:
            levels = [rows[index] for index in members]
            top, bottom = min(levels), max(levels)
            total += bottom - top
            for index in passers:
                if top < rows[index] < bottom:
                    total += 20
        return total

    best = list(range(len(runs)))
    least = untidiness(best)
    for _ in range(4):
        before = least
        for index in reversed(range(len(runs))):
            others = [each for each in best if each != index]
            for place in reversed(range(len(runs))):
                order = [*others[:place], index, *others[place:]]
                if (score := untidiness(order)) < least:
                    best, least = order, score
        if least == before:
            break
    return _stack(runs, best)
