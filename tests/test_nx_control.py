"""The course book's chapters 2, 3.2.2, 5 and 6, on its own station. The comments give its paragraphs."""

import json

import pytest

from rack.files.rack_file import load_rack
from tests.support.nx import cancel, press, set_route, station
from tests.support.racks import changes, wired

THROWN = 9
"""Seconds in which coupled points go over and a signal clears."""
WAALWIJK = load_rack("waalwijk").station.rows


@pytest.fixture(scope="module")
def racks():
    return {"integra": station(*WAALWIJK), "knobs": station(*WAALWIJK, panel="entrance-exit")}


@pytest.fixture
def rack(racks):
    racks["integra"].reset()
    return racks["integra"]


@pytest.fixture
def knobs(racks):
    racks["knobs"].reset()
    return racks["knobs"]


def up(rack, relays):
    return " ".join(relay for relay in relays.split() if rack.state(relay) == "UP")


def shows(rack, lamp):
    seen = set()
    for _ in range(4):
        seen.add(rack.state(lamp))
        rack.wait(0.2)
    return seen.pop() if len(seen) == 1 else "FLASHING"


def put(rack, part, state, wait=1):
    rack.set(part, state)
    rack.wait(wait)


def clear(rack, *route, **how):
    set_route(rack, *route, **how)
    rack.wait(THROWN)


def lead(rack, a, b):
    rack.send(f"LEAD:CONNECT {json.dumps(a)},{json.dumps(b)}")


def j_relay(coil, volts, settings=""):
    return wired({"S": "{type: switch}", "J": f"{{type: j_relay{settings}}}"}, f"B, S, J {coil}, N", volts=volts)


# 3.2.2


@pytest.mark.parametrize(("coil", "milliamps"), [("35-34", 98), ("14-15", 108), ("15-14", 108)])
def test_each_coil_of_a_j_relay_has_its_own_pick_up_and_drops_at_4_ma(coil, milliamps):
    rack = j_relay(coil, 0.18 * (milliamps - 1))
    put(rack, "S", "ON")
    states = [rack.state("J")]
    for each in (milliamps + 1, 4.5, 3.5):
        rack.adjust("BAT", "volts", 0.18 * each)
        rack.wait(1)
        states.append(rack.state("J"))
    assert states == ["DOWN", "UP", "UP", "DOWN"]


@pytest.mark.parametrize(("volts", "operate"), [(21.5, 0.046), (24, 0.035)])
def test_a_j_relay_takes_the_books_times(volts, operate):
    rack = j_relay("14-15", volts)
    put(rack, "S", "ON")
    put(rack, "S", "OFF")
    assert changes(rack, "J") == [(pytest.approx(operate), "UP"), (pytest.approx(1.019), "DOWN")]


@pytest.mark.parametrize(("damping", "is_slow_to_pick"), [("shorted", True), ("diode", False)])
def test_a_shorted_coil_slows_both_ways_and_a_diode_only_the_drop(damping, is_slow_to_pick):
    rack = j_relay("14-15", 24, f", damping: {damping}")
    put(rack, "S", "ON")
    put(rack, "S", "OFF")
    (picked, _), (dropped, _) = changes(rack, "J")
    assert (picked > 0.04, dropped > 1.04) == (is_slow_to_pick, True)


# 5.2


def test_a_choice_waits_on_its_ring_line_until_a_signal_takes_it(rack):
    press(rack, "BS", "NORM", gap=5)
    assert [rack.state(f"{name}/E") for name in ("NORM", "BS", "AUT", "HERR")] == ["LIT", "DARK", "DARK", "DARK"]
    assert rack.voltage("N-BL28", "CL28") == pytest.approx(28, abs=1)
    press(rack, "2PB", "16PB")
    rack.assert_order("NORM/PBSR UP", "2PBPR UP", "2GLPR UP", "PBPPR UP", "NORM/PBSR DOWN")
    assert up(rack, "2GLPR 2CGLPR 16GLPR") == "2GLPR"
    assert (rack.state("NORM/E"), shows(rack, "2/RGE"), shows(rack, "2/YGE")) == ("DARK", "LIT", "DARK")


