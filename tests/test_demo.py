"""`rack demo`, with and without a terminal."""

import os
import re
import select
import termios

import pytest

from rack.cli.driving import Driving
from rack.cli.picture import picture
from rack.cli.signalman import Signalman
from rack.cli.station_picture import StationPicture
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from rack.quantities import SECOND
from rack.railway.simulation import Simulation
from tests.support.live import eventually, started
from tests.support.racks import RACK, run_rack


def test_without_a_terminal_it_prints_events(tmp_path):
    done = run_rack("demo", "--for", "3", cwd=tmp_path)
    assert done.returncode == 0
    assert done.stdout.startswith("web: http://127.0.0.1:")
    assert done.stdout.index("1T  OCCUPIED") < done.stdout.index("XR  DOWN") < done.stdout.index("1/BELL  RINGING")


def test_in_a_terminal_keys_work_the_picture_and_the_terminal_is_restored():
    ours, theirs = os.openpty()
    before = termios.tcgetattr(theirs)
    environment = {"TERM": "xterm", "NO_COLOR": "1", "LANG": "C.UTF-8", "COLUMNS": "100", "LINES": "30"}
    screen = bytearray()

    def shows(text):
        if select.select([ours], [], [], 0.05)[0]:
            screen.extend(os.read(ours, 65536))
        return text.encode() in re.sub(rb"\x1b\[[0-9;]*m", b"", screen)

    try:
        with started([*RACK, "demo", "--for", "60"], stdin=theirs, stdout=theirs, env=environment) as demo:
            eventually(lambda: shows("▲ XR"))
            for keys, text in ((b"2", "▽ 2TPR"), (b"w", "◀"), (b"", "((BELL))"), (b"q", "\x1b[?1049l")):
                os.write(ours, keys)
                eventually(lambda text=text: shows(text))
            assert demo.wait(10) == 0
            assert termios.tcgetattr(theirs) == before
    finally:
        os.close(ours)
        os.close(theirs)


def test_on_a_line_it_leaves_out_what_swings(tmp_path):
    done = run_rack("demo", "line", "--for", "3", cwd=tmp_path)
    assert done.returncode == 0
    assert "CAB  STANDBY" in done.stdout
    assert "/CT" not in done.stdout


def shown(rack):
    return [line.plain for line in picture(rack, 80)]


@pytest.mark.parametrize("name", ["line", "block-gouda", "atb-single-track"])
def test_a_line_fits_a_terminal_and_its_train_gets_through(name):
    rack = Simulation(load_rack(shipped("racks")[name]))
    driving = Driving(rack, rack.track("1"))
    driving.send(eastward=driving.is_eastward)
    driving.work_levers()
    at = next(at for at, signal in rack.track("1").signals if signal.name == "101")
    while rack.track("1").train(1).nose < at + 600:
        rack.run_until(rack.now + SECOND)
    lines = shown(rack)
    assert max(map(len, lines)) <= 80
    assert len(lines) <= 18
    assert "■101" in lines[2]
    assert "▶" in lines[3]
    rack.run_until(500 * SECOND)
    assert not rack.track("1").trains


def test_keys_drive_the_train():
    rack = Simulation(load_rack(shipped("racks")["line"]))
    driving = Driving(rack, rack.track("1"))
    for key in "psb":
        driving.press(key)
    rack.run_until(60 * SECOND)
    assert any(re.search(r"train 1 +0 km/h .* user", line) for line in shown(rack))
    driving.press("p")
    rack.run_until(70 * SECOND)
    assert any(re.search(r"train 1 +18 km/h", line) for line in shown(rack))  # 10 s at 0.5 m/s²


@pytest.mark.parametrize("name", ["waalwijk", "waalwijk-entrance-exit"])
def test_the_signalman_sees_a_train_through_a_station_by_its_buttons(name):
    rack = Simulation(load_rack(name))
    signalman, drawing = Signalman(rack, rack.design.station), StationPicture(rack.design.station)
    seen, pictures = set(), ""
    rack.watchers.append(lambda _, part: seen.add((part.name, part.state)))
    for step in range(320):
        signalman.work(is_on_duty=True)
        rack.run_until(rack.now + SECOND // 4)
        if step % 40 == 0:
            pictures += "\n".join(line.plain for line in drawing.lines(rack, 80))
    assert {("2/YGE", "LIT"), ("1AT", "OCCUPIED"), ("1AT", "CLEAR")} <= seen
    assert all(train.state != "DERAILED" for track in rack.tracks.values() for train in track.trains)
    assert "▶" in pictures
