"""What holds for every rack and every input."""

import os
from bisect import bisect_right
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rack.circuit import island, meter, network
from rack.circuit.branch import AcBranch, Branch, rms
from rack.circuit.faults import Kind, catalogue, read_fault
from rack.circuit.graph import Joins
from rack.circuit.plain import PlainSolution
from rack.commands.lines import LineCutter, line_text
from rack.commands.standard import STANDARD, virtual_session
from rack.files.rack_file import load_rack
from rack.quantities import SECOND
from rack.railway.simulation import Simulation
from tests.support.networks import RandomNetwork
from tests.support.racks import design_of, run_rack

MOVING = ("resistor", "lamp", "switch", "switch", "diode", "relay", "relay", "contact", "contact", "fuse", "flasher")


def script_for(circuit, length=25):
    return [f"{circuit.change()};:TIME:WAIT {circuit.random.choice([0, 0.05, 0.1, 0.15, 0.7])}" for _ in range(length)]


def trace(session, script):
    found = []
    session.simulation.watchers.append(lambda time, part: found.append((time, part.name, part.state)))
    answers = [session.execute_now(f"{line};:MEAS:VOLT? P2,P1") for line in script]
    assert not session.status.errors
    return found, answers


@pytest.mark.parametrize("seed", range(25))
def test_the_order_of_a_files_lines_changes_no_trace(seed):
    circuit = RandomNetwork(Random(seed), MOVING)
    texts, script = [circuit.text(), circuit.text(Random(seed).shuffle)], script_for(circuit)
    assert texts[0] != texts[1]
    assert trace(virtual_session(design_of(texts[0])), script) == trace(virtual_session(design_of(texts[1])), script)


@pytest.mark.parametrize("seed", range(25))
def test_a_reset_equals_a_fresh_start(seed):
    circuit = RandomNetwork(Random(seed), MOVING)
    design = design_of(circuit.text())
    used, script = virtual_session(design), script_for(circuit)
    trace(used, script_for(circuit))
    used.execute_now("PAR BAT,volts,7;*RST")
    assert trace(used, script) == trace(virtual_session(design), script)


def assert_equals_plain(circuit, direct_only=False):
    """The referee merges the wires for itself, so it also checks how the circuit has followed its faults."""
    sound = [wire for wire in circuit.wires.values() if wire.conducts and not wire.extra_ohms]
    joins = Joins((wire.a, wire.b) for wire in sound)
    placed = [(joins[each.a], joins[each.b], each) for each in circuit.branches() if each not in sound]
    plain = PlainSolution(placed)
    watched = [each for each in placed if each[2].on_level and not (direct_only and each[2].feels_ac)]
    for a, b, branch in watched:
        assert branch.current() == pytest.approx(plain.amps(a, b, branch), rel=1e-7, abs=1e-8)
        assert branch.level == bisect_right(branch.limits, abs(branch.current()))
    nets = sorted({net for each in placed for net in each[:2]})
    for a, b in (Random(len(watched) + n).sample(nets, 2) for n in range(3)):
        with_meter = PlainSolution([*placed, (a, b, Branch(a, b, meter.VOLTMETER_OHMS))])
        assert meter.voltages(circuit, a, b)[0] == pytest.approx(with_meter.volts(a, b), rel=1e-7, abs=1e-7)
    return len(watched)


@pytest.mark.parametrize("seed", range(60))
def test_the_cached_solver_equals_a_plain_one(seed, monkeypatch):
    if seed % 2:  # caches so small that they keep overflowing
        monkeypatch.setattr(island, "CACHED_STATES", 2)
        monkeypatch.setattr(network, "CACHED_SOLUTIONS", 2)
        monkeypatch.setattr(network, "CACHED_LEVELS", 1)
    circuit = RandomNetwork(Random(seed), MOVING)
    session = virtual_session(design_of(circuit.text()))
    compared = 0
    for line in script_for(circuit, 40):
        session.execute_now(line)
        compared += assert_equals_plain(session.simulation.circuit)
    assert compared


def test_the_cached_solver_follows_a_sinking_supply_in_the_aki():
    session = virtual_session(load_rack("aki"))
    session.execute_now("TRAIN:RUN 1,EAST,125,200")
    for step in range(120):
        session.execute_now(f"FAULT:INJECT RES,F1,{step / 40};:TIME:WAIT 0.5")
        assert assert_equals_plain(session.simulation.circuit)


