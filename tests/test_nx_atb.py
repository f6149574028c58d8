"""ATB through a station and its joins, felt by driven trains. The codes are those of the course book on ATB, 7.4."""

import json
from dataclasses import replace
from itertools import groupby

import pytest

from rack.client import Rack
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from tests.support.claims import judged
from tests.support.nx import cancel, set_route, station
from tests.support.racks import design_of, rack_of

LOOP = ["end 1, A2T 500, 2>, 1T 60, 1, <4, A4T 300, 8>, 3T 60, 3, <12, A12T 500, end 1", "1, <6, A6T 300, 10>, 3"]
ONE_WAY = {"variant": "atb", "blocks": [1000], "approach": 500, "run_out": 500}


def routes(rack, *wanted):
    for each in wanted:
        set_route(rack, *each)
        rack.wait(9)


def codes_in(rack, *sections):
    """The code that a train gets which stands in each in turn, moving on as a test shunt would."""
    found = []
    for before, section in zip([None, *sections], sections, strict=False):
        rack.send(f'TRAIN:DRIVE "1",EAST,80,20,ASLEEP,"{section}"')
        rack.wait(2)
        if before:
            rack.send(f'TRAIN:REMOVE "1",{len(found)}')
        rack.wait(5)
        found.append(rack.cab().code)
    return found


def journey(rack, track="1", direction="EAST", **train):
    """The cab's states and codes, and its readings each second with the section under the first axle."""
    rack.drive_train(direction, track=track, **train)
    readings = []
    for _ in range(600):
        rack.wait(1)
        if rack.send(f'TRAIN:COUNT? "{track}"') == "0":
            break
        events = [event.state for event in rack.cab_events(track=track)]
        under = rack.send(f'TRAIN:SECTIONS? "{track}"').replace('"', "").split(",")
        readings.append((under[-1 if direction == "EAST" else 0], rack.cab(track=track)))
    else:
        pytest.fail(f"the train is still in {readings[-1][0]}")
    return events, readings


def codes(events):
    return [word for word, _ in groupby(word for word in events if word.isdigit() or word == "NONE")]


@pytest.mark.parametrize(
    ("direction", "wanted"), [("EAST", [(2, 12), (12, "A16PB")]), ("WEST", [(16, 10), (10, "A2PB")])]
)
@pytest.mark.parametrize("kmh", [40, 130])
def test_a_through_train_keeps_its_code_all_the_way(direction, wanted, kmh):
    rack = Rack.virtual("waalwijk")
    routes(rack, *wanted)
    events, readings = journey(rack, direction=direction, kmh=kmh, driver="ASLEEP")
    assert events == ["STANDBY", "120", "CONST"]
    assert {cab.kmh for _, cab in readings} == {kmh}


def test_the_cab_in_the_rack_shows_trains_from_any_end():
    rack = Rack.virtual("waalwijk")
    routes(rack, (4, 14))
    rack.drive_train("EAST", track="2", kmh=140)
    rack.wait(5)
    assert rack.state("CAB/YELLOW13") == "LIT"


STRAIGHT = ("A2T", "1AT", "5BT", "A10T")


@pytest.mark.parametrize(
    ("wanted", "sections", "expected"),
    [
        ([], STRAIGHT, [None] * 4),
        ([(2, 12)], STRAIGHT, [120, None, None, None]),
        ([(12, "A16PB")], STRAIGHT, [None, None, None, 120]),
        ([(2, 12, "BS"), (12, "A16PB")], (*STRAIGHT, "7AT"), [None, None, None, None, 120]),
        ([(2, 14), (14, "A18PB")], ("A2T", "1AT", "1BT", "5AT", "A8T"), [None, None, None, 120, 120]),
        ([(2, 12), (12, "A18PB")], (*STRAIGHT, "7AT", "7BT", "9AT", "A18T"), [120, *[180] * 5, 120, 120]),
        ([], ("7AT", "9BT", "A16T"), [None] * 3),
    ],
    ids=["at rest", "towards red", "past red", "on sight", "1:9", "1:15", "no route out"],
)
def test_the_code_in_each_section(wanted, sections, expected):
    rack = Rack.virtual("waalwijk")
    routes(rack, *wanted)
    assert codes_in(rack, *sections) == expected


def test_without_the_stick_a_train_that_is_called_past_red_would_get_a_code():
    rack = Rack.virtual("waalwijk")
    routes(rack, (12, "A16PB"))
    rack.inject("WELD", "5BESR 35-34")
    assert codes_in(rack, "5BT") == [120]


