"""DC track circuits against Verstegen's readings and stories, and trains that stop, turn and part."""

import pytest
from pytest import approx

from rack.client import Rack
from rack.client.remote import CommandError
from rack.errors import RackError
from tests.support.racks import changes, rack_of


def line_text(*sections):
    """Sections 1T, 2T ... in a row, each given by the unit's parameters."""
    names = [f"{number + 1}T" for number in range(len(sections))]
    uses = [f"  - {{unit: dc-track-circuit, name: {name}, {keys}}}" for name, keys in zip(names, sections, strict=True)]
    head = ["format: 1", "include: [units/track-circuit]", "buses: [BB12, BN12]"]
    head += ["parts: {BAT: {type: battery, volts: 12}}", "circuits: {supply: ['BAT.1, BB12', 'BAT.2, BN12']}"]
    return "\n".join([*head, f"tracks: {{1: [{', '.join(names)}]}}", "use:", *uses, ""])


def line(*sections):
    return rack_of(line_text(*sections))


def after(rack, command, part):
    rack.send(command)
    rack.wait(2)
    return rack.state(part)


@pytest.fixture
def block():
    return Rack.virtual("track-circuit")


# Metres; the printed ranges of volts and mA at the feed, and at the relay; of ballast; of rails.
GOUDA = [
    (100, (0.5, 0.52), (106, 110), (0.49, 0.5), (100, 105), (70, 100), (0.09, 0.3)),
    (300, (0.51, 0.56), (123, 133), (0.51, 0.55), (101, 104), (17, 25), (0.09, 0.09)),
    (700, (0.47, 0.54), (146, 190), (0.45, 0.52), (97, 103), (6, 10), (0.08, 0.3)),
    (750, (0.46, 0.56), (155, 200), (0.44, 0.54), (97, 115), (5.5, 8.5), (0.08, 0.3)),
    (800, (0.45, 0.54), (155, 200), (0.43, 0.52), (95, 105), (5, 8), (0.08, 0.36)),
    (900, (0.5, 0.56), (185, 220), (0.46, 0.52), (97, 103), (4, 6), (0.08, 0.25)),
]


@pytest.mark.parametrize("row", GOUDA, ids=lambda row: f"{row[0]} m")
def test_the_gouda_oudewater_readings(row):
    metres, *printed = row
    _, _, volts, milliamps, ballast, rails = (sum(ends) / 2 for ends in printed)
    leads = volts / milliamps * 1000 - 4
    rack = line(f"length: {metres}, relay: track-4-old, ballast: {ballast}, rails: {rails}, relay_leads: {leads}")
    rack.send(f'TRACK:ADJUST "1T",{milliamps / 1100},{ballast}')
    feed = rack.voltage("1T.3", "1T.4"), rack.current("1T/W") * 1000
    relay = rack.voltage("1T.1", "1T.2"), rack.current("1TR") * 1000
    for reading, (low, high) in zip((*feed, *relay), printed[:4], strict=True):
        assert low <= reading <= high
    assert 0.2 <= rack.setting("1T/W", "ohms") <= 1.2
    assert (feed[0] + relay[0]) / 2 / (feed[1] - relay[1]) * 1000 == approx(ballast, rel=0.01)
    assert 2000 * (feed[0] - relay[0]) / (feed[1] + relay[1]) == approx(rails, rel=0.02)


def test_the_broken_bond_shows_only_after_a_train():
    rack = line("length: 900, relay: track-4-old, ballast: 5, series: 0.5")
    assert rack.voltage("1T.1", "1T.2") == approx(0.47, abs=0.03)
    assert after(rack, 'FAULT:INJECT RESISTANCE,"1T 1-3",4', "1TR") == "UP"
    assert rack.voltage("1T.3", "1T.4") == approx(0.5, abs=0.07)
    assert 0.23 < rack.voltage("1T.1", "1T.2") < 0.255
    rack.run_train("EAST")
    rack.wait(60)
    assert (rack.state("1T"), rack.state("1TR")) == ("CLEAR", "DOWN")
    assert after(rack, "FAULT:CLEAR", "1TR") == "UP"


