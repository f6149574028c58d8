"""The model 2A mechanism against the table in Verstegen's appendix, the searchlight, and the polarised relays."""

import pytest

from rack.files.problems import FileError
from tests.support.blocks import put, states
from tests.support.racks import rack_of, wired

REVERSER = ["B, ON, POLE 11-12, R, POLE 15-14, N", "ON.2, POLE 16-15", "POLE 12-13, N"]
SWITCHES = {"ON": "{type: switch}", "POLE": "{type: switch}"}


def mechanism(volts, stroke=90):
    return wired(
        {"ON": "{type: switch}", "A": f"{{type: semaphore, stroke: {stroke}}}", "RB": "{type: resistor, ohms: 4}"},
        "B, ON, A 1-2, A 7-8, N",
        "A.1, A 9-10, A 3-4, A.2",
        "A.2, A 5-6, N",
        "A.1, A 17-18, RB, A.2",
        volts=volts,
    )


def takes(rack, switch, state):
    start = rack.time
    rack.set("ON", switch)
    return rack.wait_until("A", state, within=60) - start


def book(value):
    return pytest.approx(value, rel=0.05)


@pytest.mark.parametrize(("volts", "seconds", "holding"), [(8, 10, 0.008), (10, 7.5, 0.010)])
def test_the_table_of_the_mechanism(volts, seconds, holding):
    rack = mechanism(volts)
    put(rack, "ON", "ON", 2)
    assert rack.current("BAT") == book(2.5)
    while rack.setting("A", "angle") < 88:
        rack.wait(0.05)
    assert rack.current("BAT") == book(2.8)
    assert rack.wait_until("A", "UP", within=1) == book(seconds)
    assert rack.current("BAT") == book(holding)
    rack.assert_stays("A", "UP", seconds=600)


def test_a_main_arm_rises_in_three_to_four_seconds():
    assert 3 < takes(mechanism(10, 45), "ON", "UP") < 4


@pytest.mark.parametrize("stroke", [45, 90])
def test_either_arm_falls_in_three_to_four_seconds_and_slams_without_its_brake(stroke):
    rack = mechanism(10, stroke)
    takes(rack, "ON", "UP")
    assert 3 < takes(rack, "OFF", "DOWN") < 4
    rack.inject("OPEN", "RB")
    takes(rack, "ON", "UP")
    assert takes(rack, "OFF", "DOWN") < 2.7


def test_the_brake_carries_current_only_on_the_way_down_from_25_to_6_degrees():
    rack = mechanism(10, 45)
    for switch in ("ON", "OFF"):
        rack.set("ON", switch)
        for _ in range(50):
            rack.wait(0.1)
            assert bool(rack.current("RB")) == (switch == "OFF" and 6 < rack.setting("A", "angle") < 25)


@pytest.mark.parametrize(("volts", "moves", "holds"), [(3.4, False, False), (3.6, True, False), (4.6, True, True)])
def test_the_least_voltages_for_the_motor_and_the_magnet(volts, moves, holds):
    rack = mechanism(volts, 45)
    put(rack, "ON", "ON", 40)
    assert ("MOVING" in states(rack, "A"), "UP" in states(rack, "A")) == (moves, holds)


def test_the_magnet_lets_go_at_3_6_volts():
    rack = mechanism(10)
    takes(rack, "ON", "UP")
    rack.adjust("BAT", "volts", 3.7)
    rack.assert_stays("A", "UP", seconds=10)
    rack.adjust("BAT", "volts", 3.4)
    rack.wait_until("A", "DOWN", within=5)


@pytest.mark.parametrize("broken", ["A 1-2", "A 3-4", "A 5-6", "A 7-8", "A 9-10"])
def test_an_arm_with_a_broken_circuit_is_never_clear(broken):
    rack = mechanism(10, 45)
    rack.inject("OPEN", broken)
    put(rack, "ON", "ON")
    assert "UP" not in states(rack, "A")
    put(rack, "ON", "OFF")
    assert rack.state("A") == "DOWN"


