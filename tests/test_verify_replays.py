"""The sweep's short cuts against plain replays: every fault, at every moment, on a rack that is switched on afresh."""

import pytest

from rack.circuit.faults import Fault, Kind
from rack.commands.faults import fault_parameters
from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from rack.quantities import MILLISECOND
from rack.verify.judge import judge
from rack.verify.player import Player
from rack.verify.report import Options
from rack.verify.script import injections, script
from rack.verify.sweep import sweep
from rack.verify.trial import SEEN
from rack.verify.worker import Worker
from tests.support.racks import RELAY, design_of, rack_text
from tests.test_verify import LAMP, REPEATER, swept, verdicts

SWITCH = "{type: switch}"
SLOW = rack_text(
    {"S": SWITCH, "ARM": SWITCH, "T": RELAY.replace("100 ms", "5 s"), "L": LAMP},
    ["B, T, N", "B, ARM, T 12-13, L, N", "B, S.1"],
) + (
    "requires: [{name: steady, when: S is ON and L is DARK, then: T is UP}]\n"
    "scenarios: {work: ['SET ARM,ON', 'TIME:WAIT 2', 'SET S,ON', 'TIME:WAIT 2', 'SET S,OFF', 'TIME:WAIT 9']}"
)
CHARGED = rack_text(
    {"S": SWITCH, "F": "{type: fuse, amps: 2}", "D": "{type: diode}", "R": RELAY, "L": LAMP}
    | {"C": "{type: capacitor, farads: 0.004}", "FEED": "{type: resistor, ohms: 20}"},
    ["B, F, S, D, FEED, R, N", "R.1, C, N", "F.2, R 12-13, L, N"],
    ohms=0.1,
) + (
    "requires: [{name: holds, when: S is OFF, then: L is DARK, within: 3 s}]\n"
    "scenarios: {work: ['SET S,ON', 'TIME:WAIT 2', 'PAR R,ohms,380; STATE? R', 'SET S,OFF', 'TIME:WAIT 5']}"
)
FLICKERING = REPEATER.replace("'TIME:WAIT 2'", "'FAULT:INJ INT,DANGER,0.7,0.9', 'TIME:WAIT 2'")


def replayed(design, lines):
    session = virtual_session(design)
    simulation = session.simulation
    changes = {key: [(-1, part.state)] for key, part in simulation.circuit.parts.items()}
    simulation.watchers.append(lambda now, part: changes[part.key].append((now, part.state)))
    for line in lines:
        session.execute_now(line)
    return changes


def state_at(changes, time):
    return [state for when, state in changes if when <= time][-1]


def compare(design):
    options = Options(tolerance=0, workers=1)
    report, trials = sweep(design, options), Worker(design, options).trials
    seen = [key for key, spec in design.netlist.parts.items() if spec.kind.TYPE in SEEN]
    sounds = [replayed(design, design.scenarios[trial.name]) for trial in trials]
    for fault, verdict in report.verdicts.items():
        broken = set()
        for trial, sound in zip(trials, sounds, strict=True):
            for moment in trial.moments:
                changes = replayed(design, script([*injections([fault], moment.time), *trial.steps], trial.end))
                broken |= {r.name for r in design.requires if judge(design.netlist, r, changes, trial.end).broken_at}
                for key in (key for key in seen if verdict == "hidden" and changes[key] != sound[key]):
                    times = range(0, trial.end, 100 * MILLISECOND)
                    wrong = "".join(".x"[state_at(changes[key], t) != state_at(sound[key], t)] for t in times)
                    assert "xxxx" not in wrong, (fault_parameters(fault), key)
        found = {each.requirement for each in report.findings if each.faults == (fault,)}
        assert found == broken, fault_parameters(fault)
    for finding in report.findings:
        changes = replayed(design, finding.script)
        (requirement,) = (each for each in design.requires if each.name == finding.requirement)
        if "FLASHING" not in str(requirement):
            ends = [
                each.holds(lambda t, c=changes: c[t.part][-1][1] == t.state)
                for each in (requirement.when, requirement.then)
            ]
            assert ends == [True, False], finding
    return report


@pytest.mark.parametrize("text", [REPEATER, SLOW, CHARGED, FLICKERING], ids=["plain", "slow", "charged", "flickering"])
def test_every_verdict_is_that_of_a_plain_replay(text):
    assert {"right-side", "hidden"} <= set(compare(design_of(text)).verdicts.values())


def test_so_it_is_with_a_track_circuit():
    assert compare(load_rack("insulated-rail-open")).findings


def test_a_time_relay_that_is_running_is_not_taken_for_nothing_happening():
    """Fed from the start, T is up at 5 s and shuts out R, which S feeds from 6 s. Fed from 2 s, it comes too late."""
    parts = {"S": SWITCH, "ARM": SWITCH, "FEED": SWITCH, "T": RELAY.replace("150 ms", "5 s"), "R": RELAY}
    text = (
        rack_text(parts, ["B, FEED, T, N", "B, S, T 12-11, R, N", "B, R 12-13, R.1"])
        + """
requires: [{name: never both, when: R is UP, then: T is DOWN}]
scenarios: {work: ['SET ARM,ON', 'TIME:WAIT 4', 'SET ARM,OFF', 'TIME:WAIT 2', 'SET S,ON', 'TIME:WAIT 9']}"""
    )
    assert verdicts(swept(text, points=0))["WELD,'FEED'"] == "right-side"
    assert verdicts(swept(text))["WELD,'FEED'"] == "wrong-side"


def test_a_lamp_that_stays_wrong_until_the_end_is_a_symptom():
    """DANGER is lit, dark and lit in the sound rack. With the stick contact welded it never comes back."""
    paths = ["B, S, R, N", "B, R 15-16, HOLD, R.1", "B, R 12-11, DANGER, N"]
    text = (
        rack_text({"S": SWITCH, "HOLD": SWITCH, "R": RELAY, "DANGER": LAMP}, paths)
        + """
requires: [{name: dark, when: S is ON, then: DANGER is DARK, within: 1 s}]
scenarios: {work: ['TIME:WAIT 2', 'SET S,ON', 'TIME:WAIT 2', 'SET S,OFF', 'TIME:WAIT 3']}"""
    )
    assert verdicts(swept(text))["WELD,'HOLD'"] == "right-side"


def test_a_run_does_not_end_as_an_earlier_one_whose_arm_is_in_another_place():
    design, fault = load_rack("block-boxtel"), Fault(Kind.OPEN, ("B101T.4", "B101T/ZE.2"))
    for trial in Worker(design, Options()).trials:
        for at in trial.moments_for(fault):
            changes = trial.sound | trial.run(at, fault).differing
            plain = replayed(design, script([*injections([fault], trial.moments[at].time), *trial.steps], trial.end))
            for key, row in changes.items():
                assert [each for each in row if each[0] > 0] == [each for each in plain[key] if each[0] > 0], key


def test_mending_a_fault_adds_nothing_to_the_run_that_had_it():
    player = Player(design_of(SLOW))
    player.go_to(player.start, [Fault(Kind.STUCK, ("S",), state="ON")])
    trace = player.simulation.trace
    player.go_to(player.start)
    assert trace == [(0, "S", "ON")]
