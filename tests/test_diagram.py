"""The track diagram is judged by plane geometry alone: what touches on the drawing must touch in the plan."""

import math
from itertools import combinations, pairwise
from random import Random

import pytest

from rack.drawing.diagram.diagram import diagram_of
from rack.railway.station.laying import lay
from rack.railway.station.plan import Crossing, Plan
from tests.support.junction import JUNCTION

LOOP = ["end 1, AT 500, 2>, 1T 60, 1, <4, BT 300, 8>, 3T 60, 3, CT 500, end 1", "1, <6, DT 300, 10>, 3"]
BARE_LOOP = [LOOP[0], "1, 3"]
FLAT_CROSSING = [f"end {n}, A{n}T 500, {n}>, XT 50, cross X, B{n}T 500, end {n}" for n in (1, 2)]


def drawn(rows):
    plan = Plan({}, rows)
    lay(plan)
    return plan, diagram_of(plan)


def side(a, b, c):
    return round((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 6)


def on(spot, piece):
    return side(*piece, spot) == 0 and piece[0][0] <= spot[0] <= piece[1][0]


def false_meetings(plan, diagram):
    found = []
    for one, other in combinations(plan.links, 2):
        shared = {diagram.spots[node] for node in {one.west, one.east} & {other.west, other.east}}
        for a in pairwise(diagram.lines[one]):
            for b in pairwise(diagram.lines[other]):
                touching = {spot for spot in a if on(spot, b)} | {spot for spot in b if on(spot, a)}
                crosses = side(*a, b[0]) * side(*a, b[1]) < 0 and side(*b, a[0]) * side(*b, a[1]) < 0
                if crosses or touching - shared:
                    found.append((one.section, other.section))
    return found


def slopes(diagram):
    return {round((b[1] - a[1]) / (b[0] - a[0]), 6) for line in diagram.lines.values() for a, b in pairwise(line)}


def flat_plan(seed):
    """Parallel tracks with crossovers, and loops and sidings on the outside, written in any order."""
    chance = Random(seed)
    count = chance.randint(1, 4)
    tracks = [[f"end {n}, W{n}T 400, S{n}>"] for n in range(count)]
    branches = []
    for step in range(chance.randint(1, 7)):
        a, b, outer = f"P{step}", f"Q{step}", chance.choice([0, count - 1])
        kind = chance.choice(["loop", "siding", "spur"] + ["crossover"] * 3 * (count > 1))
        if kind == "crossover":
            upper = chance.randrange(count - 1)
            for name, track in zip((a, b), chance.sample([upper, upper + 1], 2), strict=True):
                tracks[track].append(f"{name}T 60, {name}")
            branches.append(f"{a}, {b}")
        elif kind == "loop":
            tracks[outer].append(f"{a}T 60, {a}, M{step}T 300, {b}T 60, {b}")
            branches.append(f"{a}, <L{step}, L{step}T 300, R{step}>, {b}")
        else:
            tracks[outer].append(f"{a}T 60, {a}")
            stub = [a, f"L{step}T 200", f"buffer B{step}"]
            branches.append(", ".join(stub if kind == "siding" else stub[::-1]))
    rows = [", ".join([*track, f"E{n}T 400, end {n}"]) for n, track in enumerate(tracks)] + branches
    return chance.sample(rows, len(rows))


@pytest.mark.parametrize("rows", [LOOP, BARE_LOOP, FLAT_CROSSING, JUNCTION, *map(flat_plan, range(40))])
def test_track_that_can_lie_flat_is_drawn_flat_with_room_for_every_node(rows):
    plan, diagram = drawn(rows)
    assert false_meetings(plan, diagram) == []
    assert diagram.bridges == []
    assert slopes(diagram) <= {-1, 0, 1}
    for link, line in diagram.lines.items():
        assert (line[0], line[-1]) == (diagram.spots[link.west], diagram.spots[link.east])
    assert min(math.dist(*pair) for pair in combinations(diagram.spots.values(), 2)) >= 0.9


@pytest.mark.parametrize("rows", [FLAT_CROSSING, JUNCTION])
def test_both_tracks_run_straight_through_a_crossing(rows):
    plan, diagram = drawn(rows)
    for node in (each for each in plan.nodes if isinstance(each, Crossing)):
        for west, east in zip(node.west, node.east, strict=True):
            assert side(diagram.lines[west][-2], diagram.spots[node], diagram.lines[east][1]) == 0


def test_the_rows_keep_their_written_order():
    plan, diagram = drawn(JUNCTION)
    levels = [diagram.spots[plan.signals[name][0]][1] for name in ("20", "22", "24", "26", "28")]
    assert levels == sorted(set(levels))


def test_a_track_that_cannot_lie_flat_gets_a_bridge():
    """Three tracks, each joined to both others, twice over."""
    pairs = [(1, 2), (2, 3), (3, 1)] * 2
    rows = []
    for track in (1, 2, 3):
        names = [f"{n}{'AB'[pair.index(track)]}" for n, pair in enumerate(pairs, 1) if track in pair]
        points = ", ".join(f"{name}T 60, {name}" for name in names)
        rows.append(f"end {track}, W{track}T 400, S{track}>, {points}, E{track}T 400, end {track}")
    plan, diagram = drawn([*rows, *(f"{n}A, {n}B" for n in range(1, 7))])
    assert len(diagram.bridges) in (1, 2)
    assert false_meetings(plan, diagram)
