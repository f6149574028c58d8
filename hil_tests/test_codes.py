"""The three codes."""

import pytest

pytestmark = [pytest.mark.rack("codes"), pytest.mark.parametrize("rate", [75, 180, 220])]


def test_the_lamp_follows_its_code(rack, rate):
    rack.assert_rate(f"L{rate}", rate, tolerance=0.1)


def test_a_transmitter_runs_only_while_it_is_fed(rack, rate):
    rack.set(f"S{rate}", "OFF")
    rack.wait(0.1)
    rack.assert_stays(f"CT{rate}", "DOWN", seconds=1.5)
    rack.set(f"S{rate}", "ON")
    rack.wait_until(f"CT{rate}", "UP", within=1)
