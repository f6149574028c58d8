"""Route locking and signals. Section numbers are those of the NS course book on NX '68."""

import json
from functools import cache

import pytest

from rack.client import Rack
from rack.errors import RackError
from rack.files.rack_file import load_rack
from tests.support.claims import judged
from tests.support.nx import cancel, set_route, station
from tests.support.racks import design_of, rack_of

DIAMOND = (
    "end 1, AT 300, 2>, XT 60, cross X, <6, BT 300, end 1",
    "end 2, CT 300, 4>, XT 60, cross X, <8, DT 300, buffer 2",
)
SINGLE_SLIP = (
    "end 1, AT 300, 2>, XT 60, slip 1/3, <6, BT 300, end 1",
    "end 2, CT 300, 4>, XT 60, cross 1/3, <8, DT 300, end 2",
)
LADDER = (
    "end 1, AT 300, 2>, 1T 90, 1, 3, 5, <4, BT 300, buffer 1",
    *(f"{points}, <{signal}, {signal}T 300, buffer {signal}" for points, signal in ((1, 6), (3, 8), (5, 10))),
)


@cache
def shipped(name):
    return Rack.virtual(name)


@pytest.fixture(scope="module")
def without_atb():
    return station(*load_rack("waalwijk").station.rows)


@pytest.fixture
def rack(without_atb):
    without_atb.reset()
    return without_atb


def clear(rack, begin, exit, choice="NORM"):
    set_route(rack, begin, exit, choice)
    rack.wait(12)


def shunt(rack, *moves):
    """+1AT puts one on, and -1AT takes it off."""
    for move in moves:
        rack.set(move[1:], "OCCUPIED" if move[0] == "+" else "CLEAR")
        rack.wait(2.5)


def states(rack, names):
    return " ".join(rack.state(name) for name in names.split())


def force(rack, signal, button="GLPR"):
    """A request that has passed none of the control circuits' checks."""
    for relay in ("AGZR", button):
        rack.inject("STUCK", f"{signal}{relay}", "UP")
    rack.wait(4)


def test_relays_move_in_the_order_of_4_2_12(rack):
    clear(rack, "14", "A18PB")
    clear(rack, "4", "14")
    order = ["4AGZR", "1BESR", "1BLR", "4BGZR", "4HR", "4ASR", "4DR"]
    times = [rack.events(relay)[0].time for relay in order]
    assert times == sorted(set(times))
    assert states(rack, "4 5AESR A8ESR 1AESR 5BESR 1BWSR") == "GREEN DOWN DOWN UP UP UP"


def test_points_come_free_section_by_section_behind_the_train(rack):
    clear(rack, "4", "12")
    shunt(rack, "+A4T", "+1BT", "-A4T", "+5AT")
    assert states(rack, "4 1BLR 5ALR 5BLR") == "RED DOWN DOWN DOWN"
    shunt(rack, "-1BT", "+5BT")
    assert states(rack, "1BLR 5ALR 5BLR") == "UP DOWN DOWN"
    shunt(rack, "-5AT", "+A10T")
    assert states(rack, "5ALR 5BLR") == "UP DOWN"
    shunt(rack, "-5BT")
    assert states(rack, "4 5BLR A10ESR") == "RED UP UP"


def test_a_cancelled_route_is_red_at_once_and_locked_for_two_minutes(rack):
    clear(rack, "4", "14")
    cancel(rack, "4")
    rack.wait(0.3)
    assert rack.state("4") == "RED"
    rack.assert_stays("5ALR", "DOWN", seconds=119)
    rack.wait_until("5ALR", "UP", within=3)


def test_the_two_minutes_start_afresh_when_the_signal_has_cleared_again(rack):
    for _ in range(2):
        clear(rack, "4", "14")
        assert rack.state("4") == "YELLOW"
        cancel(rack, "4")
        rack.assert_stays("5ALR", "DOWN", seconds=100)


def test_a_route_whose_signal_never_cleared_is_free_at_once(rack):
    shunt(rack, "+A8T")
    clear(rack, "4", "14")
    assert states(rack, "4 5ALR") == "RED DOWN"
    cancel(rack, "4")
    rack.wait_until("5ALR", "UP", within=2)


