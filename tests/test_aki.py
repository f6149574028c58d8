"""The single-track AKI against the course book."""

import pytest

from rack.client import Rack
from tests.support.aki import lit
from tests.support.racks import changes

AT_REST = {"1TR": "UP", "2TR": "UP", "3TR": "UP", "1TPR": "UP", "2TPR": "UP", "3TPR": "UP", "XR": "UP", "XKTER": "UP"}
AT_REST |= {"1TER": "UP", "2TER": "UP"}
AT_REST |= {"ESR": "DOWN", "WSR": "DOWN", "2TSR": "DOWN", "1/BELL": "SILENT", "2/BELL": "SILENT", "1/1FG": "DARK"}


@pytest.mark.parametrize("direction", ["EAST", "WEST"])
@pytest.mark.parametrize("kmh", [40, 63, 100, 125])
@pytest.mark.parametrize("metres", [14, 29, 30, 31, 200, 700])
def test_any_train_gives_one_unbroken_warning(rack, direction, kmh, metres):
    rack.run_train(direction, kmh=kmh, metres=metres)
    rack.wait(240)
    (warned, first), (ended, second) = changes(rack, "XR")
    (arrived, _), (cleared, _) = changes(rack, "2T")
    assert (first, second) == ("DOWN", "UP")
    assert cleared < ended <= cleared + 3
    last_stroke = pytest.approx(ended + 0.05, abs=0.051)
    assert changes(rack, "1/BELL") == changes(rack, "2/BELL") == [(warned, "RINGING"), (last_stroke, "SILENT")]
    assert arrived - warned >= 23 - 2
    if kmh == 125:
        assert arrived - warned <= 23 + 3
    assert {name: rack.state(name) for name in AT_REST} == AT_REST


def test_a_train_is_in_each_section_for_as_long_as_speed_and_length_say(rack):
    rack.run_train("WEST", kmh=72, metres=100)
    rack.wait(100)
    approach, island = rack.setting("3T", "length"), rack.setting("2T", "length")
    assert changes(rack, "3T") == [(0, "OCCUPIED"), (pytest.approx((approach + 100) / 20), "CLEAR")]
    assert changes(rack, "2T")[1] == (pytest.approx((approach + island + 100) / 20), "CLEAR")
    assert rack.send("TRAIN:COUNT? 1") == "0"


def test_a_test_shunt_outlasts_a_train_in_the_same_section(rack):
    rack.set("1T", "OCCUPIED")
    rack.run_train("EAST")
    rack.wait(100)
    assert changes(rack, "1T") == [(0, "OCCUPIED")]
    assert rack.state("1TR") == "DOWN"


def test_the_lamps_flash_45_times_a_minute_without_drift(rack):
    rack.wait(3600)
    lit = [time for time, state in changes(rack, "1/3FG") if state == "LIT"]
    assert len(lit) == 45 * 60
    assert max(abs(time - lit[0] - n * 60 / 45) for n, time in enumerate(lit)) < 2e-6


def test_the_rate_meter_reads_the_flasher_from_the_start(rack):
    assert (float(rack.send("MEAS:RATE? EOR45")), rack.events("EOR45")) == (pytest.approx(45), [])


def test_the_posts_flash_in_antiphase(rack):
    rack.wait_until("EOR45", "DOWN", within=2)
    assert lit(rack) == {"1/3FG", "2/3BG"}
    rack.wait_until("EOR45", "UP", within=2)
    assert lit(rack) == {"1/3BG", "2/3FG"}
    rack.set("2T", "OCCUPIED")
    rack.wait(1)
    rack.wait_until("EOR45", "DOWN", within=2)
    assert lit(rack) == {"1/1FG", "1/1BG", "2/2FG", "2/2BG"}
    rack.wait_until("EOR45", "UP", within=2)
    assert lit(rack) == {"1/2FG", "1/2BG", "2/1FG", "2/1BG"}


def test_a_lit_lamp_has_its_rated_voltage(rack):
    rack.wait_until("EOR45", "DOWN", within=2)
    assert rack.voltage("1/3FG.1", "1/3FG.2") == pytest.approx(10.2, rel=0.01)


def test_the_bells_stop_after_five_minutes_and_the_red_lamps_go_on(rack):
    rack.set("2T", "OCCUPIED")
    rack.wait(400)
    (rang, _), (stopped, _) = changes(rack, "1/BELL")
    assert stopped - rang == pytest.approx(300, abs=0.11)
    rack.assert_rate("1/1FG", 45)


def test_detection_is_electrical():
    poor_shunt, wet = Rack.virtual("aki"), Rack.virtual("aki")
    poor_shunt.adjust("1T", "shunt", 5)
    poor_shunt.run_train("EAST")
    poor_shunt.assert_stays("XR", "UP", seconds=20)
    wet.adjust("1T", "ballast", 0.3)
    wet.wait_until("XR", "DOWN", within=1)
    assert wet.state("1T") == "CLEAR"