def assert_alternating_equals_plain(circuit):
    plain = PlainSolution([(each.a, each.b, each) for each in circuit.branches()])
    for branch in circuit.branches():
        if isinstance(branch, AcBranch):
            expected = rms(plain.phasor_amps(branch.a, branch.b, branch))
            assert rms(branch.phasors()) == pytest.approx(expected, rel=2e-3, abs=1e-3)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", ["aki", "track-circuit-ac"])
def test_the_solver_follows_faults_that_come_and_go_in_any_order(name, seed):
    simulation, chance = Simulation(load_rack(name)), Random(seed)
    netlist = simulation.circuit.netlist
    nodes = sorted({node for wire in netlist.wires for node in wire})
    faults = [fault for fault in catalogue(netlist) if len(fault.place) == 2]
    for _ in range(40):
        if (present := list(simulation.faults)) and chance.random() < 0.4:
            simulation.faults.remove(chance.choice(present))
        elif chance.random() < 0.3:
            simulation.faults.inject(read_fault(netlist, Kind.SHORT, [*chance.sample(nodes, 2), "1"]))
        else:
            simulation.faults.inject(chance.choice(faults))
        if chance.random() < 0.7:
            simulation.run_until(simulation.now + SECOND // 3)
            assert_alternating_equals_plain(simulation.circuit)
            assert name != "aki" or assert_equals_plain(simulation.circuit, direct_only=True)


def test_long_waits_over_many_crossings_equal_short_ones():
    design = design_of("format: 1\ninclude: units/aki\nuse: [{unit: aki, prefix: X$n/, repeat: {n: 1..9}}]")
    traces = []
    for wait in (":TIME:WAIT 60", ":TIME:WAIT 5;" * 12):
        session = virtual_session(design)
        session.execute_now("FAULT:INJECT SHORT,X1/BB12,X2/XR.1; INJECT SHORT,X1/BN12,X2/BN12")
        for number in range(1, 10):
            session.execute_now(f"TRAIN:RUN X{number}/1,EAST,{number * 20},100; {wait}")
        parts = session.simulation.circuit.parts.values()
        traces.append([session.execute_now(f"EVENT:FETCH? {part.name}") for part in parts if part.STATES])
    assert traces[0] == traces[1]
    assert sum(map(bool, traces[0])) > 200


def test_the_hash_seed_changes_no_answer():
    script = b"TRAIN:RUN 1,WEST,80,50\nFAULT:INJ SHORT,R1.1,R4.2\nTIME:WAIT 50\nEVENT:RECENT? 200\nFAULT:CAT?\n"
    runs = {run_rack("sim", "aki", stdin=script, env=os.environ | {"PYTHONHASHSEED": seed}).stdout for seed in "123"}
    assert len(runs) == 1
    assert "XR" in runs.pop()


STICK = load_rack("stick")
HEADERS = [command.header.replace("[", "").replace("]", "") for command in STANDARD.commands]
WORDS = ['"SR"', "SR.1", "'SR 12-13'", "B12", "START", "PRESSED", "OPEN", "RES", "STUCK", "UP", "ohms", "front", "L1"]
WORDS += ["0", "-1", "1e999", "nan", "0,5", "1e-320", '""', '"', ";", "²", "SHORT", "EARTH", "volts", "BAT", "."]
NEAR_COMMANDS = st.builds(
    lambda header, words: f"{header} {','.join(words)}\n".encode(),
    st.sampled_from(HEADERS),
    st.lists(st.sampled_from(WORDS), max_size=4),
)


@settings(max_examples=400)
@given(st.lists(st.binary() | st.text().map(str.encode) | NEAR_COMMANDS | NEAR_COMMANDS, max_size=20))
def test_no_bytes_crash_the_command_parser(chunks):
    session, cutter = virtual_session(STICK), LineCutter()
    for chunk in [*chunks, b"\n"]:
        for line in cutter.feed(chunk):
            session.execute_now(line_text(line))
    assert session.execute_now("*IDN?").startswith("relay-rack,stick,")