@pytest.mark.parametrize(
    "moves",
    [
        "+1BT -1BT",
        "+5AT -5AT",
        "+A4T +1BT -1BT",
        "+1BT -1BT +5AT -5AT",
        "+A4T +1BT +5AT -1BT -5AT",
        "+5BT +1BT -1BT -5BT",
    ],
)
def test_test_shunts_do_not_free_a_route(rack, moves):
    clear(rack, "4", "14")
    shunt(rack, *moves.split())
    rack.wait(60)
    assert [[event.state for event in rack.events(lock)] for lock in ("1BLR", "5ALR")] == [["DOWN"], ["DOWN"]]


@pytest.mark.parametrize("seconds", [0.1, 0.18, 0.25, 0.5, 3])
def test_a_dip_of_the_supply_does_not_free_a_route(rack, seconds):
    clear(rack, "4", "14")
    rack.set("NX/MAINS", "OFF")
    rack.wait(seconds)
    rack.set("NX/MAINS", "ON")
    rack.assert_stays("5AESR", "DOWN", seconds=100)


def test_a_shunt_lost_for_a_moment_does_not_free_the_points_ahead(rack):
    clear(rack, "4", "12")
    shunt(rack, "+1BT", "+5AT", "-1BT")
    rack.set("5AT", "CLEAR")
    rack.wait(0.7)
    rack.set("5AT", "OCCUPIED")
    rack.assert_stays("5BLR", "DOWN", seconds=10)


def test_an_automatic_signal_clears_again_when_the_whole_route_is_clear(rack):
    clear(rack, "4", "14", "AUT")
    shunt(rack, "+1BT", "+5AT", "-1BT", "+A8T", "-5AT")
    assert states(rack, "4 1BLR") == "RED DOWN"
    shunt(rack, "-A8T")
    assert rack.state("4") == "YELLOW"


def test_bs_leads_into_an_occupied_track_from_the_other_end(rack):
    clear(rack, "4", "14")
    shunt(rack, "+1BT", "+5AT", "-1BT", "+A8T")
    clear(rack, "18", "8", "BS")
    assert rack.state("18") == "RED"
    shunt(rack, "-5AT")
    rack.wait(2)
    assert rack.state("18") == "FLASHING_YELLOW"


@pytest.mark.parametrize("opposing", ["8", "18"])
@pytest.mark.parametrize("button", ["GLPR", "CGLPR"])
def test_b_relays_alone_bar_the_first_and_second_opposing_signal(rack, opposing, button):
    clear(rack, "4", "14")
    cancel(rack, "4")
    force(rack, opposing, button)
    assert rack.events(opposing) == []


def test_without_the_opposing_sticks_contact_the_second_opposing_signal_clears(rack):
    clear(rack, "4", "14")
    for contact in ("15-16", "23-24", "25-26", "32-33"):
        rack.inject("WELD", f"A8ESR {contact}")
    force(rack, "18")
    assert rack.state("18") == "YELLOW"


@pytest.mark.parametrize("relay", ["1BESR", "A8ESR", "5ALR", "4ASR", "4TER"])
def test_a_signal_stays_red_if_a_relay_that_locks_its_route_sticks(rack, relay):
    rack.inject("STUCK", relay, "UP")
    clear(rack, "4", "14")
    assert rack.events("4") == []


@pytest.mark.parametrize(
    ("routes", "shown", "without_flasher"),
    [
        ([("2", "12")], "YELLOW RED", "YELLOW RED"),
        ([("2", "12"), ("12", "A16PB")], "GREEN GREEN", "GREEN GREEN"),
        ([("2", "12"), ("12", "A18PB")], "YELLOW FLASHING_GREEN", "GREEN YELLOW"),
        ([("2", "12"), ("12", "A16PB", "BS")], "YELLOW FLASHING_YELLOW", "YELLOW RED"),
        ([("2", "14")], "YELLOW RED", "YELLOW RED"),
        ([("2", "14"), ("14", "A18PB")], "FLASHING_GREEN GREEN", "YELLOW GREEN"),
        ([("2", "14"), ("14", "A16PB")], "FLASHING_GREEN FLASHING_GREEN", "YELLOW YELLOW"),
    ],
)
def test_aspects_follow_the_next_signal_the_points_and_the_flasher(rack, routes, shown, without_flasher):
    signals = f"2 {routes[0][1]}"
    for route in routes:
        clear(rack, *route)
    for stuck in ("UP", "DOWN"):
        assert states(rack, signals) == shown
        rack.events("2")
        rack.inject("STUCK", "NX/FECT", stuck)
        rack.wait(4)
        assert shown[0].removeprefix("FLASHING_") not in [event.state for event in rack.events("2")]
        assert states(rack, signals) == without_flasher
        rack.clear_faults()
        rack.wait(5)


