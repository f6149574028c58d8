"""The codes of random plans, against their geometry. For more: NX_SEEDS=10-60 pytest tests/test_nx_atb_random.py"""

import json
import os
from random import Random

import pytest

from tests.support.nx import set_route
from tests.support.racks import design_of, rack_of
from tests.support.random_plans import random_station
from tests.support.stations import Geometry, can_lie, number_of

SEEDS = range(*map(int, os.environ.get("NX_SEEDS", "0-3").split("-")))
ROUTES = 4


def rate(rack, relay, since):
    ups = [event.time for event in rack.events(relay, since=since) if event.state == "UP"]
    return round(60 / (ups[-1] - ups[-2])) if len(ups) > 1 else None


@pytest.mark.parametrize("seed", SEEDS)
def test_only_the_first_occupied_section_is_coded_and_by_the_points_ahead(seed):
    chance, rows = Random(seed), random_station(seed)["plan"]
    geometry = Geometry(rows)
    angles = {number: chance.choice(("1:9", "1:15", "1:15")) for number in sorted(map(number_of, geometry.section_of))}
    keys = {"plan": rows, "atb": "yes", "points": {number: {"turnout": angle} for number, angle in angles.items()}}
    text = f"format: 1\nstation: {json.dumps(keys)}\n"
    relays = [name for name in design_of(text).netlist.parts if name.endswith(("TECR", "TWCR"))]
    rack, preferred = rack_of(text), [paths[0] for paths in geometry.routes.values()]
    for path in chance.sample(preferred, min(len(preferred), ROUTES)):
        onward = [each for each in preferred if each.begin == path.goal and can_lie(path.points + each.points)]
        beyond = chance.choice(onward) if onward else None
        rack.reset()
        for each in filter(None, (path, beyond)):
            set_route(rack, each.begin, each.button)
            rack.wait(15)
        for index, section in enumerate(path.sections):
            ahead = [each for each in path.points if geometry.section_of[each[0]] in path.sections[index:]]
            turns = {
                angles[number_of(name)]
                for name, lie in (*ahead, *(beyond.points if beyond else ()))
                if lie == "REVERSE"
            }
            is_coded = (beyond or path.goal.startswith("end")) and "1:9" not in turns
            expected = {f"{section}{'E' if path.way > 0 else 'W'}CR": 180 if turns else 120} if is_coded else {}
            rack.set(section, "OCCUPIED")
            rack.wait(1.5)
            since = rack.time
            rack.wait(1.2)
            assert {relay: found for relay in relays if (found := rate(rack, relay, since))} == expected, (
                f"{path}: {section}"
            )
            if index:
                rack.set(path.sections[index - 1], "CLEAR")
