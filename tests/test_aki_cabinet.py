"""The AKI's supply, cabinet and posts, and the technician's procedures."""

from itertools import pairwise

import pytest

from rack.circuit.graph import Joins
from rack.client import CommandError, Rack
from rack.files.rack_file import load_rack
from tests.support.aki import WHITE, across, crossing, first, lit, states

HOUR = 3600


def cells(rack):
    straps = ["BAT.1", *(f"BAT.C{cell}" for cell in range(1, 7)), "BAT.2"]
    return [rack.voltage(straps[cell], straps[cell + 1]) for cell in range(7)]


def test_the_rectifier_carries_the_white_lamps_and_the_battery_helps_with_a_warning(rack):
    rack.wait(HOUR)
    assert 13 <= rack.voltage("BB12", "BN12") <= 16
    assert abs(rack.current("BAT")) < 0.2 < rack.current("GR")
    assert float(rack.send("MEAS:VOLT:AC? GR.3,GR.4")) == pytest.approx(110, rel=0.01)
    rack.set("2T", "OCCUPIED")
    rack.wait(1)
    assert rack.current("BAT") > 1


def test_a_full_cell_has_the_books_internal_resistance(rack):
    rack.send("SET SK,OFF; TIME:WAIT 0.1")
    loaded, amps = rack.voltage("BAT.1", "BAT.2"), rack.current("BAT")
    rack.set("27GH", "OPEN")
    assert (rack.voltage("BAT.1", "BAT.2") - loaded) / amps / 7 == pytest.approx(0.0012, rel=0.01)


def test_the_battery_loses_the_charge_that_the_ammeter_shows(rack):
    rack.send("SET SK,OFF; TIME:WAIT 1")
    before = rack.current("BAT")
    rack.wait(HOUR)
    used = (before + rack.current("BAT")) / 2 / rack.setting("BAT", "capacity")
    assert rack.setting("BAT", "charge") == pytest.approx(1 - used, abs=0.002)


def test_boost_charges_faster_and_boils_a_full_battery():
    normal, boosted = Rack.virtual("aki"), Rack.virtual("aki")
    boosted.set("GR", "BOOST")
    for rack in (normal, boosted):
        rack.adjust("BAT", "charge", 0.7)
        rack.wait(2 * HOUR)
    assert 0.7 < normal.setting("BAT", "charge") < boosted.setting("BAT", "charge") - 0.1
    assert boosted.state("BAT") == "NORMAL"
    for rack in (normal, boosted):
        rack.wait(3 * HOUR)
    assert (normal.state("BAT"), boosted.state("BAT")) == ("NORMAL", "GASSING")


def test_the_110_volt_tap_on_220_volt_burns_the_rectifier_out():
    rack = crossing("mains: 220")
    rack.adjust("GR", "tap", 110)
    rack.wait(HOUR)
    assert (rack.state("GR"), rack.current("GR")) == ("BURNT", 0)
    rack.set("GR", "BOOST")
    assert rack.state("GR") == "BURNT"


def test_the_220_volt_tap_on_110_volt_lets_the_battery_run_down(rack):
    right = rack.current("GR")
    rack.adjust("GR", "tap", 220)
    rack.wait(1)
    assert rack.current("GR") < right / 2
    rack.wait(20 * HOUR)
    assert rack.state("BAT") == "FLAT"


def test_testing_the_battery_under_load(rack):
    rack.send("SET SK,OFF; TIME:WAIT 10 h")
    assert cells(rack) == pytest.approx([1.8] * 7, abs=0.05)


@pytest.mark.parametrize(("plus", "minus", "cell"), [("1", "C1", 0), ("C3", "C4", 3)])
def test_a_short_across_one_cell_drains_that_cell_alone(rack, plus, minus, cell):
    rack.send(f"SET SK,OFF; FAULT:INJECT SHORT,BAT.{plus},BAT.{minus},0.01; :TIME:WAIT 1 h; :FAULT:CLEAR")
    assert [volts < 1.5 for volts in cells(rack)] == [number == cell for number in range(7)]


@pytest.mark.parametrize("link", ["1GH", "2GH", "3GH", "4GH"])
def test_no_open_core_lets_a_white_lamp_glow_on_the_red_feed(rack, link):
    rack.send(f"SET 2T,OCCUPIED; TIME:WAIT 1; SET {link},OPEN; TIME:WAIT 3")
    assert states(rack, "1/3FG", since=0.9) == states(rack, "1/3BG", since=0.9) == []


