"""The page and the trainer, as a browser and a class meet them: `python -m benchmarks.page [SECONDS]`."""

import contextlib
import os
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.timing import CODES, bench, errors, spread, steal_percent, stolen
from benchmarks.tools import percentile, report
from tests.support.live import Daemon, ask
from tests.support.sockets import Socket

TRAINEES = 20
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
NEXT_CHANGE = """() => { window.changed = new Promise(done => {
    const lamps = ["1/1FG", "1/2FG", "1/3FG", "1/3BG"].map(name => `[data-part="${name}"][data-state="LIT"]`).join();
    const wasLit = !!document.querySelector(lamps);
    const look = () => !!document.querySelector(lamps) !== wasLit
        ? requestAnimationFrame(() => done(Date.now())) : requestAnimationFrame(look);
    look();
}) }"""


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def browser(daemon: Daemon) -> None:
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        loads = []
        for _ in range(5):
            page = chromium.new_context().new_page()
            start = time.perf_counter()
            page.goto(daemon.addresses["web"], wait_until="commit")
            page.wait_for_selector("body[data-ready=yes]", state="attached")
            loads.append(time.perf_counter() - start)
            page.context.close()
        measured = f"median {statistics.median(loads):.2f} s, worst {max(loads):.2f} s, with an empty cache"
        report("First picture", measured, "1 s", max(loads) <= 1)
        page = chromium.new_page()
        page.goto(daemon.addresses["web"])
        page.wait_for_selector("body[data-ready=yes]", state="attached")
        connection, delays = daemon.connect(), []
        for number in range(100):
            time.sleep(0.1)
            page.evaluate(NEXT_CHANGE)
            sent = time.time()
            ask(
                connection, f"SET 5GH,{('OPEN', 'CLOSED')[number % 2]}; SET 6GH,{('OPEN', 'CLOSED')[number % 2]}; *OPC?"
            )
            delays.append(page.evaluate("window.changed") - 1000 * sent)
        measured = f"p50 {percentile(delays, 50):.0f}, p99 {percentile(delays, 99):.0f} ms"
        report("From a command to the change on screen", measured, "100 ms", percentile(delays, 99) <= 100)


def alone(daemon: Daemon) -> None:
    socket = Socket(daemon.addresses["web"])
    socket.ask("sit", name="Trainee")
    report("First preparation of `aki`", f"{seconds_for(partial(socket.ask, 'start', level=1, seed=0)):.0f} s")
    starts, hints = [], []
    for seed in range(30):
        starts.append(seconds_for(partial(socket.ask, "start", level=1 + seed % 3, seed=seed)))
        socket.ask("act", action={"do": "measure", "mode": "volts", "a": "XR.1", "b": "BN12"})
        hints.append(seconds_for(partial(socket.ask, "hint")))
    report("A new exercise", f"worst of 30: {max(starts):.2f} s", "2 s", max(starts) <= 2)
    report("A hint", f"worst of 30: {max(hints):.2f} s", "1 s", max(hints) <= 1)


def work(socket: Socket, number: int, end: float) -> None:
    """A hint and the step that it offers, every five seconds."""
    time.sleep(number / 4)
    while time.monotonic() < end:
        if action := socket.ask("hint")["action"]:
            is_finished = socket.ask("act", action=action)["exercise"]["is_finished"]
            if is_finished:
                socket.ask("start", level=2, seed=None)
        socket.heard.clear()
        time.sleep(5)


def whole_class(seconds: float) -> None:
    with bench("--web", "0") as daemon:
        sockets = [Socket(daemon.addresses["web"]) for _ in range(TRAINEES)]
        for number, socket in enumerate(sockets):
            socket.ask("sit", name=f"Trainee {number}")
            socket.ask("start", level=2, seed=number)
        before, stolen_before = {pin: len(daemon.probe.edges(pin)) for pin in CODES}, stolen()
        with ThreadPoolExecutor(TRAINEES) as pool:
            list(pool.map(work, sockets, range(TRAINEES), [time.monotonic() + seconds] * TRAINEES))
        steal = steal_percent(stolen_before, seconds)
        front = daemon.processes[0]
        memory = sum(each.memory_info().rss for each in [front, *front.children(recursive=True)]) / 2**20
        every = [error for pin, rate in CODES.items() for error in errors(daemon.probe, pin, rate)[before[pin] :]]
    report(f"{TRAINEES} trainees at work", f"{memory:.0f} MB", "500 MB", memory <= 500)
    report(
        "Edge error meanwhile", f"{spread(every)}; {steal:.0f} % steal time", "p99 0.5 ms", percentile(every, 99) <= 0.5
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(RACK_CACHE_DIR=folder, RACK_DATA_DIR=folder)
        with contextlib.closing(Daemon(Path(folder), "aki", "--web", "0", "--tcp", "0")) as daemon:
            browser(daemon)
            alone(daemon)
        whole_class(float(sys.argv[1]) if len(sys.argv) > 1 else 120)


if __name__ == "__main__":
    main()
