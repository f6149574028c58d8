"""The requirements that lines are given: each can be broken, and a sweep finds only what is accepted."""

import pytest

from rack.circuit.faults import Kind
from rack.verify.report import Options
from rack.verify.sweep import sweep
from tests.support.atb_lines import broken_by
from tests.support.racks import design_of, rack_of

ONE_WAY = "variant: atb, blocks: [1200], approach: 300, run_out: 300"
BOTH_WAYS = (
    "variant: atb, sections: [200, 300, 300, 200], points: [600],"
    " signals: {101: 200, 103: 800, 102: {at: 200, facing: west}, 104: {at: 800, facing: west}}"
)
CROSSING = "variant: atb, speed: 60, blocks: [1000], approach: 100, run_out: 100, crossings: [600]"
ARMS = "variant: line-relays, blocks: [500], approach: 300, run_out: 200"


def line(keys):
    return design_of(f"format: 1\nlines:\n  1: {{{keys}}}\n")


@pytest.mark.parametrize(
    ("keys", "faults", "claim"),
    [
        (ONE_WAY, ["STUCK,'101DR',UP", "OPEN,'103/R'", "OPEN,'103HR'"], "101 warns of 103"),
        (ONE_WAY, ["WELD,'103HR 15-16'", "WELD,'103HR 32-33'", "WELD,'103HR 35-36'"], "no code towards 103 at red"),
        (ONE_WAY, ["WELD,'101BTR 15-16'"], "no eastward code behind 101BT"),
        (BOTH_WAYS, ["STUCK,'101HR',UP", "STUCK,'104HR',UP"], "101 excludes 104"),
        (BOTH_WAYS, ["STUCK,'102HR',UP"], "line 1 is signalled one way"),
        (BOTH_WAYS, ["STUCK,'W1/NWPR',UP"], "no westward code over W1"),
        (CROSSING, ["STUCK,'X1/WAR',UP"], "X1 announces eastward trains"),
        (CROSSING, ["OPEN,'X1/XR 12-11'"], "X1/red flashes for a train"),
        (ARMS, ["STUCK,'103/ARM',UP", "WELD,'103/ARM 12-11'"], "101 backs up 103"),
    ],
)
def test_a_claim_breaks_without_the_contacts_that_keep_it(keys, faults, claim):
    assert claim in broken_by(line(keys), *faults)


def test_a_code_relay_that_stays_up_sends_no_code():
    assert not broken_by(line(ONE_WAY), "STUCK,'101ATECR',UP")


def test_points_are_detected_in_both_cores():
    design, contacts = line(BOTH_WAYS), ["WELD,'W1 12-11'", "WELD,'W1 15-14'"]
    assert not any(broken_by(design, contact, scenario="points W1") for contact in contacts)
    assert "101 covers W1" in broken_by(design, *contacts, scenario="points W1")


def test_a_falsely_bridged_approach_puts_the_signal_before_the_road_to_red():
    rack = rack_of(f"format: 1\nlines:\n  1: {{{CROSSING}}}\n")
    rack.inject("WELD", "X1/OAR 32-31")
    rack.wait(2)
    assert (rack.state("X1/WSR"), rack.state("101")) == ("UP", "RED")


@pytest.mark.parametrize(
    ("keys", "accepted"),
    [
        (ONE_WAY, {"WELD,'101HR 12-11'", "WELD,'103HR 12-11'"}),
        (ARMS, {f"STUCK,'{arm}',UP" for arm in ("101/ARM", "101/VARM", "103/ARM", "V101/ARM")}),
    ],
)
def test_a_users_line_passes_with_only_the_known_welds_and_jams(keys, accepted):
    report = sweep(line(keys), Options(kinds=(Kind.WELD, Kind.STUCK), points=0, tolerance=0, workers=1))
    assert report.exit_status == 0
    assert {finding.fault for finding in report.findings} == accepted
