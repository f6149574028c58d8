"""Trains in a station follow the points as they lie. The distances are those of the plans."""

import pytest

from rack.client import CommandError, Rack
from rack.files.rack_file import load_rack
from rack.files.writer import rack_text
from rack.railway.simulation import Simulation
from tests.support.nx import set_route, station
from tests.support.racks import rack_of

SIDING = ("end W, 1T 200, 2>, 3T 60, 3, <4, 5T 200, end E", "3, <6, 7T 100, buffer B")


@pytest.fixture
def loop():
    return Rack.virtual("passing-loop")


def sections(rack, track="1", train=""):
    return rack.send(f'TRAIN:SECTIONS? "{track}"{train and f",{train}"}').replace('"', "").split(",")


def state(rack, track="1"):
    return rack.send(f'TRAIN:STATE? "{track}"')


def key(rack, *groups):
    for group in groups:
        rack.set(f"{group}KEY", "REVERSE")
    rack.wait(8)


def visited(rack, names, since=0):
    times = {name: [event.time for event in rack.events(name, since=since)] for name in names}
    return sorted((name for name in names if times[name]), key=lambda name: times[name][0])


@pytest.mark.parametrize("direction", ["EAST", "WEST"])
@pytest.mark.parametrize(("keys", "platform"), [((), "A4T"), ((1, 3), "A6T")])
def test_a_train_takes_the_track_that_the_points_give(loop, direction, keys, platform):
    key(loop, *keys)
    loop.run_train(direction, kmh=72, metres=100)
    loop.wait(80)
    order = ["A2T", "1T", platform, "3T", "A12T"][:: 1 if direction == "EAST" else -1]
    assert visited(loop, ["A2T", "1T", "A4T", "A6T", "3T", "A12T"]) == order
    assert loop.send('TRAIN:COUNT? "1"') == "0"


def test_points_thrown_ahead_of_a_train_count_and_those_behind_it_after_it_has_turned(loop):
    loop.run_train("EAST", kmh=36, metres=50)
    key(loop, 1)
    loop.wait(62)
    assert sections(loop) == ["A6T"]
    loop.send('TRAIN:REVERSE "1"')
    loop.wait(12)
    assert sections(loop) == ["1T", "A6T"]
    assert loop.state("1") == "REVERSE"


def test_a_train_trails_points_that_lie_wrong(loop):
    loop.send('TRAIN:PLACE "1",EAST,100,"A6T"')
    assert (sections(loop), state(loop)) == (["A6T"], "STANDING")
    loop.send('TRAIN:SPEED "1",36')
    loop.wait(20)
    assert (sections(loop), state(loop)) == (["A12T"], "RUNNING")
    assert [loop.state(name) for name in ("3", "3NWCPR", "3RWCPR")] == ["REVERSE", "DOWN", "DOWN"]


def test_a_train_derails_at_facing_points_that_have_not_gone_home(loop):
    loop.send('POINTS:OBSTRUCT "1",REVERSE')
    key(loop, 1)
    loop.run_train("EAST", kmh=72, metres=100)
    loop.wait(40)
    assert (sections(loop), state(loop)) == (["A2T", "1T"], "DERAILED")
    assert loop.send('TRAIN:LIST? "1"') == "1,EAST,0,429.999,100"
    with pytest.raises(CommandError, match="train 1 is derailed"):
        loop.send('TRAIN:SPEED "1",10')
    loop.send('TRAIN:REMOVE "1"')
    assert loop.state("1T") == "CLEAR"


@pytest.mark.parametrize(("metres", "outcome"), [(400, "DERAILED"), (100, "STANDING")])
def test_points_that_move_under_a_train_derail_it(loop, metres, outcome):
    loop.adjust("1T", "rust", 1000)  # the track circuit misses it
    loop.send(f'TRAIN:PLACE "1",EAST,{metres},"A4T"')
    key(loop, 1)
    assert (loop.state("1"), state(loop)) == ("REVERSE", outcome)


def test_a_buffer_stops_a_train_which_can_leave_again():
    rack = station(*SIDING)
    key(rack, 3)
    rack.run_train("EAST", kmh=36, metres=50, track="W")
    rack.wait(60)
    assert (sections(rack, "W"), state(rack, "W")) == (["7T"], "BUFFER")
    rack.send('TRAIN:SPEED "W",36')
    assert state(rack, "W") == "BUFFER"
    rack.send('TRAIN:REVERSE "W";SPEED "W",36')
    rack.wait(20)
    assert (sections(rack, "W"), state(rack, "W")) == (["1T"], "RUNNING")


