"""Trains over the single-track AKI."""

import pytest

pytestmark = pytest.mark.rack("aki")


def test_at_rest_the_white_lamps_flash(rack):
    assert rack.state("XR") == "UP"
    assert rack.state("1/BELL") == "SILENT"
    rack.assert_rate("1/3FG", 45)
    assert rack.events("1/1FG") == []


@pytest.mark.parametrize(
    ("direction", "near", "far", "stick"), [("EAST", "1T", "3T", "ESR"), ("WEST", "3T", "1T", "WSR")]
)
def test_a_train_is_announced_until_it_has_passed_the_road(rack, direction, near, far, stick):
    rack.run_train(direction, kmh=125, metres=200)
    warned = rack.wait_until("XR", "DOWN", within=1)
    assert rack.state("1/BELL") == rack.state("2/BELL") == "RINGING"
    rack.assert_rate("1/1FG", 45)

    arrived = rack.wait_until("2T", "OCCUPIED", within=30)
    assert 21 <= arrived - warned <= 26  # the course book's 23 s, -2 and +3

    rack.wait_until("2T", "CLEAR", within=10)
    rack.wait_until("XR", "UP", within=3)
    assert rack.state(far) == "OCCUPIED"
    rack.wait_until("1/BELL", "SILENT", within=0.2)  # it finishes its stroke

    rack.wait_until("2TSR", "DOWN", within=30)
    rack.assert_order(f"{near}R DOWN", "XR DOWN", f"{stick} UP", "2TSR UP", "XR UP", f"{stick} DOWN", "2TSR DOWN")
    assert [event.state for event in rack.events("XR")] == ["DOWN", "UP"]
