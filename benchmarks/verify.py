"""Sweeps of all single faults, beside a fresh rack for each fault: `python -m benchmarks.verify [RACK ...]`."""

import contextlib
import json
import random
import subprocess
import sys
import tempfile
import time

import psutil

from benchmarks.tools import RACK, report
from rack.commands.faults import fault_parameters
from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from rack.verify.candidates import KINDS, candidates
from rack.verify.crew import cores

TARGETS = {"aki": (60, "60 s; aim 5"), "waalwijk": (600, "10 minutes")}
SAMPLE = 8


def plainly(name: str, points: int) -> float:
    """Seconds that a fresh rack for every fault, scenario and point would take on all cores, from a sample."""
    design, chance = load_rack(name), random.Random(0)
    faults, start = candidates(design.netlist, KINDS)[0], time.process_time()
    for fault in chance.sample(faults, SAMPLE):
        session = virtual_session(design)
        for line in [f"FAULT:INJECT {fault_parameters(fault)}", *chance.choice(list(design.scenarios.values()))]:
            session.execute_now(line)
    return (time.process_time() - start) / SAMPLE * len(faults) * len(design.scenarios) * (1 + points) / cores()


def sweep(name: str) -> None:
    peak, start = 0, time.perf_counter()
    with tempfile.TemporaryFile() as printed:
        with subprocess.Popen([*RACK, "verify", name, "--json"], stdout=printed) as process:
            while process.poll() is None:
                with contextlib.suppress(psutil.NoSuchProcess):
                    family = [parent := psutil.Process(process.pid), *parent.children(recursive=True)]
                    peak = max(peak, sum(each.memory_info().rss for each in family))
                time.sleep(0.2)
        seconds = time.perf_counter() - start
        printed.seek(0)
        found = json.load(printed)
    for finding in found["wrong_side"] + found["races"]:
        print(f"{finding['fault']} breaks {finding['requirement']}", file=sys.stderr)
    tried, (limit, target) = found["tried"], TARGETS[name]
    work = f"`{name}`: {tried['faults_planned']:,} faults in {len(tried['scenarios'])} scenarios"
    measured = f"{seconds:.0f} s, {peak / 2**20:.0f} MB; fresh racks would take {plainly(name, tried['points']):,.0f} s"
    report(work, measured, f"{target}; 1 GB", seconds <= limit and peak <= 2**30)


if __name__ == "__main__":
    for each in sys.argv[1:] or TARGETS:
        sweep(each)
