"""Files as users have them open whole, and mean what they meant. Add samples; never change one."""

import re
import sqlite3
from contextlib import closing

import pytest

from rack.client import Rack
from rack.files.bench_file import BENCH_KEYS, load_bench
from rack.files.line_file import CROSSING_SETTINGS, LINE_LISTS, LINE_SETTINGS
from rack.files.parameters import PARAMETER_KEYS, USE_KEYS
from rack.files.rack_file import load_rack
from rack.files.sources import FILE_KEYS
from rack.railway.line.variants import VARIANTS
from rack.railway.station import settings as station
from rack.trainer.results import Results
from tests.support.live import eventually
from tests.support.racks import ROOT, run_rack

SAMPLES = ROOT / "tests/samples"


def opened(name):
    load_rack(SAMPLES / name, pytest.fail)
    return Rack.virtual(SAMPLES / name)


def test_the_samples_use_every_key():
    keys = {*FILE_KEYS, *PARAMETER_KEYS, *USE_KEYS, *BENCH_KEYS, *LINE_LISTS, *LINE_SETTINGS, *CROSSING_SETTINGS}
    for variant in VARIANTS.values():
        keys |= {*variant.settings, *variant.signal_settings, *variant.point_settings}
    keys = keys.union(*(each for name, each in vars(station).items() if name.endswith("_SETTINGS")))
    text = "".join(path.read_text(encoding="utf-8") for path in SAMPLES.glob("*.yaml"))
    assert keys - set(re.findall(r"(\w+):", text)) == set()


def test_a_rack_with_units_behaves():
    rack = opened("rack-1.yaml")
    assert (rack.name, rack.state("CLEAR")) == ("Sample works", "LIT")
    rack.set("S2/START", "PRESSED")
    assert rack.wait_until("S2/L", "LIT", within=1) == pytest.approx(0.5, abs=0.02)
    assert rack.current("S2/SR") == pytest.approx(12 / 400, rel=0.01)
    assert (rack.state("S1/SR"), rack.setting("S1/SR", "release")) == ("DOWN", 0.125)
    rack.run_train("EAST", kmh=72, metres=100)
    occupied = rack.wait_until("1T", "OCCUPIED", within=1)
    rack.wait_until("CLEAR", "DARK", within=2)
    assert rack.wait_until("1T", "CLEAR", within=30) - occupied == pytest.approx((300 + 100) / 20)


def test_its_requirements_and_acceptances_are_heeded(tmp_path):
    options = ("--faults", "weld", "--points", 0, "--tolerance", 0, "--jobs", 1)
    assert run_rack("verify", SAMPLES / "rack-1.yaml", *options).returncode == 0
    text = (SAMPLES / "rack-1.yaml").read_text(encoding="utf-8")
    (tmp_path / "strict.yaml").write_text(re.sub(r" *accepts:\n.*\n", "", text), encoding="utf-8")
    strict = run_rack("verify", tmp_path / "strict.yaml", *options)
    assert (strict.returncode, "S2/STOP" in strict.stdout) == (1, True)


def test_lines_behave():
    rack = opened("lines-1.yaml")
    for signal in ("103", "301", "401"):
        assert rack.state(signal) != "RED"
        rack.set(f"{signal}AT", "OCCUPIED")
        rack.wait_until(signal, "RED", within=10)
    rack.wait_until("101", "YELLOW", within=5)
    assert (rack.state("201"), rack.state("V201"), rack.state("ROAD/XR")) == ("RED", "YELLOW", "DOWN")
    rack.reset()
    rack.drive_train("EAST", kmh=140, track="A")
    rack.wait(10)
    assert rack.cab(track="A").code == 96


def test_a_station_behaves():
    rack = opened("station-1.yaml")
    rack.set_route("2", "6PB")
    rack.wait_until("2", "YELLOW", within=20)
    assert [rack.state(points) for points in ("1A", "1B", "3A", "3B")] == ["REVERSE"] * 4  # the preferred way
    assert (rack.setting("1A", "throw"), rack.setting("2TER", "time")) == (3, 30)


def test_a_bench_behaves(daemon):
    design = load_rack(SAMPLES / "rack-1.yaml")
    assert load_bench(SAMPLES / "bench-1.yaml", design.netlist, pytest.fail).name == "Sample bench"
    live = daemon(SAMPLES / "rack-1.yaml", "--bench", SAMPLES / "bench-1.yaml", "--tcp", 0)
    eventually(lambda: live.probe.high() == {17})
    live.probe.drive(5, 0)
    live.probe.drive(6, 0)
    eventually(lambda: live.probe.high() == {27, 22})
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.set("S2/START", "PRESSED")
        eventually(lambda: 23 in live.probe.high())
        live.probe.drive(24, 0)
        rack.wait_until("S2/L", "LIT", within=20)


def test_a_recording_replays_every_change():
    done = run_rack("replay", SAMPLES / "format-1.rec")
    assert done.returncode == 0
    assert len(re.findall(r"^\W*\d", done.stdout, re.MULTILINE)) >= (SAMPLES / "format-1.rec").read_text().count(
        '"change"'
    )
    assert re.search(r"2\.966\d*\s+SR\s+UP", done.stdout)


def test_results_open_with_every_column_and_take_more(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.sqlite")) as database:
        database.executescript((SAMPLES / "results-1.sql").read_text())
    results = Results(tmp_path / "old.sqlite")
    results.add({"name": "Trainee 2", "score": 40})
    assert results.csv().decode("utf-8-sig").splitlines() == [
        "finished,name,rack,level,seed,lesson,fault,is_repaired,score,seconds,measurements,par,hints,wrong_parts,"
        "unsafe_acts",
        "2026-12-21 09:30:00+01:00,Trainee 1,aki,1,7,,XR's coil is open,1,87,312.5,6,5,0,0,0",
        ",Trainee 2,,,,,,,40,,,,,,",
    ]
