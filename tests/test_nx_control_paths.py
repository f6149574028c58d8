"""The circuits set the paths that a search of the plan lists, in its order, and no others."""

import json
import os
import random
from itertools import count, permutations

import pytest

from rack.railway.station.plan import POSITIONS, Crossing, group_of
from rack.railway.station.routes import all_routes, conflicts
from tests.support.nx import cancel, press, set_route
from tests.support.racks import changes, design_of, rack_of

SLIP = [
    "end 1, AT 200, 2>, XT 80, {} 3/5, <6, CT 200, end 1",
    "end 2, BT 200, 4>, XT 80, {} 3/5, <8, DT 200, end 2",
]
PLANS = {
    "diamond": [SLIP[0].format("cross"), SLIP[1].format("cross")],
    "single slip": [SLIP[0].format("slip"), SLIP[1].format("cross")],
    "other single slip": [SLIP[0].format("cross"), SLIP[1].format("slip")],
    "double slip": [SLIP[0].format("slip"), SLIP[1].format("slip")],
    "single slip behind a fork": [
        "end 1, AT 200, 2>, 1T 60, 1, XT 80, slip 3/5, <6, CT 200, end 1",
        "1, BT 60, XT 80, cross 3/5, <8, DT 200, end 2",
    ],
    "coupled points that a route could need both ways": [
        "end 1, AT 200, 2>, 1T 60, 1A, BT 60, 3T 60, 3, 4T 60, 1B, <6, CT 200, end 1",
        "1A, DT 60, 3",
        "1B, <8, ET 200, buffer 2",
    ],
    "scissors": [
        "end 1, AT 200, 2>, 7T 60, 7, 1AT 60, 1A, 3BT 60, 3B, <6, CT 200, end 1",
        "end 2, BT 200, 4>, 3AT 60, 3A, 1BT 60, 1B, <8, DT 200, end 2",
        "7, ET 100, buffer 3",
        "1A, XT 40, cross X, 1B",
        "3A, XT 40, cross X, 3B",
    ],
    "signals back to back": ["end 1, AT 200, 2>, <4, BT 200, 6>, <8, CT 200, <10, DT 200, <12, ET 200, end 1"],
}


def built(rows, **keys):
    keys = {"plan": rows, "release": 1, **keys}
    plan = design_of(f"format: 1\nstation: {json.dumps({**keys, 'wired': 'no'})}\n").station
    keys["points"] = {group: {"throw": 0.5} for group in plan.groups}
    return plan, rack_of(f"format: 1\nstation: {json.dumps(keys)}\n")


def random_rows(seed):
    """Three tracks with crossovers, and with ways over the middle one; some points are coupled at random."""
    chance, numbers = random.Random(seed), count(101)
    rows = [[f"end {row}", f"W{row}T 200", f"{10 + row}>"] for row in range(3)]
    branches, singles = [], []

    def points(row):
        singles.append(f"P{next(numbers)}")
        rows[row] += [f"S{singles[-1]}T 60".lower(), singles[-1]]
        return singles[-1]

    for _ in range(chance.randint(3, 5)):
        start, end = chance.sample(range(3), 2)
        first, last, between = points(start), points(end), []
        if abs(start - end) == 2:
            section, name = f"X{next(numbers)}T 60", f"{next(numbers)}/{next(numbers)}"
            rows[1] += [section, f"{chance.choice(['cross', 'slip'])} {name}"]
            between = [section, f"{chance.choice(['cross', 'slip'])} {name}"]
        branches.append([first, *between, last])
        if chance.random() < 0.4:
            signals = chance.sample([f"{next(numbers)}>", f"<{next(numbers)}"], chance.randint(1, 2))
            chance.choice(rows).extend([f"N{next(numbers)}T 50", *signals, f"M{next(numbers)}T 100"])
    for row in range(3):
        rows[row] += [f"<{20 + row}", f"E{row}T 200", f"end {row}"]
    if chance.random() < 0.6:
        chance.shuffle(singles)
    names = {
        name: f"{501 + index // 2}{'AB'[index % 2]}" for index, name in enumerate(singles[: 2 * chance.randint(0, 3)])
    }
    return [", ".join(names.get(word, word) for word in row) for row in rows + branches]