def test_the_red_and_white_cables_are_insulated_from_each_other(rack):
    for number in range(1, 9):
        rack.set(f"{number}GH", "OPEN")
    assert rack.send("MEAS:INS? 2GH.1,6GH.1; INS? 3GH.1,4GH.1; INS? 6GH.1,7GH.1") == "9.9E37;9.9E37;9.9E37"


def test_a_worn_cell_shows_only_under_load(rack):
    rack.send("PAR BAT,weak_cell,4; TIME:WAIT 1 h")
    assert max(cells(rack)) - min(cells(rack)) < 0.05
    rack.send("SET SK,OFF; TIME:WAIT 30 min")
    assert [volts > 1.8 for volts in cells(rack)] == [True, True, True, False, True, True, True]


def ring(bus):
    wires = load_rack("aki").netlist.wires
    nets = Joins(wires)
    return sorted(wire for wire in wires if nets[wire[0]] == nets[bus])


@pytest.mark.parametrize("bus", ["BB12", "BN12"])
def test_a_ring_feeder_survives_any_one_cut_and_not_two(rack, bus):
    wires = ring(bus)
    assert len(wires) > 15
    for wire in wires:
        rack.inject("OPEN", *wire)
        assert [rack.voltage(end, bus) for end in wire] == [0, 0]
        assert rack.voltage("BB12", "BN12") > 13
        rack.wait(1)
        rack.clear_faults()
    assert states(rack, "XR") == []
    for wire in wires:
        if {"29GH.2", "30GH.2"} & set(wire):
            rack.inject("OPEN", *wire)
    rack.wait(1)
    assert lit(rack, WHITE) == set()


@pytest.mark.parametrize(("point", "fuse"), [("28GH.1", "F1"), ("27GH.1", "F2")])
def test_each_pole_has_its_own_fuse(rack, point, fuse):
    rack.inject("SHORT", point, "BB12" if fuse == "F1" else "BN12")
    rack.wait(1)
    assert [name for name in ("F1", "F2") if rack.state(name) == "BLOWN"] == [fuse]
    assert rack.setting(fuse, "amps") == 20


def test_cable_3_of_post_1_is_on_terminals_5_and_6_and_has_the_books_resistance():
    rack = crossing("cable: 50 m")
    rack.send("SET 5GH,OPEN; SET 6GH,OPEN; LEAD:CONNECT 1/K3.2,1/K3.4")
    assert rack.resistance("5GH.1", "6GH.1") == pytest.approx(0.7, abs=0.03)
    rack.assert_stays("1/3FG", "DARK", seconds=2)
    rack.assert_rate("2/3FG", 45)


@pytest.mark.parametrize("parameters", ["cable: 1", "cable: 20", "cable: 60", "flasher: mercury, cable: 50"])
@pytest.mark.parametrize(
    ("lamp", "section"), [("1/3FG", "CLEAR"), ("2/3BG", "CLEAR"), ("1/1BG", "OCCUPIED"), ("2/2FG", "OCCUPIED")]
)
def test_the_resistors_come_set_for_the_cable(parameters, lamp, section):
    rack = crossing(parameters)
    rack.set("2T", section)
    rack.wait(2)
    rack.wait_until(lamp, "LIT", within=2)
    assert across(rack, lamp) == pytest.approx(10.2, rel=0.02)


def test_setting_the_lamp_voltage(rack):
    rack.send("PAR R2,ohms,8; PAR 1/3FG,spread,15 %")
    flashing = float(rack.send("MEAS:VOLT:SLOW? 1/3FG.1,1/3FG.2"))
    rack.send("LEAD:CONNECT EOR45.1,EOR45.2; :TIME:WAIT 1")  # stills the relay
    with_bulb = float(rack.send("MEAS:VOLT:SLOW? 1/3FG.1,1/3FG.2"))
    assert flashing < with_bulb - 0.5
    assert with_bulb == pytest.approx(across(rack, "1/3FG"), rel=0.002)
    rack.adjust("1/3FG", "holder", "standard")
    assert across(rack, "1/3FG") < with_bulb - 0.3
    ohms = 8
    while across(rack, "1/3FG") < 10.2:
        rack.adjust("R2", "ohms", ohms := ohms - 0.05)
    assert rack.current("1/3FG") * 10.2 == pytest.approx(15, rel=0.01)
    assert rack.voltage("5GH.1", "6GH.1") > across(rack, "1/3FG") + 0.3  # so measure at the holder
    rack.send("PAR 1/3FG,holder,bulb; LEAD:CLEAR")
    rack.assert_rate("1/3FG", 45)