def test_an_attentive_driver_stops_short_of_a_buffer_and_the_user_does_not():
    rack = station(*SIDING)
    set_route(rack, 2, "A6PB")
    rack.wait(8)
    rack.drive_train("EAST", kmh=60, metres=50, track="W")
    rack.wait(90)
    assert (state(rack, "W"), rack.cab(track="W").position) == (
        "STANDING",
        pytest.approx(200 + 30 + 20 + 100 - 10, abs=1),
    )
    rack.set_driver("USER", track="W")
    rack.set_control("POWER", "PRESSED", track="W")
    rack.wait(20)
    assert state(rack, "W") == "BUFFER"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('TRAIN:RUN "W",WEST,40,50', "track W has no east end"),
        ('TRAIN:PLACE "W",WEST,150,"7T"', "does not fit: it would reach past a buffer stop"),
        ('TRAIN:SERVICE "W",WEST,40,50,60', "track W has no east end"),
        ('TRAIN:PLACE "W",WEST,50,"2"', "2 is a signal, not a section"),
        ('TRAIN:DRIVE "W",EAST,40,50,USER,"9T"', "9T"),
    ],
)
def test_refusals(line, cause):
    rack = station(*SIDING)
    with pytest.raises(CommandError, match=cause):
        rack.send(line)
    assert rack.send('TRAIN:COUNT? "W"') == "0"


def test_a_train_from_a_buffer_starts_on_the_track():
    rack = station(*SIDING)
    rack.run_train("WEST", kmh=10, metres=50, track="B")
    assert sections(rack, "B") == ["7T"]


def test_a_wagon_stays_where_it_is_left(loop):
    key(loop, 1, 3)
    loop.send('TRAIN:PLACE "1",EAST,100,"A6T";UNCOUPLE "1",30;SPEED "1",72')
    loop.wait(60)
    assert (loop.send('TRAIN:COUNT? "1"'), sections(loop), loop.state("A12T")) == ("1", ["A6T"], "CLEAR")


def test_a_driver_obeys_the_signals(loop):
    loop.drive_train("EAST", kmh=80, metres=100)
    for begin, exit, position in ((2, 8, 490), (8, "A12PB", 850)):
        loop.wait(90)
        assert (loop.cab().kmh, loop.cab().position) == (0, pytest.approx(position, abs=1))
        set_route(loop, begin, exit)
    loop.wait(120)
    assert loop.send('TRAIN:COUNT? "1"') == "0"


@pytest.mark.parametrize(("platform", "position"), [("A4T", 560 + 10 - 10), ("A6T", 850)])
def test_a_driver_on_sight_sees_a_train_from_the_other_end_on_his_own_track_only(loop, platform, position):
    loop.send(f'TRAIN:PLACE "1",WEST,100,"{platform}"')
    set_route(loop, 2, 8, "BS")
    loop.wait(5)
    loop.drive_train("EAST", kmh=80, metres=100)
    loop.wait(150)
    assert (loop.cab().kmh, loop.cab().position) == (0, pytest.approx(position, abs=1))


def test_a_service_waits_for_a_train_that_leaves_by_its_end(loop):
    loop.send('TRAIN:PLACE "1",WEST,100,"A4T"')
    set_route(loop, 4, "A2PB")
    loop.wait(5)
    loop.run_service("EAST", headway=30, kmh=80, metres=100)
    loop.send('TRAIN:SPEED "1",72')
    loop.wait(30)
    assert loop.send('TRAIN:SERVICE? "1"') == "0"
    loop.wait(120)
    assert (loop.send('TRAIN:SERVICE? "1"'), sections(loop)) == ("1", ["A2T"])


@pytest.mark.parametrize(
    ("kind", "start", "keys", "goal"),
    [("cross", "2", (), "7T"), ("slip", "1", (), "5T"), ("slip", "1", (13,), "7T"), ("slip", "2", (11,), "5T")],
)
def test_diamonds_and_slips(kind, start, keys, goal):
    name = "X" if kind == "cross" else "11/13"
    rack = station(
        f"end 1, 1T 100, 2>, 9T 60, {kind} {name}, <6, 5T 100, end 1",
        f"end 2, 3T 100, 4>, 9T 60, {kind} {name}, <8, 7T 100, end 2",
    )
    key(rack, *keys)
    rack.run_train("EAST", kmh=36, metres=20, track=start)
    rack.wait(22)
    assert sections(rack, start) == [goal]


def test_the_links_under_a_train():
    simulation = Simulation(load_rack("passing-loop"))
    train = simulation.track("1").put(simulation, 1, 0, 115, 515.0)
    assert [(link.section, first, last) for link, first, last in train.path.links()] == [
        ("A2T", 0.8, 1),
        ("1T", 0, 0.5),
    ]


def test_trains_run_in_a_station_that_has_been_written_out():
    rack = rack_of(rack_text(load_rack("block-station")))
    rack.run_train("EAST", kmh=360, metres=100, track="A")
    rack.wait(59)
    assert sections(rack, "A") == ["A201T"]


def test_one_long_wait_gives_what_many_short_ones_do():
    traces = []
    for waits in ([200], [5] * 40):
        rack = Rack.virtual("block-station")
        set_route(rack, 2, 10)
        rack.drive_train("EAST", track="A")
        for seconds in waits:
            rack.wait(seconds)
        traces.append([rack.events(part) for part in ("A2T", "1T", "A6T", "2", "CAB/YELLOW")])
    assert traces[0] == traces[1]
    assert all(traces[0])
