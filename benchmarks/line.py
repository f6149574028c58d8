"""A line with ATB and trains, in virtual time and live: `python -m benchmarks.line [SECONDS]`."""

import contextlib
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import cyclictest, errors, latencies, spread, steal_percent, stolen
from benchmarks.tools import RACK, Run, percentile, report, run
from tests.support.live import Daemon, ask

BLOCK, KMH, SECONDS = 1500, 130, 600
BLOCKS_A_TRAIN = 4
HEADWAY = round(BLOCKS_A_TRAIN * BLOCK / (KMH / 3.6))
PEER_SECONDS = 20
BENCH = "format: 1\nboards: {pi: {type: gpio}}\noutputs: {pi.17: 101/CT120, pi.27: 121/CT120, pi.22: 141/CT120}\n"


def line(folder: Path, blocks: int) -> Path:
    path = folder / f"line-{blocks}.yaml"
    path.write_text(f"format: 1\nlines: {{1: {{variant: atb, code: 120, blocks: [{blocks} x {BLOCK}]}}}}\n")
    return path


def traffic(blocks: int) -> list[str]:
    """A train in every fourth block, and a new one for each that leaves."""
    places = range(BLOCKS_A_TRAIN * BLOCK, blocks * BLOCK + 1, BLOCKS_A_TRAIN * BLOCK)
    drives = [f"TRAIN:DRIVE 1,EAST,{KMH},200,ATTENTIVE,{at - 700}" for at in reversed(places)]
    return [*drives, f"TRAIN:SERVICE 1,EAST,{KMH},200,{HEADWAY}"]


def virtual(folder: Path, blocks: int) -> Run:
    script = [*traffic(blocks), f"TIME:WAIT {SECONDS}", "TRAIN:COUNT? 1", f"CAB:CODE? 1,{blocks // BLOCKS_A_TRAIN}"]
    done = run([*RACK, "sim", line(folder, blocks)], "\n".join(script))
    count, code = done.output.split()
    assert int(count) >= blocks // BLOCKS_A_TRAIN and code == "120", f"the trains did not run on code: {done.output}"
    return done


def peer(folder: Path) -> float:
    """How many times real time ngspice runs one coded section: five cells, code 120, a train at the far end."""
    deck = ["section", "BV n0 0 V=12*sin(471.24*time)*u(sin(12.566*time))", "RF n0 r0 0.7", "RT r5 0 0.06"]
    for cell in range(5):
        deck += [f"R{cell} r{cell} m{cell} 12m", f"L{cell} m{cell} r{cell + 1} 0.415m", f"RB{cell} r{cell + 1} 0 44"]
    deck += [f".tran 1m {PEER_SECONDS} 0 1m", ".meas tran peak max i(L4)", ".end"]
    (folder / "section.cir").write_text("\n".join(deck))
    done = run(["ngspice", "-b", folder / "section.cir"])
    assert re.search(r"peak\s*=\s*\d", done.output), done.output
    return PEER_SECONDS / done.seconds


def live(folder: Path, seconds: float) -> None:
    (folder / "bench.yaml").write_text(BENCH)
    with (
        contextlib.closing(Daemon(folder, line(folder, 20), "--bench", "bench.yaml", "--tcp", "0")) as daemon,
        subprocess.Popen(cyclictest(seconds), stdout=subprocess.PIPE, text=True) as floor,
    ):
        connection, stolen_before = daemon.connect(), stolen()
        for command in traffic(20):
            ask(connection, f"{command};*OPC?")
        time.sleep(seconds)
        assert ask(connection, "CAB:CODE? 1,5") == "120"
        every = [error for pin in (17, 27, 22) for error in errors(daemon.probe, pin, 120)]
        measured = f"{spread(every)}; cyclictest {spread(latencies(floor.communicate()[0]))}"
        measured += f"; {steal_percent(stolen_before, seconds):.0f} % steal time"
    report("Code edges of that line, live", measured, "p99 0.5 ms", percentile(every, 99) <= 0.5)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        short, long = virtual(folder, 20), virtual(folder, 200)
        pace = SECONDS / short.seconds
        measured = (
            f"{pace:.0f} times real time, {short.megabytes:.0f} MB; ngspice {peer(folder):.0f} times for one section"
        )
        report("20 blocks, 5 trains", measured, "50 times, 200 MB", pace >= 50 and short.megabytes <= 200)
        slower, larger = long.seconds / short.seconds, long.megabytes / short.megabytes
        measured = f"{long.seconds:.0f} s, {long.megabytes:.0f} MB: {slower:.1f} and {larger:.1f} times as much"
        report("200 blocks, 50 trains", measured, "12 times", max(slower, larger) <= 12)
        live(folder, float(sys.argv[1]) if len(sys.argv) > 1 else 120)


if __name__ == "__main__":
    main()
