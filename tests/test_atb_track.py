"""Coded track circuits against the NS course book on ATB, and the limits of the 2012 regulation (6.5 to 25 A, 3 A)."""

import pytest

from rack.client import Rack
from rack.files.problems import FileError
from tests.support.coded_track import CHANGEOVERS, amps_at, coded, shunt, switch_on
from tests.support.racks import changes, rack_of

WEST_END, EAST_END = ("1T.1", "1T.2"), ("1T.3", "1T.4")
SINGLE = "atb-track-single"
KINDS = [("atb-track", 20), ("atb-track", 750), ("atb-track", 1500), (SINGLE, 20), (SINGLE, 101), (SINGLE, 500)]
BOTH_FREQUENCIES = pytest.mark.parametrize("hertz", [50, 75])


def never_moved(rack, part):
    return changes(rack, part) == []


@BOTH_FREQUENCIES
@pytest.mark.parametrize(("unit", "length"), [*KINDS, ("atb-track-loop", 10), ("atb-track-loop", 100)])
def test_the_relay_holds_in_the_wet_and_drops_for_the_books_shunt_in_the_dry(unit, length, hertz):
    rack = coded(length, unit=unit, hertz=hertz, polarity=-1)
    rack.adjust("1T", "weather", "wet")
    for ends in (WEST_END, EAST_END):
        rack.wait_until("1TPR", "UP", within=1)
        rack.adjust("1T", "weather", "dry")
        shunt(rack, ends, 0.3 if unit == "atb-track" else 1)
        rack.wait_until("1TPR", "DOWN", within=1)
        rack.adjust("1T", "weather", "wet")
        rack.send("LEAD:CLEAR")


@pytest.mark.parametrize("way", ["E", "W"])
@pytest.mark.parametrize(("unit", "length"), KINDS)
def test_the_code_current_is_in_its_band_wherever_the_first_axle_is(unit, length, way):
    rack = coded(length, unit=unit, westward="yes")
    switch_on(rack, "HOLD", way)
    for weather in ("wet", "dry"):
        rack.adjust("1T", "weather", weather)
        for ends in (WEST_END, EAST_END):
            shunt(rack, ends, 0.06)
            rack.wait(0.7)
            assert 6.5 <= amps_at(rack, 75, *ends) <= 15
            rack.send("LEAD:CLEAR")


def test_coding_starts_when_the_relay_drops_and_50_hertz_fills_the_gaps():
    rack = coded(750)
    rack.set("E", "ON")
    rack.assert_stays("1TECR", "DOWN", seconds=2)
    shunt(rack, WEST_END, 0.06)
    rack.wait_until("1TECR", "UP", within=1.1)
    assert rack.state("1TR") == "DOWN"
    assert (amps_at(rack, 75, *WEST_END) > 6.5, amps_at(rack, 50, *WEST_END)) == (True, 0)
    rack.wait_until("1TECR", "DOWN", within=0.3)
    assert amps_at(rack, 75, *WEST_END) == 0
    assert 0.3 < amps_at(rack, 50, *WEST_END) < 3


def test_the_first_train_keeps_the_code_from_a_second():
    rack = coded(750)
    switch_on(rack, "HOLD", "E")
    rack.set("1T", "OCCUPIED")
    shunt(rack, WEST_END, 0.06)
    rack.wait(1)
    assert amps_at(rack, 75, *WEST_END) < 3 < 6.5 < amps_at(rack, 75, "1T/ZE.1", "1T.3")


def test_the_current_changes_as_the_train_runs_towards_the_feed():
    rack = coded(500, unit=SINGLE)
    switch_on(rack, "HOLD", "E")
    rack.run_train("EAST", kmh=36, metres=10)
    readings = []
    for _ in range(5):
        rack.wait(5)
        readings.append(amps_at(rack, 75, "1T/RE"))
        rack.wait(5)
    # 10 V over 0.96 ohm and the rails, which have 0.08 + 1.305j ohm a kilometre at 75 Hz
    expected = [10 / abs(0.96 + (0.08 + 1.305j) * km) for km in (0.45, 0.35, 0.25, 0.15, 0.05)]
    assert readings == pytest.approx(expected, rel=0.03)
    assert readings == sorted(readings)


