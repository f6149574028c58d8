"""Every kind of fault, and what the meter then reads."""

import csv

import pytest

from rack.client import CommandError, Rack
from tests.support.racks import wired

LAMP_OHMS = 10.2**2 / 15
INFINITE = float("inf")


@pytest.fixture
def stick():
    rack = Rack.virtual("stick")
    rack.press("START")
    return rack


def test_a_healthy_circuit_reads_by_ohms_law(stick):
    load = 1 / (1 / 400 + 1 / (1.2 + LAMP_OHMS))
    volts = 12 * load / (load + 0.01)
    assert stick.voltage("B12", "N12") == pytest.approx(volts, rel=1e-5)
    assert stick.voltage("N12", "B12") == pytest.approx(-volts, rel=1e-5)
    assert stick.current("BAT") == pytest.approx(volts / load, rel=1e-5)
    assert stick.current("SR 13-12") == pytest.approx(-volts / 400, rel=1e-4)
    assert float(stick.send("MEAS:CURR? STOP.12,B12")) == pytest.approx(-volts / 400, rel=1e-4)


@pytest.mark.parametrize("place", [("SR",), ("SR 13-12",), ("B12", "STOP.12"), ("N12", "SR.2")])
def test_an_open_coil_contact_or_wire_drops_the_relay(stick, place):
    stick.inject("OPEN", *place)
    assert stick.wait_until("SR", "DOWN", within=1) == pytest.approx(0.6)


def test_a_bad_contact_takes_its_share_of_the_voltage(stick):
    stick.inject("RESISTANCE", "SR 15-16", 5)
    assert stick.state("L1") == "DIM"
    assert stick.voltage("SR.15", "SR.16") == pytest.approx(12 * 5 / (5 + 1.2 + LAMP_OHMS), rel=2e-3)


def test_a_welded_contact_stays_closed_while_the_relay_drops(stick):
    stick.inject("WELD", "SR 15-16")
    stick.press("STOP")
    assert (stick.state("SR"), stick.state("L1")) == ("DOWN", "LIT")


def test_a_stuck_relay_ignores_its_coil_until_it_is_freed(stick):
    stick.inject("STUCK", "SR", "UP")
    stick.set("STOP", "PRESSED")
    stick.assert_stays("SR", "UP", seconds=5)
    stick.clear_faults()
    assert stick.wait_until("SR", "DOWN", within=1) == pytest.approx(5.6)


def test_one_earth_does_nothing_and_a_second_makes_a_false_feed():
    rack = Rack.virtual("stick")
    assert rack.voltage("EARTH", "N12") == 0
    rack.inject("EARTH", "B12")
    rack.assert_stays("SR", "DOWN", seconds=1)
    assert rack.voltage("EARTH", "N12") == 12
    rack.inject("EARTH", "SR.1")
    rack.wait_until("SR", "UP", within=1)


def test_an_isolated_point_reads_no_voltage_against_either_pole(stick):
    stick.inject("OPEN", "SR 15-16")
    stick.inject("OPEN", "L1")
    for point in ("R1.1", "SR.35"):
        assert stick.voltage(point, "N12") == stick.voltage("B12", point) == 0


def test_no_voltage_leaks_through_a_blocking_diode():
    rack = wired({"D": "{type: diode}", "E": "{type: diode}"}, "B, D.2", "B, E.1")
    assert rack.voltage("D.1", "N") == 0
    assert rack.voltage("E.2", "N") == pytest.approx(11.3)


@pytest.mark.parametrize("probes", ["SR.1,SR.2", "SR.15,SR.16", "B12,N12"])
def test_resistance_of_a_live_circuit_is_refused(stick, probes):
    with pytest.raises(CommandError, match="the circuit is live"):
        stick.send(f"MEAS:RES? {probes}")


def test_resistance_of_dead_parts_spare_contacts_and_gaps():
    rack = Rack.virtual("stick")
    assert rack.resistance("SR.1", "SR.2") == pytest.approx(400)
    assert rack.resistance("R1.1", "N12") == pytest.approx(1.2 + LAMP_OHMS)
    assert rack.resistance("SR.35", "SR.34") <= 0.001
    assert rack.resistance("SR.35", "SR.36") == INFINITE


