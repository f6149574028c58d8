"""Why?, for signals and for the relays of the automatic block and ATB."""

import pytest

from rack.client import Rack
from tests.support.racks import rack_of, wired
from tests.test_why import why

LINE = "format: 1\nlines: {1: {variant: atb, blocks: [20 x 1500]}}\n"


@pytest.fixture(scope="module")
def line():
    """One train, and faults so far apart that they do not meet."""
    rack = rack_of(LINE)
    for place in ("105/R", "127/MAINS", "131AT/TF 1-2", "133AT 1-3", "135ATR 5-6"):
        rack.send(f'FAULT:INJECT OPEN,"{place}"')
    rack.send("SET 105AT,OCCUPIED; SET 113AT,OCCUPIED; PAR 139AT,ballast,0.05; :TIME:WAIT 6")
    return rack


def over_a_pulse(rack, part):
    for _ in range(5):
        rack.send("TIME:WAIT 0.11")
        yield why(rack, part)


def test_a_yellow_signal_is_explained_back_to_the_train_two_blocks_on(line):
    for answer in over_a_pulse(line, "111"):
        assert answer[0] == "111 is YELLOW: aspect, 111/Y 1-2 shows"
        assert [text.split()[0] for text in answer[1:7]] == ["111/Y", "111DR", "113HR", "113ATPR", "113ATR", "113AT"]


def test_a_dark_signal_is_explained_by_its_lamp(line):
    assert why(line, "105")[1] == "105/R is DARK: cut off, OPEN,'105/R' open"


def test_a_code_relay_follows_its_transmitter_also_between_pulses(line):
    answers = list(over_a_pulse(line, "113ATECR"))
    assert {answer[0].partition(":")[0] for answer in answers} == {"113ATECR is UP", "113ATECR is DOWN"}
    for answer in answers:
        assert all(words in answer[0] for words in ("following", "115/CT120 54-55", "115HR", "113ATR"))
    assert "CT120" not in why(line, "113BTECR")[0]


@pytest.mark.parametrize(
    ("relay", "cause"),
    [
        ("113ATR", "weak, 113AT 1-3 shunts"),
        ("125BTR", "cut off, OPEN,'127/MAINS' open"),
        ("131ATR", "cut off, OPEN,'131AT/TF' open"),
        ("133ATR", "cut off, OPEN,'133AT 1-3' open"),
        ("135ATR", "cut off, OPEN,'135ATR 5-6' open"),
        ("139ATR", "weak, 139AT 1-3 shunts"),
    ],
)
def test_a_track_relay_is_not_blamed_on_the_code_that_it_starts(line, relay, cause):
    assert {answer[0] for answer in over_a_pulse(line, relay)} == {f"{relay} is DOWN: {cause}"}


def test_an_inverter_is_explained_by_its_supply(line):
    assert why(line, "127/INV") == ["127/INV is OFF: cut off, OPEN,'127/MAINS' open"]


@pytest.mark.parametrize(
    "name", ["block-gouda", "block-berkum", "block-boxtel", "block-den-haag", "block-three-aspect"]
)
def test_an_arm_or_searchlight_is_explained_back_to_the_train(name):
    rack = Rack.virtual(name)
    rack.send("SET 105AT,OCCUPIED; :TIME:WAIT 31")
    answer = why(rack, "105")
    assert answer[0].startswith("105 is RED: aspect")
    assert "105AT is OCCUPIED: by hand" in answer


@pytest.mark.parametrize(("kind", "state"), [("polar_relay", "REVERSE"), ("biased_relay", "DOWN")])
def test_a_reversed_current_is_named(kind, state):
    rack = wired({"P": f"{{type: {kind}, model: B}}", "S": "{type: switch}"}, "B, S 12-11, P 2-1, N")
    assert why(rack, "P")[0] == f"P is {state}: reversed, S 12-11 closed"


def test_the_halves_of_a_double_code_relay_oppose_each_other():
    parts = {"E": "{type: double_code_relay, opposes: W}", "W": "{type: double_code_relay, opposes: E}"}
    assert why(wired(parts, "B, E, N", "B, W, N"), "E")[0] == "E is DOWN: opposed, W 1-2 opposes"


def test_a_motor_relay_with_enough_current_of_the_wrong_phase():
    parts = {"AC": "{type: mains, volts: 110}", "R": "{type: resistor, ohms: 200}", "TR": "{type: motor_relay}"}
    ways = {way: wired(parts, f"AC.1, TR {way}, AC.2", "AC.1, R, TR, AC.2") for way in ("3-4", "4-3")}
    assert why(ways["3-4"], "TR") == ["TR is UP: fed"]
    assert why(ways["4-3"], "TR") == ["TR is DOWN: out of phase"]