@pytest.mark.parametrize(("hold", "gap"), [(0.1, 0), (0.1, 0.1), (0.2, 0.2), (4, 0), (0.1, 4)])
def test_quick_and_slow_hands_both_set_and_cancel(rack, hold, gap):
    press(rack, "NORM", "4PB", "14PB", "BS", "16PB", "10PB", hold=hold, gap=gap)
    rack.wait(3)
    assert (rack.state("4"), up(rack, "16GR 14GLPR 10CGLPR")) == ("YELLOW", "16GR")
    press(rack, "HERR", "4PB", "HERR", "16PB", "NORM", "2PB", hold=hold, gap=gap)
    assert up(rack, "4GLPR 16CGLPR 2GLPR") == "2GLPR"


def test_the_train_ends_the_request_and_the_lamps_follow_it(rack):
    clear(rack, 4, 14)
    assert [shows(rack, lamp) for lamp in ("4/RGE", "4/YGE", "1B/NE", "1A/NE")] == ["DARK", "LIT", "LIT", "DARK"]
    put(rack, "1BT", "OCCUPIED", 2)
    rack.assert_order("1BTPR DOWN", "1BTDSTKR UP", "4GLPR DOWN", "8AXR DOWN", "4AGZR DOWN")
    assert [shows(rack, lamp) for lamp in ("4/RGE", "4/YGE", "1BT/TE", "A8T/TE")] == ["DARK", "DARK", "LIT", "DARK"]
    assert up(rack, "1BNR 5ANR") == "1BNR 5ANR"
    put(rack, "5AT", "OCCUPIED", 2)
    put(rack, "1BT", "CLEAR", 4)
    assert [shows(rack, lamp) for lamp in ("1B/NE", "5A/NE", "1BT/TE")] == ["DARK", "LIT", "DARK"]


def test_with_a_quick_dstkpr_the_train_would_not_end_it(rack):
    rack.adjust("1BTDSTKPR", "operate", 0.005)
    clear(rack, 4, 14)
    put(rack, "1BT", "OCCUPIED", 2)
    assert up(rack, "4GLPR")


def test_the_route_can_be_set_again_behind_a_first_train(rack):
    clear(rack, 4, 14)
    put(rack, "1BT", "OCCUPIED", 2)
    clear(rack, 4, 14)
    assert (rack.state("4"), shows(rack, "4/RGE")) == ("RED", "LIT")
    put(rack, "1BT", "CLEAR", 5)
    assert rack.state("4") == "YELLOW"


def test_bs_into_an_occupied_first_section_stays_until_it_is_cancelled(rack):
    put(rack, "1BT", "OCCUPIED", 2)
    press(rack, "BS", "4PB")
    assert shows(rack, "4/RGE") == "FLASHING"
    press(rack, "14PB", gap=3)
    assert (shows(rack, "4/RGE"), shows(rack, "4/YGE")) == ("DARK", "FLASHING")
    put(rack, "1BT", "CLEAR", 3)
    assert up(rack, "4CGLPR 4GR") == "4CGLPR 4GR"
    cancel(rack, 4)
    assert (up(rack, "4CGLPR"), shows(rack, "4/YGE")) == ("", "DARK")


def test_one_kind_of_request_shuts_out_the_other(rack):
    press(rack, "BS", "4PB", "NORM", "4PB", "AUT", "4PB", "NORM", "16PB", "BS", "16PB")
    assert up(rack, "4GLPR 4LUPR 4CGLPR 16GLPR 16CGLPR") == "4CGLPR 16GLPR"


def test_aut_clears_again_until_norm_is_pressed_over_it(rack):
    clear(rack, 4, 14, "AUT")
    press(rack, "4PB")
    put(rack, "1BT", "OCCUPIED", 2)
    assert (rack.state("4"), shows(rack, "4/RGE")) == ("RED", "LIT")
    put(rack, "1BT", "CLEAR", 5)
    press(rack, "NORM", "4PB")
    assert (up(rack, "4LUPR 4GLPR"), rack.state("4"), len(changes(rack, "4GLPR"))) == ("4GLPR", "YELLOW", 1)
    put(rack, "1BT", "OCCUPIED", 2)
    assert not up(rack, "4GLPR")


