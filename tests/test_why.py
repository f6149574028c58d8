"""Why?, the current paths, and the pace of a live rack."""

import csv
import time

import pytest

from rack.circuit.flow import carrying
from rack.client import CommandError, Rack
from rack.commands.explanation import explain
from rack.commands.standard import virtual_session
from rack.drawing.sheets import Sheets
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped


def why(rack, part):
    return next(csv.reader([rack.send(f"WHY? {part}")]))


def test_a_bell_is_explained_back_to_the_train(rack):
    rack.send("TRAIN:RUN 1,EAST,125,200; :TIME:WAIT 5")
    assert why(rack, "1/BELL")[:5] == [
        "1/BELL is RINGING: fed, XR 32-31 closed, XKTER 7-6 closed",
        "XR is DOWN: cut off, 1TPR 12-13 open, WSR 23-24 open",
        "1TPR is DOWN: cut off, 1TR 12-13 open",
        "1TR is DOWN: weak, 1T 1-3 shunts",
        "1T is OCCUPIED: train",
    ]
    assert why(rack, "1/3FG")[0].startswith("1/3FG is DARK: cut off, XR 12-13 open")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("FAULT:INJECT OPEN,XR.1,2TER.4", "XR is DOWN: cut off, OPEN,'2TER.4','XR.1' open"),
        ("FAULT:INJECT OPEN,XR", "XR is DOWN: cut off, OPEN,'XR' open"),
        ("FAULT:INJECT RES,'2TPR 12-13',2000", "XR is DOWN: weak, RESISTANCE,'2TPR 12-13',2000 resists"),
        ("FAULT:INJECT SHORT,BB12,BN12", "F1 is BLOWN: blown"),
        ("FAULT:INJECT STUCK,3TR,DOWN", "3TR is DOWN: stuck, STUCK,'3TR',DOWN closed"),
        ("PAR 1T,ballast,0.2", "1TR is DOWN: weak, 1T 1-3 shunts"),
        ("SET 2T,OCCUPIED", "2T is OCCUPIED: by hand"),
    ],
)
def test_the_first_cause_of_a_dropped_xr_is_found(rack, command, cause):
    rack.send(f"{command}; :TIME:WAIT 2")
    assert cause in why(rack, "XR")


def test_a_stick_relay_holds_by_its_own_contact_and_that_path_lights_up():
    session = virtual_session(load_rack("stick"))
    assert why(Rack.virtual("stick"), "SR")[0] == "SR is DOWN: cut off, START 12-13 open, SR 12-13 open"
    session.execute_now("SET START,PRESSED; TIME:WAIT 1; SET START,RELEASED")
    found = explain(session.simulation, "SR")
    assert found.path == ["BAT:1-2", "STOP:12-11", "SR:12-13", "SR:1-2"]
    assert (found.amps, found.causes[-1].why.reason) == (pytest.approx(0.03, rel=0.01), "see_above")
    circuit = session.simulation.circuit
    lit = carrying(circuit, Sheets(circuit.netlist).elements("stick"))
    assert set(lit) == {"STOP:12-11", "SR:12-13", "SR:1-2", "SR:15-16", "R1:1-2", "L1:1-2"}


@pytest.mark.parametrize("name", [name for name in shipped("racks") if name != "aki-fault-loop"])
def test_the_relays_of_every_rack_have_a_reason(name):
    """Of a large rack, up to sixty spread over it."""
    simulation = virtual_session(load_rack(name)).simulation
    relays = [part.name for part in simulation.circuit.parts.values() if part.STATES == ("DOWN", "UP")]
    reasons = {relay: explain(simulation, relay).reason for relay in relays[:: 1 + len(relays) // 60]}
    assert relays
    assert {relay: reason for relay, reason in reasons.items() if reason in ("no_source", "see_above")} == {}


def test_a_live_rack_pauses_steps_and_runs_faster(daemon):
    with Rack.connect(daemon("stick", "--tcp", "0").addresses["tcp"]) as rack:
        start = float(rack.send("TIME:RATE 0; :SET START,PRESSED; TIME?"))
        time.sleep(0.3)
        assert (rack.time, rack.state("SR")) == (start, "DOWN")
        rack.send("TIME:STEP")
        assert (rack.time, rack.state("SR")) == (pytest.approx(start + 0.15, abs=2e-6), "UP")
        rack.send("TIME:RATE 100")
        before = time.monotonic()
        rack.wait(60)
        assert 0.5 < time.monotonic() - before < 30


def test_a_bench_cannot_be_paused(daemon):
    with Rack.connect(daemon("aki", "--bench", "aki-leds", "--tcp", "0").addresses["tcp"]) as rack:
        for line in ("TIME:RATE 0", "TIME:STEP"):
            with pytest.raises(CommandError):
                rack.send(line)
        assert rack.send("TIME:RATE?") == "1"
        assert rack.send("TIME:WAIT 0.1; :WHY? XR").startswith('"XR is UP: fed')
