"""The codes as they leave the pins, read back through a wire to an input.

On a Pi, fit the wires of the bench `loopback` and start `rack run loopback --bench loopback`. Without a port, these
tests start that daemon themselves, on mock pins that are connected in the same way.
"""

from statistics import median

import pytest

pytestmark = pytest.mark.rack("loopback")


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