def test_the_bell_breaks_its_own_current_five_times_a_second(rack):
    rack.set("2T", "OCCUPIED")
    rack.wait(1.005)
    samples = [float(rack.send("TIME:WAIT 0.01; :MEAS:CURR? 1/BELL")) > 0 for _ in range(201)]
    assert sum(before and not after for before, after in pairwise(samples)) == 10
    assert states(rack, "1/BELL") == ["RINGING"]
    assert float(rack.send("MEAS:RATE? 1/BELL")) == pytest.approx(300)


def test_setting_the_bell_current(rack):
    rack.send("PAR R5,ohms,3; SET 2T,OCCUPIED; TIME:WAIT 1")
    ringing = float(rack.send("MEAS:CURR:SLOW? 1/BELL"))
    rack.send("LEAD:CONNECT 1/BELL.3,1/BELL.2; CONNECT 7GH.2,7GH.1; :SET 7GH,OPEN; TIME:WAIT 0.5")
    assert rack.state("1/BELL") == "SILENT"
    assert ringing < 0.9 < float(rack.send("MEAS:CURR? 7GH.2,7GH.1"))
    rack.adjust("R5", "ohms", 5.5)
    assert 0.85 < float(rack.send("MEAS:CURR? 7GH.2,7GH.1")) <= 0.9
    assert 0.8 < max(float(rack.send("TIME:WAIT 0.1; :MEAS:CURR? 2/BELL")) for _ in range(2)) <= 0.9
    rack.send("SET 7GH,CLOSED; LEAD:CLEAR; :TIME:WAIT 0.5")
    rack.assert_stays("1/BELL", "RINGING", seconds=2)


@pytest.mark.parametrize(("timer", "amps"), [("agastat", 0.5), ("mercury", 0.065)])
def test_testing_the_time_relay_by_the_bells(timer, amps):
    rack = crossing(f"timer: {timer}")
    assert rack.current("XKTER") == pytest.approx(amps, rel=0.02)
    rack.send("SET 2T,OCCUPIED; SET XKTER/1,OPEN; TIME:WAIT 320")
    assert first(rack, "1/BELL", "SILENT") == pytest.approx(300, abs=0.5)
    rack.assert_rate("1/1FG", 45)


def test_after_a_time_relay_test_the_bells_stay_silent_for_a_train(rack):
    rack.send("SET XKTER/1,OPEN; TIME:WAIT 301; SET 2T,OCCUPIED; TIME:WAIT 5")
    assert (rack.state("XR"), states(rack, "1/BELL")) == ("DOWN", [])


def test_the_insulation_tester_finds_a_pinched_core(rack):
    assert rack.send("MEAS:INS? BB12; INS? BN12") == "9.9E37;9.9E37"
    rack.inject("EARTH", "2/K4.2", 200_000)
    assert float(rack.send("MEAS:INS? BN12")) == pytest.approx(200_000, rel=0.01)
    rack.send("SET 15GH,OPEN; SET 16GH,OPEN")
    assert rack.send("MEAS:INS? BN12; INS? 15GH.1,7GH.1") == "9.9E37;9.9E37"
    assert float(rack.send("MEAS:INS? 15GH.1")) == pytest.approx(200_000, rel=0.01)
    with pytest.raises(CommandError, match="live"):
        rack.send("MEAS:INS? GR.3,GR.4")


def test_the_xpak_gives_its_relay_10_volt_and_needs_8(rack):
    rack.wait_until("XPAK", "UP", within=2)
    assert across(rack, "EOR45") == pytest.approx(10, rel=0.02)
    rack.send("FAULT:INJECT RES,XPAK,900; :TIME:WAIT 1")  # leaves it 7.4 V
    rack.assert_stays("XPAK", "DOWN", seconds=3)


def test_a_test_lead_outlasts_the_clearing_of_faults(rack):
    rack.send("LEAD:CONNECT XR.1,BB12; :FAULT:INJECT OPEN,R1; CLEAR; :SET 2T,OCCUPIED; TIME:WAIT 1")
    assert rack.send("STAT? XR; LEAD:LIST?") == 'UP;"BB12","XR.1"'
    rack.send("LEAD:REMOVE BB12,XR.1")
    rack.wait_until("XR", "DOWN", within=1)


@pytest.mark.parametrize(
    ("part", "setting", "value", "limits"),
    [("R2", "ohms", 11, "0 to 10 ohm"), ("BAT", "charge", 2, "0 to 1.02"), ("BAT", "weak_cell", 8, "0 to 7")],
)
def test_a_setting_out_of_range_is_refused_with_the_range(rack, part, setting, value, limits):
    before = rack.setting(part, setting)
    with pytest.raises(CommandError, match=f"the range is {limits}"):
        rack.adjust(part, setting, value)
    assert rack.setting(part, setting) == before
