"""Trains that accelerate and brake, and their drivers, on a small block without ATB."""

import gc
import math

import pytest

from rack.commands.standard import virtual_session
from rack.railway.train import Train
from tests.support.cabs import block, coded, words
from tests.support.racks import changes, design_of, rack_of

LAMPS = "{type: lamp, volts: 12, watts: 10}"


def signals(*posts):
    """Five sections of 1000 m. Each post is (section, settings, lit colour), and switch ON<section> feeds its lamp."""
    lines = ["format: 1", "tracks: {1: [T0, T1, T2, T3, T4]}", "parts:", "  BAT: {type: battery, volts: 12}"]
    lines += ["  F: {type: flasher, rate: 75}", *(f"  T{n}: {{type: section, length: 1000}}" for n in range(5))]
    paths = ["BAT.1, F, BAT.2"]
    for n, settings, lit in posts:
        colours = [each for each in ("red", "yellow", "green") if each in settings]
        named = ", ".join(f"{each}: {n}/{each}" for each in colours) + ", distant: yes" * ("distant" in settings)
        lines += [f"  {n}: {{type: signal, section: T{n}, {named}}}", f"  ON{n}: {{type: switch, initial: ON}}"]
        lines += [f"  {n}/{each}: {LAMPS}" for each in colours]
        paths += [f"BAT.1, {'F 12-13, ' * ('flashing' in lit)}ON{n}, {n}/{lit.split()[-1]}, BAT.2"]
    return rack_of("\n".join([*lines, "circuits:", "  sheet:", *(f"    - {path}" for path in paths), ""]))


def speed_entering(rack, section):
    rack.wait_until(section, "OCCUPIED", within=400)
    return rack.cab().kmh


def test_joints_are_crossed_at_the_times_of_even_acceleration():
    rack = rack_of(block(2, metres=400))
    rack.drive_train("EAST", kmh=144, metres=100, driver="USER")
    rack.wait(12.5)
    rack.set_control("BRAKE", "PRESSED")  # at 500 m and 40 m/s, so it stops at 500 + 1600 / 1.4 m
    rack.wait(100)
    stop = 500 + 40**2 / 1.4
    assert rack.cab()[3:5] == (0, pytest.approx(stop, abs=1e-3))
    rack.set_control("BRAKE", "RELEASED")
    rack.set_control("POWER", "PRESSED")
    rack.wait(100)

    def braking(metres):
        return pytest.approx(12.5 + (40 - math.sqrt(40**2 - 1.4 * (metres - 500))) / 0.7, abs=2e-6)

    def starting(metres):
        return pytest.approx(112.5 + math.sqrt(2 * (metres - stop) / 0.5), abs=2e-6)

    assert changes(rack, "T0") == [(0, "OCCUPIED"), (braking(1600), "CLEAR")]
    assert changes(rack, "T1") == [(braking(1500), "OCCUPIED"), (starting(2000), "CLEAR")]
    assert changes(rack, "T2") == [(starting(1900), "OCCUPIED"), (starting(2400), "CLEAR")]
    assert rack.send("TRAIN:COUNT? 1") == "0"


@pytest.mark.parametrize("metres", [400, 1200])
@pytest.mark.parametrize("facing", ["east", "west"])
def test_he_stops_before_red_and_starts_again(facing, metres):
    rack = rack_of(block(4, metres, facing))
    rack.set("T3", "OCCUPIED")
    rack.drive_train(facing)
    rack.wait(400)
    from_entry = 1500 + 2 * metres - 10
    assert rack.cab()[3:5] == (0, pytest.approx(from_entry if facing == "east" else 2 * metres + 10, abs=0.2))
    assert words(rack) == ["BD"]
    rack.set("T3", "CLEAR")
    rack.wait(200)
    assert rack.send("TRAIN:COUNT? 1") == "0"


def test_greens_do_not_slow_him():
    rack = rack_of(block(4))
    rack.drive_train("EAST", kmh=130)
    rack.wait(150)
    assert rack.cab()[3:5] == (130, pytest.approx(130 / 3.6 * 150, abs=0.01))


def test_after_yellow_he_keeps_to_40():
    rack = signals((1, "red yellow green", "yellow"), (4, "red green", "green"))
    rack.drive_train("EAST")
    assert speed_entering(rack, "T3") == 40
    assert speed_entering(rack, "T4") > 60


@pytest.mark.parametrize(("distant", "main"), [("green", "green"), ("yellow", "red")])
def test_he_remembers_a_distant(distant, main):
    rack = signals((1, "red green", "green"), (3, "distant yellow green", distant), (4, "red green", main))
    rack.drive_train("EAST", kmh=120)
    rack.wait(130 if main == "green" else 300)
    assert rack.cab()[3:5] == ((120, pytest.approx(4333.33)) if main == "green" else (0, pytest.approx(3990, abs=0.2)))


def test_he_is_ready_for_a_signal_that_nothing_announces_and_stops_at_a_dark_one():
    rack = signals((1, "red green", "green"), (3, "red green", "green"))
    rack.set("ON3", "OFF")
    rack.drive_train("EAST", kmh=160)
    rack.wait(300)
    assert rack.cab()[3:5] == (0, pytest.approx(2990, abs=0.2))


