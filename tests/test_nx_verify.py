"""What a sweep of faults and relay times makes of a station."""

import json
from functools import cache

import pytest

from rack.circuit.faults import Fault, Kind
from rack.files.rack_file import load_rack
from rack.verify.report import Options
from rack.verify.worker import Worker
from tests.support.claims import judged
from tests.support.nx import set_route, station
from tests.support.racks import design_of

JUNCTION = ("end 1, A2T 300, 2>, 2T 60, A4T 300, 4>, 1T 60, 1, <6, A6T 300, end 1", "1, <8, A8T 300, end 2")


@cache
def junction():
    design = design_of(f"format: 1\nstation: {json.dumps({'plan': JUNCTION, 'release': 3, 'atb': 'yes'})}\n")
    return design, Worker(design, Options())


def broken_by(fault):
    design, worker = junction()
    return {design.requires[number].name for number in worker.singles([[fault]])[0].breaches}


def towards_the_branch():
    rack = station(*JUNCTION)
    for route in (("4", "A8PB"), ("2", "4PB")):
        set_route(rack, *route)
        rack.wait(9)
    assert (rack.state("2"), rack.state("4")) == ("YELLOW", "FLASHING_GREEN")
    return rack


@pytest.mark.parametrize(
    ("welded", "shown"), [(["22-21"], "YELLOW"), (["32-31"], "YELLOW"), (["22-21", "32-31"], "GREEN")]
)
def test_one_welded_back_contact_gives_no_green_towards_flashing_green(welded, shown):
    rack = towards_the_branch()
    for contact in welded:
        rack.inject("WELD", f"4DFR {contact}")
    rack.wait(3)
    assert rack.state("2") == shown


def test_no_repeater_stands_between_a_flashing_home_signal_and_the_line():
    assert not [name for name in load_rack("block-station").netlist.parts if name.endswith("DF2R")]


@pytest.mark.parametrize(("operate", "release"), [(1.2, 0.8), (0.8, 1.2)])
def test_the_flasher_stays_proved_with_its_relays_a_fifth_off(operate, release):
    rack, parts = towards_the_branch(), junction()[0].netlist.parts
    for relay, key, factor in (
        ("NX/FER", "operate", operate),
        ("NX/FER", "release", release),
        ("NX/FEFR", "release", 0.8),
        ("NX/FEBR", "release", 0.8),
    ):
        rack.send(f'PARAMETER "{relay}",{key},{parts[relay].values[key] * factor:.4f}')
    rack.events("FLASHER/E")
    rack.wait(5)
    assert (rack.events("FLASHER/E"), rack.state("4")) == ([], "FLASHING_GREEN")


@pytest.mark.parametrize(
    ("fault", "text", "claim"),
    [
        (Fault(Kind.SHORT, ("1T/W.1", "1T/W.2")), "SHORT 1T/W.1 1T/W.2", "points 1 stay locked"),
        (Fault(Kind.WELD, ("4HR 12-11",)), "WELD 4HR 12-11", "signal 2 heeds the next"),
        (Fault(Kind.STUCK, ("A4TECR",), state="UP"), "STUCK A4TECR UP", "no eastward code in A4T towards red"),
    ],
)
def test_a_weak_point_of_the_real_design_is_found_and_accepted_on_any_plan(fault, text, claim):
    broken = broken_by(fault)
    assert claim in broken
    assert all(any(each.covers(text, name) for each in junction()[0].accepts) for name in broken)


def test_a_lock_relay_that_stays_up_would_be_found_and_not_accepted():
    assert "points 1 stay locked" in broken_by(Fault(Kind.STUCK, ("1LR",), state="UP"))
    assert not any(each.covers("STUCK 1LR UP", "points 1 stay locked") for each in junction()[0].accepts)


def test_a_throw_that_a_lock_overtakes_breaks_nothing():
    """The stick of 1T drops as the points leave normal, and they finish their throw."""
    assert not broken_by(Fault(Kind.STUCK, ("8ASR",), state="DOWN"))


@pytest.mark.parametrize("signals", [{}, {102: {"at": 500, "facing": "west"}, 104: {"at": 1500, "facing": "west"}}])
def test_the_scenarios_clear_an_exit_signal_towards_a_line_if_it_can_be_turned(signals):
    line = {"variant": "atb", "blocks": [1000], "approach": 500, "run_out": 500, "signals": signals}
    plan = {"plan": ["end 1, A2T 300, 2>, 2T 60, <4, A4T 300, end 1"], "ends": {1: {"west": "A"}}}
    settings = json.dumps(plan | {"atb": "yes", "release": 3})
    design = design_of(f"format: 1\nlines: {json.dumps({'A': line})}\nstation: {settings}\n")
    arisen, failed = judged(design)
    claims = {each.name for each in design.requires if each.name.startswith("signal ")}
    assert (claims - arisen, failed) == (set(), set())
    assert ("signal 4 is asked for" in claims) == bool(signals)


def test_waalwijk_has_few_scenarios():
    assert len(load_rack("waalwijk").scenarios) <= 9
