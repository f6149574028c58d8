"""The other crossings of the course book, and the fault-reporting loop."""

import pytest

from rack.client import Rack
from rack.files.problems import FileError
from tests.support.aki import WHITE, crossing, first, lit, pass_train, states

SPEED = 125 / 3.6


def test_the_approach_is_the_books_903_metres_on_double_track():
    assert crossing("tracks: 2").setting("1T", "length") == 903


@pytest.mark.parametrize(
    ("parameters", "kmh", "norm"),
    [("speed: 40", 40, 23), ("speed: 140, tracks: 2", 140, 26), ("speed: 100 km/h, extra_width: 10 m", 100, 30)],
)
def test_ones_own_crossing_gives_the_books_warning_time(parameters, kmh, norm):
    rack = crossing(parameters)
    pass_train(rack, "WEST", kmh=kmh)
    assert norm - 2 <= first(rack, "2T", "OCCUPIED") - first(rack, "XR", "DOWN") <= norm + 3
    assert states(rack, "XR") == ["DOWN", "UP"]


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ("speed: 300", "10 to 160 km/h"),
        ("tracks: 3", "1, 2"),
        ("working: one-way", "choose from 2"),
        ("number: 16", "0 to 15"),
        ("number: 1.5", "whole"),
        ("speed: 160, warning: 60", "rack.yaml:3: approach"),
    ],
)
def test_an_impossible_crossing_is_refused(parameters, cause):
    with pytest.raises(FileError, match=cause):
        crossing(parameters)


@pytest.mark.parametrize("parameters", ["approach: 2000", "speed: 160, tracks: 2, extra_width: 20, working: one-way"])
def test_the_longest_approaches_recover_in_wet_weather(parameters):
    rack = crossing(parameters)
    rack.send("WEATHER WET")
    pass_train(rack, "EAST")
    assert states(rack, "XR") == ["DOWN", "UP"]


@pytest.mark.parametrize(("track", "right", "wrong"), [("1", "EAST", "WEST"), ("2", "WEST", "EAST")])
def test_one_direction_a_track_warns_too_late_for_wrong_line_running(track, right, wrong):
    rack = Rack.virtual("aki-double")
    pass_train(rack, right, track)
    assert first(rack, "XR", "DOWN") < 1
    assert first(rack, "XR", "UP") == pytest.approx((903 + 30 + 200) / SPEED, abs=1)
    start = pass_train(rack, wrong, track)
    assert first(rack, "XR", "DOWN", start) - start == pytest.approx(903 / SPEED, abs=0.5)  # it is at the road already
    assert first(rack, "XR", "UP", start) - start == pytest.approx((2 * 903 + 30 + 200) / SPEED, abs=1)
    rack.set("HS", "ON")
    rack.wait_until("1/BELL", "RINGING", within=0.5)


def test_the_warning_follows_the_set_direction():
    rack = Rack.virtual("aki-double-directional")
    pass_train(rack, "WEST", "1")
    assert first(rack, "XR", "UP") == pytest.approx(first(rack, "2T", "CLEAR"), abs=1)
    rack.set("1DIR", "ON")
    rack.wait(1)
    start = pass_train(rack, "EAST", "1")
    assert 24 <= first(rack, "2T", "OCCUPIED", start) - first(rack, "XR", "DOWN", start) <= 29
    assert first(rack, "XR", "UP", start) == pytest.approx(first(rack, "1T", "CLEAR", start), abs=1)
    assert states(rack, "XR") == ["DOWN", "UP"] * 2


def test_against_the_normal_direction_a_train_can_stand_on_the_road_with_no_warning():
    rack = Rack.virtual("aki-double-directional")
    rack.send("SET 1DIR,ON; TIME:WAIT 1; :TRAIN:RUN 1,EAST,40,100")
    rack.wait_until("1T", "CLEAR", within=100)
    rack.send("TRAIN:STOP 1; :TIME:WAIT 2")
    assert 903 <= float(rack.send("TRAIN:LIST? 1").split(",")[3]) < 903 + 30
    assert rack.state("XR") == "UP"


@pytest.mark.parametrize("headings", [("EAST", "WEST"), ("WEST", "EAST"), ("EAST", "EAST")])
def test_with_a_balance_circuit_a_track_a_second_train_prolongs_the_warning(headings):
    rack = Rack.virtual("aki-double-balanced")
    rack.run_train(headings[0], track="1")
    rack.wait(25)
    pass_train(rack, headings[1], "2")
    assert states(rack, "XR") == ["DOWN", "UP"]
    assert 0 < first(rack, "XR", "UP") - first(rack, "5T", "CLEAR") < 3


