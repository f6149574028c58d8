"""Single track and the special circuits, after paragraph 6.3 and chapter 7 of the NS course book on ATB."""

import pytest

from rack.client import Rack
from tests.support.atb_lines import aspects, code_at, line_of, occupy

EASTWARD, WESTWARD = (101, 103, 105), (102, 104, 106)


@pytest.fixture
def single():
    """A101T | 101AT 101BT (the AKI) 101CT | 103AT 103BT (W1) | 105AT, with a signal each way at each bar."""
    return Rack.virtual("atb-single-track")


@pytest.fixture
def beside():
    """101BT | 103AT (the AKI) | 103BT, with 103 at the first bar and 104 at the second."""
    return Rack.virtual("atb-crossing-signals")


def turn(rack, position):
    rack.set("1/DIR", position)
    rack.wait(3)


def test_one_direction_is_red_before_the_other_clears(single):
    assert aspects(single, *EASTWARD, *WESTWARD) == "GREEN GREEN GREEN RED RED RED"
    turn(single, "OFF")
    assert aspects(single, *EASTWARD, *WESTWARD) == "RED RED RED GREEN GREEN GREEN"
    fallen, cleared = ([single.events(f"{n}HR")[0].time for n in signals] for signals in (EASTWARD, WESTWARD))
    assert max(fallen) < min(cleared)


@pytest.mark.parametrize("section", ["A101T", "103AT", "105AT"])
def test_the_direction_sticks_while_a_train_is_on_the_line(single, section):
    occupy(single, section)
    turn(single, "OFF")
    assert aspects(single, "1/EFR", *WESTWARD) == "UP RED RED RED"
    occupy(single, section, state="CLEAR")
    single.wait(2)
    assert aspects(single, *WESTWARD) == "GREEN GREEN GREEN"


def test_without_lcr_a_signal_would_clear_towards_a_train(single):
    single.inject("STUCK", "1/LCR", "UP")
    occupy(single, "101AT")
    turn(single, "OFF")
    assert single.state("106") == "YELLOW"


@pytest.mark.parametrize("relay", ["101HR", "101FR"])
def test_a_signal_that_stays_clear_holds_the_opposing_one_at_red(single, relay):
    single.inject("STUCK", relay, "UP")
    turn(single, "OFF")
    assert aspects(single, 101, 104) == "YELLOW RED"
    single.inject("WELD", "101HR 22-21")
    single.inject("WELD", "104HR 22-21")
    single.wait(2)
    assert aspects(single, 101, 104) == "YELLOW GREEN"


@pytest.mark.parametrize(("position", "codes"), [("ON", (120, None)), ("OFF", (None, 120))])
def test_the_direction_chooses_the_half_of_the_code_relay(single, position, codes):
    turn(single, position)
    occupy(single, "103AT")
    assert (code_at(single, "103ATECR"), code_at(single, "103ATWCR")) == codes


def test_sr_picks_up_for_a_train_and_holds_until_the_signal_clears(single):
    occupy(single, "101CT", "103AT")
    occupy(single, "101CT", state="CLEAR")
    occupy(single, "103BT")
    occupy(single, "103AT", state="CLEAR")
    assert [event.state for event in single.events("103SR")] == ["UP"]
    occupy(single, "103BT", state="CLEAR")
    assert single.state("103SR") == "DOWN"
    occupy(single, "103AT")
    assert single.state("103SR") == "DOWN", "it took a failed track circuit for a train"


def test_sr_lets_go_when_the_direction_is_turned_behind_a_train(single):
    occupy(single, "103BT", "105AT")
    single.set("105/S", "OFF")
    occupy(single, "103BT", "105AT", state="CLEAR")
    assert single.state("105SR") == "UP"
    turn(single, "OFF")
    occupy(single, "105AT")
    assert code_at(single, "105ATWCR") == 120


def test_sr_prevents_feeding_from_behind(single):
    occupy(single, "101CT", "103AT")
    single.inject("STUCK", "104HR", "UP")
    assert code_at(single, "103ATWCR") is None
    single.inject("WELD", "103SR 22-21")
    assert code_at(single, "103ATWCR") == 120


def test_both_coils_of_a_double_code_relay_cancel(single):
    occupy(single, "103AT")
    assert code_at(single, "103ATECR") == 120
    single.send('LEAD:CONNECT "103ATECR.1","103BTWCR.1"; CONNECT "103ATECR.2","103BTWCR.2"')
    single.wait(1)
    assert (code_at(single, "103ATECR"), code_at(single, "103BTWCR")) == (None, None)


