"""Losing control turns every output off; lesser trouble is survived."""

import json
import os
import resource
import signal
import socket
import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path

import pytest

from tests.support.live import Probe, ask, eventually
from tests.support.racks import RACK, ROOT, needs, run_rack
from tests.support.sockets import Socket

XR, BELL = 12, 18
FRONT, PINS = 0, 1
UNIT = ROOT / "wiring/systemd/relay-rack.service"


@pytest.fixture
def ringing(daemon):
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0")
    ask(live.connect(), "SET 2T,OCCUPIED;*OPC?")
    eventually(lambda: BELL in live.probe.high())
    assert len(live.processes) == 2
    return live


@pytest.mark.parametrize("name", ["SIGKILL", "SIGSTOP", "SIGTERM", "SIGABRT"])
@pytest.mark.parametrize("victim", [FRONT, PINS], ids=["front", "pins"])
def test_the_bell_stops_and_no_process_is_left_whichever_one_is_hit(ringing, victim, name):
    ringing.processes[victim].send_signal(getattr(signal, name))
    eventually(ringing.has_ended)
    assert ringing.probe.high() == set()
    if victim == PINS and name != "SIGTERM":
        assert ringing.process.returncode == 1
        assert "the pin process" in ringing.errors


def test_the_outputs_go_off_before_the_page_is_wound_up(daemon, tmp_path):
    slow = "import time\nfrom rack.web.classroom import Classroom\nClassroom.close = lambda _: time.sleep(30)"
    live = daemon("aki", "--bench", "aki-leds", "--web", "0", environment=Probe.patched(tmp_path, slow))
    eventually(live.probe.high)
    live.processes[PINS].kill()
    eventually(lambda: not live.probe.high())
    assert live.process.poll() is None
    live.process.kill()


def test_when_all_die_at_once_rack_off_silences_the_bell(ringing):
    for number in (signal.SIGSTOP, signal.SIGKILL):
        for process in ringing.processes:
            process.send_signal(number)
    eventually(ringing.has_ended)
    assert BELL in ringing.probe.high()
    assert run_rack("off", "--bench", "aki-leds", env=os.environ | ringing.probe.environment).returncode == 0
    assert ringing.probe.high() == set()


def test_a_mistake_in_the_bench_file_keeps_no_other_output_on(tmp_path):
    probe = Probe(tmp_path)
    (tmp_path / "typo.yaml").write_text("format: 1\nboards: {pi: {type: gpio}}\noutputs: {pi.99: A, pi.17: B}")
    done = run_rack("off", "--bench", tmp_path / "typo.yaml", env=os.environ | probe.environment)
    assert (done.returncode, {write[1:] for write in probe.writes()}) == (2, {(17, 0)})
    assert "typo.yaml:3:" in done.stderr


@pytest.mark.parametrize("victim", [FRONT, PINS], ids=["front", "pins"])
def test_a_short_stall_is_counted_and_its_edges_are_not_replayed(daemon, victim):
    live = daemon("codes", "--bench", "codes-leds", "--tcp", "0")
    connection = live.connect()
    ask(connection, "PAR CT220,rate,1500;TIME:WAIT 0.3;:SYST:TIM:CLE;*OPC?")  # an edge every 20 ms
    live.processes[victim].suspend()
    time.sleep(0.12)
    woken = time.monotonic_ns()
    live.processes[victim].resume()
    edges, _, _, worst, overruns = map(float, ask(connection, "TIME:WAIT 0.5;:SYST:TIM?").split(","))
    assert edges > 5
    assert overruns >= 1
    assert worst > 0.05
    after = [when for when, _ in live.probe.edges(22) if when > woken]
    assert sum(b - a < 1e6 for a, b in pairwise(after[:6])) <= 2  # a replay would give five in a burst


def test_a_front_process_that_is_busy_for_long_gets_its_outputs_back(daemon, tmp_path):
    environment = Probe.patched(
        tmp_path, "import time\nfrom rack.railway.track import Track\nTrack.run_train = lambda *_, **__: time.sleep(1)"
    )
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0", environment=environment)
    eventually(lambda: XR in live.probe.high())
    assert ask(live.connect(), "TRAIN:RUN 1,EAST,1,1;*OPC?") == "1"
    eventually(lambda: [level for _, level in live.probe.edges(XR)] == [1, 0, 1])
    eventually(lambda: "the outputs were off" in live.errors)


SLOW_SWITCH_ON = """import time
from rack.daemon.pacer import Pacer
switch_on = Pacer.switch_on
Pacer.switch_on = lambda pacer: (hasattr(pacer, "simulation") and time.sleep({}), switch_on(pacer))[1]"""


@pytest.mark.parametrize(("seconds", "levels"), [(0.6, [1]), (3.5, [1, 0, 1])], ids=["long", "too long"])
def test_a_reset_of_a_large_rack_is_no_loss_of_control(daemon, tmp_path, seconds, levels):
    environment = Probe.patched(tmp_path, SLOW_SWITCH_ON.format(seconds))
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0", environment=environment)
    eventually(lambda: XR in live.probe.high())
    ask(live.connect(), "*RST;TIME:WAIT 0.2;*OPC?")
    eventually(lambda: [level for _, level in live.probe.edges(XR)][:3] == levels)


