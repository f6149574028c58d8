"""How soon the outputs are off when a process is killed or stopped: `python -m benchmarks.control [TRIES]`."""

import contextlib
import random
import signal
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.tools import percentile, report
from tests.support.live import Daemon, eventually


def milliseconds_to_off(victim: int, number: signal.Signals) -> float:
    """Fails if an output stays on or a process is left."""
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.closing(Daemon(Path(folder), "aki", "--bench", "aki-leds")) as daemon,
    ):
        eventually(daemon.probe.high)
        time.sleep(random.uniform(0, 0.08))
        hit = time.monotonic_ns()
        daemon.processes[victim].send_signal(number)
        eventually(daemon.has_ended)
        assert not daemon.probe.high()
        pins = {pin for _, pin, _ in daemon.probe.writes()}
        return (max(when for pin in pins for when, _ in daemon.probe.edges(pin)) - hit) / 1e6


def main() -> None:
    tries = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    for victim, name in enumerate(("front process", "pin process")):
        for number in (signal.SIGKILL, signal.SIGSTOP):
            times = [milliseconds_to_off(victim, number) for _ in range(tries)]
            measured = f"p50 {percentile(times, 50):.0f}, worst {max(times):.0f} ms in {tries} tries; no process left"
            report(f"{number.name} to the {name}", measured, "500 ms", max(times) <= 500)


if __name__ == "__main__":
    main()
