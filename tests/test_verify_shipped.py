"""The shipped racks against their own requirements."""

import pytest

from rack.circuit.faults import Kind
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from rack.verify.report import Options
from rack.verify.sweep import sweep

SWEPT = """stick codes loopback track-circuit track-circuit-ac-single insulated-rail-closed first-axle last-axle
    first-axle-ac last-axle-ac atb-section atb-section-loop block-double-cut""".split()  # noqa: SIM905


def unaccepted(report):
    return [(each.fault, each.requirement) for each in report.findings + report.races if not each.reason]


@pytest.mark.parametrize("name", shipped("racks"))
def test_each_rack_has_requirements_and_meets_them_with_no_fault(name):
    design = load_rack(name)
    assert design.requires and design.scenarios
    report = sweep(design, Options(kinds=(), points=0, tolerance=0, workers=1))
    assert (unaccepted(report), report.never_arisen, report.exit_status) == ([], [], 0)


@pytest.mark.parametrize("name", SWEPT)
def test_the_sweep_finds_nothing_that_the_rack_does_not_accept(name):
    report = sweep(load_rack(name), Options(workers=1))
    assert (unaccepted(report), report.exit_status) == ([], 0)
    assert len(report.verdicts) == report.planned > 0


@pytest.mark.parametrize("name", ["last-axle", "last-axle-ac"])
def test_no_break_frees_a_last_axle_lock_early(name):
    assert sweep(load_rack(name), Options(kinds=(Kind.OPEN, Kind.RESISTANCE), workers=1)).findings == []
