"""The block and the code lines of the variant `atb`, after chapter 6 of the NS course book on ATB."""

import pytest

from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from tests.support.atb_lines import aspects, broken_by, code_at, judged, line_of, line_text, occupy
from tests.support.racks import design_of, rack_of


def test_a_train_has_red_yellow_and_green_behind_it():
    rack = line_of()
    assert aspects(rack, 101, 103, 105, 107) == "GREEN GREEN GREEN GREEN"
    occupy(rack, "105BT")
    assert aspects(rack, 101, 103, 105, 107) == "GREEN YELLOW RED GREEN"


def test_the_overlap_belongs_to_two_blocks():
    rack = line_of("overlap: 100 m")
    occupy(rack, "105AT")
    assert aspects(rack, 101, 103, 105) == "YELLOW RED RED"


def test_the_last_signal_is_worked_by_a_switch():
    rack = line_of()
    rack.set("107/S", "OFF")
    rack.wait(2)
    assert aspects(rack, 103, 105, 107) == "GREEN YELLOW RED"
    occupy(rack, "105BT")
    assert code_at(rack, "105BTECR") is None


@pytest.mark.parametrize("code", [75, 96, 120, 147, 180, 220, 270])
def test_each_code_can_be_sent_towards_a_signal(code):
    rack = line_of(f"signals: {{103: {{green: {code}}}}}", blocks="[900]")
    occupy(rack, "101AT")
    assert code_at(rack, "101ATECR") == code


@pytest.mark.parametrize(("keys", "code"), [((), 120), (("code: 96",), 96)])
def test_the_lines_code_is_sent_towards_green_and_yellow_and_none_towards_red(keys, code):
    rack = line_of(*keys)
    occupy(rack, "101AT")
    assert (rack.state("103"), code_at(rack, "101ATECR")) == ("GREEN", code)
    occupy(rack, "105AT")
    assert (rack.state("103"), code_at(rack, "101ATECR")) == ("YELLOW", code)
    occupy(rack, "103BT")
    assert (rack.state("103"), code_at(rack, "101ATECR")) == ("RED", None)


def test_each_aspect_can_have_its_own_code():
    rack = line_of("signals: {103: {green: 96, yellow: 220, red: 270}}")
    for section, code in (("101AT", 96), ("105AT", 220), ("103BT", 270)):
        occupy(rack, section)
        assert code_at(rack, "101ATECR") == code


def test_an_aspect_can_have_no_code():
    rack = line_of("signals: {103: {yellow: none}}")
    for section, code in (("101AT", 120), ("105AT", None)):
        occupy(rack, section)
        assert code_at(rack, "101ATECR") == code


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("signals: {103: {green: 150}}", "150"),
        ("signals: {103: {red: 120}}", "120"),
        ("code: 180", "180"),
        ("beyond: fast", "fast"),
        ("points: [{at: 2000, turnout: '1:12'}]", "1:12"),
        ("longest_section: 2000", "out of range"),
    ],
)
def test_what_cannot_be_sent_is_refused_with_its_line(key, cause):
    with pytest.raises(FileError, match=rf"rack.yaml:6: .*{cause}"):
        design_of(line_text(key))


def test_coding_starts_on_the_track_relay_itself_and_moves_on_with_the_train():
    rack = line_of()
    rack.run_train("EAST", kmh=120)
    rack.wait(70)
    times = {relay: [event.time for event in rack.events(relay)] for relay in ("101ATECR", "101BTR", "101BTECR")}
    assert rack.events("101ATR")[0].time < times["101ATECR"][0] < rack.events("101ATR")[0].time + 0.3
    assert times["101ATECR"][-1] < times["101BTR"][0] + 0.05, "two code relays load the line at once"
    assert times["101BTR"][0] < times["101BTECR"][0]
    assert rack.state("101ATR") == "UP"
    assert not rack.events("103ATECR")


def test_the_code_is_fed_from_the_end_ahead():
    rack = line_of()
    occupy(rack, "101AT")
    rack.inject("STUCK", "101ATECR", "UP")
    rack.wait(0.1)
    ahead, behind = (float(rack.send(f'MEAS:CURR:AC? "101AT/Z{end}.1","101AT.{n}"')) for end, n in ("E3", "W1"))
    assert ahead >= 6.5
    assert behind <= 3


def test_a_second_train_in_the_block_gets_no_code_because_of_the_track_relays_front_contact():
    rack = line_of()
    occupy(rack, "101BT", "101AT")
    assert (code_at(rack, "101BTECR"), code_at(rack, "101ATECR")) == (120, None)
    rack.inject("WELD", "101BTR 15-16")
    assert code_at(rack, "101ATECR") == 120


def test_hr_takes_that_task_over_once_the_first_train_has_passed_the_signal():
    rack = line_of()
    occupy(rack, "103AT", "101BT")
    assert code_at(rack, "101BTECR") is None
    rack.inject("STUCK", "103HR", "UP")
    assert code_at(rack, "101BTECR") == 120


