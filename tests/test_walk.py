"""`rack walk` as a child process on mock pins."""

import contextlib
import os
import pty
import signal
import subprocess

import pytest

from tests.support.live import Probe, eventually, started
from tests.support.pico import needs_micropython, pico_fixture  # noqa: F401
from tests.support.racks import RACK, run_rack

PINS = [17, 27, 22, 23, 24, 25, 18, 12]


@pytest.fixture
def probe(tmp_path):
    probe = Probe(tmp_path)
    probe.environment |= {"RACK_LOCK_DIR": str(tmp_path)}
    return probe


@pytest.fixture
def walk(probe, tmp_path):
    running, log = contextlib.ExitStack(), tmp_path / "output"

    def start(*arguments, stdin=subprocess.DEVNULL):
        with log.open("w") as output:
            command = [*RACK, "walk", *arguments, "--bench", "aki-leds"]
            environment = os.environ | probe.environment
            process = running.enter_context(
                started(command, stdin=stdin, stdout=output, stderr=output, env=environment)
            )
        process.said = lambda: [" ".join(line.split()) for line in log.read_text().splitlines()]
        eventually(lambda: "input pi.13" in " ".join(process.said()), 30)
        return process

    with running:
        yield start


def test_a_timed_walk_needs_no_rack_and_has_one_output_on_at_a_time(probe):
    done = run_rack("walk", "--bench", "aki-leds", "--each", "20 ms", env=os.environ | probe.environment)
    assert done.returncode == 0, done.stderr
    writes = [(pin, level) for _, pin, level in probe.writes()]
    first = writes.index((PINS[0], 1))
    assert writes[first : first + 15] == [(pin, level) for pin in PINS for level in (1, 0)][:15]
    assert probe.high() == set()
    named = [line.split()[3] for line in done.stdout.splitlines() if line.startswith("output")]
    assert named == ["1/1FG", "1/2FG", "1/3FG", "2/1FG", "2/2FG", "2/3FG", "1/BELL", "XR"]


def test_keys_move_through_the_outputs(walk, probe):
    keys, terminal = pty.openpty()
    with os.fdopen(keys, "wb", 0) as keys, os.fdopen(terminal) as terminal:
        process = walk("aki", stdin=terminal)
        assert probe.high() == set()
        for key, high in [(" ", {17}), ("\n", {27}), ("o", set()), ("o", {27}), ("bb", {12})]:
            keys.write(key.encode())
            eventually(lambda high=high: probe.high() == high)
        keys.write(b"q")
        assert process.wait(10) == 0
    assert probe.high() == set()


def test_inputs_are_shown_as_they_change(walk, probe):
    process = walk("aki", "--each", "600")
    for level, state in [(0, "OCCUPIED"), (1, "CLEAR")]:
        probe.drive(6, level)
        eventually(lambda state=state: process.said()[-1] == f"input pi.6 2T {state}")


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGTSTP"])
def test_a_signal_ends_it_with_every_output_off(walk, probe, name):
    process = walk("--each", "600")
    eventually(lambda: probe.high() == {17})
    process.send_signal(getattr(signal, name))
    assert process.wait(10) == 0
    assert probe.high() == set()


def test_a_pin_that_fails_ends_it_with_every_output_off(walk, probe):
    process = walk("--each", "600")
    eventually(lambda: probe.high() == {17})
    probe.drive(5, "!")
    assert process.wait(10) != 0
    assert probe.high() == set()
    assert "the probe broke this pin" in process.said()[-1]


@needs_micropython
def test_a_pico_keeps_an_output_on_for_longer_than_it_bears_silence(pico, probe, tmp_path):
    chip = pico()
    bench = tmp_path / "bench.yaml"
    bench.write_text(f"format: 1\nboards: {{pico: {{type: pico, port: {chip.port}}}}}\noutputs: {{pico.2: XR}}\n")
    done = run_rack("walk", "--bench", bench, "--each", "1.2", env=os.environ | probe.environment)
    assert (done.returncode, done.stderr) == (0, "")
    assert chip.levels(2) == [0, 1, 0]


def test_it_refuses_a_bench_that_a_daemon_runs(daemon, probe):
    daemon("aki", "--bench", "aki-leds", environment={"RACK_LOCK_DIR": probe.environment["RACK_LOCK_DIR"]})
    done = run_rack("walk", "--bench", "aki-leds", env=os.environ | probe.environment)
    assert done.returncode == 2
    assert "in use" in done.stderr
    assert probe.writes() == []


@pytest.mark.parametrize("each", ["0", "nan", "soon"])
def test_a_bad_duration_is_refused(each):
    done = run_rack("walk", "--bench", "aki-leds", "--each", each)
    assert done.returncode == 2
    assert "--each" in done.stderr