def test_without_the_strap_only_herr_ends_aut(rack):
    rack.inject("OPEN", "4/DA")
    press(rack, "AUT", "4PB", "NORM", "4PB")
    assert up(rack, "4LUPR")
    cancel(rack, 4)
    assert not up(rack, "4LUPR 4GLPR")


def test_aut_takes_no_reverse_leg(rack):
    clear(rack, 4, 12, "AUT")
    assert up(rack, "4LUPR 10AXR 5RR") == "4LUPR"


def test_a_signal_that_cannot_be_automatic_ignores_aut():
    rack = station(*load_rack("passing-loop").station.rows, signals={"2": {"automatic": "no"}})
    press(rack, "AUT", "2PB", "AUT", "10PB", "AUT", "8PB")
    assert up(rack, "2GLPR 10GLPR 8GLPR") == "8GLPR"


@pytest.mark.parametrize(("has_diode", "fuse"), [(True, "INTACT"), (False, "BLOWN")])
def test_the_holding_diode_prevents_a_short_when_herr_and_norm_are_pressed_together(rack, has_diode, fuse):
    if not has_diode:
        lead(rack, "4/DH.1", "4/DH.2")
    for button in ("NORM", "HERR", "4PB"):
        put(rack, button, "PRESSED")
    assert rack.state("NX/FBL") == fuse


# 5.4


def test_a_knob_is_pushed_to_set_and_pulled_to_cancel(knobs):
    press(knobs, "16KNOB", hold=0.1)
    assert shows(knobs, "16/RGE") == "LIT"
    press(knobs, "8PB", hold=0.1, gap=1)
    assert (shows(knobs, "9/WE"), shows(knobs, "7/WE"), up(knobs, "7WZKR 9WZKR")) == ("FLASHING", "DARK", "7WZKR")
    knobs.wait(THROWN)
    assert [shows(knobs, lamp) for lamp in ("16/YGE", "9/WE", "7/WE", "9B/LE")] == ["LIT", "DARK", "DARK", "LIT"]
    put(knobs, "16KNOB", "PULLED", 0.1)
    put(knobs, "16KNOB", "RELEASED")
    assert (knobs.state("16"), shows(knobs, "16/RGE"), shows(knobs, "9B/LE")) == ("RED", "DARK", "LIT")


@pytest.mark.parametrize("has_cglsr", [True, False])
def test_a_knob_turned_down_serves_one_train(knobs, has_cglsr):
    if not has_cglsr:
        knobs.inject("WELD", "4CGLSR 17-18")
    put(knobs, "4KNOB", "DOWN")
    assert shows(knobs, "4/RGE") == "LIT"
    press(knobs, "14PB", gap=3)
    assert shows(knobs, "4/YGE") == "FLASHING"
    put(knobs, "1BT", "OCCUPIED", 2)
    assert up(knobs, "4CGLPR 4CGLSR") == ("" if has_cglsr else "4CGLPR")
    put(knobs, "4KNOB", "RELEASED", 0.1)
    put(knobs, "4KNOB", "DOWN")
    assert up(knobs, "4CGLPR")


@pytest.mark.parametrize("has_contact", [True, False])
def test_a_knob_turned_up_is_automatic_until_it_is_turned_back_however_quickly(knobs, has_contact):
    if not has_contact:
        knobs.inject("WELD", "4LUPR 12-11")
    clear(knobs, 4, 14, "AUT", knobs=True)
    put(knobs, "1BT", "OCCUPIED", 2)
    assert shows(knobs, "4/RGE") == "LIT"
    put(knobs, "1BT", "CLEAR", 5)
    put(knobs, "4KNOB", "PULLED")
    assert (knobs.state("4KNOB"), knobs.state("4")) == ("UP", "YELLOW")
    put(knobs, "4KNOB", "RELEASED")
    assert knobs.state("4") == ("RED" if has_contact else "YELLOW")


# 5.5


def test_4_to_14_picks_the_axr_of_its_first_opposing_signal(rack):
    clear(rack, 4, 14)
    assert up(rack, "8AXR 10AXR 14AXR 1BYR 1ANR 1BNR 5ANR 5BNR 1RR 5RR") == "8AXR 1BYR 1BNR 5ANR"
    press(rack, "NORM", "8PB", "BS", "8PB", "AUT", "8PB")
    assert not up(rack, "8GLPR 8CGLPR 8LUPR")


