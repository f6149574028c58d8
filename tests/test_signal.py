"""A light signal's aspect is what its lamps show."""

import pytest

from rack.files.problems import FileError
from tests.support.racks import wired

LAMP = "{type: lamp, volts: 12, watts: 3}"
PARTS = {
    **dict.fromkeys("RYG", LAMP),
    **{f"S{name}": "{type: switch}" for name in "RYG"},
    "FLASH": "{type: switch}",
    "CT": "{type: code_transmitter, rate: 75}",
    "4": "{type: signal, red: R, yellow: Y, green: G}",
}
PATHS = ["B, CT, N", "B, SR, R, N", "B, FLASH 12-11, SY, Y, N", "B, CT 54-55, SY.1, SG, G, N"]


def aspects(*steps):
    rack = wired(PARTS, *PATHS)
    for step in steps:
        rack.send(step)
        rack.wait(3)
    return [event.state for event in rack.events("4")]


@pytest.mark.parametrize("phase", [0.05, 0.3, 0.45, 0.7])
@pytest.mark.parametrize(("switch", "colour"), [("SY", "YELLOW"), ("SG", "GREEN")])
def test_a_flashing_lamp_never_reads_as_a_steady_one(switch, colour, phase):
    steps = ["SET SR,ON;SET FLASH,ON", f"TIME:WAIT {phase};:SET SR,OFF;SET {switch},ON"]
    assert aspects(*steps) == ["RED", f"FLASHING_{colour}"]


def test_the_most_restrictive_lamp_counts_and_none_is_dark():
    assert aspects("SET SG,ON", "SET SY,ON", "SET SR,ON", "SET SG,OFF;SET SY,OFF;SET SR,OFF") == [
        *("GREEN", "YELLOW", "RED", "DARK")
    ]


def test_a_stopped_flasher_shows_as_steady_or_dark():
    steps = ["SET FLASH,ON;SET SG,ON", "FAULT:INJECT STUCK,CT,UP", "FAULT:INJECT STUCK,CT,DOWN"]
    assert aspects(*steps) == ["FLASHING_GREEN", "GREEN", "DARK"]


@pytest.mark.parametrize(("name", "cause"), [("Q", "unknown name 'Q'"), ("CT", "CT is a code_transmitter, not a lamp")])
def test_a_signal_must_name_real_lamps(name, cause):
    with pytest.raises(FileError, match=f"red of 4: {cause}"):
        wired(PARTS | {"4": f"{{type: signal, red: {name}}}"}, *PATHS)
