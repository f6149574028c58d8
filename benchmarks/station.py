"""Generated NX stations of 2,000 and 20,000 relays: `python -m benchmarks.station`."""

import json
import statistics
import sys
import tempfile
import time
from pathlib import Path

import yaml

from benchmarks.tools import RACK, report, run
from rack.cli.loading import building, design_from
from rack.commands.session import Session
from rack.commands.standard import virtual_session

THROATS = {"2,000": 13, "20,000": 130}
SECONDS, HEADWAY, ROUTES = 900, 120, 40


def station(folder: Path, throats: int) -> Path:
    """Double track with one of Waalwijk's throats after another: four signals and two crossovers each."""
    upper, lower, crossovers = ["end 1", "U0T 600"], ["end 2", "L0T 600"], []
    for throat in range(throats):
        first, second = 4 * throat + 1, 4 * throat + 3
        for row, track, (a, b), signal in ((upper, "U", "AB", 8 * throat + 2), (lower, "L", "BA", 8 * throat + 4)):
            row += [
                f"{signal}>",
                f"{first}{a}T 80",
                f"{first}{a}",
                f"{second}{b}T 80",
                f"{second}{b}",
                f"<{signal + 4}",
            ]
            row.append(f"{track}{throat + 1}T 600")
        crossovers += [f"{number}A, {number}B" for number in (first, second)]
    rows = [", ".join([*upper, "end 1"]), ", ".join([*lower, "end 2"]), *crossovers]
    path = folder / f"station-{throats}.yaml"
    path.write_text(yaml.safe_dump({"format": 1, "station": {"plan": rows}}))
    return path


def presses(*buttons: str) -> str:
    return ";".join(f":SET {each},PRESSED;:TIME:WAIT 0.2;:SET {each},RELEASED;:TIME:WAIT 0.2" for each in buttons)


def timed(session: Session, line: str) -> float:
    start = time.process_time()
    session.execute_now(line)
    assert not session.status.errors, session.status.errors
    return time.process_time() - start


def measure(path: str, throats: int) -> None:
    """In a process of its own. A route's cost is what it adds to as long a time at rest."""
    design = design_from(path)
    with building():
        session = virtual_session(design)
    costs = []
    for number in range(ROUTES):
        signal, goal = 8 * (number % 10) + 2, 8 * (number % 10) + 10 + 2 * (number // 10 % 2)
        cost = timed(session, presses("NORM", f"{signal}PB", f"{goal}PB") + ";:TIME:WAIT 8.8")
        assert session.execute_now(f"STATE? {signal}") != "RED"
        costs.append(cost - timed(session, "TIME:WAIT 10"))
        timed(session, presses("HERR", f"{signal}PB") + ";:TIME:WAIT 125")
    for throat in range(throats):
        east = f"{8 * throat + 10}PB" if throat + 1 < throats else f"A{8 * throat + 6}PB"
        west = f"{8 * throat}PB" if throat else "A4PB"
        timed(session, presses("AUT", f"{8 * throat + 2}PB", east, "AUT", f"{8 * throat + 8}PB", west))
    timed(session, f"TRAIN:SERVICE 1,EAST,100,200,{HEADWAY};:TRAIN:SERVICE 2,WEST,100,200,{HEADWAY};:TIME:WAIT 400")
    pace = SECONDS / timed(session, f"TIME:WAIT {SECONDS}")
    assert int(session.execute_now("TRAIN:SERVICE? 1") or 0) > SECONDS // HEADWAY, "the trains did not run"
    relays = sum(spec.kind.TYPE.endswith("relay") for spec in design.netlist.parts.values())
    print(json.dumps({"relays": relays, "route": 1000 * statistics.median(costs), "pace": pace}))


def main() -> None:
    figures = []
    with tempfile.TemporaryDirectory() as name:
        for throats in THROATS.values():
            path = station(Path(name), throats)
            loading = run([*RACK, "sim", path], "*IDN?")
            running = run([sys.executable, "-m", "benchmarks.station", path, str(throats)])
            figures.append(json.loads(running.output) | {"load": loading.seconds, "memory": running.megabytes})
        flat = Path(name, "flat.yaml")
        flat.write_text(run([*RACK, "expand", station(Path(name), THROATS["2,000"])]).output)
        peer = run([sys.executable, "-c", f"import yaml; yaml.load(open({str(flat)!r}), yaml.CSafeLoader)"])
    small, large = figures
    measured = f"{small['load']:.1f} s; PyYAML takes {peer.seconds:.1f} s only to read it written out"
    report(f"Loading {small['relays']:,} relays", measured, "3 s", small["load"] <= 3)
    measured = f"{small['pace']:.0f} times real time, {small['memory']:.0f} MB"
    report(
        "A train each way every two minutes",
        measured,
        "20 times, 300 MB",
        small["pace"] >= 20 and small["memory"] <= 300,
    )
    slower, larger = large["load"] / small["load"], large["memory"] / small["memory"]
    measured = f"{large['load']:.0f} s, {large['memory']:.0f} MB: {slower:.1f} and {larger:.1f} times as much"
    measured += f"; {large['pace']:.0f} times real time"
    report(f"{large['relays']:,} relays", measured, "In proportion", max(slower, larger) <= 12)
    measured = f"{small['route']:.1f} and {large['route']:.1f} ms"
    report("Setting one route in each", measured, "No more in the larger", large["route"] <= 1.25 * small["route"])


if __name__ == "__main__":
    measure(sys.argv[1], int(sys.argv[2])) if len(sys.argv) > 1 else main()
