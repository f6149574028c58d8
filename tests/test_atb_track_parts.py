"""The parts of a coded track circuit. Figures are those of the NS course book on ATB, or follow from Ohm's law."""

import math
from itertools import pairwise

import pytest

from rack.client import CommandError
from rack.files.problems import FileError
from tests.support.coded_track import amps_at, coded, switch_on
from tests.support.racks import changes, rack_of, wired

MAINS = "{type: mains, volts: 110}"


def inverter(ohms):
    parts = {"M": MAINS, "INV": "{type: inverter}", "R": f"{{type: resistor, ohms: {ohms}}}"}
    return wired(parts, "M.1, INV 3-4, M.2", "INV.1, R, INV.2")


@pytest.mark.parametrize("rate", [75, 96, 120, 147, 180, 220, 270])
def test_the_code_relay_follows_each_code_with_its_duty(rate):
    parts = {"CT": f"{{type: code_transmitter, rate: {rate}}}", "CR": "{type: relay, model: CR}"}
    rack = wired(parts, "B, CT, N", "B, CT 54-55, CR, N")
    rack.wait(4)
    times = [time for time, _ in changes(rack, "CR")]
    assert [b - a for a, b in pairwise(times)] == pytest.approx([30 / rate] * (len(times) - 1), abs=1e-5)
    assert len(times) >= 10


def test_both_coils_of_a_double_code_relay_cancel():
    rack = coded(400, westward="yes")
    rack.set("1T", "OCCUPIED")
    switch_on(rack, "E", "W")
    rack.wait(3)
    assert changes(rack, "1TECR") == changes(rack, "1TWCR") == []
    rack.set("W", "OFF")
    rack.wait(3)
    rack.assert_rate("1TECR", 120)
    assert changes(rack, "1TWCR") == []


def test_a_half_that_is_up_falls_when_the_other_is_fed():
    rack = coded(400)
    switch_on(rack, "HOLD", "PRECODE", "W")
    rack.wait_until("1TWCR", "UP", within=1)
    rack.set("E", "ON")
    rack.wait(0.1)
    assert (rack.state("1TECR"), rack.state("1TWCR")) == ("DOWN", "DOWN")


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        ("{type: double_code_relay, opposes: BAT}", "BAT"),
        ("{type: double_code_relay, opposes: X}", "itself"),
        ("{type: double_code_relay}", "opposes"),
        ("{type: loop_cable, section: 9T}", "9T"),
        ("{type: capacitor, farads: 0}", "range"),
    ],
)
def test_a_part_that_cannot_be_is_refused(part, cause):
    with pytest.raises(FileError, match=cause):
        wired({"X": part}, "B, X, N")


def test_the_inverter_gives_110_volts_at_75_hertz_a_second_after_it_is_fed():
    rack = inverter(1100)
    rack.set("M", "OFF")
    rack.wait(1)
    rack.set("M", "ON")
    rack.wait(0.99)
    assert (rack.state("INV"), amps_at(rack, 75, "R")) == ("STARTING", 0)
    rack.wait(0.02)
    assert (amps_at(rack, 75, "R"), amps_at(rack, 50, "R")) == (pytest.approx(0.1), 0)


def test_a_break_in_its_supply_starts_the_second_afresh():
    rack = inverter(1100)
    for seconds in (0.6, 0.6):
        rack.send('SET "M",OFF;TIME:WAIT 0.01;SET "M",ON')
        rack.wait(seconds)
    assert rack.state("INV") == "STARTING"


@pytest.mark.parametrize(
    ("volt_amps", "seconds", "state"), [(109, 3600, "RUNNING"), (130, 20, "RUNNING"), (130, 300, "BURNT")]
)
def test_it_carries_110_va_for_ever_and_20_more_for_a_short_time(volt_amps, seconds, state):
    rack = inverter(110**2 / volt_amps)
    assert rack.setting("INV", "load") == pytest.approx(volt_amps)
    rack.wait(seconds)
    assert rack.state("INV") == state


def test_a_burnt_inverter_stays_dead_until_it_is_renewed():
    rack = inverter(1100)
    rack.inject("SHORT", "R.1", "R.2")
    rack.wait(1)
    rack.send('SET "M",OFF;TIME:WAIT 1;SET "M",ON;TIME:WAIT 2')
    assert rack.state("INV") == "BURNT"
    rack.clear_faults()
    rack.wait_until("INV", "RUNNING", within=1.1)


def test_a_capacitor_tunes_out_a_coil_and_blocks_direct_current():
    parts = {
        "M": "{type: mains, volts: 10, hertz: 75}",
        "C": "{type: capacitor, farads: 2.24 uF}",
        "L": "{type: impedance, ohms: 100, reactance: 400}",
    }
    rack = wired(parts, "B, M, C, L, N")
    assert amps_at(rack, 75, "C") == pytest.approx(10 / math.hypot(100, 600 - 947.35), rel=1e-4)
    rack.adjust("C", "farads", 1 / (math.tau * 75 * 600))
    assert amps_at(rack, 75, "C") == pytest.approx(0.1, rel=1e-4)
    assert rack.current("C") == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("load", "amps"), [("passed", 110 / (500 + 1 / (1 / 12100 + 1 / 242))), ("ignored", 110 / 12600)]
)
def test_a_resistor_before_a_track_transformer_feels_the_load_behind_it(load, amps):
    parts = {
        "M": MAINS,
        "W": "{type: resistor, ohms: 500}",
        "TF": f"{{type: track_transformer, volts: 10, load: {load}}}",
        "R": "{type: resistor, ohms: 2}",
    }
    rack = wired(parts, "M.1, W, TF 3-4, M.2", "TF.1, R, TF.2")
    assert amps_at(rack, 50, "W") == pytest.approx(amps, rel=1e-3)
    assert amps_at(rack, 50, "R") == pytest.approx((110 - 500 * amps) / 11 / 2, rel=1e-3)


def test_the_selective_meter_tells_two_frequencies_apart():
    parts = {
        "A": "{type: mains, volts: 3}",
        "C": "{type: mains, volts: 4, hertz: 77}",
        "R": "{type: resistor, ohms: 1}",
    }
    rack = wired(parts, "B, A, C, R, N")
    assert [amps_at(rack, hertz, "R") for hertz in (1, 50, 75, 100)] == pytest.approx([0, 3, 4, 0], rel=1e-4)
    with pytest.raises(CommandError, match="range"):
        amps_at(rack, 0, "R")


def test_a_loop_cable_has_the_resistance_of_16_square_millimetres_of_copper():
    rack = rack_of("format: 1\nparts: {1T: {type: section, length: 80}, LOOP: {type: loop_cable, section: 1T}}\n")
    assert rack.resistance("LOOP.1", "LOOP.2") == pytest.approx(160 * 0.0175 / 16, rel=1e-3)
