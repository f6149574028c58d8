"""Edges timed at the pin, beside cyclictest and gpiozero's blink: `python -m benchmarks.timing [SECONDS]`."""

import contextlib
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.tools import percentile, report
from tests.support.live import Daemon, Probe, ask

CODES = {17: 75, 27: 180, 22: 220}
BUTTON, LAMP, DEBOUNCE_MS = 4, 26, 10
RACK = """format: 1
include: [codes, units/aki]
use: [{unit: aki, prefix: X/}]
parts: {PB: {type: button}, PL: {type: lamp, volts: 12, watts: 3}}
circuits: {button: ["B12, PB 12-13, PL, N12"]}
"""
BENCH = """format: 1
boards: {pi: {type: gpio}}
outputs: {pi.17: CT75, pi.27: CT180, pi.22: CT220, pi.26: PL, pi.12: X/XR, pi.18: X/1/BELL,
  pi.7: X/1/1FG, pi.8: X/1/2FG, pi.9: X/1/3FG, pi.23: X/2/1FG, pi.24: X/2/2FG, pi.25: X/2/3FG}
inputs: {pi.4: PB, pi.5: X/1T, pi.6: X/2T, pi.13: X/3T}
"""
FLOOD = """import socket, sys, threading
connection = socket.create_connection(("127.0.0.1", int(sys.argv[1])))
def read():
    while connection.recv(65536): pass
threading.Thread(target=read, daemon=True).start()
for _ in range(10**6): connection.sendall(b'STAT? "X/XR"\\nMEAS:VOLT? "X/XR.1","X/BN12"\\n' * 100)
"""
BLINK = """import sys, time, gpiozero
led = gpiozero.LED(22)
led.blink(30 / 220, 30 / 220)
end = time.monotonic() + float(sys.argv[1])
while time.monotonic() < end: sys.argv[2] == "busy" or time.sleep(0.5)
"""


@contextlib.contextmanager
def bench(*more: str) -> Iterator[Daemon]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "rack.yaml").write_text(RACK)
        (folder / "bench.yaml").write_text(BENCH)
        with contextlib.closing(Daemon(folder, "rack.yaml", "--bench", "bench.yaml", "--tcp", "0", *more)) as daemon:
            yield daemon


def errors(probe: Probe, pin: int, rate: int) -> list[float]:
    """Milliseconds by which edge n is behind n half periods, counted from the earliest edge of all."""
    offsets = [when / 1e6 - n * 30_000 / rate for n, (when, _) in enumerate(probe.edges(pin)[1:])]
    earliest = min(offsets)
    return [offset - earliest for offset in offsets]


def spread(values: list[float]) -> str:
    return f"p50 {percentile(values, 50):.3f}, p99 {percentile(values, 99):.3f}, worst {max(values):.2f} ms"


def run_trains(daemon: Daemon, seconds: float) -> None:
    connection, end = daemon.connect(), time.monotonic() + seconds
    while time.monotonic() < end:
        ask(connection, "TRAIN:RUN X/1,EAST,125,200;*OPC?")
        time.sleep(max(min(60, end - time.monotonic()), 0))


def stolen() -> float:
    """Seconds that the hypervisor has kept from this machine."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


def steal_percent(stolen_before: float, seconds: float) -> float:
    return 100 * (stolen() - stolen_before) / seconds / (os.cpu_count() or 1)


def cyclictest(seconds: float) -> list[str]:
    return ["cyclictest", "--quiet", "--mlockall", "--laptop", "-p50", "-i10000", "-h100000", f"-D{seconds:.0f}"]


def latencies(histogram: str) -> list[float]:
    """Each of cyclictest's, in milliseconds."""
    rows = [line.split() for line in histogram.splitlines() if line[:1].isdigit()]
    return [int(micro) / 1000 for micro, count in rows for _ in range(int(count))]


def idle(seconds: float) -> None:
    with bench() as daemon, subprocess.Popen(cyclictest(seconds), stdout=subprocess.PIPE, text=True) as peer:
        before, stolen_before = sum(sum(each.cpu_times()[:2]) for each in daemon.processes), stolen()
        run_trains(daemon, seconds)
        load = 100 * (sum(sum(each.cpu_times()[:2]) for each in daemon.processes) - before) / seconds
        memory = sum(each.memory_info().rss for each in daemon.processes) / 2**20
        steal = steal_percent(stolen_before, seconds)
        by_code = [errors(daemon.probe, pin, rate) for pin, rate in CODES.items()]
        floor = latencies(peer.communicate()[0])
    every = [error for code in by_code for error in code]
    measured = f"{spread(every)}; cyclictest {spread(floor)}; {steal:.0f} % steal time"
    report("Edge error when idle", measured, "p99 within 3 times", percentile(every, 99) <= 3 * percentile(floor, 99))
    # A missed or an extra edge would shift all later ones by a half period, of 136 ms or more.
    drift = max(abs(statistics.median(code[-50:]) - statistics.median(code[:50])) for code in by_code)
    measured = f"{len(every)} edges, {sum(error > 100 for error in every)} out of step; drift {drift:.3f} ms"
    report(f"Missed or extra edges, and drift, in {seconds:.0f} s", measured, "None", max(every) < 100 and drift < 0.1)
    report("Idle daemon", f"{load:.1f} % of a core, {memory:.0f} MB", "10 %, 150 MB", load <= 10 and memory <= 150)


def flooded(seconds: float) -> None:
    with bench() as daemon:
        stolen_before = stolen()
        with subprocess.Popen([sys.executable, "-c", FLOOD, daemon.addresses["tcp"].split(":")[1]]) as flood:
            run_trains(daemon, seconds)
            assert flood.poll() is None, "the flood ended early"
            flood.kill()
        steal = steal_percent(stolen_before, seconds)
        every = [error for pin, rate in CODES.items() for error in errors(daemon.probe, pin, rate)]
    measured = f"{spread(every)}; {steal:.0f} % steal time"
    report("Edge error under a flood of queries", measured, "p99 0.5 ms", percentile(every, 99) <= 0.5)


def input_to_output(presses: int) -> None:
    with bench() as daemon:
        driven = []
        for number in range(presses):
            time.sleep(random.uniform(0.06, 0.1))
            driven.append(time.monotonic_ns())
            daemon.probe.drive(BUTTON, number % 2)
        time.sleep(0.2)
        edges = [when for when, _ in daemon.probe.edges(LAMP)]
    delays = [(next(edge for edge in edges if edge > when) - when) / 1e6 - DEBOUNCE_MS for when in driven]
    report("Input pin to output pin, beyond debounce", spread(delays), "p99 20 ms", percentile(delays, 99) <= 20)


def blink(seconds: float) -> None:
    for mood in ("idle", "busy"):
        with tempfile.TemporaryDirectory() as folder:
            probe = Probe(Path(folder))
            subprocess.run(
                [sys.executable, "-c", BLINK, str(seconds), mood], env=os.environ | probe.environment, check=True
            )
            times = [when for when, _ in probe.edges(22)[:-1]]
            rate = 30e9 * (len(times) - 1) / (times[-1] - times[0])
            report(
                f"Baseline: `LED.blink` at 220, {mood}", f"{spread(errors(probe, 22, 220)[:-1])}; {rate:.1f} a minute"
            )


def main() -> None:
    seconds = float(sys.argv[1]) if len(sys.argv) > 1 else 600
    flooded(seconds / 5)
    input_to_output(int(seconds / 4) * 2)
    blink(seconds / 20)
    idle(seconds)


if __name__ == "__main__":
    main()
