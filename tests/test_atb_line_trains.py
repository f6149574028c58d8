"""From the signal through the code line and the rails to the cab. The speeds are those of the 2012 regulation."""

import pytest

from rack.client import Rack
from tests.support.atb_lines import entries, line_of

BLOCKS_OF_LINE = (["101AT", "101BT"], ["103AT", "103BT", "103CT"], ["105AT", "105BT"], ["107AT", "107BT"], ["109AT"])


def drive_to(rack, metres, way=1):
    for _ in range(600):
        if way * (rack.cab().position - metres) >= 0:
            return rack.cab()
        rack.wait(1)
    raise AssertionError(f"the train stopped short: {rack.cab()}")


def words(rack):
    return [event.state for event in rack.cab_events()]


def test_the_cab_shows_the_speed_for_each_block_of_the_demonstration_line():
    rack = Rack.virtual("line")
    rack.drive_train("EAST", kmh=140)
    for metres, code, limit, lamp in ((5700, 96, 140, "GREEN"), (7200, 180, 80, "YELLOW8"), (8200, 220, 60, "YELLOW6")):
        cab = drive_to(rack, metres)
        assert (cab.code, cab.limit, rack.state(f"CAB/{lamp}")) == (code, limit, "LIT")
        assert cab.kmh <= limit
    assert [word for word in words(rack) if word.isdigit() or word in ("NONE", "INTERVENTION")] == ["96", "180", "220"]


@pytest.mark.parametrize("kmh", [40, 120])
@pytest.mark.parametrize("direction", ["EAST", "WEST"])
@pytest.mark.parametrize(("name", "length"), [("atb-single-track", 5064), ("atb-crossing-signals", 4430)])
def test_no_joint_loop_or_signal_disturbs_the_cab(name, length, direction, kmh):
    rack = Rack.virtual(name)
    rack.set("1/DIR", "ON" if direction == "EAST" else "OFF")
    rack.wait(3)
    rack.drive_train(direction, kmh=kmh, driver="ASLEEP")
    rack.wait((length - 10) / kmh * 3.6)
    assert sorted(words(rack)) == ["120", "CONST", "STANDBY"]


@pytest.mark.parametrize("overlap", [50, 100])
def test_the_slowest_code_survives_an_overlap_at_full_speed(overlap):
    rack = line_of("code: 96", f"overlap: {overlap}")
    rack.drive_train("EAST", kmh=140, driver="ASLEEP")
    drive_to(rack, 6300)
    assert sorted(words(rack)) == ["96", "CONST", "STANDBY"]


def test_the_code_ends_at_a_yellow_signal_and_returns_when_the_red_one_clears():
    rack = line_of()
    rack.set("107/S", "OFF")
    rack.drive_train("EAST")
    assert drive_to(rack, 4100).code == 120
    assert rack.state("105") == "YELLOW"
    assert drive_to(rack, 4400).limit == 40
    rack.wait(300)
    cab = rack.cab()
    assert (cab.kmh, cab.state) == (0, "CONST")
    assert 5700 < cab.position < 5800
    rack.set("107/S", "ON")
    rack.wait(5)
    assert rack.cab().code == 120


def test_a_sleeping_driver_is_stopped_before_the_red_signal():
    rack = Rack.virtual("line")
    rack.set("107AT", "OCCUPIED")
    rack.drive_train("EAST", kmh=140, driver="ASLEEP")
    rack.wait(200)
    cab = rack.cab()
    assert (cab.state, cab.kmh, rack.state("107")) == ("INTERVENTION", 0, "RED")
    assert 4320 < cab.position < 4320 + 1140


def test_under_40_kmh_a_sleeping_driver_passes_a_red_signal_and_gets_no_code_behind_another_train():
    rack = line_of("approach: 300", blocks="[1600]")
    rack.set("101BT", "OCCUPIED")
    rack.drive_train("EAST", kmh=35, driver="ASLEEP")
    cab = drive_to(rack, 1400)
    assert (rack.state("101"), cab.kmh) == ("RED", 35)
    assert {"120", "INTERVENTION"}.isdisjoint(words(rack))


def test_the_acknowledge_button_stops_that_driver():
    rack = line_of("acknowledge: yes", blocks="[1600]")
    rack.set("103/S", "OFF")
    rack.drive_train("EAST", kmh=35, driver="ASLEEP")
    rack.wait(200)
    cab = rack.cab()
    assert (cab.state, cab.kmh) == ("INTERVENTION", 0)
    assert 1000 < cab.position < 1400


@pytest.mark.parametrize("ahead", [150, 400])
def test_a_second_train_in_the_same_section_gets_no_code(ahead):
    rack = line_of("approach: 1000", blocks="[1000]")
    rack.run_train("EAST", kmh=36, metres=50)
    rack.wait(ahead / 10 + 5)
    rack.drive_train("EAST", kmh=36, driver="ASLEEP")
    rack.wait(50)
    assert "120" not in words(rack)


def test_a_train_slows_for_both_turnouts_and_leaves_atb_on_code_75():
    rack = Rack.virtual("atb-turnouts")
    rack.set("W1", "ON")
    rack.set("W2", "ON")
    rack.wait(5)
    rack.drive_train("EAST")
    for metres, limit in ((1200, 80), (4000, 40)):
        cab = drive_to(rack, metres)
        assert cab.limit == limit
        assert cab.kmh <= limit
    assert drive_to(rack, 5700).state == "BD"
    assert rack.state("CAB/BLUE") == "LIT"


def test_attentive_drivers_queue_and_follow_without_entering_an_occupied_block():
    rack = Rack.virtual("line")
    rack.run_service("EAST", headway=60, kmh=140)
    for position, seconds in (("OFF", 900), ("ON", 900)):
        rack.set("111/S", position)
        rack.wait(seconds)
    rack.stop_service()
    rack.wait(900)
    trains = int(rack.send('TRAIN:SERVICE? "1"'))
    assert trains >= 8
    assert [entries(rack, block) for block in BLOCKS_OF_LINE] == [trains] * 5
    assert rack.send('TRAIN:COUNT? "1"') == "0"
