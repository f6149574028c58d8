"""A station's supplies and alarms, after 2.6 and 3.2.4 of the NX '68 course book."""

import pytest

from tests.support.racks import changes, rack_of, wired

SUPPLIES = """format: 1
include: [units/nx-supply]
use: [{unit: nx-supply}]
parts:
  ASR: {type: relay, model: B}
  DFR: {type: relay, model: B}
  STEADY: {type: lamp, volts: 12, watts: 15}
  FLASHING: {type: lamp, volts: 12, watts: 15}
circuits:
  loads:
    - ASR-B12, ASR, N12
    - FB12, DFR, N12
    - EB, STEADY, EN
    - FEB, FLASHING, EN
"""
ALARMS = ("POWER/E", "VRIJ/E", "FLASHER/E", "EARTH/E")


@pytest.fixture
def rack():
    return rack_of(SUPPLIES)


def alarms(rack):
    """Those that burn at some time in the next two seconds."""
    start, lit = rack.time, [lamp for lamp in ALARMS if rack.state(lamp) == "LIT"]
    rack.wait(2)
    return [lamp for lamp in ALARMS if lamp in lit or rack.events(lamp, since=start)]


def interrupt(rack, seconds=2):
    rack.set("NX/MAINS", "OFF")
    rack.wait(seconds)
    rack.set("NX/MAINS", "ON")
    rack.wait(2)


def test_at_rest_no_alarm_burns_and_every_feed_is_live(rack):
    assert alarms(rack) == []
    assert (rack.state("ASR"), rack.state("DFR")) == ("UP", "UP")
    for plus, minus, volts in (("B12", "N12", 12), ("BL28", "CL28", 28), ("CL28", "NL28", 28), ("B136", "N136", 136)):
        assert rack.voltage(plus, minus) == pytest.approx(volts, rel=0.01)
    rack.assert_rate("FLASHING", 75)


def test_after_a_110_volt_failure_the_release_comes_140_seconds_after_the_button(rack):
    rack.set("NX/MAINS", "OFF")
    rack.wait(1)
    rack.assert_rate("POWER/E", 75)
    rack.press("VRIJ")
    assert alarms(rack) == ["POWER/E"]
    rack.set("NX/MAINS", "ON")
    rack.assert_stays("ASR", "DOWN", seconds=200)
    assert alarms(rack) == ["VRIJ/E"]
    pressed = rack.time
    rack.press("VRIJ")
    rack.wait(150)
    assert changes(rack, "ASR")[-1] == (pytest.approx(pressed + 140, abs=0.5), "UP")
    assert (alarms(rack), rack.state("NX/TER")) == ([], "DOWN")


def test_a_second_failure_needs_the_button_again(rack):
    interrupt(rack)
    rack.press("VRIJ")
    rack.wait(100)
    interrupt(rack)
    rack.assert_stays("ASR", "DOWN", seconds=200)
    assert alarms(rack) == ["VRIJ/E"]


@pytest.mark.parametrize("is_proved", [True, False])
def test_a_timer_that_is_not_back_at_zero_is_not_started(rack, is_proved):
    rack.adjust("NX/TER", "reset", 5000)
    if not is_proved:
        rack.inject("WELD", "NX/TER 22-21")
    for _ in range(2):
        interrupt(rack)
        rack.press("VRIJ")
        rack.wait(100)
    assert rack.state("ASR") == ("DOWN" if is_proved else "UP")


def test_a_sag_counts_as_a_failure(rack):
    rack.adjust("NX/MAINS", "volts", 100)
    rack.assert_stays("ASR", "UP", seconds=2)
    rack.adjust("NX/MAINS", "volts", 85)
    rack.wait(1)
    assert (alarms(rack), rack.state("ASR")) == (["POWER/E"], "DOWN")


@pytest.mark.parametrize("failure", ['"NX/G12",BURNT', '"NX/G28",BURNT', '"NX/G136",BURNT', '"NX/F136",BLOWN'])
def test_a_failed_rectifier_or_motor_supply_gives_the_alarm_but_locks_nothing(rack, failure):
    rack.send(f"SET {failure}")
    rack.wait(1)
    assert (alarms(rack), changes(rack, "ASR")) == (["POWER/E"], [])


