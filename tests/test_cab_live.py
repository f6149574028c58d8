"""A decoder on a bench input and a cab in a real daemon, and their recordings."""

import pytest

from rack.client import Rack
from rack.files.bench_file import load_bench
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from tests.support.cabs import coded
from tests.support.live import eventually
from tests.support.racks import run_rack


def test_a_decoder_tests_the_transmitter_on_its_pin(daemon, tmp_path):
    live = daemon("loopback", "--bench", "loopback", "--tcp", "0", "--record", tmp_path / "run.rec")
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.adjust("DEC", "jitter", 0.05)
        assert eventually(lambda: (found := rack.measure_code("DEC", 220)).passed and found, 40).code == 220
        eventually(lambda: rack.state("DEC") == "220", 40)
        rack.adjust("CT220", "rate", 245)
        eventually(lambda: "is not within 3 of 220" in rack.measure_code("DEC", 220).cause, 40)
        rack.set("S220", "OFF")
        eventually(lambda: (rack.state("DEC"), rack.measure_code("DEC").cause) == ("NONE", "no current"), 40)
    live.close()
    done = run_rack("replay", tmp_path / "run.rec", "--part", "DEC")
    assert "all as recorded" in done.stderr
    assert done.stdout.split()[-4::3] == ["220", "NONE"]


def test_a_decoders_input_has_no_safe_state(tmp_path):
    (tmp_path / "b.yaml").write_text("format: 1\nboards: {pi: {type: gpio}}\ninputs:\n  pi.5: {part: DEC, safe: 96}\n")
    with pytest.raises(FileError, match=r"b\.yaml:4: DEC takes no safe state"):
        load_bench(tmp_path / "b.yaml", load_rack("loopback").netlist)


def test_a_run_with_drivers_replays(daemon, tmp_path):
    (tmp_path / "rack.yaml").write_text(coded((900, 96), (700, 180), (2000, 0)))
    live = daemon(tmp_path / "rack.yaml", "--tcp", "0", "--record", tmp_path / "run.rec")
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.send("TIME:RATE 100")
        rack.drive_train("EAST", driver="USER")
        rack.show_cab(1)
        rack.run_service("EAST", headway=40)
        rack.set_control("POWER", "PRESSED", train=1)
        rack.wait(80)
        assert rack.state("CAB/RED") == "LIT"
        rack.stop_service()
        rack.press("CAB/RELEASE")
        rack.set_driver("ATTENTIVE", train=1)
        rack.wait(20)
    live.close()
    done = run_rack("replay", tmp_path / "run.rec", "--part", "CAB/RED")
    assert "all as recorded" in done.stderr
    assert done.stdout.split()[2:6:3] == ["LIT", "DARK"]
