"""All that docs/compatibility.md promises is still there, and nothing becomes public by accident."""

import re
from functools import cache

import pytest
import yaml

import rack
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from tests.support.racks import ROOT, run_rack
from tests.support.surface import LISTS, shipped_units, stored, uses

UNITS = {unit: (file, set(rest)) for file, unit, *rest in map(str.split, stored("units"))}
"""A parameter that must be given ends in `!`."""
units_now = cache(shipped_units)


@pytest.mark.parametrize("name", LISTS)
def test_nothing_that_is_kept_has_gone_or_changed(name):
    assert sorted(set(stored(name)) - set(LISTS[name]())) == []


@pytest.mark.parametrize("name", LISTS)
def test_nothing_is_public_without_being_listed(name):
    unlisted = sorted(set(LISTS[name]()) - set(stored(name)))
    assert unlisted == [], "if these are meant to be kept for good, run `python -m tests.support.surface`"


@pytest.mark.parametrize("unit", UNITS)
def test_a_kept_unit_is_in_its_file_and_takes_its_parameters_and_needs_no_more(unit):
    file, parameters = units_now()[unit]
    required = {
        f"{key}!" for key, rule in parameters.items() if not rule or (type(rule) is dict and "default" not in rule)
    }
    assert file == UNITS[unit][0]
    assert {each.rstrip("!") for each in UNITS[unit][1]} <= set(parameters)
    assert required <= UNITS[unit][1]


def test_what_a_user_may_copy_uses_kept_units_and_parameters_only():
    texts = [path.read_text() for path in shipped("racks").values()]
    for page in ROOT.glob("docs/*.md"):
        texts += re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL)
    kept = {unit: {each.rstrip("!") for each in parameters} for unit, (_, parameters) in UNITS.items()}
    for text in texts:
        for unit, given in uses(yaml.load(text, yaml.CBaseLoader)):
            if unit in units_now():
                assert unit in kept
                assert given <= kept[unit], unit


def test_the_manual_lists_the_kept_units():
    section = (ROOT / "docs/compatibility.md").read_text().partition("## Units")[2].partition("\n## ")[0]
    assert set(re.findall(r"`([\w-]+)`", section)) & set(units_now()) == set(UNITS)


@pytest.mark.parametrize("name", sorted({line.split()[0] for line in stored("names")}))
def test_generated_parts_keep_their_names_and_types(name):
    parts = load_rack(name).netlist.parts.values()
    kept = [(kind, part) for rack, kind, *names in map(str.split, stored("names")) if rack == name for part in names]
    assert sorted(set(kept) - {(spec.kind.TYPE, spec.name) for spec in parts}) == []


def test_the_version_is_the_same_everywhere():
    assert re.fullmatch(r"\d+\.\d+\.\d+", rack.__version__)
    assert run_rack("--version").stdout.split()[-1] == rack.__version__
    assert run_rack("sim", "stick", stdin=b"*IDN?").stdout == f"relay-rack,stick,0,{rack.__version__}\n"
