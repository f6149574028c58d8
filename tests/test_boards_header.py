"""Boards on header pins, through the real gpiozero, on stand-ins for the pin libraries and on mock pins."""

import os
import subprocess
import sys
from itertools import groupby

import pytest
from gpiozero import Device
from gpiozero.pins.mock import MockFactory

from rack.hardware.rig import Rig, switch_off
from tests.support.chips import bench_from
from tests.support.racks import ROOT

PI_3, PI_4, PI_5, PI_500 = 0xA02082, 0xC03114, 0xD04170, 0xD04190
LIBRARIES = ["lgpio", "rpigpio"]
NO_LGPIO = "sys.modules['lgpio'] = None\n"
SCRIPT = """
import os, sys
import gpiozero.pins.local
from rack.errors import HardwareError
from rack.files.bench_file import load_bench
from rack.hardware.rig import Rig, switch_off
gpiozero.pins.local.get_pi_revision = lambda: {revision}
bench = load_bench({path!r}, None)
rig = Rig(bench)
try:
    exec({code!r})
except HardwareError as error:
    print('refused:', error)
"""


@pytest.fixture
def on_a_pi(tmp_path):
    """Runs code in a process of its own, so that what happens at its exit is seen too."""
    outputs = ["hat.1", "pi.17", "pi.27: {part: X, active: low}"]
    bench = bench_from(tmp_path, "pi: {type: gpio}, hat: {type: waveshare-3}", outputs, ["pi.5"])

    def run(code, revision=PI_4, asked="", cwd=tmp_path, **environment):
        environment |= {"PYTHONPATH": str(ROOT / "tests/support/pin_libraries"), "GPIOZERO_PIN_FACTORY": asked}
        script = SCRIPT.format(revision=revision, path=str(bench.path), code=code)
        done = subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, cwd=cwd, env=os.environ | environment
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def levels(output, pin):
    return [
        level for level, _ in groupby(line.split()[1] for line in output.splitlines() if line.startswith(f"{pin} "))
    ]


@pytest.fixture
def mock_pins(monkeypatch):
    monkeypatch.setattr(Device, "pin_factory", MockFactory())
    return Device.pin_factory


def test_the_stand_in_shows_the_glitch_and_the_floating_end_of_plain_gpiozero(on_a_pi):
    output = on_a_pi("gpiozero.OutputDevice(26, active_high=False)", asked="lgpio")
    assert levels(output, 26) == ["floating", "0", "1", "floating"]


@pytest.mark.parametrize("library", LIBRARIES)
def test_no_output_pulses_or_floats_from_start_to_exit(on_a_pi, library):
    output = on_a_pi("rig.open(); rig.write({0: True, 1: True}); rig.close(); switch_off(bench)", asked=library)
    assert {pin: levels(output, pin) for pin in (26, 17, 27, 20, 21)} == {
        26: ["1", "0", "1"],
        17: ["0", "1", "0"],
        27: ["1"],
        20: ["1"],
        21: ["1"],
    }


@pytest.mark.parametrize("library", LIBRARIES)
def test_inputs_are_pulled_and_polled_with_no_edge_detection_or_debounce(on_a_pi, library):
    output = on_a_pi("rig.open(); print(rig.read())", asked=library)
    assert levels(output, 5)[-1] == "up"
    assert "[False]" in output


