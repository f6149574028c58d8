"""Setting, running and cancelling routes on the passing loop. "The book" is the NS course book on NX '68.

This takes about 90 s on a live rack. On the bench `passing-loop-panel`, leave the shunt switches open.
"""

import pytest

pytestmark = pytest.mark.rack("passing-loop")

RELEASE = 4
"""Seconds, in place of the book's two minutes."""


def press(rack, *buttons):
    for button in buttons:
        rack.press(button, 0.2)
        rack.wait(0.15)


def test_a_route_throws_its_points_and_locks_them_before_its_signal_clears(rack):
    """The book, 4.2.12."""
    press(rack, "NORM", "2PB", "10PB")
    rack.wait_until("2", "YELLOW", within=8)
    rack.assert_order("2GLPR UP", "1RR UP", "1 REVERSE", "2AGZR UP", "1LR DOWN", "2BGZR UP", "2HR UP", "2/Y LIT")
    assert [rack.state(lamp) for lamp in ("2/YGE", "1/RE", "1/NE")] == ["LIT", "LIT", "DARK"]
    rack.set("1KEY", "NORMAL")
    rack.assert_stays("1", "REVERSE", seconds=2)


def test_two_trains_may_come_in_at_once_but_not_on_one_track(rack):
    press(rack, "NORM", "2PB", "8PB", "NORM", "12PB", "4PB")
    rack.assert_stays("12", "RED", seconds=3)
    press(rack, "6PB")
    rack.wait_until("12", "YELLOW", within=8)
    assert (rack.state("2"), rack.state("3")) == ("YELLOW", "REVERSE")


def test_a_train_puts_the_signal_back_and_frees_the_points_behind_it(rack):
    press(rack, "NORM", "2PB", "10PB")
    cleared = rack.wait_until("2", "YELLOW", within=8)
    rack.send('TRAIN:PLACE "1",EAST,40,"A2T";SPEED "1",40')
    rack.wait_until("1LR", "UP", within=20)
    rack.send('TRAIN:STOP "1"')
    rack.assert_order("1T OCCUPIED", "2 RED", "A6T OCCUPIED", "1T CLEAR", "1LR UP", since=cleared)
    assert rack.send('TRAIN:SECTIONS? "1"') == '"A6T"'
    press(rack, "NORM", "2PB", "8PB")
    rack.wait_until("2", "YELLOW", within=8)
    assert rack.state("1") == "NORMAL"


def test_a_cancelled_route_is_red_at_once_and_stays_locked(rack):
    """The book, 1.2.3 and 4.2.11."""
    assert rack.setting("2TER", "time") == 120
    rack.adjust("2TER", "time", RELEASE)
    press(rack, "NORM", "2PB", "8PB")
    rack.wait_until("2", "YELLOW", within=4)
    press(rack, "HERR", "2PB")
    red = rack.wait_until("2", "RED", within=1)
    assert rack.wait_until("1LR", "UP", within=RELEASE + 2) - red == pytest.approx(RELEASE, abs=1)
    rack.set("1KEY", "REVERSE")
    rack.wait_until("1", "REVERSE", within=5)


def test_only_bs_leads_into_an_occupied_track(rack):
    """Flashing yellow at 75 a minute: the book, 2.6.2."""
    rack.set("A4T", "OCCUPIED")
    press(rack, "NORM", "2PB", "8PB")
    rack.assert_stays("2", "RED", seconds=2)
    press(rack, "HERR", "2PB", "BS", "2PB", "8PB")
    rack.wait_until("2", "FLASHING_YELLOW", within=5)
    rack.assert_rate("2/Y", 75)


def test_an_automatic_signal_clears_again_by_itself(rack):
    press(rack, "AUT", "8PB", "A12PB")
    rack.wait_until("8", "GREEN", within=5)
    rack.set("3T", "OCCUPIED")
    rack.wait_until("8", "RED", within=1)
    rack.wait(1)
    rack.set("3T", "CLEAR")
    rack.wait_until("8", "GREEN", within=5)
