"""The fault sweep. Each verdict here follows from reading the circuit, and scripts are replayed on a fresh rack."""

import json
import signal
import subprocess
from random import Random
from xml.etree import ElementTree

import psutil
import pytest

from rack.circuit.faults import Kind
from rack.client import Rack
from rack.commands.faults import fault_parameters
from rack.errors import BadValueError
from rack.files.rack_file import load_rack
from rack.files.writer import rack_text as flat_text
from rack.verify.candidates import KINDS, candidates
from rack.verify.player import Player
from rack.verify.report import Options
from rack.verify.script import injections, script
from rack.verify.sweep import sweep
from rack.verify.worker import Worker
from tests.support.live import eventually, started
from tests.support.racks import RACK, RELAY, design_of, rack_of, rack_text, run_rack

LAMP = "{type: lamp, volts: 12, watts: 3}"
PARTS = {"S": "{type: switch}", "R": RELAY, "DANGER": LAMP, "CLEAR": LAMP, "SPARE": "{type: resistor, ohms: 1}"}
PATHS = ["B, S 12-11, R, N", "B, R 12-13, CLEAR, N", "R 12-11, DANGER, N", "SPARE.1, N"]
CHECKS = """
requires: [{name: not clear, when: S is ON, then: CLEAR is not LIT, within: 1 s}]
scenarios: {work: ['TIME:WAIT 2', 'SET S,ON; TIME:WAIT 3', 'SET S,OFF', 'TIME:WAIT 3']}
"""
REPEATER = rack_text(PARTS, PATHS) + CHECKS


def swept(text, **options):
    return sweep(design_of(text), Options(**{"workers": 1, **options}))


def verdicts(report):
    return {fault_parameters(fault): verdict for fault, verdict in report.verdicts.items()}


def verify(tmp_path, text, *more):
    (tmp_path / "rack.yaml").write_text(text)
    return run_rack("verify", "rack.yaml", *more, cwd=tmp_path)


def test_each_fault_of_a_repeater_gets_the_verdict_that_its_circuit_implies():
    found = verdicts(swept(REPEATER))
    wrong = {fault for fault, verdict in found.items() if verdict == "wrong-side"}
    assert wrong == {"WELD,'S 12-11'", "WELD,'R 12-13'", "STUCK,'R',UP"}
    for fault in ("OPEN,'R'", "OPEN,'B','S.12'", "OPEN,'DANGER'", "SHORT,'R.1','R.2'", "WELD,'R 12-11'"):
        assert found[fault] == "right-side"
    for fault in ("EARTH,'R.1'", "OPEN,'SPARE'", "OPEN,'N','SPARE.1'"):
        assert found[fault] == "hidden"


def test_a_script_ends_with_the_requirement_broken(tmp_path):
    done = verify(tmp_path, REPEATER, "--json", "--faults", "weld,STUCK")
    findings = json.loads(done.stdout)["wrong_side"]
    assert (done.returncode, len(findings)) == (1, 3)
    for finding in findings:
        assert finding["requirement"] == "not clear"
        lines = "\n".join([*finding["script"], "STATE? S", "STATE? CLEAR"])
        assert run_rack("sim", tmp_path / "rack.yaml", stdin=lines.encode()).stdout.split() == ["ON", "LIT"]


def test_a_fault_that_does_harm_only_when_it_comes_late_is_found():
    """Cut from the start, the wire keeps the lock from closing, and so the lamp dark. Cut later, it frees the lock."""
    parts = {"S": "{type: switch}", "LOCK": RELAY, "GO": RELAY, "L": LAMP}
    paths = ["B, S, LOCK, N", "B, LOCK 12-13, GO, N", "B, GO 12-13, GO.1", "B, GO 15-16, L, N"]
    text = rack_text(parts, paths) + "requires: [{name: held, when: L is LIT, then: LOCK is UP}]\n"
    text += "scenarios: {work: ['SET S,ON', 'TIME:WAIT 5']}"
    assert verdicts(swept(text, points=0))["OPEN,'LOCK'"] == "right-side"
    assert verdicts(swept(text))["OPEN,'LOCK'"] == "wrong-side"


