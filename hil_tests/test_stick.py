"""The stick relay: the smallest example of a test."""

import pytest


@pytest.mark.rack("stick")
def test_the_relay_holds_until_stop_is_pressed(rack):
    rack.press("START")
    rack.assert_stays("L1", "LIT", seconds=1)
    rack.press("STOP")
    rack.wait_until("SR", "DOWN", within=1)
