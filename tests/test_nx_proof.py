"""The shipped stations, held to routes and conflicts that are worked out from their rows alone."""

import json
from dataclasses import replace

import pytest
import yaml

from tests.support.racks import ROOT, run_rack
from tests.support.random_plans import random_station
from tests.support.station_traffic import Station
from tests.support.stations import EAST, Geometry, conflict

FILES = {path.stem: yaml.safe_load(path.read_text("utf-8")) for path in sorted(ROOT.glob("configs/racks/*.yaml"))}
SHIPPED = {name: keys["station"] for name, keys in FILES.items() if "station" in keys}


def test_the_oracle_knows_the_passing_loop():
    """Two trains can cross there: both come in at once, each on its own track."""
    routes = {(path.begin, path.goal): path for (path,) in Geometry(SHIPPED["passing-loop"]["plan"]).routes.values()}
    assert len(routes) == 8
    assert (routes["2", "10"].sections, routes["2", "10"].points) == (("1T", "A6T"), (("1", "REVERSE"),))
    beside = {name for name, path in routes.items() if not conflict(routes["2", "10"], path)}
    assert beside == {("12", "4"), ("8", "end 1"), ("10", "end 1")}


def check_listing(rack, rows):
    listed = json.loads(run_rack("routes", rack, "--json").stdout)
    known = {}
    for paths in Geometry(rows).routes.values():
        known |= {(path.begin, path.goal, path.sections, frozenset(path.points)): (path, paths[0]) for path in paths}
    found = {
        each["name"]: known.pop((each["from"], each["to"], tuple(each["sections"]), frozenset(each["points"].items())))
        for each in listed
    }
    assert not known
    for each in listed:
        path, preferred = found[each["name"]]
        assert each["heading"] == ("EAST" if path.way == EAST else "WEST")
        assert each["buttons"][-1] == path.button
        assert each["preferred"] == (path == preferred)
        assert set(each["conflicts"]) == {
            name for name, (other, _) in found.items() if other != path and conflict(path, other)
        }


@pytest.mark.parametrize("name", SHIPPED)
def test_rack_routes_lists_what_the_rows_give(name):
    check_listing(name, SHIPPED[name]["plan"])


def test_rack_routes_does_so_for_slips_diamonds_and_ladders(tmp_path):
    station = next(
        keys
        for keys in map(random_station, range(1000))
        if all(word in "".join(keys["plan"]) for word in ("slip", "cross D", "A,", "buffer"))
    )
    (tmp_path / "rack.yaml").write_text(json.dumps({"format": 1, "station": station}), encoding="utf-8")
    check_listing(tmp_path / "rack.yaml", station["plan"])


def check_pairs(station):
    """A route also locks, as they lie, the points in its sections that it does not pass."""
    routes = station.geometry.routes
    for first, paths in routes.items():
        for second, others in routes.items():
            standing = station.shown(first[0]) or station.request(*first)
            assert standing == paths[0], f"{paths[0]} is not set"
            locked = [name for name, section in station.geometry.section_of.items() if section in standing.sections]
            held = replace(standing, points=tuple((name, station.rack.state(name)) for name in locked))
            free = [other for other in others if not conflict(held, other)]
            shown = station.request(*second)
            assert station.shown(first[0]) == standing, f"{others[0]} disturbs {standing}"
            if first[0] != second[0]:
                assert shown == (free[0] if free else None), f"{others[0]} after {standing}"
                station.cancel(second[0])
        station.cancel(first[0])
    assert station.watch.dangers == []
    assert station.unrest() == []


@pytest.mark.parametrize("name", SHIPPED)
def test_of_every_two_routes_the_second_is_set_only_if_it_has_a_path_beside_the_first(name):
    check_pairs(Station(SHIPPED[name], name))


def test_points_beside_a_route_are_locked_with_its_section_and_so_is_their_partner():
    rows = ["end 1, A2T 200, 2>, 1T 90, 1, 3A, B1T 200, end 1", "1, B2T 200, end 2", "3A, 3B"]
    station = Station({"plan": [*rows, "end 3, A4T 200, 4>, 3T 60, 3B, B3T 200, end 3"]})
    assert station.request("2", "3EPB")
    station.cancel("2")
    assert station.request("2", "2EPB")
    assert not station.request("4", "3EPB")
    station.cancel("4", "2")
    assert station.request("4", "3EPB")
    assert station.request("2", "2EPB")
    assert station.shown("4")