@pytest.mark.parametrize(
    ("way", "rate", "hertz"), [("E", 75, 50), ("E", 270, 50), ("W", 270, 50), ("E", 220, 75), ("W", 96, 75)]
)
@pytest.mark.parametrize(("unit", "length"), [("atb-track", 1500), (SINGLE, 500)])
def test_the_relay_stays_down_under_a_train_and_recovers_behind_it(unit, length, way, rate, hertz):
    rack = coded(length, unit=unit, rate=rate, hertz=hertz, westward="yes")
    rack.adjust("1T", "weather", "wet")
    rack.set(way, "ON")
    rack.run_train("EAST" if way == "E" else "WEST", kmh=360, metres=100)
    rack.wait(length / 100 + 0.9)
    assert float(rack.send(f'MEAS:RATE? "1T{way}CR"')) == pytest.approx(rate, abs=0.5)
    rack.wait_until("1TR", "UP", within=1.5)
    rack.wait(2)
    assert [state for _, state in changes(rack, "1TR")] == ["DOWN", "UP"]
    assert (rack.state("1TPR"), rack.state(f"1T{way}CR")) == ("UP", "DOWN")


def test_without_gaps_in_the_code_it_never_recovers():
    rack = coded(750)
    switch_on(rack, "HOLD", "E")
    rack.send('SET "1T",OCCUPIED;TIME:WAIT 1;SET "1T",CLEAR')
    rack.assert_stays("1TR", "DOWN", seconds=10)


@pytest.mark.parametrize(("unit", "ohms"), [("atb-track", 0.3), (SINGLE, 1)])
def test_on_a_new_line_the_code_does_not_clear_a_poorly_shunted_section(unit, ohms):
    rack = coded(100, unit=unit, hertz=75, rate=96)
    rack.set("E", "ON")
    shunt(rack, EAST_END, ohms)
    rack.wait(1)
    rack.assert_stays("1TPR", "DOWN", seconds=5)


@pytest.mark.parametrize("unit", ["atb-track", SINGLE])
def test_the_code_takes_about_100_va(unit):
    rack = coded(100, unit=unit, **({} if unit == SINGLE else {"load": "passed"}))
    switch_on(rack, "HOLD", "E")
    rack.set("1T", "OCCUPIED")
    rack.wait(600)
    assert 80 < rack.setting("L/INV", "load") < 110


def test_after_a_mains_failure_the_code_is_back_a_second_later_than_the_50_hertz():
    rack = coded(750)
    switch_on(rack, "HOLD", "E")
    shunt(rack, WEST_END, 0.06)
    rack.send('SET "L/MAINS",OFF;TIME:WAIT 2;SET "L/MAINS",ON;TIME:WAIT 0.98')
    assert amps_at(rack, 75, *WEST_END) == 0
    rack.wait(0.04)
    assert amps_at(rack, 75, *WEST_END) > 6.5


def test_a_loop_carries_the_code_and_leaves_the_track_relay_alone():
    rack = coded(30, unit="atb-track-loop")
    switch_on(rack, "E", "PRECODE")
    rack.wait(3)
    rack.wait_until("1TECR", "UP", within=1)
    assert 6.5 < amps_at(rack, 75, "1T/LOOP") < 25
    rack.wait_until("1TECR", "DOWN", within=1)
    assert amps_at(rack, 75, "1T/LOOP") == 0
    assert never_moved(rack, "1TR")


def precoded(way, **parameters):
    rack = coded(80, uses=CHANGEOVERS, **{"unit": SINGLE, "feed": "FEED", "local": "LOCAL"} | parameters)
    rack.set(way, "ON")
    rack.wait(2)
    rack.set("PRECODE", "ON")
    rack.wait(4)
    return rack


@pytest.mark.parametrize(
    ("parameters", "holds"),
    [({}, True), ({"local": "L/BX50"}, False), ({"feed": "L/BX50", "local": "L/BX50"}, False)],
    ids=["both changed over", "only the feed", "neither"],
)
def test_pre_coding_the_rails_needs_the_local_winding_on_75_hertz(parameters, holds):
    rack = precoded("E", **parameters)
    rack.assert_rate("1TECR", 120)
    assert never_moved(rack, "1TPR") == holds


def test_the_local_winding_takes_20_va_more_from_the_inverter():
    assert 110 * amps_at(precoded("E"), 75, "1TR 3-4") == pytest.approx(20, abs=0.5)


def test_pre_coding_from_the_relays_end_drops_it():
    assert not never_moved(precoded("W", westward="yes"), "1TPR")


@pytest.mark.parametrize(("way", "entry", "rail"), [("E", WEST_END, "1TSCR 12-11"), ("W", EAST_END, "1TSCR 12-13")])
def test_with_its_ends_swapped_it_holds_either_way_and_still_detects(way, entry, rail):
    rack = precoded(way, unit="atb-track-reversible", relay=f"1T{way}CR")
    assert never_moved(rack, "1TPR")
    shunt(rack, entry, 0.06)
    rack.wait_until("1TPR", "DOWN", within=0.5)
    rack.set("HOLD", "ON")
    rack.assert_stays("1TR", "DOWN", seconds=1)
    assert amps_at(rack, 75, rail) == pytest.approx(10, rel=0.05)


