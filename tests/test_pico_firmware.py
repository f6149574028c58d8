"""The firmware's modules under MicroPython, on made-up time, and the frames of both ends against each other."""

import ast
import random
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rack.hardware.pico_frames import WORD, Unpacker, pack, stamp_of, wall_of
from tests.support.pico import FIRMWARE, chip_environment, needs_micropython, program
from tests.support.racks import ROOT


@pytest.fixture
def on_chip(tmp_path):
    """Runs a script beside the firmware, and returns the value on each line that it prints."""

    def run(script):
        (tmp_path / "inputs").write_bytes(b"-" * 30)
        start = f"import sys, crystal\nsys.modules['time'] = crystal\nsys.path.append({str(FIRMWARE)!r})\n"
        (tmp_path / "script.py").write_text(start + script)
        command = [program("micropython"), tmp_path / "script.py"]
        done = subprocess.run(command, env=chip_environment(tmp_path), capture_output=True, text=True, timeout=60)
        assert done.returncode == 0, done.stdout + done.stderr
        return [ast.literal_eval(line) for line in done.stdout.splitlines()]

    return run


@pytest.mark.skipif(not program("mpy-cross"), reason="needs mpy-cross")
@pytest.mark.parametrize("path", sorted(FIRMWARE.glob("*.py")), ids=lambda path: path.name)
def test_each_file_compiles_for_the_rp2040(path, tmp_path):
    subprocess.run([program("mpy-cross"), "-march=armv6m", "-o", tmp_path / "out.mpy", path], check=True)
    assert (tmp_path / "out.mpy").read_bytes().startswith(b"M")


@given(st.lists(st.integers(0, WORD - 1), max_size=6), st.binary(max_size=200), st.integers(0, 40))
def test_a_frame_is_found_after_any_noise_and_however_it_is_cut(words, noise, cut):
    frame, unpacker = pack("r", *words), Unpacker()
    assert unpacker.take(noise + frame[:cut]) + unpacker.take(frame[cut:]) == [("r", tuple(words))]
    assert all(32 < byte < 127 for byte in frame[:-1])


@given(st.integers(0, 2**60), st.integers(-500_000_000, 500_000_000))
def test_a_stamp_gives_back_its_time_across_the_wrap(near_us, apart_us):
    wall = (near_us + apart_us) * 1000
    assert wall_of(stamp_of(wall), near_us * 1000) == wall


def test_the_frames_in_the_manual_are_sound():
    lines = [line for line in (ROOT / "docs/pico.md").read_text().splitlines() if line.startswith(("> #", "< #"))]
    assert lines
    for line in lines:
        _, frame, kind, *words = line.split()
        assert Unpacker().take(frame.encode() + b"\r") == [(kind, tuple(int(word, 0) for word in words))]


@needs_micropython
def test_the_firmware_and_the_host_agree_and_both_refuse_every_flipped_bit(on_chip):
    words = [WORD - 1, 0, 123_456_789]
    sound = pack("E", *words)
    flipped = [sound[:at] + bytes([sound[at] ^ 1 << bit]) + sound[at + 1 :] for at in range(21) for bit in range(8)]
    data = b"".join(flipped) + pack("C", *range(8)) + sound
    *taken, packed = on_chip(f"""
from rack_frames import Frame, Reader
reader, frame = Reader(), Frame(b"E", 3)
for byte in {data!r}:
    if kind := reader.take(byte):
        print((chr(kind), reader.words[:reader.count]))
frame.words[:] = {words}
print(bytes(frame.packed()))
""")
    assert taken == [("E", words)]
    assert packed == sound
    assert Unpacker().take(b"".join(flipped)) == []


@needs_micropython
@pytest.mark.parametrize("ppm", [0, 30, -30, 1000, -1000])
def test_the_clock_follows_the_host_through_drift_jitter_losses_and_both_wraps(on_chip, ppm):
    """Two minutes of heartbeats that take 0.2 to 1.2 ms, a tenth of them up to 30 ms more; a fifth is lost."""
    chance, beats = random.Random(ppm), []

    def clocks(time):
        return (time - 50_000_000) % WORD, (time + time * ppm // 1_000_000 - 80_000_000) % WORD

    for time in range(0, 120_000_000, 40_000):
        delay = chance.randrange(200, 1200) + (chance.randrange(30_000) if chance.random() < 0.1 else 0)
        if chance.random() > 0.2:
            beats.append((clocks(time)[0], clocks(time + delay)[1], *clocks(time + 35_000)))
    errors = on_chip(f"""
from rack_clock import HostClock
beats, clock = {beats}, HostClock()
clock.start(*beats[0][:2])
for stamp, arrival, host, own in beats:
    clock.hear(stamp, arrival)
    print(crystal.ticks_diff(clock.at(own), host))
""")
    assert max(map(abs, errors[50:])) < 2500
    assert all(-600 < error < 0 for error in errors[500:])


@needs_micropython
@pytest.mark.parametrize(
    ("steps", "levels"),
    [
        pytest.param("schedule(5, 1, 0); emit(2**30 - 1)", [0, 0], id="not before the wrap"),
        pytest.param("schedule(5, 0, 1); schedule(2**30 - 5, 3, 0); emit(5)", [0, 1], id="in order of deadline"),
        pytest.param("schedule(5, 3, 0); write(0, 1); emit(5)", [0, 1], id="a write drops its own edges only"),
        pytest.param("schedule(500, 1, 0); emit(500); mend(400, 2, 600)", [1, 1], id="a state does not undo an edge"),
        pytest.param("schedule(500, 1, 0); emit(500); mend(550, 0, 600)", [0, 0], id="a later state does"),
        pytest.param("schedule(5, 1, 0); write(2, 0); all_off(); emit(5)", [0, 0], id="off drops all"),
        pytest.param("schedule(5, 1, 0); " * 70 + "emit(5)", [1, 0], id="a full queue"),
    ],
)
def test_the_queue_of_edges(on_chip, steps, levels):
    script = "import machine, rack_pins\npins = rack_pins.Pins()\npins.set_up(0b11, 0, 0, 0, 0)\n"
    script += "".join(f"pins.{step}\n" for step in steps.split("; "))
    assert on_chip(script + "print(machine._latches[:2])") == [levels]
