"""The bench `passing-loop-panel` on the real daemon: mock header pins, and models of its three expanders."""

import signal

import pytest

from rack.client import Rack
from tests.support.live import Probe, eventually
from tests.support.racks import ROOT, run_rack

LINESIDE, PANEL, TRACK = 100, 200, 300
"""The probe's numbers for pin A0 of each expander."""
SHUNTS = 40
"""Its number for the input B0 of the last one."""
EXPANDERS = f"""
import os, sys, time, smbus2
sys.path.append({str(ROOT)!r})
from tests.support.chips import Bus, Mcp23017

LOG = os.open(os.environ["PIN_PROBE"] + "/log", os.O_WRONLY | os.O_APPEND)
INPUTS = os.open(os.environ["PIN_PROBE"] + "/inputs", os.O_RDONLY)

class Probed(Mcp23017):
    def __init__(self, first):
        self.first, self.noted = first, 0
        super().__init__()

    def note(self):
        for bit in range(16):
            if (self.high ^ self.noted) >> bit & 1:
                os.write(LOG, b"%d %d %d\\n" % (time.monotonic_ns(), self.first + bit, self.high >> bit & 1))
        self.noted = self.high

    def fetch(self):
        self.grounded = sum((level == ord("0")) << 8 + bit for bit, level in enumerate(os.pread(INPUTS, 6, {SHUNTS})))
        return super().fetch()

smbus2.SMBus = Bus({{0x20: Probed({LINESIDE}), 0x21: Probed({PANEL}), 0x22: Probed({TRACK})}})
"""
REDS = (5, 6, 13, 16, 19, 20)
"""The first six relays of the Waveshare board (B), from its manual. A high pin lets its relay drop."""
SPARE_RELAYS = {21, 26}
BUTTONS = {"NORM": 4, "HERR": 9, "2PB": 10, "8PB": 17, "10PB": 18}
YELLOW_2, PANEL_RED_2, PANEL_YELLOW_2, NORM_LAMP = LINESIDE, PANEL, PANEL + 1, PANEL + 12
OCCUPIED_1T, NORMAL_1, REVERSE_1, SHUNT_1T = TRACK + 1, TRACK + 6, TRACK + 7, SHUNTS + 1


@pytest.fixture
def live(daemon, tmp_path):
    environment = Probe.patched(tmp_path, EXPANDERS)
    live = daemon("passing-loop", "--bench", "passing-loop-panel", "--tcp", "0", environment=environment)
    expect(live, *REDS)
    return live


def expect(live, *lit):
    eventually(lambda: live.probe.high() - SPARE_RELAYS == set(lit), 30)


def press(live, *buttons):
    with Rack.connect(live.addresses["tcp"]) as rack:
        for button in buttons:
            for level, state in ((0, "PRESSED"), (1, "RELEASED")):
                live.probe.drive(BUTTONS[button], level)
                rack.wait_until(button, state, within=30)
                rack.wait(0.2)


def test_buttons_set_a_route_and_a_shunt_puts_its_signal_back(live):
    press(live, "NORM")
    expect(live, *REDS, NORM_LAMP)
    press(live, "2PB")
    expect(live, *REDS, PANEL_RED_2)
    press(live, "10PB")
    expect(live, *REDS[1:], YELLOW_2, PANEL_YELLOW_2, REVERSE_1)
    assert len(live.probe.edges(REVERSE_1)) > 4, "the leg did not flash while the points ran"
    live.probe.drive(SHUNT_1T, 0)
    expect(live, *REDS, OCCUPIED_1T, REVERSE_1)


def test_cancelling_shows_red_and_leaves_the_points_locked(live):
    press(live, "NORM", "2PB", "8PB")
    expect(live, *REDS[1:], YELLOW_2, PANEL_YELLOW_2, NORMAL_1)
    press(live, "HERR", "2PB")
    expect(live, *REDS, NORMAL_1)


def test_losing_control_shows_red_at_every_signal_and_nothing_else(live):
    press(live, "NORM", "2PB", "8PB")
    expect(live, *REDS[1:], YELLOW_2, PANEL_YELLOW_2, NORMAL_1)
    live.process.send_signal(signal.SIGKILL)
    eventually(live.has_ended, 30)
    assert live.probe.high() - SPARE_RELAYS == set(REDS)


def test_no_relay_follows_a_flasher():
    done = run_rack("check", "passing-loop", "--bench", "passing-loop-panel")
    assert done.returncode == 0
    assert "warning" not in done.stdout + done.stderr