@pytest.mark.parametrize(
    "fault",
    [
        ("STUCK", "NX/FECT", "UP"),
        ("STUCK", "NX/FECT", "DOWN"),
        ("OPEN", "NX/FECT"),
        ("WELD", "NX/FECT 54-55"),
        ("OPEN", "NX/FECT 54-55"),
    ],
)
def test_a_flasher_that_stops_either_way_cuts_its_proved_feed(rack, fault):
    rack.inject(*fault)
    rack.wait(1)
    assert (rack.state("DFR"), alarms(rack)) == ("DOWN", ["FLASHER/E"])
    rack.clear_faults()
    rack.wait(2)
    assert (rack.state("DFR"), alarms(rack)) == ("UP", [])


@pytest.mark.parametrize("bus", ["B12", "N12", "B136", "N136"])
@pytest.mark.parametrize(("ohms", "lit"), [(0, True), (10_000, True), (1_000_000, False)])
def test_an_earth_fault_on_any_pole_lights_a_steady_lamp_and_harms_nothing(rack, bus, ohms, lit):
    rack.inject("EARTH", bus, ohms)
    rack.wait(10)
    assert [state for _, state in changes(rack, "EARTH/E")] == ["LIT"] * lit
    assert changes(rack, "ASR") == changes(rack, "DFR") == []
    rack.clear_faults()
    rack.wait(2)
    assert alarms(rack) == []


def test_the_detector_scans_75_times_a_minute_and_holds_no_relay_through_a_fault(rack):
    rack.assert_rate("NX/ECT", 75)
    rack.inject("EARTH", "ASR.1")
    interrupt(rack)
    assert rack.state("ASR") == "DOWN"
    assert "EARTH/E" in alarms(rack)


@pytest.mark.parametrize("button", ["NX/12TEST", "NX/136TEST"])
def test_the_detector_can_be_tried(rack, button):
    rack.press(button, 1.5)
    assert rack.state("EARTH/E") == "LIT"


def test_at_night_the_lamps_burn_on_less_and_flashing_is_still_proved(rack):
    day = rack.voltage("EB", "EN")
    rack.set("NIGHT", "ON")
    rack.wait(5)
    assert rack.voltage("EB", "EN") < 0.8 * day
    assert changes(rack, "STEADY") == changes(rack, "DFR") == []


@pytest.mark.parametrize(
    ("plus", "minus", "fuse"),
    [
        ("ASR-B12", "N12", "NX/FASR"),
        ("FB12", "N12", "NX/FFB"),
        ("B12", "N12", "NX/F12"),
        ("BL28", "CL28", "NX/FBL"),
        ("NL28", "CL28", "NX/FNL"),
        ("B136", "N136", "NX/F136"),
        ("EB", "EN", "NX/FE"),
    ],
)
def test_a_short_blows_only_the_nearest_fuse(rack, plus, minus, fuse):
    rack.inject("SHORT", plus, minus)
    rack.wait(2)
    fuses = [f"NX/F{name}" for name in ("ASR", "FB", "12", "BL", "NL", "136", "E")]
    assert [each for each in fuses if rack.state(each) == "BLOWN"] == [fuse]


def test_the_motor_time_relay_leaves_zero_at_once_and_holds_its_time_contact_while_fed():
    lamp = "{type: lamp, volts: 12, watts: 1}"
    parts = {"S": "{type: switch}", "TER": "{type: motor_timer, time: 120 s}", "TIME": lamp, "ZERO": lamp}
    rack = wired(parts, "B, S, TER, N", "B, TER 12-13, TIME, N", "B, TER 22-21, ZERO, N")
    rack.set("S", "ON")
    rack.wait(200)
    rack.set("S", "OFF")
    rack.wait(2)
    assert changes(rack, "TIME") == [(pytest.approx(120, abs=0.01), "LIT"), (pytest.approx(200, abs=0.01), "DARK")]
    assert changes(rack, "ZERO") == [(pytest.approx(0, abs=0.1), "DARK"), (pytest.approx(200.3, abs=0.01), "LIT")]


def test_a_relay_that_starts_up_stays_so_only_if_it_finds_a_feed():
    relay = "{type: relay, model: B, initial: UP}"
    parts = {"HELD": relay, "LOOSE": relay, "S": "{type: switch}"}
    rack = wired(parts, "B, S 12-11, HELD 12-13, HELD, N", "B, S 12-13, LOOSE, N")
    assert (rack.state("HELD"), rack.state("LOOSE")) == ("UP", "DOWN")
    rack.set("S", "ON")
    rack.wait(1)
    assert (rack.state("HELD"), rack.state("LOOSE")) == ("DOWN", "UP")