def test_no_code_reaches_a_train_behind_another_or_over_loose_points():
    rack = Rack.virtual("waalwijk")
    routes(rack, (2, 12), (12, "A16PB"))
    assert codes_in(rack, "1AT") == [120]
    rack.set("A10T", "OCCUPIED")
    rack.wait(5)
    assert rack.cab().code is None
    rack.set("A10T", "CLEAR")
    rack.wait(5)
    assert rack.cab().code == 120
    rack.send('POINTS:TRAIL "5B"')
    rack.wait(5)
    assert rack.cab().code is None


def test_a_loop_cable_is_coded_before_the_train_is_in_its_section():
    rack = Rack.virtual("waalwijk")
    routes(rack, (2, 12), (12, "A16PB"))
    rack.set("1AT", "OCCUPIED")
    rack.wait(1)
    felt = {"5BT": 0, "1BT": 0}
    for _ in range(10):
        rack.wait(0.1)
        felt = {name: max(amps, float(rack.send(f'MEAS:CURR:SEL? 75,"{name}/LOOP"'))) for name, amps in felt.items()}
    assert felt["5BT"] >= 6.5
    assert (felt["1BT"], rack.state("5BTR")) == (0, "UP")


def test_codes_over_a_slip_and_a_diamond():
    rack = station(
        "end 1, 1T 100, 2>, 9T 60, slip 11/13, 15T 60, cross X, <6, 5T 100, end 1",
        "end 2, 3T 100, 4>, 9T 60, slip 11/13, <8, 7T 100, end 2",
        "end 3, 17T 100, 10>, 15T 60, cross X, <12, 19T 100, end 3",
        atb="yes",
        code=96,
    )
    routes(rack, (2, "A6PB"))
    rack.wait(1)
    events, _ = journey(rack, kmh=40, metres=50, driver="ASLEEP")
    assert codes(events) == ["96"]


@pytest.fixture
def joined():
    return Rack.virtual("block-station")


def states(rack, *parts):
    return [rack.state(str(part)) for part in parts]


@pytest.mark.parametrize(
    ("track", "direction", "wanted"), [("A", "EAST", [(2, 8), (8, "A12PB")]), ("B", "WEST", [(12, 4), (4, "A2PB")])]
)
def test_from_line_to_line_at_full_speed(joined, track, direction, wanted):
    for line in "AB":
        joined.set(f"{line}/DIR", "ON" if direction == "EAST" else "OFF")
    routes(joined, *wanted)
    events, readings = journey(joined, track, direction)
    assert events == ["STANDBY", "120", "CONST"]
    assert {cab.kmh for _, cab in readings} == {130}
    assert len(readings) == pytest.approx((3400 + 2010 + 3400 + 200) / 130 * 3.6, abs=2)


def test_through_the_loop_the_codes_bring_a_train_down_in_time(joined):
    routes(joined, (2, 10), (10, "A12PB"))
    assert states(joined, 101, 103, 2, 10) == ["GREEN", "YELLOW", "FLASHING_GREEN", "FLASHING_GREEN"]
    events, readings = journey(joined, "A")
    assert codes(events) == ["120", "180", "NONE", "120"]
    assert "INTERVENTION" not in events
    assert max(cab.kmh for section, cab in readings if section in ("1T", "3T")) <= 40


def test_the_last_block_signal_follows_the_home_signal(joined):
    assert states(joined, 101, 103, 2) == ["GREEN", "YELLOW", "RED"]
    routes(joined, (2, 8))
    assert states(joined, 103, 2) == ["GREEN", "YELLOW"]
    joined.set("A2T", "OCCUPIED")
    joined.wait(3)
    assert states(joined, 101, 103) == ["YELLOW", "RED"]


def test_a_sleeping_driver_is_stopped_before_the_home_signal_at_red(joined):
    joined.drive_train("EAST", driver="ASLEEP", track="A")
    joined.wait(150)
    cab = joined.cab(track="A")
    assert (cab.state, cab.kmh) == ("INTERVENTION", 0)
    assert 2500 < cab.position < 3400 + 500


def test_the_exit_signal_needs_the_first_block_and_follows_its_signal(joined):
    routes(joined, (8, "A12PB"))
    for section, aspect in (("201AT", "YELLOW"), ("A201T", "RED")):
        joined.set(section, "OCCUPIED")
        joined.wait(3)
        assert joined.state("8") == aspect
        joined.set(section, "CLEAR")
        joined.wait(4)
        assert joined.state("8") == "GREEN"