@pytest.mark.parametrize(
    ("revision", "before", "environment", "expected"),
    [
        (PI_3, "", {}, "['pi: lgpio', 'hat: lgpio']"),
        (PI_5, "", {}, "['pi: lgpio', 'hat: lgpio']"),
        (PI_4, "", {"asked": "RPiGPIO"}, "pi: RPi.GPIO, as GPIOZERO_PIN_FACTORY asks"),
        (PI_4, NO_LGPIO, {}, "pi: RPi.GPIO, because lgpio cannot be used"),
        (PI_4, "sys.modules['lgpio'] = type(sys)('lgpio')\n", {}, "this release is an empty module"),
        (PI_4, "", {"NO_GPIOCHIP": "1"}, "RPi.GPIO, because lgpio cannot be used: can not open gpiochip"),
        (PI_5, NO_LGPIO, {}, "RPi.GPIO cannot be used: it does not work on a Pi 5. Install the extra"),
        (PI_500, NO_LGPIO, {}, "does not work on a Pi 5"),
        (PI_4, NO_LGPIO, {"asked": "lgpio"}, "refused: lgpio cannot be used"),
        (PI_4, NO_LGPIO + "sys.modules['RPi'] = None\n", {}, "refused: lgpio cannot be used"),
        (PI_4, "", {"asked": "lpgio"}, "refused: GPIOZERO_PIN_FACTORY: 'lpgio' is not known; did you mean"),
        ("1 // 0", "", {}, "GPIOZERO_PIN_FACTORY=mock"),
    ],
)
def test_the_library_is_chosen_explicitly_and_named(on_a_pi, revision, before, environment, expected):
    assert expected in on_a_pi(before + "print(rig.open())", revision, **environment)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_lgpio_works_from_a_directory_that_cannot_be_written(on_a_pi):
    assert "['pi: lgpio', 'hat: lgpio'] /proc\n" in on_a_pi("print(rig.open(), os.getcwd())", cwd="/proc")


def test_a_busy_pin_is_named_and_does_not_keep_the_others_on(on_a_pi):
    output = on_a_pi("import lgpio; lgpio.BUSY.add(17); switch_off(bench)")
    assert "pi: BCM 17: GPIO busy (another program or a kernel driver has it)" in output
    assert levels(output, 27) == levels(output, 26) == ["1"]


@pytest.mark.parametrize("library", [*LIBRARIES, "mock"])
def test_preparing_moves_no_pin_and_leaves_nothing_to_import(on_a_pi, library):
    code = """
import pickle
for board in bench.boards.values(): board.prepare()
pickle.dumps(bench); before = set(sys.modules); print('prepared')
switch_off(bench); print(set(sys.modules) - before)
"""
    lines = on_a_pi(code, asked=library).splitlines()
    assert (lines[0], lines[-1]) == ("prepared", "set()")


@pytest.mark.parametrize(
    ("keys", "pins"),
    [
        ("type: waveshare-3", [26, 20, 21]),
        ("type: waveshare-8", [5, 6, 13, 16, 19, 20, 21, 26]),
        ("type: waveshare-3, map: [1-BCM17, 2-3, 3-2]", [17, 21, 20]),
    ],
)
def test_each_waveshare_relay_pulls_its_own_pin_low(tmp_path, mock_pins, keys, pins):
    rig = Rig(bench_from(tmp_path, f"hat: {{{keys}}}", [f"hat.{n + 1}" for n in range(len(pins))]))
    rig.open()
    for number, pin in enumerate(pins):
        rig.write({number: True})
        assert [each for each in pins if not mock_pins.pin(each).state] == [pin]
        rig.write({number: False})


def test_a_jumper_connects_mock_pins_however_often_they_are_opened(tmp_path, mock_pins):
    outputs, inputs = ["pi.17", "pi.27: {part: X, active: low}"], ["pi.5", "pi.6: {part: X, active: high}"]
    bench = bench_from(tmp_path, "pi: {type: gpio, jumpers: [17-5, 27-6]}", outputs, inputs)
    for _ in range(2):
        switch_off(bench)
        rig = Rig(bench)
        rig.open()
        assert rig.read() == [True, True]
        rig.write({0: True, 1: True})
        assert rig.read() == [False, False]
        rig.close()


def test_mock_pins_do_not_grow_with_every_edge(tmp_path, mock_pins):
    rig = Rig(bench_from(tmp_path, "pi: {type: gpio, jumpers: [17-5]}", ["pi.17"], ["pi.5"]))
    rig.open()
    for edge in range(1000):
        rig.write({0: edge % 2 == 0})
    assert all(2 < len(mock_pins.pin(number).states) < 100 for number in (17, 5))
    rig.close()