@pytest.mark.parametrize(("choice", "contact"), [("NORM", "8GLPR 27-26"), ("BS", "8CGLPR 27-26")])
def test_a_request_at_the_first_opposing_signal_stops_the_preparation(rack, choice, contact):
    press(rack, choice, "8PB")
    set_route(rack, 4, 14)
    assert not changes(rack, "8AXR")
    rack.inject("WELD", contact)
    press(rack, "14PB")
    assert changes(rack, "8AXR")


@pytest.mark.parametrize(("first", "second", "relay"), [((16, 8), (4, 14), "8AXR"), ((2, 14), (18, 8), "14AXR")])
def test_a_route_from_a_second_opposing_signal_stops_it(rack, first, second, relay):
    clear(rack, *first)
    set_route(rack, *second)
    assert not changes(rack, relay)
    rack.inject("WELD", f"{'14AXR' if relay == '8AXR' else '8AXR'} 37-36")
    press(rack, f"{second[1]}PB")
    assert changes(rack, relay)


@pytest.mark.parametrize(("choice", "sign"), [("NORM", 1), ("BS", -1)])
def test_the_direction_of_its_current_tells_the_choice(rack, choice, sign):
    set_route(rack, 4, 14, choice)
    assert rack.voltage("8AXR.14", "8AXR.15") == pytest.approx(28 * sign, abs=1)


@pytest.mark.parametrize(
    ("choice", "has_diode", "is_set"), [("NORM", True, False), ("BS", True, True), ("NORM", False, True)]
)
def test_a_diode_keeps_norm_from_uncontrolled_track(choice, has_diode, is_set):
    rack = station("end 1, AT 300, 80>, BT 100, <82, CT 300, buffer 9", ends={"9": {"on_sight": "yes"}})
    if not has_diode:
        lead(rack, "A82PB/D.1", "A82PB/D.2")
    set_route(rack, 80, "A82PB", choice)
    assert bool(up(rack, "82AXR")) == is_set


@pytest.mark.parametrize("has_contact", [True, False])
def test_the_route_relay_keeps_a_norm_and_a_bs_request_apart(rack, has_contact):
    if not has_contact:
        rack.inject("WELD", "1BYR 12-11")
    press(rack, "NORM", "4PB", "BS", "2PB", gap=1)
    assert ({rack.state("NX/FBL"), rack.state("NX/FNL")} == {"INTACT"}) == has_contact


# 6


def test_the_furthest_points_are_commanded_first_and_agzr_waits_for_them(rack):
    clear(rack, 4, 12)
    order = ["4GLPR UP", "1BYR UP", "10AXR UP", "5RR UP", "5WZKR DOWN", "1BNR UP", "5RKR UP", "4AGZR UP", "5ALKR UP"]
    rack.assert_order(*order)
    assert changes(rack, "1BNR")[0][0] > changes(rack, "5WZKR")[0][0]


@pytest.mark.parametrize("contact", ["8AXR 17-18", "8AXR 22-23"])
def test_either_contact_of_axr_feeds_the_first_completion(rack, contact):
    rack.inject("OPEN", contact)
    clear(rack, 4, 14)
    assert rack.state("4") == "YELLOW"


def test_a_key_turns_points_and_their_lamps_flash_until_they_are_over(rack):
    assert [shows(rack, lamp) for lamp in ("5A/NE", "5A/RE")] == ["DARK", "DARK"]
    put(rack, "5KEY", "NORMAL")
    assert [shows(rack, lamp) for lamp in ("5A/NE", "5B/NE", "5A/RE")] == ["LIT", "LIT", "DARK"]
    put(rack, "5KEY", "REVERSE")
    assert [shows(rack, lamp) for lamp in ("5A/NE", "5A/RE", "5B/RE")] == ["DARK", "FLASHING", "FLASHING"]
    rack.wait(THROWN)
    assert [shows(rack, lamp) for lamp in ("5A/NE", "5A/RE", "5B/RE")] == ["DARK", "LIT", "LIT"]
    set_route(rack, 4, 14)
    assert not changes(rack, "8AXR")
    press(rack, "12PB", gap=3)
    assert up(rack, "4HR")