@pytest.fixture
def fused():
    parts = {"MAIN": "{type: fuse, amps: 20}", "F1": "{type: fuse, amps: 2}", "F2": "{type: fuse, amps: 2}"}
    parts |= {"R1": "{type: resistor, ohms: 12}", "R2": "{type: resistor, ohms: 1 Mohm}"}
    return lambda ohms: wired(parts, "B, MAIN, F1, R1, N", "MAIN.2, F2, R2, N", ohms=ohms)


@pytest.mark.parametrize("ohms", [0, 0.01, 0.5])
def test_a_short_blows_only_its_own_fuse_and_later_readings_are_exact(fused, ohms):
    rack = fused(ohms)
    before = rack.send("MEAS:CURR? R1;CURR? R2;VOLT? B,N")
    rack.send("FAULT:INJECT SHORT,R1.1,N; :TIME:WAIT 0.2")
    assert rack.send("STAT? MAIN;STAT? F1;STAT? F2") == "INTACT;BLOWN;INTACT"
    assert rack.voltage("F1.1", "F1.2") == pytest.approx(12)
    rack.send("FAULT:REMOVE SHORT,N,R1.1; INJECT SHORT,R2.1,N; :TIME:WAIT 0.2")
    assert rack.send("STAT? MAIN;STAT? F1;STAT? F2") == "INTACT;BLOWN;BLOWN"
    rack.clear_faults()
    assert rack.send("MEAS:CURR? R1;CURR? R2;VOLT? B,N") == before


def test_a_new_fuse_blows_again_while_the_short_is_there(fused):
    rack = fused(0.01)
    rack.send("FAULT:INJECT SHORT,R1.1,N; :TIME:WAIT 1; SET F1,INTACT; TIME:WAIT 1")
    assert [event.state for event in rack.events("F1")] == ["BLOWN", "INTACT", "BLOWN"]


def test_a_blown_fuse_opens_a_sneak_path():
    # With its return gone, L1 is fed in series with L2 through the other fuse.
    lamp = "{type: lamp, volts: 12, watts: 6}"
    parts = {"F": "{type: fuse, amps: 2}", "S": "{type: switch}", "L1": lamp, "L2": lamp}
    rack = wired(parts, "B, L1, F, N", "L1.2, L2, N", "B, S, L1.2")
    assert (rack.state("L1"), rack.state("L2")) == ("LIT", "DARK")
    rack.send("SET S,ON; TIME:WAIT 1; SET S,OFF")
    assert (rack.state("L1"), rack.state("L2"), rack.voltage("L2.1", "N")) == ("DIM", "DIM", pytest.approx(6))


def test_every_fault_in_the_catalogue_can_be_injected_and_is_then_listed():
    rack = Rack.virtual("aki")
    faults = next(csv.reader([rack.send("FAULT:CATALOG?")]))
    assert {fault.split(",")[0] for fault in faults} == {"OPEN", "RESISTANCE", "SHORT", "EARTH", "WELD", "STUCK"}
    for fault in faults:
        assert rack.send(f"FAULT:INJECT {fault}; :TIME:WAIT 0.5; :FAULT:LIST?; CLEAR") == f'"{fault}"'


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ('OPEN,"SR 12-14"', "SR has no contact 12-14"),
        ("OPEN,B12,N12", "no wire joins B12 and N12"),
        ("WELD,L1", "not a contact"),
        ("STUCK,SR,SIDEWAYS", "choose from DOWN, UP"),
        ("SHORT,B12,b12", "two different points"),
        ("SHORT,SR,B12", "name a terminal"),
        ("RES,L1,-5", "negative"),
        ("EARTH", "EARTH takes a point"),
        ("OPNE,L1", "did you mean OPEN"),
    ],
)
def test_an_impossible_fault_is_refused(stick, fault, cause):
    with pytest.raises(CommandError, match=cause):
        stick.send(f"FAULT:INJECT {fault}")
    assert stick.send("FAULT:LIST?") == ""