def test_stopping_the_daemon_ends_the_search_for_faults(daemon, tmp_path):
    started = tmp_path / "started"
    endless = f"""import pathlib, time
from rack.trainer.survey import Surveyor
Surveyor.__init__ = lambda *_: (pathlib.Path({str(started)!r}).touch(), time.sleep(600))"""
    environment = Probe.patched(tmp_path, endless) | {"RACK_CACHE_DIR": str(tmp_path), "RACK_DATA_DIR": str(tmp_path)}
    live = daemon("stick", "--web", "0", environment=environment)
    page = Socket(live.addresses["web"])
    page.ask("sit", name="Trainee")
    page.connection.send(json.dumps({"id": 99, "do": "start"}))
    eventually(started.exists, 60)
    live.processes += live.processes[FRONT].children()
    live.process.terminate()
    eventually(live.has_ended, 30)
    assert (live.process.returncode, "Traceback" in live.errors) == (0, False)


def test_a_second_daemon_on_the_bench_is_refused_until_the_first_is_gone(ringing, daemon):
    environment = ringing.probe.environment
    done = run_rack("run", "aki", "--bench", "aki-leds", env=os.environ | environment)
    assert (done.returncode, done.stdout) == (2, "")
    assert "already in use" in done.stderr
    assert [level for _, level in ringing.probe.edges(BELL)] == [1]
    ringing.process.kill()
    eventually(ringing.has_ended)
    assert daemon("aki", "--bench", "aki-leds", environment={"RACK_LOCK_DIR": environment["RACK_LOCK_DIR"]}).processes


def test_a_full_disk_ends_the_recording_and_not_the_rack(daemon, tmp_path):
    live = daemon("codes", "--tcp", "0", "--record", tmp_path / "run.rec")
    eventually(lambda: (tmp_path / "run.rec").stat().st_size)
    size = (tmp_path / "run.rec").stat().st_size + 1000
    resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE, (size, size))
    eventually(lambda: "the recording ends here" in live.errors)
    assert ask(live.connect(), "TIME:WAIT 0.2;:MEAS:RATE? CT220") == "220"
    assert run_rack("replay", tmp_path / "run.rec").returncode == 0


def test_the_rack_runs_with_its_log_on_a_full_disk(tmp_path):
    probe = Probe(tmp_path)
    with Path("/dev/full").open("w") as full:
        command = [*RACK, "run", "codes", "--bench", "codes-leds", "--record", "/dev/full"]
        process = subprocess.Popen(command, stdout=full, stderr=full, env=os.environ | probe.environment)
    try:
        eventually(lambda: len(probe.edges(22)) > 5)
    finally:
        process.terminate()
    assert process.wait(10) == 0


def test_a_serial_client_that_never_reads_moves_no_edge(daemon):
    live = daemon("codes", "--bench", "codes-leds", "--serial", "pty")
    port = os.open(live.addresses["serial"], os.O_RDWR | os.O_NOCTTY)
    os.write(port, b"FAULT:CAT?\n" * 200)
    before = len(live.probe.edges(22))
    eventually(lambda: len(live.probe.edges(22)) > before + 10)
    os.close(port)
    assert "outputs were off" not in live.errors


def test_it_runs_without_real_time_priority_or_locked_memory(daemon, tmp_path):
    refuse = "import os\ndef no(*_): raise PermissionError\nos.sched_setscheduler = os.nice = no"
    live = daemon("codes", "--bench", "codes-leds", environment=Probe.patched(tmp_path, refuse))
    eventually(lambda: len(live.probe.edges(22)) > 2)
    assert "normal priority" in live.errors


@pytest.mark.parametrize("is_abstract", [False, True] if sys.platform == "linux" else [False])
def test_systemd_hears_ready_the_watchdog_and_stopping(daemon, tmp_path, is_abstract):
    name = f"@relay-rack-test-{os.getpid()}" if is_abstract else str(tmp_path / "notify")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(name.replace("@", "\0", 1) if is_abstract else name)
        manager.settimeout(10)
        live = daemon("aki", environment={"NOTIFY_SOCKET": name, "WATCHDOG_USEC": "400000"})
        assert [manager.recv(100) for _ in range(3)] == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
        live.process.terminate()
        assert b"STOPPING=1" in iter(lambda: manager.recv(100), b"")


@needs("systemd-analyze", "systemd")
def test_the_unit_passes_systemd_analyze(tmp_path):
    text = UNIT.read_text()
    assert "ExecStopPost=/opt/relay-rack/bin/rack off --bench" in text
    (tmp_path / UNIT.name).write_text(
        text.replace("/opt/relay-rack/bin/rack", str(Path(sys.executable).with_name("rack")))
    )
    done = subprocess.run(["systemd-analyze", "verify", tmp_path / UNIT.name], capture_output=True, text=True)
    assert (done.returncode, [line for line in done.stderr.splitlines() if "relay-rack" in line]) == (0, [])
