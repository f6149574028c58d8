"""Random plans under random hands and trains. To try more of them, set NX_SEEDS=100-400."""

import os
from random import Random

import pytest

from tests.support.random_plans import random_station
from tests.support.station_traffic import RELEASE, Havoc, Station

SEEDS = range(*map(int, os.environ.get("NX_SEEDS", "2-5").split("-")))
STEPS = 100


def havoc(station, seed):
    hands = Havoc(station, seed)
    hands.run(STEPS)
    hands.clear_away()


@pytest.mark.parametrize("seed", SEEDS)
def test_every_route_can_be_set(seed):
    station, chance = Station(random_station(seed)), Random(seed)
    for route, paths in station.geometry.routes.items():
        assert station.request(*route, chance.choice(("NORM", "NORM", "BS"))) == paths[0]
        station.cancel(route[0])
    assert station.watch.dangers == []
    assert station.unrest() == []


@pytest.mark.parametrize("seed", SEEDS)
def test_points_that_are_forced_over_put_the_signal_back(seed):
    station, chance = Station(random_station(seed)), Random(seed)
    routes = [(route, paths[0]) for route, paths in station.geometry.routes.items() if paths[0].points]
    for route, path in chance.sample(routes, min(len(routes), 3)):
        assert station.request(*route) == path
        for points, lie in path.points:
            station.rack.send(f'POINTS:TRAIL "{points}"')
            station.rack.wait(1)
            assert station.rack.state(path.begin) == "RED", f"{path} ignores points {points}"
            station.rack.send(f'POINTS:CRANK "{points}",{lie}')
            station.rack.wait(2)
        station.cancel(path.begin)
        station.rack.wait(RELEASE)


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_that_is_done_makes_a_danger_or_lasts(seed):
    station = Station(random_station(seed))
    havoc(station, seed)
    assert station.watch.dangers == []
    assert station.unrest() == []
    assert station.watch.dangers == []


LOOP = {
    "plan": ["end 1, A2T 200, 2>, 1T 60, 1, <4, A4T 200, 8>, 3T 60, 3, <12, A12T 200, end 1", "1, <6, A6T 200, 10>, 3"]
}


@pytest.mark.parametrize(
    ("contacts", "danger"),
    [
        (["2ASR 23-24", "12ASR 23-24"], "move in the locked route"),
        (["1TR 12-13", "3TR 12-13"], "move under a train"),
        (["A4TR 12-13", "A6TR 12-13"], "is clear into occupied track"),
        ([f"{signal}TER 12-13" for signal in range(2, 13, 2)], "is off red against the route"),
        (["4HPR 12-13", "8HPR 12-13"], "is green towards a stop"),
    ],
)
def test_a_bridged_contact_is_found_out(contacts, danger):
    station = Station(LOOP)
    for contact in contacts:
        station.rack.inject("WELD", contact)
    hands = Havoc(station, 0)
    for _ in range(100):
        hands.run(10)
        if any(danger in each for each in station.watch.dangers):
            return
    pytest.fail(f"only {station.watch.dangers}")


def test_a_signal_that_is_held_off_over_moving_points_is_found_out():
    station = Station(LOOP)
    station.rack.set("1KEY", "REVERSE")
    station.rack.wait(1.5)
    station.rack.inject("STUCK", "2HR", "UP")
    station.rack.wait(1)
    assert "signal 2 is off red over wrong or loose points" in station.watch.dangers[0]


def test_a_route_that_is_never_freed_is_found_out():
    station = Station(LOOP)
    station.rack.inject("OPEN", "2TER 12-13")
    assert station.request("2", "8PB")
    assert ("1LR", "DOWN") in station.unrest()