@pytest.mark.parametrize(("choice", "aspect"), [("NORM", "GREEN"), ("BS", "FLASHING_YELLOW")])
def test_an_exit_route_needs_and_holds_the_direction(joined, choice, aspect):
    routes(joined, (4, "A2PB", choice))
    assert joined.state("4") == "RED"
    joined.set("A/DIR", "OFF")
    joined.wait(6)
    assert states(joined, 4, 103) == [aspect, "RED"]
    joined.set("A/DIR", "ON")
    joined.assert_stays("4", aspect, seconds=10)
    cancel(joined, 4)
    joined.assert_stays("A/WFR", "UP", seconds=110)
    joined.wait_until("A/EFR", "UP", within=20)


def test_the_direction_is_held_until_the_train_has_left_the_line(joined):
    routes(joined, (8, "A12PB"))
    joined.set("B/DIR", "OFF")
    joined.send('TRAIN:PLACE "1",EAST,50,"A4T";SPEED "1",144')
    joined.assert_stays("B/EFR", "UP", seconds=(10 + 80 + 500 + 3400) / 40)
    joined.wait_until("B/WFR", "UP", within=10)


def joins(ends, lines, plan=LOOP, atb="yes"):
    rows = ["format: 1", f"lines: {json.dumps(lines)}", "station:", f"  atb: {atb}", f"  plan: {json.dumps(plan)}"]
    return "\n".join([*rows, f"  ends: {json.dumps(ends)}", ""])


def test_lines_that_are_worked_one_way():
    lines = {"A": ONE_WAY, "B": ONE_WAY | {"first_signal": 201, "signals": {201: {"green": 180}}}}
    rack = rack_of(joins({1: {"west": "A", "east": "B"}}, lines))
    routes(rack, (4, "A2PB"), (8, "A12PB"))
    assert states(rack, 4, 8) == ["RED", "GREEN"]
    assert codes_in(rack, "3T", "A12T") == [180, 180]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (joins({1: {"west": "C"}}, {"A": ONE_WAY}), ":6: .*unknown line 'C'"),
        (joins({1: {"west": "A", "east": "A"}}, {"A": ONE_WAY}), ":6: .*line A is joined twice"),
        (joins({1: {"west": "A"}}, {"A": ONE_WAY}, atb="no"), ":6: .*needs `atb: yes`"),
        (joins({1: {"west": "A"}}, {"A": ONE_WAY | {"station": "east"}}), ":6: .*its key `station`"),
        (joins({1: {"west": "A"}}, {"A": ONE_WAY | {"variant": "cascade"}}), ":6: .*only atb"),
        (joins({1: {"east": "A"}}, {"A": ONE_WAY | {"signals": {101: {"green": 220}}}}), ":6: .*code 220 towards"),
        (joins({"E": {"west": "A"}}, {"A": ONE_WAY}, ["end W, 1T 99, 2>, 3T 99, end E"]), ":6: .*no west end E"),
        (joins({"W": {"west": "A"}}, {"A": ONE_WAY}, ["buffer W, 1T 99, 2>, 3T 99, end E"]), ":6: .*is a buffer stop"),
        (joins({"W": {"west": "A"}}, {"A": ONE_WAY}, ["end W, 1T 99, <2, 3T 99, end E"]), ":6: .*no home signal"),
        (joins({}, {1: ONE_WAY}), ":4: .*end 1 has the name of a track or line"),
        (joins({}, {}, ["end W, 1T 2000, 2>, 3T 99, end E"]), ":5: .*1T has 2000 m"),
    ],
    ids=lambda value: value[6:] if value.startswith(":") else "",
)
def test_an_impossible_join_is_refused_with_its_line_and_cause(text, cause):
    with pytest.raises(FileError, match=cause):
        design_of(text)


@pytest.mark.parametrize("scenario", ["from line A to line B", "from line B to line A"])
def test_the_shipped_journeys_keep_the_requirements_of_lines_and_station(joined, scenario):
    design = load_rack("block-station")
    for line in design.scenarios[scenario]:
        joined.send(line)
    arose, failed = judged(replace(design, scenarios={scenario: design.scenarios[scenario]}))
    assert {"101 covers its block", "204 covers its block", "no eastward code in A4T towards red"} <= arose
    assert (failed, joined.send('TRAIN:COUNT? "A";COUNT? "B"')) == (set(), "0;0")