@pytest.mark.parametrize("rail", ["1T 1-3", "1T 2-4"])
def test_a_broken_rail_drops_the_relay(block, rail):
    assert after(block, f'FAULT:INJECT OPEN,"{rail}"', "1TR") == "DOWN"
    assert (block.state("OCCUPIED"), block.state("2TR")) == ("LIT", "UP")
    assert block.voltage("1T.3", "1T.4") > 0.35
    assert block.voltage("1T.1", "1T.2") == 0


def test_rain_is_allowed_for_and_brine_is_not(block):
    assert after(block, "WEATHER WET", "CLEAR") == "LIT"
    assert [block.current(f"{number}TR") for number in "123"] == approx([0.065 * 1.1] * 3, rel=0.005)
    assert after(block, "WEATHER BRINE", "1TR") == "DOWN"
    assert after(block, "WEATHER DRY", "CLEAR") == "LIT"


def test_rust_hides_a_train_and_a_dropped_relay_bears_more_of_it():
    """The book: 1.06 ohm drops the relay, and once it is down it stays so up to 6 ohm."""
    rack = line("length: 1000, ballast: 4, rails: 0, volts: 0.6, battery_ohms: 0, series: 1.147")
    rack.set("1T", "OCCUPIED")
    for rust, state in [(1.3, "UP"), (1.0, "DOWN"), (5.5, "DOWN"), (6.5, "UP")]:
        assert after(rack, f'PARAMETER "1T","rust",{rust}', "1TR") == state


@pytest.mark.parametrize("east", [0, 1])
@pytest.mark.parametrize("reverse", [0, 1])
def test_the_unit_lays_feed_and_polarity_as_asked(east, reverse):
    rack = line(f"length: 1000, relay_east: {east}, reversed: {reverse}")
    at_west, at_east = rack.voltage("1T.1", "1T.2"), rack.voltage("1T.3", "1T.4")
    assert (rack.state("1TPR"), at_west < 0, abs(at_west) > abs(at_east)) == ("UP", reverse, east)


JOINTS = 'FAULT:INJECT SHORT,"1T.3","2T.1"; FAULT:INJECT SHORT,"1T.4","2T.2"'


def test_one_failed_joint_does_not_show(block):
    before = block.current("2TR")
    block.inject("SHORT", "1T.3", "2T.1")
    assert block.current("2TR") == approx(before)


@pytest.mark.parametrize(("reverse", "state"), [(1, "DOWN"), (0, "UP")])
def test_failed_joints_show_only_between_opposite_polarities(reverse, state):
    assert after(line("length: 900", f"length: 900, reversed: {reverse}"), JOINTS, "2TR") == state


@pytest.mark.parametrize(("heading", "enters", "unseen"), [("EAST", 50, 0), ("WEST", 0, 30)])
def test_a_relay_at_the_far_end_can_hang_on_its_neighbours_current(heading, enters, unseen):
    """At 20 m/s. From the east the train must pass the bad bond, 600 m in, before the relay drops."""
    rack = line("length: 1000", "length: 1000")
    for west, east in ("31", "42"):
        rack.inject("SHORT", f"1T.{west}", f"2T.{east}", 1)
    rack.inject("RESISTANCE", "2T 1-3", 10)
    if heading == "EAST":  # keep the train from shunting the neighbour, as if it were set down at the joint
        rack.adjust("1T", "rust", 1e6)
    rack.run_train(heading, kmh=72, metres=10)
    rack.wait(60)
    assert changes(rack, "2TR")[0] == (approx(enters + unseen + 0.2, abs=0.01), "DOWN")


