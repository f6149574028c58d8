"""The real daemon on mock pins."""

import os
import signal
import time
from itertools import pairwise
from statistics import median

import pytest

from rack.daemon.debounce import Debouncer
from tests.support.live import Probe, ask, eventually
from tests.support.racks import run_rack

RED, WHITE, BELL, XR, BUTTON_2T = {17, 27, 23, 24}, {22, 25}, 18, 12, 6


@pytest.fixture
def mock_up(daemon):
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0")
    eventually(lambda: XR in live.probe.high())
    return live


def test_a_button_starts_the_warning_and_its_release_ends_it(mock_up):
    probe = mock_up.probe
    assert not any(probe.edges(pin) for pin in (*RED, BELL))  # nothing moved while the rack settled
    probe.drive(BUTTON_2T, 0)
    eventually(lambda: probe.high() == {17, 24, BELL})
    eventually(lambda: probe.high() == {27, 23, BELL})
    probe.drive(BUTTON_2T, 1)
    eventually(lambda: probe.high() == {22, XR})


def test_a_held_button_outlasts_a_reset(mock_up):
    mock_up.probe.drive(BUTTON_2T, 0)
    eventually(lambda: BELL in mock_up.probe.high())
    assert ask(mock_up.connect(), "*RST;STAT? 2T;STAT? XR") == "OCCUPIED;DOWN"


def test_a_contact_output_follows_faults_and_can_be_active_low(daemon, tmp_path):
    bench = "format: 1\nboards: {pi: {type: gpio}}\noutputs: {pi.4: SR 12-11, pi.7: {part: SR 15-16, active: low}}"
    (tmp_path / "bench.yaml").write_text(bench)
    live = daemon("stick", "--bench", tmp_path / "bench.yaml", "--tcp", "0")
    eventually(lambda: live.probe.high() == {4, 7})
    ask(live.connect(), "FAULT:INJECT OPEN,'SR 12-11';INJECT WELD,'SR 15-16';*OPC?")
    eventually(lambda: live.probe.high() == set())


def test_the_three_codes_reach_their_pins(daemon):
    live = daemon("codes", "--bench", "codes-leds")
    eventually(lambda: len(live.probe.edges(17)) > 8)
    for pin, rate in ((17, 75), (27, 180), (22, 220)):
        times = [when for when, _ in live.probe.edges(pin)[1:]]
        assert 30e9 / median(b - a for a, b in pairwise(times)) == pytest.approx(rate, abs=3)  # ATB's tolerance


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_writes_every_output_off(mock_up, number):
    mock_up.process.send_signal(number)
    assert mock_up.process.wait(10) == 0
    assert mock_up.probe.high() == set()
    assert mock_up.has_ended()


def test_an_error_writes_every_output_off(daemon, tmp_path):
    broken = Probe.patched(tmp_path, "from rack.railway.track import Track\nTrack.run_train = None")
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0", environment=broken)
    eventually(live.probe.high)
    connection = live.connect()
    connection.sendall(b"TRAIN:RUN 1,EAST,125,200\n")
    assert live.process.wait(10) == 1
    assert live.probe.high() == set()
    assert "internal error" in live.errors


@pytest.mark.skipif(os.path.exists("/dev/gpiochip0"), reason="this machine has real pins")  # noqa: PTH110
def test_off_a_pi_it_says_how_to_ask_for_mock_pins():
    environment = {key: value for key, value in os.environ.items() if key != "GPIOZERO_PIN_FACTORY"}
    done = run_rack("run", "aki", "--bench", "aki-leds", env=environment)
    assert (done.returncode, done.stdout) == (2, "")
    assert "GPIOZERO_PIN_FACTORY=mock" in done.stderr


def test_a_pin_of_the_serial_port_is_refused_before_anything_is_opened(tmp_path):
    (tmp_path / "bench.yaml").write_text("format: 1\nboards: {pi: {type: gpio}}\noutputs: {pi.14: XR}")
    done = run_rack("run", "aki", "--bench", tmp_path / "bench.yaml", "--serial", "/dev/serial0")
    assert done.returncode == 2
    assert "BCM 14 is used twice" in done.stderr


def test_a_rack_too_heavy_for_real_time_still_answers_and_stops(daemon, tmp_path):
    buzzer = "{parts: {R: {type: relay, model: B, operate: 0, release: 0}}, circuits: {c: ['B, R 12-11, R, N']}}"
    (tmp_path / "heavy.yaml").write_text(
        "format: 1\nsettle: 0\nbuses: [B, N]\nparts: {BAT: {type: battery, volts: 12}}\n"
        "circuits: {s: ['N, BAT 2-1, B']}\n"
        f"units: {{buzzer: {buzzer}}}\nuse: [{{unit: buzzer, prefix: $n, repeat: {{n: 1..1000}}}}]"
    )
    live = daemon(tmp_path / "heavy.yaml", "--tcp", "0")
    time.sleep(1)
    assert ask(live.connect(), "*OPC?") == "1"
    assert "cannot run the rack in real time" in live.errors


@pytest.mark.parametrize(
    ("samples", "reported"),
    [("0101101111111", [9]), ("0111000000", []), ("11110000111100", [3, 7, 11])],
    ids=["bounce", "a glitch", "a quick release between two presses"],
)
def test_an_input_counts_once_its_level_has_held(samples, reported):
    debouncer = Debouncer(hold=3, active=False)
    assert [now for now, level in enumerate(samples) if debouncer.sample(level == "1", now) is not None] == reported