def test_two_earths_bridge_a_contact():
    assert swept(REPEATER, kinds=(Kind.EARTH,)).exit_status == 0
    report = swept(REPEATER, kinds=(Kind.EARTH,), double=True)
    nets = {"plus": "B BAT.1 R.12 S.12", "coil": "R.1 S.11", "clear": "R.13 CLEAR.1", "danger": "R.11 DANGER.1"}
    net_of = {node: net for net, nodes in nets.items() for node in nodes.split()}
    pairs = {frozenset(net_of[fault.place[0]] for fault in each.faults) for each in report.findings}
    fed = {frozenset((live, dead)) for live in ("plus", "danger") for dead in ("coil", "clear")}
    assert pairs == fed | {frozenset(("coil", "clear"))}  # the last makes a stick circuit
    for finding in report.findings:
        rack = rack_of(REPEATER)
        assert [rack.send(line) for line in finding.script] and rack.state("CLEAR") == "LIT"


def racing(first):
    """SLOW's back contact must open before FAST's front contact closes, or STICK picks up."""
    parts = {"S": "{type: switch}", "L": LAMP, "STICK": RELAY.replace("150 ms", "2 ms"), "FAST": RELAY}
    parts["SLOW"] = RELAY.replace("150 ms", first)
    paths = ["B, S, FAST, N", "S.2, SLOW, N", "B, FAST 12-13, SLOW 12-11, STICK, N", "B, STICK 12-13, STICK.1"]
    return rack_text(parts, [*paths, "B, STICK 15-16, L, N"]) + "scenarios: {on: ['SET S,ON', 'TIME:WAIT 9']}\n"


@pytest.mark.parametrize("then", ["L is DARK", "FAST is UP"])
def test_a_race_within_the_tolerance_is_reported_with_its_relays(then):
    requires = f"requires: [{{name: sound, when: S is ON, then: {then}, within: 1 s}}]"
    (race,) = swept(racing("140 ms") + requires, kinds=()).races
    assert race.requirement == ("sound" if then == "L is DARK" else "L ends DARK")
    assert set(race.parts) - {"L"} <= {"FAST", "SLOW"}
    rack = rack_of(racing("140 ms"))
    assert [rack.send(line) for line in race.script] and rack.state("L") == "LIT"
    assert swept(racing("140 ms") + requires, kinds=(), tolerance=0.02).exit_status == 0
    assert swept(racing("90 ms") + requires, kinds=()).exit_status == 0


def test_a_requirement_can_speak_of_flashing():
    parts = {"S": "{type: switch}", "F": "{type: flasher, rate: 45}", "L": LAMP}
    text = rack_text(parts, ["B, F, N", "B, S, F 12-13, L, N"]) + "scenarios: {on: ['SET S,ON', 'TIME:WAIT 12']}\n"
    found = verdicts(swept(text + "requires: [{name: warns, when: S is ON, then: L is FLASHING, within: 3 s}]"))
    assert [found[each] for each in ("WELD,'F 12-13'", "OPEN,'F'", "WELD,'S'")] == [
        "wrong-side",
        "wrong-side",
        "hidden",
    ]


def test_a_fault_that_makes_a_relay_buzz_ends_in_a_verdict_and_chatter_does_not_pass():
    parts = {"S": "{type: switch}", "R": RELAY.replace("150 ms", "1 ms").replace("100 ms", "1 ms"), "L": LAMP}
    text = rack_text(parts, ["B, S 12-11, R 12-11, R, N", "B, R 15-16, L, N"])
    text = text.replace("{type: switch}", "{type: switch, initial: ON}") + "scenarios: {wait: ['TIME:WAIT 1 h']}\n"
    report = swept(text + "requires: [{name: dark, when: S is ON, then: L is DARK, within: 1 s}]", kinds=(Kind.WELD,))
    assert verdicts(report)["WELD,'S 12-11'"] == "wrong-side"
    assert [fault_parameters(each) for each in report.buzzing] == ["WELD,'S 12-11'"]


def test_a_b_relay_cannot_weld_a_front_contact_and_the_report_says_so(tmp_path):
    done = verify(tmp_path, REPEATER.replace(RELAY, "{type: relay, model: B}"), "--json")
    report = json.loads(done.stdout)
    assert [each["fault"] for each in report["wrong_side"]] == ["WELD,'S 12-11'"]
    assert sorted(report["excluded"].values()) == [["STUCK,'R',UP"], ["WELD,'R 12-13'"]]


def test_an_accepted_finding_passes_with_its_reason_and_no_other_does():
    accepts = """accepts:
      - {fault: ['WELD,* 12-1?'], reason: The contacts are inspected}
      - {fault: 'stuck "r" up', requirement: %s, reason: Tested daily}
    """
    report = swept(REPEATER + accepts % "not*")
    assert (report.exit_status, {each.reason for each in report.findings}) == (
        0,
        {"The contacts are inspected", "Tested daily"},
    )
    assert design_of(flat_text(report.design)).accepts == report.design.accepts
    assert swept(REPEATER + accepts % "another").exit_status == 1


