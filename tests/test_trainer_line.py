"""The trainer on racks with signals, codes and push buttons."""

import math
import random
from functools import cache

import pytest

from rack.circuit.faults import Fault, Kind
from rack.files.rack_file import load_rack
from rack.trainer.cases import HEALTHY, Case
from rack.trainer.plan import Plan
from rack.trainer.survey import Surveyor
from rack.trainer.table import Table, scaled
from tests.support.racks import design_of, rack_text
from tests.support.trainer import Trainee, bank_in
from tests.test_trainer import follow_all, row_of

ROUTE = """
format: 1
buses: [B, N]
tracks: {1: [1T, 2T]}
parts:
  BAT: {type: battery, volts: 12, ohms: 0.05}
  1T: {type: section, length: 200}
  2T: {type: section, length: 200}
  W: {type: resistor, ohms: 5}
  FEED: {type: battery, volts: 2, ohms: 0.1}
  TR: {type: relay, ohms: 4, pick_up: 70 mA, drop_away: 40 mA, operate: 0.1, release: 0.1}
  FROM: {type: button}
  TO: {type: button}
  AR: {type: relay, model: B}
  HR: {type: relay, model: B}
  4/R: &lamp {type: lamp, volts: 12, watts: 3}
  4/G: *lamp
  SET: *lamp
  4: {type: signal, section: 2T, red: 4/R, green: 4/G}
circuits:
  track:
    - FEED.1, W, 2T 1-3, TR, 2T 4-2, FEED.2
  route:
    - BAT.1, B
    - BAT.2, N
    - B, TR 12-13, FROM 12-13, AR, N
    - TR.13, AR 12-13, AR.1
    - B, AR 15-16, TO 12-13, HR, N
    - AR.16, HR 12-13, HR.1
    - B, HR 15-16, 4/G, N
    - HR 15-14, 4/R, N
    - B, AR 23-24, SET, N
scenarios:
  route:
    - SET FROM,PRESSED; :TIME:WAIT 0.5; :SET FROM,RELEASED
    - SET TO,PRESSED; :TIME:WAIT 0.5; :SET TO,RELEASED; :TIME:WAIT 5
    - TRAIN:RUN 1,EAST,60,50; :TIME:WAIT 40
"""


def fault(kind, *place, state=""):
    return Case("part", (Fault(kind, place, state=state),))


@pytest.fixture(scope="module")
def surveyors():
    return cache(lambda name: Surveyor(Plan(load_rack(name))))


@pytest.fixture(scope="module")
def route(tmp_path_factory):
    return bank_in(tmp_path_factory.mktemp("route"), design_of(ROUTE))


@pytest.mark.parametrize(
    ("rack", "case", "english", "dutch"),
    [
        ("line", fault(Kind.OPEN, "107HR"), "signal 107 shows red instead of green", "sein 107 toont rood"),
        ("line", fault(Kind.OPEN, "107/R"), "a train in 107AT: signal 107 is dark", "sein 107 is gedoofd"),
        ("line", fault(Kind.OPEN, "107ATECR"), "in 107AT: the cab gets no code", "de cabine krijgt geen code"),
        ("line", fault(Kind.OPEN, "X1/1/BELL"), "the bell of post X1/1 is silent", "de bel van paal X1/1 zwijgt"),
        ("block-gouda", fault(Kind.OPEN, "103HR"), "arm of signal 103 does not clear", "komt niet veilig"),
        ("block-gouda", fault(Kind.STUCK, "103/ARM", state="UP"), "103 stays at clear", "blijft veilig staan"),
        ("block-gouda", fault(Kind.OPEN, "101HR"), "With 101/LEVER on", "Met 101/LEVER aan"),
    ],
)
def test_the_report_tells_what_a_driver_meets(surveyors, rack, case, english, dutch):
    report = surveyors(rack).survey(case)[0].report
    assert english in report["en"]
    assert dutch in report["nl"]


def atb_line(blocks, more=""):
    return Plan(design_of(f"format: 1\nlines: {{1: {{variant: atb, code: 96, blocks: [{blocks} x 1500], {more}}}}}\n"))


def test_a_wrong_code_is_named_beside_the_right_one():
    report = Surveyor(atb_line(2, "signals: {103: {yellow: 180}}")).survey(fault(Kind.OPEN, "103DR"))[0].report
    assert "signal 103 shows yellow instead of green" in report["en"]
    assert "the cab gets code 180 instead of code 96" in report["en"]


