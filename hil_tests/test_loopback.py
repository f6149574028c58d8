"""The codes as they leave the pins, read back through a wire to an input.

On a Pi, fit the wires of the bench `loopback` and start `rack run loopback --bench loopback`. Without a port, these
tests start that daemon themselves, on mock pins that are connected in the same way.
"""

import os
import subprocess
import sys
from statistics import median

import pytest

from rack.client import Rack

pytestmark = pytest.mark.rack("loopback")


@pytest.fixture
def wired(request, tmp_path):
    if request.config.getoption("--rack-port"):
        yield request.getfixturevalue("rack")
        return
    if sys.platform == "win32":
        pytest.skip("a bench needs Linux or macOS")
    command = [sys.executable, "-m", "rack", "run", "loopback", "--bench", "loopback", "--tcp", "0"]
    environment = os.environ | {"GPIOZERO_PIN_FACTORY": "mock", "RACK_LOCK_DIR": str(tmp_path)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as daemon:
        try:
            with Rack.connect(daemon.stdout.readline().removeprefix("tcp: ").strip()) as rack:
                yield rack
        finally:
            daemon.terminate()


@pytest.mark.parametrize("rate", [75, 180, 220])
def test_rate_and_duty_at_the_pin(wired, rate):
    wired.wait(10 * 60 / rate)
    events = wired.events(f"IN{rate}", since=0.1)
    pulses = [events[at : at + 3] for at in range(len(events) - 2) if events[at].state == "PRESSED"]
    assert len(pulses) >= 7, "too few pulses came back; is the wire fitted?"
    period = median(again.time - rise.time for rise, _, again in pulses)
    high = median(fall.time - rise.time for rise, fall, _ in pulses)
    assert 60 / period == pytest.approx(rate, abs=3)  # what ATB allows
    assert high / period == pytest.approx(0.5, abs=0.05)