def test_the_sound_rack_is_judged_first():
    report = swept(REPEATER.replace("within: 1 s", "within: 50 ms"))
    assert [(each.fault, each.script[0]) for each in report.findings] == [("none", "TIME:WAIT 2")]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("'SET S,ON; TIME:WAIT 3'", "'TIME:WAIT 3'", "never arose"),
        ("requires: [", "# [", "has no `requires`"),
        ("scenarios: {", "# {", "has no `scenarios`"),
        ("SET S,OFF", "SET Q,OFF", "scenario 'work', line 3"),
        ("SET S,OFF", "*RST", "cannot have one in it"),
    ],
)
def test_a_sweep_that_could_show_nothing_is_an_error(tmp_path, old, new, cause):
    done = verify(tmp_path, REPEATER.replace(old, new), "--faults", "open")
    assert done.returncode == 2
    assert cause in done.stdout + done.stderr


def test_the_table_junit_and_scripts_agree(tmp_path):
    done = verify(tmp_path, REPEATER, "--junit", "out.xml", "--scripts", "out")
    assert "FAILED: 3 wrong-side findings" in done.stdout
    assert "not a proof" in " ".join(done.stdout.split())
    (failure,) = ElementTree.parse(tmp_path / "out.xml").findall("testsuite/testcase[@name='not clear']/failure")
    assert failure.text.count("FAULT:INJECT") == 3
    assert run_rack("sim", "rack.yaml", "out/finding-3.scpi", cwd=tmp_path).stdout.split() == ["LIT", "ON"]
    assert "did you mean weld?" in verify(tmp_path, REPEATER, "--faults", "wled").stderr
    assert "cannot write" in verify(tmp_path, REPEATER, "--junit", "no/such.xml").stderr


def test_several_processes_find_what_one_does():
    one, two = swept(REPEATER, double=True), swept(REPEATER, double=True, workers=2)
    assert (one.verdicts, one.findings) == (two.verdicts, two.findings)


def test_ctrl_c_leaves_a_partial_report_and_no_process():
    command = [*RACK, "verify", "aki", "--double", "--json", "--jobs", "2"]
    with started(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as sweeping:
        children = eventually(lambda: (some := psutil.Process(sweeping.pid).children())[2:] and some, 60)
        for process in (sweeping, *children):
            process.send_signal(signal.SIGINT)
        printed, errors = sweeping.communicate(timeout=60)
    report = json.loads(printed)
    assert (sweeping.returncode, report["partial"], report["passed"]) == (1, True, False)
    assert errors.startswith("PARTIAL") and "Traceback" not in errors
    eventually(lambda: not any(each.is_running() and each.status() != "zombie" for each in children))


@pytest.mark.parametrize(
    ("name", "count"), [("aki", 25), ("block-berkum", 6), ("atb-turnouts", 5), ("passing-loop", 6)]
)
def test_the_short_cuts_give_what_a_fresh_rack_does(name, count):
    """Going back to a moment, trying one of a group, passing over what cannot matter, and ending as a known run."""
    design = load_rack(name)
    design.scenarios = dict(list(design.scenarios.items())[:1])
    worker, chance = Worker(design, Options()), Random(0)
    (trial,) = worker.trials
    for group in chance.sample(worker.groups(candidates(design.netlist, KINDS)[0]), count):
        at = chance.randrange(len(trial.moments))
        later = [each for each in trial.moments_for(group[0]) if each >= at]
        results = {each: trial.run(each, group[0]) for each in trial.moments_for(group[0])}
        changes = trial.sound | (results[later[0]].differing if later else {})
        rack = Rack.virtual(name)
        for line in script([*injections([chance.choice(group)], trial.moments[at].time), *trial.steps], trial.end):
            rack.send(line)
        for key, row in changes.items():
            expected = [(pytest.approx(time / 1e9, abs=1e-5), state) for time, state in row if time >= 0]
            assert [(each.time, each.state) for each in rack.events(key)] == expected, (group[0], key)


def test_a_scenario_may_have_faults_and_leads_of_its_own():
    text = REPEATER.replace("'TIME:WAIT 2'", "'LEAD:CONN B,SPARE.2,99', 'FAULT:INJ EARTH,B', 'TIME:WAIT 2'")
    assert verdicts(swept(text))["EARTH,'R.1'"] == "wrong-side"


def test_an_endless_scenario_is_refused():
    with pytest.raises(BadValueError, match="a day at most"):
        Player(design_of(REPEATER.replace("TIME:WAIT 2", "TIME:WAIT 48 h"))).read("work")