@pytest.mark.parametrize(("lit", "kmh"), [("flashing yellow", 30), ("flashing green", 40)])
def test_a_flashing_aspect_holds_as_far_as_the_next_signal(lit, kmh):
    rack = signals((1, "red yellow green", lit), (3, "red green", "green"))
    rack.drive_train("EAST")
    assert [speed_entering(rack, f"T{n}") for n in (1, 2, 3)] == pytest.approx([kmh] * 3, abs=0.1)
    assert speed_entering(rack, "T4") > 100


def test_on_sight_he_stops_behind_a_standing_train():
    rack = signals((1, "red yellow green", "flashing yellow"))
    rack.send("TRAIN:RUN 1,EAST,360,200; :TIME:WAIT 17; :TRAIN:STOP 1")
    rack.drive_train("EAST")
    rack.wait(300)
    assert rack.cab()[3:5] == (0, pytest.approx(1490, abs=0.2))


def test_a_signal_that_drops_in_his_face_brings_the_emergency_brake():
    rack = rack_of(block(3))
    rack.drive_train("EAST", kmh=108)
    rack.wait(45)  # 150 m before signal 1, and he needs 450
    rack.inject("OPEN", "R1")
    rack.wait(30.5)
    assert rack.cab()[3:5] == (0, pytest.approx(1350 + 15 + 450, abs=0.1))
    assert speed_entering(rack, "T2") == pytest.approx(30, abs=0.1)


def test_he_waits_outside_for_a_signal_at_the_very_end():
    rack = signals((0, "red green", "green"))
    rack.send("SET ON0,OFF; TIME:WAIT 1; TRAIN:SERVICE 1,EAST,130,200,5")
    rack.assert_stays("T0", "CLEAR", seconds=60)
    assert rack.send("TRAIN:COUNT? 1") == "1"
    rack.set("ON0", "ON")
    rack.wait_until("T0", "OCCUPIED", within=10)


def test_a_driver_who_falls_asleep_passes_red_where_there_is_no_atb():
    rack = rack_of(block(3))
    rack.set("T2", "OCCUPIED")
    rack.drive_train("EAST")
    rack.set_driver("ASLEEP")
    assert speed_entering(rack, "T3") == 130


def test_the_commands_for_plain_trains_work_on_driven_ones():
    rack = rack_of(block(3))
    rack.drive_train("EAST", kmh=72)
    rack.send("TIME:WAIT 20; TRAIN:STOP 1; :TIME:WAIT 20")
    assert rack.cab()[3:5] == (0, 400)
    rack.send("TRAIN:UNCOUPLE 1,50; :TRAIN:SPEED 1,36; :TIME:WAIT 20; :TRAIN:REVERSE 1; :TIME:WAIT 100")
    assert rack.cab()[3:5] == (0, pytest.approx(260, abs=0.2))  # behind its own wagon


def test_a_service_keeps_its_headway_and_can_be_stopped():
    rack = rack_of(block(3))
    rack.run_service("EAST", headway=200)
    rack.wait(700)
    rack.stop_service()
    rack.wait(700)
    assert [time for time, state in changes(rack, "T0") if state == "OCCUPIED"] == [0, 200, 400, 600]
    assert rack.send("TRAIN:SERVICE? 1; COUNT? 1") == "4;0"


def test_a_service_waits_for_a_train_that_comes_the_other_way():
    rack = rack_of(block(1, 500))
    rack.run_train("WEST", kmh=72, metres=200)
    rack.run_service("EAST", headway=60)
    rack.wait(109)
    assert rack.send("TRAIN:SERVICE? 1") == "0"
    rack.wait(3)
    assert rack.send("TRAIN:SERVICE? 1") == "1"


def test_trains_follow_one_another_for_hours_without_sharing_a_block_or_being_kept():
    session = virtual_session(design_of(block(5, 700)))
    rack = session.simulation
    sections = rack.track("1").sections
    session.execute_now("TRAIN:SERVICE 1,EAST,140,300,1")
    for second in range(0, 2 * 3600, 3):
        if second % 1800 == 0:  # now and then they queue up behind a failed signal
            session.execute_now("FAULT:INJECT OPEN,R5")
        elif second % 1800 == 600:
            session.execute_now("FAULT:CLEAR")
        rack.run_until(rack.now + 3 * 10**9)
        assert all(len(section.occupants) <= 1 for section in sections)
    assert int(session.execute_now("TRAIN:SERVICE? 1")) > 40
    gc.collect()
    assert sum(isinstance(each, Train) and each.world is rack for each in gc.get_objects()) <= len(sections) + 2


def test_one_long_wait_gives_the_same_run_as_many_short_ones():
    text = coded((900, 96), (700, 180), (500, 0), (900, 120), cab="acknowledge: yes")
    traces = []
    for step in (600, 2):
        rack = rack_of(text)
        rack.run_service("EAST", headway=100)
        for _ in range(600 // step):
            rack.wait(step)
        traces.append([changes(rack, part) for part in ("S4", "CAB", "CAB/GONG", "CAB/LOSBEL", "CAB/BUZZER")])
    assert traces[0] == traces[1]
    assert all(traces[0])