def test_points_stay_as_last_commanded_and_flash_if_they_lose_detection(rack):
    put(rack, "5KEY", "REVERSE", THROWN)
    put(rack, "5KEY", "CENTRE", THROWN)
    assert (rack.state("5A"), up(rack, "5WZKR 5RR"), shows(rack, "5A/RE")) == ("REVERSE", "", "DARK")
    rack.send('POINTS:TRAIL "5A"')
    rack.wait(1)
    assert shows(rack, "5A/RE") == "FLASHING"


@pytest.mark.parametrize("by_route", [True, False])
@pytest.mark.parametrize(("lies", "wish"), [("NORMAL", "REVERSE"), ("REVERSE", "NORMAL")])
def test_a_key_that_was_moved_while_its_points_were_locked_must_go_back_first(rack, by_route, lies, wish):
    put(rack, "5KEY", lies, THROWN)
    put(rack, "5KEY", "CENTRE")
    if by_route:
        clear(rack, 4, 14 if lies == "NORMAL" else 12)
        cancel(rack, 4)
    else:
        put(rack, "5AT", "OCCUPIED", 2)
    put(rack, "5KEY", wish)
    put(rack, "5AT", "CLEAR", 140)
    assert (up(rack, "5ALKR 5BLKR"), rack.state("5A")) == ("", lies)
    rack.set("5KEY", "CENTRE")
    put(rack, "5KEY", wish, THROWN)
    assert rack.state("5A") == wish


def test_without_lkr_in_the_key_circuit_the_points_would_run_behind_the_train(rack):
    rack.inject("OPEN", "5ALKR 17-18")
    put(rack, "5AT", "OCCUPIED", 2)
    put(rack, "5KEY", "REVERSE", THROWN)
    assert up(rack, "5WZKR 5RR") == "5WZKR 5RR"
    put(rack, "5AT", "CLEAR", THROWN + 3)
    assert rack.state("5A") == "REVERSE"


def test_one_key_contact_for_both_coupled_points_would_light_a_false_lamp(rack):
    lead(rack, "1KEY.11", "1KEY.16")
    clear(rack, 4, 14)
    assert shows(rack, "1A/NE") == "LIT"


def test_the_first_lamp_of_a_crossover_goes_out_behind_the_train(rack):
    clear(rack, 4, 12)
    for section in ("1BT", "5AT", "5BT"):
        put(rack, section, "OCCUPIED", 2)
    for section in ("1BT", "5AT"):
        put(rack, section, "CLEAR", 3)
    assert [shows(rack, lamp) for lamp in ("5A/RE", "5B/RE")] == ["DARK", "LIT"]


def test_a_route_over_obstructed_points_is_not_locked_and_is_free_at_once(rack):
    rack.send('POINTS:OBSTRUCT "5A",REVERSE')
    clear(rack, 4, 12)
    assert (up(rack, "10AXR 4AGZR 1BLKR"), shows(rack, "5A/RE")) == ("10AXR", "FLASHING")
    cancel(rack, 4)
    clear(rack, 2, 14)
    assert up(rack, "4GLPR 1RR") == "1RR"


def test_a_failure_of_the_28_v_under_a_train_commands_nothing_new(rack):
    put(rack, "5AT", "OCCUPIED", 2)
    rack.inject("OPEN", "NX/FBL")
    rack.wait(2)
    rack.clear_faults()
    rack.wait(2)
    put(rack, "5AT", "CLEAR", THROWN)
    assert (up(rack, "5WZKR"), changes(rack, "5RR"), changes(rack, "5A")) == ("", [], [])
    clear(rack, 4, 14)
    assert rack.state("4") == "YELLOW"


def test_why_follows_both_coils_of_a_j_relay(rack):
    answer = rack.send('WHY? "5RR"').split('","')[0]
    assert "5KEY 12-13 open" in answer
    assert "AXR 17-18 open" in answer
    set_route(rack, 4, 12)
    assert "10AXR 17-18 closed" in rack.send('WHY? "5RR"') or "10AXR 22-23 closed" in rack.send('WHY? "5RR"')
