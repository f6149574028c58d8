"""Faults in the AKI, with the readings that find them."""

import pytest

pytestmark = pytest.mark.rack("aki")


def test_an_open_contact_in_the_xr_circuit_shows_as_a_warning(rack):
    rack.inject("OPEN", "2TPR 12-13")
    rack.wait_until("XR", "DOWN", within=1)
    assert rack.state("2TPR") == "UP"
    assert rack.voltage("2TPR.12", "2TPR.13") == pytest.approx(rack.voltage("BB12", "BN12"), rel=0.01)
    rack.clear_faults()
    rack.wait_until("XR", "UP", within=1)


def test_an_open_shunt_resistor_leaves_both_white_lamps_glowing(rack):
    rack.inject("OPEN", "R2")
    rack.assert_stays("1/3FG", "DIM", seconds=2)
    assert rack.voltage("1/3FG.1", "1/3FG.2") == pytest.approx(rack.voltage("1/3BG.1", "1/3BG.2"), rel=0.01)
    rack.assert_rate("2/3FG", 45)


def test_a_short_across_the_supply_blows_a_fuse_and_darkens_the_crossing(rack):
    rack.inject("SHORT", "BB12", "BN12")
    rack.wait_until("XR", "DOWN", within=1)
    assert "BLOWN" in (rack.state("F1"), rack.state("F2"))
    assert rack.voltage("BB12", "BN12") == 0
    rack.assert_stays("1/1FG", "DARK", seconds=2)