@pytest.mark.parametrize(
    ("position", "signal", "relay", "contact"), [("ON", 103, "103BTECR", "32-33"), ("OFF", 106, "103BTWCR", "35-36")]
)
def test_hand_points_have_a_contact_on_the_feeding_side_for_each_direction(single, position, signal, relay, contact):
    turn(single, position)
    single.set("W1", "ON")
    single.wait(1)
    assert aspects(single, signal) == "RED"
    occupy(single, "103BT")
    assert code_at(single, relay) is None
    single.inject("WELD", f"W1/NWPR {contact}")
    assert code_at(single, relay) == 120


def test_the_code_comes_back_beyond_hand_points(single):
    turn(single, "OFF")
    single.set("W1", "ON")
    occupy(single, "103AT")
    assert code_at(single, "103ATWCR") == 120


def loop_pulses(rack, section):
    """Whether the loop cable carries a code: at least 6.5 A at some moments, and at most 3 A at others."""
    amps = []
    for _ in range(10):
        rack.wait(0.1)
        amps.append(float(rack.send(f'MEAS:CURR:AC? "{section}/LOOP"')))
    return max(amps) >= 6.5 and min(amps) <= 3


@pytest.mark.parametrize(("position", "sections"), [("ON", ("101AT", "101CT")), ("OFF", ("101CT", "101AT"))])
def test_the_loop_of_an_aki_is_coded_ahead_of_the_train_and_until_it_has_passed(single, position, sections):
    before, after = sections
    turn(single, position)
    assert not loop_pulses(single, "101BT")
    occupy(single, before)
    assert loop_pulses(single, "101BT")
    assert single.state("101BTR") == "UP"
    occupy(single, "101BT")
    occupy(single, before, state="CLEAR")
    assert loop_pulses(single, "101BT")
    assert single.state(f"{before}R") == "UP"
    occupy(single, after)
    assert not loop_pulses(single, "101BT")


@pytest.mark.parametrize(("position", "direction"), [("ON", "EAST"), ("OFF", "WEST")])
@pytest.mark.parametrize("metres", [15, 400])
def test_the_aki_warns_for_23_s_and_opens_behind_the_train(single, position, direction, metres):
    turn(single, position)
    single.run_train(direction, kmh=120, metres=metres)
    single.wait(170)
    (warned, opened), (reached, left) = ([e.time for e in single.events(part)] for part in ("X1/XR", "101BT"))
    assert 21 <= reached - warned <= 26
    assert 0 < opened - left < 2


def test_a_bridging_relay_that_stays_up_stops_the_trains_that_the_aki_would_not_announce(single):
    single.inject("STUCK", "X1/WSR", "UP")
    single.wait(1)
    assert single.state("101") == "RED"
    occupy(single, "101AT")
    assert (single.state("X1/XR"), code_at(single, "101ATECR")) == ("UP", None)
    single.inject("STUCK", "X1/EPR", "UP")
    assert (single.state("X1/XR"), code_at(single, "101ATECR")) == ("UP", 120)


def test_crossings_may_share_their_approaches():
    rack = line_of("crossings: [2000, 2300]", blocks="[2600]")
    rack.run_train("EAST", kmh=130)
    rack.wait(130)
    for crossing, metres in (("X1", 2000), ("X2", 2300)):
        warned, _ = (event.time for event in rack.events(f"{crossing}/XR"))
        assert 21 <= (metres - 15) / 130 * 3.6 - warned <= 26


@pytest.mark.parametrize(("position", "signal", "before"), [("ON", 103, "101BT"), ("OFF", 104, "103BT")])
def test_gr_and_sr_keep_the_loop_coded_behind_a_signal_that_was_green(beside, position, signal, before):
    turn(beside, position)
    occupy(beside, before, "103AT")
    assert aspects(beside, signal, f"{signal}GR", f"{signal}SR") == "RED UP UP"
    assert loop_pulses(beside, "103AT")


def test_behind_a_yellow_signal_gr_keeps_the_code_out_of_the_loop(beside):
    beside.set("105/S", "OFF")
    occupy(beside, "101BT", "103AT")
    assert not loop_pulses(beside, "103AT")
    beside.inject("WELD", "103GR 15-16")
    assert loop_pulses(beside, "103AT")


def test_sr_tells_a_failed_track_relay_from_a_train(beside):
    beside.inject("OPEN", "103ATR 3-4")
    beside.wait(2)
    occupy(beside, "101BT")
    assert aspects(beside, 103, "103GR", "103SR") == "RED UP DOWN"
    assert not loop_pulses(beside, "103AT")
    beside.inject("WELD", "103SR 23-24")
    assert loop_pulses(beside, "103AT")


def test_the_section_in_rear_recovers_uncoded_while_a_train_stands_on_the_loop(beside):
    occupy(beside, "101BT", "103AT")
    occupy(beside, "101BT", state="CLEAR")
    assert beside.state("101BTR") == "UP"
    occupy(beside, "101BT")
    assert (loop_pulses(beside, "103AT"), code_at(beside, "101BTECR")) == (True, None)