def commands(rack, plan):
    relays = [f"{name}RR" for name in plan.groups]
    relays += [f"{member}NR" for group in plan.groups.values() for member in group.members]
    return {relay for relay in relays if rack.state(relay) == "UP"}


def needed(route):
    return {f"{group_of(name)}RR" if at else f"{name}NR" for name, at in route.points.items()}


def ask(rack, route):
    set_route(rack, route.begin, route.exit_button)
    rack.wait(6)
    return rack.state(f"{route.begin}AGZR") == "UP"


def undo(rack, *signals):
    for signal in signals:
        cancel(rack, signal)
    rack.wait(5)


def check_paths(rows, **keys):
    plan, rack = built(rows, **keys)
    routes = all_routes(plan)
    for paths in routes:
        assert ask(rack, paths[0])
        assert commands(rack, plan) == needed(paths[0])
        for node in (node for node in plan.nodes if isinstance(node, Crossing) and not node.turns):
            taken = ["UP" if link in paths[0].links else "DOWN" for link in node.west]
            assert [rack.state(f"{node.name}/{leg}R") for leg in (1, 2)] == taken
        undo(rack, paths[0].begin)
        for name, at in paths[0].points.items() if len(paths) > 1 else ():
            group = group_of(name)
            rack.set(f"{group}KEY", POSITIONS[1 - at])
            rack.wait(0.5)
            keyed = commands(rack, plan)
            left = [path for path in paths if (group, at) not in {(group_of(n), a) for n, a in path.points.items()}]
            assert ask(rack, paths[0]) == bool(left)
            assert commands(rack, plan) == keyed | (needed(left[0]) if left else set())
            rack.set(f"{group}KEY", "CENTRE")
            undo(rack, paths[0].begin)
    buttons = {paths[0].exit_button for paths in routes}
    for begin in plan.signals:
        press(rack, "NORM", f"{begin}PB")
        for button in sorted(buttons - {paths[0].exit_button for paths in routes if paths[0].begin == begin}):
            press(rack, button)
            assert (commands(rack, plan), rack.state(f"{begin}AGZR")) == (set(), "DOWN")
        cancel(rack, begin)


@pytest.mark.parametrize("name", PLANS)
def test_exactly_the_listed_paths_are_set(name):
    check_paths(PLANS[name])


@pytest.mark.parametrize("seed", range(int(os.environ.get("RACK_PLANS", "1"))))
def test_also_on_random_plans(seed):
    check_paths(random_rows(seed))


def test_a_preference_moves_the_route_relay_to_the_reverse_leg():
    rows = ["end 1, AT 200, 2>, 1T 60, 1, BT 200, 3T 60, 3, CT 200, end 1", "1, DT 200, 3"]
    _, rack = built(rows, prefer=[{"from": "2", "to": "1", "via": "DT"}])
    set_route(rack, 2, "1EPB")
    rack.wait(3)
    assert [rack.state(part) for part in ("3YR", "1", "3")] == ["UP", "REVERSE", "REVERSE"]


@pytest.mark.parametrize("name", ["diamond", "single slip", "signals back to back"])
def test_a_conflicting_request_is_not_prepared(name):
    plan, rack = built(PLANS[name])
    routes = [paths[0] for paths in all_routes(plan)]
    against = conflicts(routes)
    for first, second in permutations(routes, 2):
        if first.begin != second.begin:
            assert ask(rack, first)
            assert ask(rack, second) == (second not in against[first])
            assert rack.state(f"{first.begin}AGZR") == "UP"
            undo(rack, second.begin, first.begin)


@pytest.mark.parametrize("hold", [0.1, 3])
def test_quick_hands_get_the_preferred_path_through_a_long_row_of_route_relays(hold):
    loops = range(1, 20, 2)
    main = ", ".join(f"P{n}T 60, {n}, M{n}T 60, Q{n}T 60, {n + 100}" for n in loops)
    rows = [f"end 1, AT 200, 2>, {main}, BT 200, end 1", *(f"{n}, L{n}T 60, {n + 100}" for n in loops)]
    _, rack = built(rows)
    press(rack, "NORM", "2PB", "1EPB", hold=hold, gap=0)
    rack.wait(12)
    assert rack.state("2AGZR") == "UP"
    assert not any(changes(rack, f"{n + more}RR") for n in loops for more in (0, 100))