def test_the_feed_current_rises_as_the_train_nears_the_battery(block):
    block.run_train("EAST", kmh=72, metres=10)
    block.wait(5)
    amps = []
    for _ in range(5):
        amps.append(block.current("1T/W"))
        block.wait(10)
    outside = 0.0225 + 1.646 + 0.5 + 0.06
    assert amps == approx([0.7 / (outside + rails) for rails in (0.18, 0.14, 0.1, 0.06, 0.02)], rel=0.005)
    assert amps == sorted(set(amps))


@pytest.mark.parametrize(("model", "blinks"), [("K-4", True), ("track-4-quick", False)])
def test_a_light_engine_is_lost_at_a_joint_unless_the_relay_drops_quickly(model, blinks):
    rack = line("length: 500", f"length: 500, relay: {model}")
    rack.adjust("1TR", "operate", 0.05)
    rack.run_train("EAST", kmh=108, metres=3)
    rack.wait(20)
    assert (changes(rack, "1TR")[1][0] < changes(rack, "2TR")[0][0]) == blinks


def test_a_train_stops_and_goes_on(block):
    block.send('TRAIN:RUN "1",EAST,72,100; TIME:WAIT 20; TRAIN:STOP "1"; TIME:WAIT 1000')
    assert block.send('TRAIN:LIST? "1"') == "1,EAST,0,300,100"
    block.send('TRAIN:SPEED "1",36; TIME:WAIT 200')
    assert changes(block, "2T") == [(approx(1080), "OCCUPIED"), (approx(1160), "CLEAR")]
    assert (block.send('TRAIN:COUNT? "1"'), block.state("CLEAR")) == ("0", "LIT")


@pytest.mark.parametrize("stop", ["", 'TRAIN:STOP "1";'])
def test_a_train_backs_out(block, stop):
    block.send(f'TRAIN:RUN "1",EAST,72,100; TIME:WAIT 52; {stop} TRAIN:REVERSE "1"; TRAIN:SPEED "1",72; TIME:WAIT 60')
    assert changes(block, "2T") == [(approx(50), "OCCUPIED"), (approx(54), "CLEAR")]
    assert changes(block, "1T")[-1] == (approx(104), "CLEAR")


@pytest.mark.parametrize(("heading", "wagon"), [("EAST", "2,EAST,0,1100,15"), ("WEST", "2,WEST,0,885,15")])
def test_a_wagon_left_behind_holds_the_block(block, heading, wagon):
    block.send(f'TRAIN:RUN "1",{heading},72,100; TIME:WAIT 60; TRAIN:UNCOUPLE "1",15; TIME:WAIT 100')
    assert (block.send('TRAIN:LIST? "1"'), block.state("CLEAR")) == (wagon, "DARK")
    assert after(block, 'TRAIN:REMOVE "1"', "CLEAR") == "LIT"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ('PARAMETER "1T/W","ohms",21', "the range is 0 to 20"),
        ('PARAMETER "1T","ballast",0', "the range is 0.001 to"),
        ('PARAMETER "1T","rust",-1', "the range is 0 to"),
        ("WEATHER SNOW", "dry, normal, wet, brine"),
        ('TRAIN:SPEED "1",600', "the range is 0.1 to 500"),
        ('TRAIN:UNCOUPLE "1",100', "the train is 100 m long"),
        ('TRAIN:STOP "1",7', "no train 7"),
    ],
)
def test_a_bad_setting_is_refused_and_changes_nothing(block, command, cause):
    block.send('TRAIN:RUN "1",EAST,72,100; TIME:WAIT 10')
    look = 'TRAIN:LIST? "1"; MEASURE:CURRENT? "1T/W"; MEASURE:CURRENT? "2TR"'
    before = block.send(look)
    with pytest.raises(CommandError, match=cause):
        block.send(command)
    assert block.send(look) == before


def test_the_unit_refuses_a_resistor_beyond_its_stop():
    with pytest.raises(RackError, match="the range is 0 to 20"):
        line("length: 100, series: 25")