def test_a_welded_motor_contact_drains_the_battery():
    rack = mechanism(10)
    rack.inject("WELD", "A 7-8")
    put(rack, "ON", "ON")
    assert (rack.state("A"), rack.current("BAT")) == ("UP", book(2.8))


@pytest.mark.parametrize("state", ["DOWN", "MOVING", "UP"])
def test_an_arm_sticks_and_comes_free(state):
    rack = mechanism(10)
    rack.inject("STUCK", "A", state)
    put(rack, "ON", "ON")
    put(rack, "ON", "OFF")
    assert set(states(rack, "A")) <= {state} == {rack.state("A")}
    rack.clear_faults()
    rack.wait_until("A", "DOWN", within=5)


def test_a_falling_arm_rises_again_from_where_it_is():
    rack = mechanism(10, 45)
    takes(rack, "ON", "UP")
    put(rack, "ON", "OFF", 2)
    assert takes(rack, "ON", "UP") < 3.5
    assert "DOWN" not in states(rack, "A")


def reversible(part):
    return wired({**SWITCHES, "R": part}, *REVERSER, volts=10)


def test_a_searchlight_passes_red_between_green_and_yellow():
    rack = reversible("{type: searchlight}")
    for switch, state in (("ON", "ON"), ("POLE", "ON"), ("ON", "OFF")):
        put(rack, switch, state)
    assert states(rack, "R") == ["GREEN", "RED", "YELLOW", "RED"]


def test_a_biased_relay_picks_up_on_one_polarity():
    rack = reversible("{type: biased_relay, model: B}")
    put(rack, "ON", "ON")
    put(rack, "POLE", "ON")
    assert states(rack, "R") == ["UP", "DOWN"]


@pytest.mark.parametrize(("model", "between"), [("B", ["DOWN"]), ("B-slow", [])])
def test_a_reversal_drops_the_neutral_armature_unless_it_is_slow(model, between):
    rack = reversible(f"{{type: polar_relay, model: {model}}}")
    put(rack, "ON", "ON")
    put(rack, "POLE", "ON")
    assert states(rack, "R") == ["NORMAL", *between, "REVERSE"]


@pytest.mark.parametrize(("neutral", "dead"), [("", "DOWN"), (", front: [], back: []", "REVERSE")])
def test_the_polar_armature_stays_where_it_was_put(neutral, dead):
    rack = reversible(f"{{type: polar_relay, model: B{neutral}}}")
    for switch, state in (("POLE", "ON"), ("ON", "ON"), ("ON", "OFF"), ("POLE", "OFF")):
        put(rack, switch, state)
    assert (rack.state("R"), rack.send('PAR? "R","polar"')) == (dead, "REVERSE")
    assert rack.resistance("R.112", "R.111") < 1 < rack.resistance("R.112", "R.113")


def test_a_stuck_polar_armature_follows_the_current_once_it_is_free():
    rack = reversible("{type: polar_relay, model: B}")
    rack.inject("STUCK", "R", "REVERSE")
    put(rack, "ON", "ON")
    assert rack.state("R") == "REVERSE"
    rack.clear_faults()
    rack.wait(1)
    assert rack.state("R") == "NORMAL"


@pytest.mark.parametrize(("milliamps", "side"), [(29, "NORMAL"), (50, "REVERSE")])
def test_the_polar_track_relay_throws_between_30_and_50_milliamps(milliamps, side):
    rack = wired({"R": "{type: polar_relay, model: track-polar}"}, "N, R, B", volts=4.8 * milliamps / 1000)
    assert (rack.state("R"), rack.send('PAR? "R","polar"')) == ("DOWN", side)


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        ("{type: polar_relay, model: B, polar_pick_up: 1}", "is above pick_up"),
        ("{type: polar_relay, model: B, normal: [12-13]}", "already the coil or another contact"),
        ("{type: signal, lower_head: A}", "lower_head needs a head"),
        ("{type: signal, head: A, red: L}", "either a head"),
    ],
)
def test_settings_that_do_not_go_together_are_refused(part, cause):
    with pytest.raises(FileError, match=cause):
        rack_of(f"format: 1\nparts:\n  A: {{type: semaphore}}\n  L: {{type: lamp, volts: 1, watts: 1}}\n  X: {part}\n")
