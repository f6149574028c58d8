"""A real relay in the loop, played by a thread that watches the coil's pin and works the contact's."""

import threading
import time

import pytest

from rack.client import CommandError, Rack
from rack.files.bench_file import load_bench
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from tests.support.live import eventually
from tests.support.racks import run_rack

COIL, CONTACT, BELL = 17, 5, 18
BENCH = """format: 1
boards: {pi: {type: gpio}}
outputs: {pi.18: 1/BELL}
relays:
  XR: {coil: pi.17, contact: {pin: pi.5, side: front}}
"""


class Armature(threading.Thread):
    OPERATE, RELEASE = 0.12, 0.04

    def __init__(self, probe):
        super().__init__(daemon=True)
        self.probe = probe
        self.is_jammed = self.is_done = False

    def run(self):
        while not self.is_done:
            when, on = (self.probe.edges(COIL) or [(0, 0)])[-1]
            if not self.is_jammed and time.monotonic_ns() > when + 1e9 * (self.OPERATE if on else self.RELEASE):
                self.probe.drive(CONTACT, 1 - on)  # a front contact to ground
            time.sleep(0.001)


@pytest.fixture
def bench(daemon, tmp_path):
    (tmp_path / "bench.yaml").write_text(BENCH)
    live = daemon("aki", "--bench", tmp_path / "bench.yaml", "--tcp", "0", "--record", tmp_path / "run.rec")
    armature = Armature(live.probe)
    armature.start()
    with Rack.connect(live.addresses["tcp"]) as rack:
        rack.wait(1)
        yield rack, armature, live
    armature.is_done = True


def test_the_circuit_feeds_the_coil_and_uses_the_contact(bench, tmp_path):
    rack, armature, live = bench
    assert (live.probe.high(), live.probe.edges(BELL)) == ({COIL}, [])
    armature.is_jammed = True
    rack.set("2T", "OCCUPIED")
    eventually(lambda: live.probe.high() == set())
    rack.assert_stays("XR", "UP", seconds=0.5)  # an emulated XR would have dropped
    armature.is_jammed = False
    eventually(lambda: live.probe.high() == {BELL})
    live.close()
    done = run_rack("replay", tmp_path / "run.rec", "--part", "XR")
    assert (done.returncode, done.stdout.split()[1:]) == (0, ["XR", "DOWN"])


def test_its_times_are_measured_and_the_coil_is_handed_back(bench):
    rack, _, live = bench
    operate, release = map(float, rack.send("MEAS:RELAY? XR").split(","))
    assert Armature.RELEASE <= release < Armature.OPERATE <= operate < 0.2
    eventually(lambda: live.probe.high() == {COIL})


def test_a_relay_that_does_not_move_is_reported(bench):
    rack, armature, _ = bench
    armature.is_jammed = True
    with pytest.raises(CommandError, match="XR did not drop"):
        rack.send("MEAS:RELAY? XR")
    with pytest.raises(CommandError, match="not a real relay"):
        rack.send("MEAS:RELAY? ESR")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("  XR:", "  R1:", "only a relay"), ("coil: pi.17, ", "", "lacks coil"), ("pi.17", "pi.18", "used twice")],
)
def test_a_bad_real_relay_is_refused(tmp_path, old, new, cause):
    (tmp_path / "bench.yaml").write_text(BENCH.replace(old, new))
    with pytest.raises(FileError, match=f"bench.yaml:5: .*{cause}"):
        load_bench(tmp_path / "bench.yaml", load_rack("aki").netlist)