@pytest.mark.parametrize("fault", ["101BTR", "101BT 1-3"])
def test_a_failed_track_circuit_leaves_no_code_up_to_the_fault(fault):
    rack = line_of()
    rack.inject("OPEN", fault)
    occupy(rack, "101AT")
    assert code_at(rack, "101ATECR") is None


def test_a_short_in_the_code_line_gives_no_code():
    rack = line_of()
    rack.inject("SHORT", "101BTECR/K.2", "101BTECR/K.4")
    occupy(rack, "101AT")
    assert code_at(rack, "101ATECR") is None


def test_near_and_far_code_relays_get_the_same_current_and_cores_are_doubled_beyond_1300_m():
    rack = line_of(blocks="[2400, 1200]")
    assert rack.setting("101BTECR/K", "area") == 2 * rack.setting("103BTECR/K", "area")
    rack.inject("STUCK", "103/CT120", "UP")
    amps = []
    for section in ("101AT", "101BT", "101CT"):
        occupy(rack, section)
        amps.append(rack.current(f"{section}ECR"))
    assert amps == pytest.approx([amps[0]] * 3, rel=0.01)
    assert amps[0] > 1.5 * rack.setting("101ATECR", "pick_up")


@pytest.mark.parametrize(
    ("turnout", "code", "reversed_code"), [("1:15", 120, 180), ("1:15", 96, 180), ("1:9", 120, None)]
)
def test_a_reversed_turnout_lowers_the_code_in_its_block_and_the_one_before(turnout, code, reversed_code):
    rack = line_of(f"code: {code}", f"points: [{{at: 4300, turnout: '{turnout}'}}]")
    for section in ("105BT", "103AT"):
        occupy(rack, section)
        assert code_at(rack, f"{section}ECR") == code
        occupy(rack, section, state="CLEAR")
    rack.set("W1", "ON")
    rack.wait(1)
    assert rack.state("105") == "RED"
    rack.wait(3)
    assert aspects(rack, 103, 105) == "GREEN YELLOW"
    for section, expected in (("101BT", code), ("103AT", reversed_code), ("105BT", reversed_code)):
        occupy(rack, section)
        assert code_at(rack, f"{section}ECR") == expected


def test_a_turnout_never_raises_a_code():
    rack = line_of("signals: {103: {green: 220}}", "points: [{at: 1300, turnout: '1:15'}]")
    rack.set("W1", "ON")
    rack.wait(3)
    occupy(rack, "101AT")
    assert code_at(rack, "101ATECR") == 220


def test_a_turnout_that_is_not_detected_gives_red_and_no_code():
    rack = line_of("points: [{at: 2300, turnout: '1:15'}]")
    rack.inject("OPEN", "W1/NWPR")
    rack.wait(1)
    assert rack.state("101") == "RED"
    occupy(rack, "101AT")
    assert code_at(rack, "101ATECR") is None


def test_the_entry_tells_a_station_that_the_first_block_is_clear_and_the_first_signal_off_red():
    rack = line_of("overlap: 100")
    for section, states in (("103BT", "UP UP"), ("101BT", "UP DOWN"), ("101AT", "DOWN DOWN"), ("A101T", "DOWN UP")):
        occupy(rack, section)
        assert aspects(rack, "101/CLEAR", "101/OFF") == states
        occupy(rack, section, state="CLEAR")


STATION = """
buses: [B, N]
parts:
  BAT: {type: battery, volts: 12}
  OFF: {type: switch}
  CT:  {type: code_transmitter, rate: 180}
circuits:
  station:
    - BAT.1, B
    - BAT.2, N
    - B, CT, N
    - B, OFF, 107/HOME, N
    - B, CT 54-55, 107/CODE1.1
    - 107/CODE2.1, N
"""


def test_a_station_gives_the_line_its_home_signal_and_the_code_towards_it():
    rack = rack_of(line_text("station: east") + STATION)
    assert rack.state("105") == "YELLOW"
    occupy(rack, "105AT")
    assert code_at(rack, "105ATECR") is None
    rack.set("OFF", "ON")
    rack.wait(1)
    assert code_at(rack, "105ATECR") == 180
    occupy(rack, "105AT", state="CLEAR")
    assert rack.state("105") == "GREEN"


@pytest.mark.parametrize("name", ["line", "atb-single-track", "atb-crossing-signals", "atb-turnouts"])
def test_every_requirement_is_put_to_the_test_by_a_scenario_and_holds(name):
    report = judged(load_rack(name))
    assert (report.findings, report.never_arisen) == ([], [])


def test_a_stuck_relay_breaks_the_requirements():
    assert "101 covers its block" in broken_by(load_rack("line"), 'STUCK,"101ATPR",UP')
