"""Verstegen's four schemes against cable faults. A train stands in 101CT, whose repeater is between C1 and C2."""

import pytest

from rack.client import Rack
from rack.files.rack_file import load_rack
from tests.support.atb_lines import broken_by
from tests.support.blocks import line, put

BRIDGE = ("SHORT", "101HR/C1.2", "101HR/C2.1")
FAULTS = {
    "none": ([], "ABCD"),
    "a break": ([("OPEN", "101HR/C2 1-2")], "ABCD"),
    "core to core": ([("SHORT", "101HR/C2.2", "101HR/C2.4")], "ABCD"),
    "one bridge": ([BRIDGE], "BCD"),
    "another circuit of the same battery": ([("SHORT", "V103DR/R.2", "101HR/C2.1")], "BCD"),
    "two earths": ([("EARTH", "101HR/C1.2"), ("EARTH", "101HR/C2.1")], "BCD"),
    "two bridges": ([BRIDGE, ("SHORT", "101HR/C1.4", "101HR/C2.3")], "BD"),
    "a cross and a break": ([("SHORT", "101HR/C1.2", "101HR/C2.2"), ("OPEN", "101HR/C2 1-2")], "CD"),
}


@pytest.mark.parametrize("scheme", "ABCD")
def test_each_scheme_withstands_its_faults_and_no_others(scheme):
    rack = line(scheme=scheme, blocks="[1800]")
    withstood = set()
    for name, (faults, _) in FAULTS.items():
        rack.reset()
        assert rack.state("101") == "GREEN"
        for fault in faults:
            if scheme in "CD" or fault[1] != "101HR/C1.4":  # with one cut, the return cores are joined as it is
                rack.inject(*fault)
        put(rack, "101CT", "OCCUPIED")
        if rack.state("101") == "RED":
            withstood.add(name)
    assert withstood == {name for name, (_, schemes) in FAULTS.items() if scheme in schemes}


@pytest.mark.parametrize(("name", "is_safe"), [("block-single-cut", False), ("block-double-cut", True)])
def test_the_catalogues_shorts_between_cores_defeat_only_the_single_cut(name, is_safe):
    design = load_rack(name)
    catalogue = Rack.virtual(name).send("FAULT:CATALOG?")
    cores = [pair for pair in design.netlist.neighbours if "/C" in pair[0]]
    assert cores
    broken = set()
    for a, b in cores:
        assert f"SHORT,'{a}','{b}'" in catalogue
        broken |= broken_by(design, f"SHORT,'{a}','{b}'", scenario="shunts on 1")
    assert broken == (set() if is_safe else {"101 covers its block", "103 covers its block", "101 backs up 103"})
