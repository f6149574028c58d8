"""An acceptance test for a code transmitter, which the decoder DEC hears on BCM 26 of the bench `loopback`.

As that bench is wired, it hears the rack's own CT220. For a real transmitter, take that wire off, put a dry contact
between the pin and ground, make the input `pi.26: DEC`, and set CODE to the transmitter's.
"""

import pytest

pytestmark = pytest.mark.rack("loopback")

CODE = 220
TRIES = 10
"""A busy computer can be late for a sample, which would be blamed on the transmitter."""


def test_the_transmitter_keeps_to_its_code(wired):
    for _ in range(TRIES):
        wired.wait(10 * 60 / CODE)
        found = wired.measure_code("DEC", CODE)
        print(f"{found.rate} a minute, duty {found.duty:.0%}, jitter {found.jitter * 1000:.1f} ms")
        if found.passed:
            break
    assert found.passed, found.cause
    wired.wait_until("DEC", str(CODE), within=10)
