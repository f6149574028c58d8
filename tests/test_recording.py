"""Recording a live run, replaying it, and exporting it."""

import re
import subprocess

import pytest

from rack.client import Rack
from rack.files.rack_file import load_rack
from rack.files.shipped import shipped
from rack.files.writer import rack_text
from rack.recording.replay import Replay
from tests.support.live import ask, eventually
from tests.support.racks import ROOT, design_of, needs, run_rack

SAMPLE = ROOT / "tests/samples/format-1.rec"


def test_a_bench_run_replays_to_the_trace_that_a_client_saw(daemon, tmp_path):
    live = daemon("aki", "--bench", "aki-leds", "--tcp", "0", "--record", tmp_path / "run.rec")
    with Rack.connect(live.addresses["tcp"]) as rack:
        live.probe.drive(6, 0)
        rack.wait_until("XR", "DOWN", within=5)
        live.probe.drive(6, 1)
        rack.wait_until("XR", "UP", within=5)
        rack.send("TRAIN:RUN 1,WEST,125,200; :TIME:WAIT 0.7; :FAULT:INJECT STUCK,XR,UP; :PAR 1T,ballast,0,2")
        seen = [f"{event.time:.6f} XR {event.state}" for event in rack.events("XR")]
        live.probe.drive(5, 0)
        rack.send("TIME:WAIT 0.5; *RST; SET 2T,OCCUPIED; TIME:WAIT 1")
    live.close()
    done = run_rack("replay", tmp_path / "run.rec", "--part", "xr")
    assert (done.returncode, done.stdout.splitlines()) == (0, seen)
    assert len(seen) == 4
    assert "all as recorded" in done.stderr


def test_a_route_and_a_train_through_a_station_replay(daemon, tmp_path):
    live = daemon("passing-loop", "--tcp", "0", "--record", tmp_path / "run.rec")
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.send("TIME:RATE 100")
        for button in ("NORM", "2PB", "8PB"):
            rack.send(f'SET "{button}",PRESSED;:TIME:WAIT 0.5;:SET "{button}",RELEASED;:TIME:WAIT 0.3')
        rack.send("TIME:WAIT 10;:TRAIN:DRIVE 1,EAST,80,100;:TIME:WAIT 50;:POINTS:TRAIL 1;:TIME:WAIT 1")
        seen = [f"{event.time:.6f} 2 {event.state}" for event in rack.events("2")]
    live.close()
    done = run_rack("replay", tmp_path / "run.rec", "--part", "2")
    assert (done.returncode, done.stdout.splitlines()) == (0, seen)
    assert (seen[0].split()[-1], seen[-1].split()[-1]) == ("YELLOW", "RED")
    assert "all as recorded" in done.stderr


def test_a_recording_survives_a_kill(daemon, tmp_path):
    live = daemon("codes", "--record", tmp_path / "run.rec")
    eventually(lambda: (tmp_path / "run.rec").read_text().count('"change"') > 10)
    live.process.kill()
    done = run_rack("replay", tmp_path / "run.rec")
    assert done.returncode == 0
    assert "cut short" in done.stderr
    assert len(done.stdout.splitlines()) > 10


def replayed(path):
    replay = Replay(path)
    replay.run(lambda _: None, lambda _: None)
    return replay


def test_a_recording_of_format_1_opens_whole_or_cut_at_any_byte(tmp_path):
    data = SAMPLE.read_bytes()
    assert replayed(SAMPLE).is_whole
    for end in range(data.index(b"\n") + 1, len(data), 7):
        (tmp_path / "cut").write_bytes(data[:end])
        replay = replayed(tmp_path / "cut")
        assert (replay.difference, replay.is_whole) == (None, False)
        assert replay.matched == data[:end].rpartition(b"\n")[0].count(b'"change"')


@pytest.mark.parametrize(
    ("old", "new", "status", "cause"),
    [
        ('"change", "L1", "LIT"', '"change", "L1", "DIM"', 1, "L1 DIM where the replay has"),
        ('"format": 1', '"format": 2', 2, "newer"),
        ('"command"', '"comand"', 2, "not an entry"),
        ('{"kind"', "format: 1\n", 2, "not a recording"),
    ],
)
def test_a_changed_recording_is_noticed(tmp_path, old, new, status, cause):
    (tmp_path / "changed").write_text(SAMPLE.read_text().replace(old, new, 1))
    done = run_rack("replay", tmp_path / "changed")
    assert done.returncode == status
    assert cause in done.stderr


def test_a_recording_replaces_no_file(tmp_path):
    (tmp_path / "old").write_text("precious")
    assert run_rack("run", "aki", "--record", tmp_path / "old").returncode == 2
    assert (tmp_path / "old").read_text() == "precious"


@pytest.mark.parametrize("name", shipped("racks"))
def test_a_rack_written_out_flat_is_the_same_rack(name):
    def essence(design):
        parts = {spec.name: (spec.kind, spec.values | {"model": None}) for spec in design.netlist.parts.values()}
        return parts, design.netlist.wires, design.tracks, design.requires, design.scenarios

    design = load_rack(name)
    assert essence(design_of(rack_text(design))) == essence(design)


@needs("sigrok-cli")
def test_sigrok_measures_the_three_codes_from_the_vcd(daemon, tmp_path):
    live = daemon("codes", "--tcp", "0", "--record", tmp_path / "run.rec")
    ask(live.connect(), "TIME:WAIT 3;*OPC?")
    live.close()
    assert run_rack("replay", tmp_path / "run.rec", "--vcd", tmp_path / "run.vcd").returncode == 0
    for rate in (75, 180, 220):
        decoder = f"timing:data=CT{rate}:edge=rising"
        command = ["sigrok-cli", "-I", "vcd", "-i", tmp_path / "run.vcd", "-P", decoder, "-A", "timing=time"]
        periods = re.findall(r"([0-9.]+) ms", subprocess.run(command, capture_output=True, text=True).stdout)
        assert len(periods) >= 2
        assert [60_000 / float(period) for period in periods] == pytest.approx([rate] * len(periods), abs=0.01)
