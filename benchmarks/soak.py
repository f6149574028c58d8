"""A live line with trains, and browsers and serial clients that come and go: `python -m benchmarks.soak [MINUTES]`."""

import contextlib
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.page import QUIET
from benchmarks.timing import errors, spread, steal_percent, stolen
from benchmarks.tools import report
from rack.client import Rack
from tests.support.live import Daemon, ask

CODES = {17: ("101/CT96", 96), 27: ("109/CT180", 180), 22: ("111/CT220", 220)}
OUTPUTS = {pin: name for pin, (name, _) in CODES.items()} | {23: "103/R", 24: "103/G", 25: "X1/1/1FG"}
VISIT_SECONDS = 20


def visit(daemon: Daemon, browser: Browser, number: int) -> None:
    """One browser looks on while one serial client measures. Every third client leaves in the middle of a wait."""
    page = browser.new_context().new_page()
    page.goto(daemon.addresses["web"], timeout=120_000)
    page.wait_for_selector("body[data-ready=yes]", state="attached", timeout=120_000)
    with Rack.connect(daemon.addresses["serial"], timeout=60) as rack:
        for _ in range(VISIT_SECONDS // 4):
            rack.send('STATE? "103"; MEAS:VOLT? "103HR.1","103HR.2"; :EVENT:FETCH? "X1/XR"')
            time.sleep(1)
    if number % 3 == 0:
        with Path(daemon.addresses["serial"]).open("wb", buffering=0) as port:
            port.write(b"FAULT:CAT?\nTIME:WAIT 1000\n")
    page.context.close()


def main() -> None:
    seconds = 60 * (float(sys.argv[1]) if len(sys.argv) > 1 else 60)
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        outputs = ", ".join(f"pi.{pin}: {part}" for pin, part in OUTPUTS.items())
        (folder / "bench.yaml").write_text(f"format: 1\nboards: {{pi: {{type: gpio}}}}\noutputs: {{{outputs}}}\n")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        doors = ("--serial", "pty", "--tcp", "0", "--web", "0")
        with contextlib.closing(Daemon(folder, "line", "--bench", "bench.yaml", *doors)) as daemon:
            connection, stolen_before, start = daemon.connect(), stolen(), time.monotonic()
            ask(connection, "TRAIN:SERVICE 1,EAST,140,200,150;*OPC?")
            sizes: list[float] = []
            while time.monotonic() - start < seconds:
                visit(daemon, browser, len(sizes))
                sizes.append(sum(each.memory_info().rss for each in daemon.processes) / 2**20)
                time.sleep(max(start + len(sizes) * VISIT_SECONDS - time.monotonic(), 0))
            trains, steal = ask(connection, "TRAIN:SERVICE? 1"), steal_percent(stolen_before, seconds)
            codes = [(errors(daemon.probe, pin, rate), 30_000 / rate) for pin, (_, rate) in CODES.items()]
            print(daemon.errors, file=sys.stderr)
    quarters = [statistics.median(sizes[len(sizes) * n // 4 : len(sizes) * (n + 1) // 4]) for n in range(4)]
    work = f"{seconds / 60:.0f} minutes with {trains} trains and {len(sizes)} browsers and clients"
    measured = f"{', '.join(f'{each:.1f}' for each in quarters)} MB, by quarter"
    report(work, measured, "Flat", quarters[3] <= 1.05 * quarters[1])
    # A missed or an extra edge shifts all later ones by half a period.
    shifts = (statistics.median(each[-50:]) - statistics.median(each[:50]) for each, _ in codes)
    astray = sum(abs(round(shift / half)) for shift, (_, half) in zip(shifts, codes, strict=True))
    every = [error for each, _ in codes for error in each]
    measured = f"{len(every):,} edges, {astray} missed or extra; {spread(every)}; {steal:.0f} % steal time"
    report("Code edges meanwhile", measured, "None missed", not astray)


if __name__ == "__main__":
    main()
