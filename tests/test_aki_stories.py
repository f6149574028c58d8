"""The course book's stories of what goes wrong, and of why each contact is there."""

import pytest

from rack.client import CommandError
from tests.support.aki import RED, WHITE, across, first, lit, pass_train, states

BOTH_WAYS = pytest.mark.parametrize(
    ("heading", "back", "near", "far", "stick", "other"),
    [("EAST", "WEST", "1T", "3T", "ESR", "WSR"), ("WEST", "EAST", "3T", "1T", "WSR", "ESR")],
)


def leave_down_behind_a_train(rack, heading, section):
    rack.run_train(heading)
    rack.wait_until(f"{section}R", "DOWN", within=60)
    rack.inject("OPEN", f"{section}/LEAD")
    rack.wait(70)


@BOTH_WAYS
@pytest.mark.parametrize("is_island", [False, True])
def test_the_approach_or_the_island_staying_down_keeps_the_warning_on(
    rack, heading, back, near, far, stick, other, is_island
):
    leave_down_behind_a_train(rack, heading, "2T" if is_island else near)
    for direction in (heading, back):
        pass_train(rack, direction)
    assert states(rack, "XR") == ["DOWN"]


@BOTH_WAYS
def test_the_far_section_staying_down_shows_only_behind_the_next_train(rack, heading, back, near, far, stick, other):
    leave_down_behind_a_train(rack, heading, far)
    assert (rack.state("XR"), rack.state(stick)) == ("UP", "UP")
    start = pass_train(rack, heading)
    assert 21 <= first(rack, "2T", "OCCUPIED", start) - first(rack, "XR", "DOWN", start) <= 26
    assert (states(rack, "XR", start), states(rack, stick, start)) == (["DOWN"], ["DOWN"])


@BOTH_WAYS
def test_a_train_from_that_side_then_finds_an_open_crossing(rack, heading, back, near, far, stick, other):
    leave_down_behind_a_train(rack, heading, far)
    start = pass_train(rack, back)
    assert first(rack, "XR", "DOWN", start) > first(rack, "2T", "OCCUPIED", start)


@BOTH_WAYS
@pytest.mark.parametrize("stuck", [(), ("1TER",), ("2TER",), ("1TER", "2TER")])
def test_either_time_relay_ends_that_danger_after_five_minutes(rack, heading, back, near, far, stick, other, stuck):
    for relay in stuck:
        rack.inject("STUCK", relay, "UP")
    leave_down_behind_a_train(rack, heading, far)
    rack.wait(400)
    if len(stuck) == 2:
        assert rack.state("XR") == "UP"
    else:
        assert first(rack, "XR", "DOWN", since=100) == pytest.approx(300, abs=1)
        rack.clear_faults()
        rack.wait_until("XR", "UP", within=5)


@BOTH_WAYS
@pytest.mark.parametrize(("release", "warnings"), [(1.5, 1), (0.1, 2)], ids=["slow", "quick"])
def test_the_light_engine_whose_island_picks_first(rack, heading, back, near, far, stick, other, release, warnings):
    # Its 44 m over the island take 1.3 s, so the near track relay is 0.4 s behind that of the island.
    rack.adjust(f"{near}R", "operate", 1.55)
    rack.adjust(stick, "release", release)
    pass_train(rack, heading, metres=14)
    rack.assert_order("2TR UP", f"{near}R UP")
    cleared, ended = first(rack, "2T", "CLEAR"), first(rack, "XR", "UP")
    assert (ended - cleared < 3) == (warnings == 1)  # a stick relay that drops takes the train for a new one


@BOTH_WAYS
@pytest.mark.parametrize("has_2tsr", [True, False])
def test_the_fault_that_clears_as_a_train_enters(rack, heading, back, near, far, stick, other, has_2tsr):
    if not has_2tsr:
        rack.send("LEAD:CONNECT 2TSR.23,2TSR.24; CONNECT 2TSR.25,2TSR.26")
    rack.set(far, "OCCUPIED")
    rack.wait(10)
    assert (rack.state("XR"), rack.state(other)) == ("DOWN", "UP")
    rack.set(far, "CLEAR")
    rack.run_train(heading)
    rack.wait(3)
    rack.assert_stays("XR", "DOWN" if has_2tsr else "UP", seconds=19)


def test_the_island_drops_xr_whatever_the_stick_relays_do(rack):
    rack.send("FAULT:INJECT STUCK,ESR,UP; INJECT STUCK,WSR,UP; :SET 2T,OCCUPIED")
    rack.wait_until("XR", "DOWN", within=1)