@pytest.mark.parametrize(("name", "spared"), [("aki-double-balanced", "EOR90"), ("aki-mercury", "EOR45")])
def test_advance_lamps_flash_90_times_a_minute_and_only_for_a_train(name, spared):
    rack = Rack.virtual(name)
    rack.wait(10)
    assert states(rack, spared) == states(rack, "VW/1") == []
    rack.set("2T", "OCCUPIED")
    rack.wait(2)
    for lamp, rate in (("VW/1", 90), ("VW/2", 90), ("VW/3", 90), ("1/1FG", 45), ("1/2FG", 45)):
        rack.assert_rate(lamp, rate)


def test_on_the_mercury_flasher_all_white_lamps_burn_together_and_go_out_without_it():
    rack = Rack.virtual("aki-mercury")
    rack.wait_until("F45", "UP", within=2)
    assert lit(rack) == set(WHITE)
    rack.assert_rate("1/3FG", 45)
    rack.inject("OPEN", "RV")
    rack.wait(1)
    assert lit(rack) == set()
    rack.assert_stays("F90", "DOWN", seconds=2)


@pytest.mark.parametrize("heading", ["EAST", "WEST"])
@pytest.mark.parametrize(("kmh", "metres"), [(125, 14), (125, 700), (40, 14), (40, 700)])
def test_overlapping_crossings_each_give_their_own_warning(heading, kmh, metres):
    rack = Rack.virtual("aki-overlap")
    pass_train(rack, heading, kmh=kmh, metres=metres)
    for number in "12":
        relay, road = f"X{number}/XR", f"{number}XT"
        assert states(rack, relay) == ["DOWN", "UP"]
        assert first(rack, road, "OCCUPIED") - first(rack, relay, "DOWN") >= 21
        assert 0 < first(rack, relay, "UP") - first(rack, road, "CLEAR") < 3


def mark(rack):
    """What the ammeter points at: 0 at full scale, and 16 with no current."""
    return 16 * (1 - rack.current("BOX/METER") / rack.setting("BOX/METER", "full_scale"))


def test_a_shared_section_reports_the_first_crossing_for_a_minute_and_then_misleads():
    rack = Rack.virtual("aki-overlap")
    rack.set("623CT", "OCCUPIED")
    rack.wait(245)
    assert (mark(rack), rack.state("BOX/BUZZER")) == (pytest.approx(1, abs=0.02), "RINGING")
    rack.wait(60)
    assert 2.1 < mark(rack) < 2.9


@pytest.fixture(scope="module")
def loop():
    return Rack.virtual("aki-fault-loop")


def report(loop, *numbers):
    loop.reset()
    for number in numbers:
        loop.inject("STUCK", f"X{number}/XKTER", "DOWN")
    loop.wait(3)
    return mark(loop)


@pytest.mark.parametrize("number", range(16))
def test_each_of_fifteen_crossings_has_its_own_mark(loop, number):
    assert report(loop, *[number][: bool(number)]) == pytest.approx(number, abs=0.02)
    assert loop.state("BOX/BUZZER") == ("RINGING" if number else "SILENT")


def test_two_faults_at_once_give_a_lower_reading_between_the_marks(loop):
    reading = report(loop, 3, 5)
    assert reading > 5
    assert 0.1 < reading % 1 < 0.9


def test_the_signaller_acknowledges_and_puts_the_switch_back(loop):
    def box():
        loop.wait(3)
        return loop.state("BOX/BUZZER"), loop.state("BOX/LAMP")

    report(loop, 7)
    loop.set("BOX/ACK", "ON")
    assert box() == ("SILENT", "LIT")
    loop.clear_faults()
    assert (box(), mark(loop)) == (("RINGING", "LIT"), pytest.approx(0, abs=0.02))
    loop.set("BOX/ACK", "OFF")
    assert box() == ("SILENT", "DARK")


def test_one_loose_terminal_puts_the_whole_reporter_out_of_service(loop):
    report(loop)
    loop.set("X9/1AB", "OPEN")
    assert mark(loop) == 16


def test_a_lost_supply_is_reported_after_five_minutes():
    rack = Rack.virtual("aki-overlap")
    rack.set("X2/29GH", "OPEN")
    assert rack.wait_until("X2/XKTER", "DOWN", within=400) == pytest.approx(300)


def test_testing_the_time_relay_with_an_ammeter_across_its_contact():
    rack = Rack.virtual("aki-overlap")
    rack.send("LEAD:CONNECT X2/XKTER.5,X2/XKTER.4,1; :SET X2/XKTER/1,OPEN; TIME:WAIT 299")
    assert float(rack.send("MEAS:CURR? X2/XKTER.5,X2/XKTER.4")) < 1e-6
    assert float(rack.send("TIME:WAIT 2; :MEAS:CURR? X2/XKTER.5,X2/XKTER.4")) == pytest.approx(0.02, rel=0.01)
    assert states(rack, "X2/XR") == []