@pytest.mark.parametrize(("is_locked", "state"), [(True, "RUNNING"), (False, "BURNT")])
def test_two_sections_can_share_an_inverter_only_in_turn(is_locked, state):
    rack = Rack.virtual("atb-section-yard")
    rack.send('SET "2T",OCCUPIED;SET "4T",OCCUPIED')
    if not is_locked:
        rack.send('LEAD:CONN "CLEAR2.12","CLEAR2.11";LEAD:CONN "CLEAR4.12","CLEAR4.11"')
    for first, second in ("24", "42"):
        rack.set(f"CLEAR{first}", "ON")
        rack.wait(1)
        rack.set(f"CLEAR{second}", "OFF" if is_locked else "ON")
        rack.wait(50)
        rack.assert_rate(f"{first}TECR", 120)
    assert rack.state("YARD/INV") == state
    rack.wait_until("4TECR", "UP", within=1)
    rack.wait(0.005)
    assert amps_at(rack, 75, "4T/RE") == pytest.approx(10 * is_locked, rel=0.05)


NEIGHBOURS = """format: 1
include: [units/atb-track-single]
buses: [BB12, BN12]
parts: {BAT: {type: battery, volts: 12}}
circuits:
  all: ["BAT.1, BB12", "BAT.2, BN12", "1T.4, 2T.2"]
use:
  - {unit: atb-track-supply, name: A}
  - {unit: atb-track-supply, name: B}
  - {unit: atb-track-single, name: 1T, length: 80, supply: A, hertz: 75, eastward: no}
  - {unit: atb-track-single, name: 2T, length: 80, supply: B, hertz: 75, eastward: no, polarity: -1}
"""


@pytest.mark.parametrize(("cycles", "is_noticed"), [(30, True), (30.5, False)])
def test_a_second_inverter_can_undo_the_check_on_the_joint(cycles, is_noticed):
    rack = rack_of(NEIGHBOURS)
    rack.send(f'SET "B/MAINS",OFF;TIME:WAIT {cycles / 75};SET "B/MAINS",ON;TIME:WAIT 3')
    assert rack.state("1TPR") == rack.state("2TPR") == "UP"
    rack.inject("SHORT", "1T.3", "2T.1")
    rack.wait(1)
    assert ("DOWN" in (rack.state("1TPR"), rack.state("2TPR"))) == is_noticed


def test_a_code_current_set_too_high_shows_later_as_a_burnt_inverter():
    rack = Rack.virtual("atb-section")
    rack.adjust("1T/TFE", "volts", 16)
    rack.set("1T", "OCCUPIED")
    rack.assert_stays("EAST/INV", "RUNNING", seconds=5)
    rack.wait(60)
    assert (rack.state("EAST/INV"), rack.state("WEST/INV")) == ("BURNT", "RUNNING")


@pytest.mark.parametrize(("unit", "length"), [("atb-track", 1600), (SINGLE, 600), ("atb-track-loop", 5)])
def test_a_length_that_cannot_be_coded_is_refused(unit, length):
    with pytest.raises(FileError, match=r"length.*out of range"):
        coded(length, unit=unit)


@pytest.mark.parametrize(
    ("way", "feed", "far", "near"), [("E", "EAST", WEST_END, EAST_END), ("W", "WEST", EAST_END, WEST_END)]
)
def test_the_procedure_brings_the_code_current_to_10_amps(way, feed, far, near):
    rack = Rack.virtual("atb-section")
    rack.send(f'SET "EL",OPEN;SET "WL",OPEN;LEAD:CONN "BB12","1T{way}CR.1"')
    shunt(rack, far, 0.06)
    rack.wait(1)
    found = amps_at(rack, 75, *far)
    assert found < 6.5
    rack.adjust(f"1T/TF{way}", "volts", rack.setting(f"1T/TF{way}", "volts") * 10 / found)
    rack.wait(600)
    assert amps_at(rack, 75, *far) == pytest.approx(10, abs=0.01)
    assert rack.state(f"{feed}/INV") == "RUNNING"
    shunt(rack, near, 0.06)
    rack.send(f'LEAD:REM "{far[0]}","{far[1]}"')
    assert amps_at(rack, 75, *near) == pytest.approx(10, abs=1)
