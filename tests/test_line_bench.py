"""The bench `line-leds` on the real daemon: mock header pins, and models of its two expanders."""

import signal
from itertools import pairwise
from statistics import median

import pytest

from rack.client import Rack
from tests.support.live import Probe, eventually
from tests.support.racks import ROOT, run_rack

LINESIDE, CAB = 100, 200
"""The probe's numbers for pin A0 of each expander."""
EXPANDERS = f"""
import os, sys, time, smbus2
sys.path.append({str(ROOT)!r})
from tests.support.chips import Bus, Mcp23017

LOG = os.open(os.environ["PIN_PROBE"] + "/log", os.O_WRONLY | os.O_APPEND)

class Probed(Mcp23017):
    def __init__(self, first):
        self.first, self.noted = first, 0
        super().__init__()

    def note(self):
        for bit in range(16):
            if (self.high ^ self.noted) >> bit & 1:
                os.write(LOG, b"%d %d %d\\n" % (time.monotonic_ns(), self.first + bit, self.high >> bit & 1))
        self.noted = self.high

smbus2.SMBus = Bus({{0x20: Probed({LINESIDE}), 0x21: Probed({CAB})}})
"""
RELAYS = (5, 6, 13, 16, 19, 20, 21, 26)
"""Of the Waveshare board (B), from its manual. A high pin lets its relay drop."""
SHUNT_107BT, SHUNT_109AT, SWITCH_111, BRAKE, RAILS_107BT = 18, 24, 25, 7, 23
CAB_GREEN, CAB_WHITE, CAB_GONG = CAB, CAB + 6, CAB + 8


@pytest.fixture
def live(daemon, tmp_path):
    live = daemon("line", "--bench", "line-leds", "--tcp", "0", environment=Probe.patched(tmp_path, EXPANDERS))
    expect(live, "G G G G Y R")
    live.probe.drive(SWITCH_111, 0)
    expect(live, "G G G G G G")
    return live


def lit(live):
    high = live.probe.high()
    heads = [{"R": RELAYS[n], "Y": LINESIDE + 2 * n, "G": LINESIDE + 2 * n + 1} for n in range(6)]
    return " ".join("".join(colour for colour, pin in head.items() if pin in high) or "-" for head in heads)


def expect(live, lamps):
    eventually(lambda: lit(live) == lamps, 30)


def rate(live, pin):
    def rises():
        return [when for when, level in live.probe.edges(pin) if level]

    eventually(lambda: len(rises()) > 9, 30)
    return 60e9 / median(after - before for before, after in pairwise(rises()))


def test_shunts_give_aspects_and_codes_at_the_pins(live):
    assert live.probe.edges(RAILS_107BT) == []
    live.probe.drive(SHUNT_107BT, 0)
    expect(live, "G G Y R G G")
    for pin, code in ((17, 96), (27, 180), (22, 220), (RAILS_107BT, 180)):
        assert rate(live, pin) == pytest.approx(code, abs=3)  # ATB's tolerance
    live.probe.drive(SHUNT_109AT, 0)
    expect(live, "G G Y R R G")
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.wait(0.5)
        edges = live.probe.edges(RAILS_107BT)
        rack.wait(1)
    assert live.probe.edges(RAILS_107BT) == edges
    assert edges[-1][1] == 0


def test_the_cab_shows_its_code_and_obeys_its_buttons(live):
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.drive_train("EAST", kmh=140, driver="USER")
        eventually(lambda: CAB_GREEN in live.probe.high() and live.probe.edges(CAB_GONG), 30)
        live.probe.drive(BRAKE, 0)
        eventually(lambda: CAB_WHITE in live.probe.high() and rack.cab().kmh < 139, 30)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_losing_control_shows_red_at_every_signal_and_nothing_else(live, number):
    live.process.send_signal(number)
    eventually(live.has_ended, 30)
    assert lit(live) == "R R R R R R"
    assert live.probe.high() == set(RELAYS)


def test_no_relay_follows_a_code_or_a_flasher():
    done = run_rack("check", "line", "--bench", "line-leds")
    assert done.returncode == 0
    assert "warning" not in done.stdout + done.stderr
