"""Points and supplies with a whole station's control and locking around them."""

import pytest

from rack.client import Rack
from tests.support.nx import set_route, station

POINTS = [f"{group}{end}" for group in (1, 5, 7, 9) for end in "AB"]


@pytest.fixture
def rack():
    return Rack.virtual("waalwijk")


def key(rack, group, side):
    rack.set(f"{group}KEY", side)
    rack.wait(8)
    rack.set(f"{group}KEY", "CENTRE")
    rack.wait(1)


def moved(rack, since):
    return [points for points in POINTS if rack.events(points, since=since)]


def locked(rack):
    return [points for points in POINTS if rack.state(f"{points}LR") == "DOWN"]


def test_a_110_volt_failure_gives_the_christmas_tree(rack):
    set_route(rack, 4, 14)
    rack.wait_until("4", "YELLOW", within=10)
    rack.set("NX/MAINS", "OFF")
    rack.wait(3)
    assert (locked(rack), rack.state("4")) == (POINTS, "RED")
    assert [rack.state(f"{points}/NE") for points in POINTS] == ["LIT"] * len(POINTS)
    rack.set("NX/MAINS", "ON")
    rack.wait(200)
    rack.press("VRIJ")
    key(rack, 7, "REVERSE")
    rack.wait(128)
    assert locked(rack) == POINTS
    rack.wait(5)
    assert not {"7A", "7B", "9A", "9B"} & set(locked(rack))
    assert moved(rack, 0) == []


@pytest.mark.parametrize("supply", ["NX/FBL", "NX/FNL", "NX/F12", "NX/FASR", "NX/F136", "NX/MAINS"])
def test_no_points_move_after_a_supply_failure_however_they_lie_and_whether_occupied_or_not(rack, supply):
    key(rack, 5, "REVERSE")
    key(rack, 7, "REVERSE")
    start, occupied = rack.time, ("1AT", "5BT")
    for section in occupied:
        rack.set(section, "OCCUPIED")
    for seconds in (0.05, 0.3, 5):
        rack.wait(3)
        sound = rack.state(supply)
        rack.set(supply, "OFF" if sound == "ON" else "BLOWN")
        rack.wait(seconds)
        rack.set(supply, sound)
    rack.wait(3)
    for section in occupied:
        rack.set(section, "CLEAR")
    rack.press("VRIJ")
    rack.wait(150)
    assert (moved(rack, start), locked(rack)) == ([], [])
    set_route(rack, 4, 12)
    rack.wait_until("4", "YELLOW", within=10)


@pytest.mark.parametrize("section", ["1AT", "1BT"])
def test_points_do_not_move_under_a_train_nor_after_it(rack, section):
    rack.set(section, "OCCUPIED")
    rack.wait(2)
    key(rack, 1, "REVERSE")
    rack.set(section, "CLEAR")
    rack.wait(10)
    assert moved(rack, 0) == []


def test_a_route_over_obstructed_points_is_not_locked(rack):
    rack.send('POIN:OBST "5B",REVERSE')
    set_route(rack, 4, 12)
    rack.wait(20)
    assert (rack.state("5B"), rack.state("4AGZR"), locked(rack)) == ("MOVING", "DOWN", [])


def test_trailing_points_in_a_route_puts_its_signal_to_red(rack):
    set_route(rack, 4, 14)
    rack.wait_until("4", "YELLOW", within=10)
    rack.send('POIN:TRA "5B"')
    rack.wait_until("4", "RED", within=1)


def test_each_half_of_a_slip_has_its_own_machine():
    rack = station(
        "end 1, A2T 300, 2>, 1T 80, slip 1/3, <6, A6T 300, end 1",
        "end 2, A4T 300, 4>, 1T 80, slip 1/3, <8, A8T 300, end 2",
    )
    key(rack, 3, "REVERSE")
    assert [rack.state(name) for name in ("1", "1NWCPR", "3", "3RWCPR")] == ["NORMAL", "UP", "REVERSE", "UP"]