def test_a_train_that_backs_out_of_the_approach_leaves_the_crossing_at_rest(rack):
    rack.send("TRAIN:RUN 1,EAST,40,100; :TIME:WAIT 30; :TRAIN:REVERSE 1; :TIME:WAIT 40")
    assert (states(rack, "XR"), states(rack, "ESR"), states(rack, "2TSR")) == (["DOWN", "UP"], ["UP", "DOWN"], [])


def test_turning_a_standing_train_about_at_a_joint_moves_nothing(rack):
    rack.send("TRAIN:RUN 1,EAST,36,100; :TIME:WAIT 79.9; :TRAIN:STOP 1; REVERSE 1; REVERSE 1; REVERSE 1")
    assert states(rack, "2T") == ["OCCUPIED"]


def test_a_wagon_that_is_not_on_the_track_yet_cannot_be_left(rack):
    with pytest.raises(CommandError, match="not on the track"):
        rack.send("TRAIN:RUN 1,EAST,36,200; :TIME:WAIT 15; :TRAIN:UNCOUPLE 1,15")
    assert rack.send("TRAIN:LIST? 1") == "1,EAST,36,-50,200"


def test_a_wagon_left_on_the_road_keeps_the_warning_on(rack):
    rack.run_train("EAST")
    rack.wait_until("1T", "CLEAR", within=40)
    rack.send("TRAIN:UNCOUPLE 1,15; :TIME:WAIT 120")
    assert (rack.state("3T"), states(rack, "XR")) == ("CLEAR", ["DOWN"])


@pytest.mark.parametrize("has_battery", [True, False])
def test_mains_lost_during_a_warning(rack, has_battery):
    rack.run_train("EAST")
    rack.wait(5)
    if not has_battery:
        rack.inject("OPEN", "BAT")
    rack.set("MAINS", "OFF")
    rack.wait(1)
    assert (len(lit(rack, RED)), rack.state("1/BELL")) == ((4, "RINGING") if has_battery else (0, "SILENT"))


def test_the_rectifier_left_off_shows_nothing_for_hours_and_then_everything_is_dead(rack):
    rack.set("SK", "OFF")
    rack.wait(8 * 3600)
    assert (len(lit(rack, WHITE)), states(rack, "XR")) == (2, [])
    rack.wait(16 * 3600)
    rack.run_train("EAST")
    rack.wait(10)
    assert (rack.state("BAT"), lit(rack), rack.state("1/BELL")) == ("FLAT", set(), "SILENT")


def test_a_short_between_red_and_white_cores_keeps_the_white_lamps_burning(rack):
    rack.inject("SHORT", "1/K1.2", "1/K3.2")
    rack.set("2T", "OCCUPIED")
    rack.wait(1)
    rack.assert_rate("1/3FG", 45)
    rack.assert_rate("1/1FG", 45)


def test_one_earth_fault_is_hidden_and_a_second_holds_xr_up_under_a_train(rack):
    rack.inject("EARTH", "BB12")
    pass_train(rack, "EAST")
    assert states(rack, "XR") == ["DOWN", "UP"]
    assert float(rack.send("MEAS:INSULATION? BB12")) < 1
    rack.inject("EARTH", "XR.1")
    assert states(rack, "XR", since=pass_train(rack, "EAST")) == []


def test_an_earth_on_each_pole_blows_a_fuse(rack):
    rack.send("FAULT:INJECT EARTH,1/K3.2; INJECT EARTH,BN12; :TIME:WAIT 1")
    assert "BLOWN" in (rack.state("F1"), rack.state("F2"))


def test_with_a_stopped_flasher_each_post_still_shows_red(rack):
    rack.inject("OPEN", "XPAK")
    rack.wait(1)
    rack.assert_stays("1/3FG", "LIT", seconds=5)
    rack.set("1T", "OCCUPIED")
    rack.wait(1)
    rack.assert_stays("1/1FG", "LIT", seconds=5)
    assert (lit(rack), rack.state("1/BELL")) == ({"1/1FG", "1/1BG", "2/2FG", "2/2BG"}, "RINGING")


def test_with_a_shunt_resistor_open_both_lamps_glow_on_half_the_supply(rack):
    rack.inject("OPEN", "R2")
    assert across(rack, "1/3FG") == pytest.approx(7, rel=0.03)
    assert rack.state("1/3FG") == rack.state("1/3BG") == "DIM"