def test_the_links_at_a_line_end_stand_for_the_line(rack):
    clear(rack, "12", "A16PB")
    for link, aspect in (("1E/OFF", "YELLOW"), ("1E/CLEAR", "RED")):
        rack.set(link, "OPEN")
        rack.wait(2)
        assert rack.state("12") == aspect


def test_a_diamond_holds_one_of_its_tracks_and_bars_the_other():
    rack = station(*DIAMOND)
    clear(rack, "4", "A8PB")
    assert states(rack, "4 DESR BESR") == "YELLOW DOWN UP"
    cancel(rack, "4")
    for signal in ("2", "6", "8"):
        force(rack, signal, "CGLPR")
        assert rack.events(signal) == []


def test_a_single_slip_has_one_curve():
    shown = {}
    rack = station(*SINGLE_SLIP)
    for signal, keyed in (("2", "3"), ("4", "1")):
        rack.reset()
        rack.set(f"{keyed}KEY", "REVERSE")
        rack.wait(6)
        force(rack, signal)
        shown[signal] = rack.state(signal)
    assert shown == {"2": "FLASHING_GREEN", "4": "RED"}


def test_a_section_with_two_ways_between_the_same_points_is_refused():
    with pytest.raises(RackError, match="part and meet again within 1T"):
        station("end 1, AT 300, 2>, 1T 90, 1, 3, BT 300, end 1", "1, 3")


def plan_text(rows, **keys):
    return f"format: 1\nstation: {json.dumps({'plan': rows, 'release': 20, **keys})}\n"


@pytest.mark.parametrize(
    "source",
    [
        "waalwijk",
        "passing-loop",
        pytest.param(plan_text(DIAMOND), id="diamond"),
        pytest.param(plan_text(SINGLE_SLIP, panel="entrance-exit"), id="slip"),
        pytest.param(plan_text(LADDER), id="ladder"),
    ],
)
def test_scenarios_meet_every_requirement_use_everything_and_end_at_rest(source):
    design, rack = (design_of(source), rack_of(source)) if "\n" in source else (load_rack(source), shipped(source))
    rack.reset()
    relays = [name for kind in ("relay", "j_relay", "points") for name in catalog(rack, kind) if "/" not in name]
    at_rest = {name: rack.state(name) for name in relays}
    for name, lines in design.scenarios.items():
        for line in lines:
            rack.send(line)
        assert {name: rack.state(name) for name in relays} == at_rest, name
    assert judged(design) == ({each.name for each in design.requires}, set())
    assert all(rack.events(name) for name in catalog(rack, "points") + catalog(rack, "signal"))


def catalog(rack, kind):
    return [name.strip('"') for name in rack.send(f"PART:CATALOG? {kind}").split(",") if name.strip('"')]


def control_faults(rack):
    for relay in catalog(rack, "j_relay"):
        yield from (("STUCK", relay, state) for state in ("UP", "DOWN"))
        yield from (("SHORT", f"{relay}.14", bus) for bus in ("BL28", "NL28"))


@pytest.mark.parametrize("is_cancelled", [False, True])
def test_no_fault_in_the_control_circuits_moves_locked_points_or_clears_a_rival_signal(is_cancelled):
    rack = station("end 1, AT 300, 2>, 1T 60, 1, <4, BT 300, end 1", "1, <6, CT 300, buffer 2", release=600)
    for signal in ("4", "6"):
        rack.send(f'LEAD:CONNECT "{signal}CGLPR.37","{signal}CGLPR.38"')
    clear(rack, "2", "A4PB")
    assert rack.state("2") == "GREEN"
    if is_cancelled:
        cancel(rack, "2")
    rack.set("1KEY", "REVERSE")
    for kind, *place in list(control_faults(rack)):
        rack.inject(kind, *place)
        rack.wait(1.5)
        rack.clear_faults()
        assert [rack.state(name) for name in ("1", "1LR", "4", "6")] == ["NORMAL", "DOWN", "RED", "RED"], place
    assert [rack.events(name) for name in ("1", "4GR", "6GR")] == [[], [], []]