def test_the_plan_of_a_long_line_is_no_larger_than_that_of_a_short_one():
    short, long = atb_line(6), atb_line(20)
    assert len(long.situations) <= len(short.situations)
    assert len(long.probes) < 1.5 * len(short.probes) < 75_000


def test_two_frequencies_on_one_wire_are_tabled_as_a_true_rms_meter_reads_them():
    parts = {"A": "{type: mains, volts: 30}", "C": "{type: mains, volts: 40, hertz: 75}"}
    plan = Plan(design_of(rack_text(parts | {"R": "{type: resistor, ohms: 1000}"}, ["A.1, R, C.2", "C.1, A.2"])))
    table = Table.stack(plan, [Surveyor(plan).healthy])
    across = table.volts([0], "ac", [plan.column["R.1"]], [plan.column["R.2"]])
    assert across.ravel() == pytest.approx(float(scaled(math.hypot(30, 40))), rel=1e-3)


def test_a_route_that_does_not_set_is_reported_with_its_buttons(route):
    report = route.findings[row_of(route, Kind.OPEN, "HR 12-13")].report
    assert report["en"].startswith("After pressing FROM and TO: the route does not set and signal 4 shows red")
    assert "de rijweg komt niet tot stand" in report["nl"]


def test_the_hints_set_routes_and_lead_to_every_fault(route):
    assert len(follow_all(route, range(1, len(route.cases)))) > 80


def test_the_hints_end_though_nothing_releases_the_route(tmp_path):
    bank = bank_in(tmp_path, design_of(ROUTE.replace("    - TRAIN:RUN 1,EAST,60,50; :TIME:WAIT 40\n", "")))
    assert follow_all(bank, [row_of(bank, Kind.WELD, "HR 15-14")])


@pytest.mark.parametrize("sets_route", [True, False])
def test_a_test_train_proves_nothing_without_its_route(route, sets_route):
    trainee = Trainee(route, row_of(route, Kind.OPEN, "HR"))
    trainee.do("replace", part="HR")
    for part, state in route.plan.passages[0].prelude * sets_route:
        trainee.do("set", part=part, state=state)
        trainee.wait(1)
    assert trainee.prove_and_hand_back()["unsafe_acts"] == (not sets_route)


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    """The smallest sample that a rack can get."""
    folder = tmp_path_factory.mktemp("samples")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("rack.trainer.bank._WORK", 0)
        yield cache(lambda name: bank_in(folder, load_rack(name)))


@pytest.mark.parametrize("name", ["atb-section", "block-single-cut"])
def test_the_hints_lead_to_a_sample_of_faults(samples, name):
    bank = samples(name)
    counts = follow_all(bank, random.Random(0).sample(range(1, len(bank.cases)), 12))
    assert sum(measurements > 0 for measurements, _ in counts) >= 10, "a fault is measured, and not only deduced"


def test_an_inverter_that_a_bridge_has_burnt_can_be_replaced(samples):
    trainee = Trainee(samples("atb-section"))
    faults = trainee.ask("FAULT:LIST?")
    for verb in ("bridge", "unbridge"):
        trainee.do(verb, a="WEST/INV.1", b="WEST/INV.2")
        trainee.wait(3)
    assert trainee.ask('STATE? "WEST/INV"') == "BURNT"
    trainee.do("replace", part="WEST/INV")
    trainee.wait(3)
    assert (trainee.ask('STATE? "WEST/INV"'), trainee.ask("FAULT:LIST?")) == ("RUNNING", faults)


def test_the_test_train_shows_its_cab_and_one_that_is_held_at_a_signal_proves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("rack.trainer.bank._cases", lambda plan: ([HEALTHY, fault(Kind.OPEN, "101HR")], True))
    trainee = Trainee(bank_in(tmp_path, atb_line(2).design), 1)
    trainee.do("train", track="1", heading="EAST")
    trainee.wait(400)
    assert trainee.ask('STATE? "CAB/YELLOW"') == "LIT"
    assert "taken off" in trainee.exercise.act(trainee.exercise.hint()["action"])["note"]["en"]
    taken = [action["do"] for action in trainee.follow_hints() if action["do"] != "set"]
    assert taken == ["measure", "replace", "train", "hand_back"]
    assert trainee.exercise.result()["unsafe_acts"] == 0
