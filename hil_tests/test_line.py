"""Aspects, codes and the cab on the demonstration line.

Test shunts stand in for trains, so that all of this takes about two minutes on a live rack. On the bench
`line-leds`, leave the three shunt switches open. "The book" is the NS course book on ATB, and "the regulation" is
annex 1 of the Regeling indienststelling spoorvoertuigen (2012).
"""

import pytest

pytestmark = pytest.mark.rack("line")

SIGNALS = ("101", "103", "105", "107", "109", "111")
LAMPS = {"RED": "R", "YELLOW": "Y", "GREEN": "G"}
TOLERANCE = 3
"""Pulses a minute, from the regulation's table 1."""


@pytest.fixture(autouse=True)
def _line_is_clear(rack):
    rack.set("111/S", "ON")  # a bench may hold it off
    expect_aspects(rack, {})


def expect_aspects(rack, aspects):
    """Signals that are not named show green, and each burns one lamp."""
    wanted = {signal: aspects.get(signal, "GREEN") for signal in SIGNALS}
    for signal, aspect in wanted.items():
        rack.wait_until(signal, aspect, within=5)
    for signal, aspect in wanted.items():
        assert [shown for shown, lamp in LAMPS.items() if rack.state(f"{signal}/{lamp}") == "LIT"] == [aspect], signal


def shunt(rack, section):
    rack.set(section, "OCCUPIED")
    rack.wait_until(f"{section}R", "DOWN", within=1)


def expect_code(rack, section, code):
    rack.wait_until(f"{section}ECR", "UP", within=5)
    rack.assert_rate(f"{section}ECR", code, tolerance=TOLERANCE)


def expect_no_code(rack, section):
    rack.wait(1.5)
    rack.assert_stays(f"{section}ECR", "DOWN", seconds=2)


def drive(rack, driver, *, kmh, at):
    rack.send(f'TRAIN:DRIVE "1",EAST,{kmh},200,{driver},{at}')


@pytest.mark.parametrize(
    ("section", "aspects"),
    [
        ("101AT", {"101": "RED"}),
        ("103CT", {"101": "YELLOW", "103": "RED"}),
        ("105AT", {"103": "YELLOW", "105": "RED"}),
        ("107BT", {"105": "YELLOW", "107": "RED"}),
        ("109AT", {"107": "YELLOW", "109": "RED"}),
        ("111AT", {"109": "YELLOW", "111": "RED"}),
    ],
)
def test_an_occupied_block_has_red_behind_it_and_yellow_behind_that(rack, section, aspects):
    shunt(rack, section)
    expect_aspects(rack, aspects)
    rack.set(section, "CLEAR")
    expect_aspects(rack, {})


def test_a_failed_repeater_looks_like_a_train(rack):
    rack.inject("OPEN", "105BTPR")
    expect_aspects(rack, {"103": "YELLOW", "105": "RED"})


@pytest.mark.parametrize(("section", "code"), [("101BT", 96), ("107BT", 180), ("109AT", 220)])
def test_a_section_is_coded_only_while_it_is_occupied(rack, section, code):
    """140, 80 and 60 km/h: the book's chapter 1, and the regulation."""
    rack.assert_stays(f"{section}ECR", "DOWN", seconds=1)
    shunt(rack, section)
    expect_code(rack, section, code)
    rack.set(section, "CLEAR")
    rack.wait_until(f"{section}R", "UP", within=1.5)  # the book, chapter 5
    expect_no_code(rack, section)


def test_there_is_code_towards_yellow_and_none_towards_red(rack):
    """The book, 6.2."""
    shunt(rack, "107BT")
    rack.set("111/S", "OFF")
    expect_aspects(rack, {"105": "YELLOW", "107": "RED", "109": "YELLOW", "111": "RED"})
    expect_code(rack, "107BT", 180)
    shunt(rack, "109AT")
    expect_no_code(rack, "107BT")


def test_a_second_train_in_the_block_gets_no_code(rack):
    """The book, 6.2."""
    shunt(rack, "105AT")
    expect_code(rack, "105AT", 96)
    shunt(rack, "105BT")
    expect_no_code(rack, "105AT")
    expect_code(rack, "105BT", 96)


@pytest.mark.parametrize(
    ("metres", "code", "kmh", "lamp"),
    [(1100, 96, 140, "GREEN"), (5900, 180, 80, "YELLOW8"), (7400, 220, 60, "YELLOW6")],
)
def test_the_cab_shows_the_speed_of_the_code_in_the_rails(rack, metres, code, kmh, lamp):
    drive(rack, "ATTENTIVE", kmh=140, at=metres)
    rack.wait_until(f"CAB/{lamp}", "LIT", within=5)
    cab = rack.cab()
    assert (cab.code, cab.limit) == (code, kmh)
    while (amps := rack.cab().amps) <= 3:  # the regulation's table 1: between pulses, and in one
        assert rack.time < 60, "no pulse was caught under the coils"
        rack.wait(0.05)
    assert 6.5 <= amps <= 25


def test_a_sleeping_driver_who_loses_the_code_is_braked(rack):
    drive(rack, "ASLEEP", kmh=140, at=1100)
    rack.wait_until("CAB/GREEN", "LIT", within=5)
    rack.set("103AT", "OCCUPIED")
    lost = rack.wait_until("103HR", "DOWN", within=2)
    braked = rack.wait_until("CAB/RED", "LIT", within=10)
    rack.assert_order("CAB/YELLOW LIT", "CAB/GONG RINGING", "CAB/REMBEL RINGING", "CAB/RED LIT", since=lost)
    assert rack.events("CAB/YELLOW", since=lost)[0].time - lost >= 1.3  # the regulation's annex 2, 1.6
    assert braked - lost <= 4.8  # the regulation, 2.3
    rack.wait(2)
    assert rack.cab().kmh < 140
