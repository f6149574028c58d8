"""The engine's speed and memory in virtual time, and a query's round trip: `python -m benchmarks.engine`."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import serial

from benchmarks.tools import RACK, Run, percentile, report, run

CHAINS, LINKS, CODE_SECONDS = 4, 5, 300
DAY = 86_400


def chains(folder: Path) -> None:
    """The same relays in both: 400 ohm and 4 H on 12 V reach 16 mA in 7.6 ms, and fall to 8 mA in about 1 ms."""
    relay = "{type: relay, ohms: 400, pick_up: 16 mA, drop_away: 8 mA, operate: 7.6 ms, release: 1 ms}"
    parts = ["BAT: {type: battery, volts: 12, ohms: 0.01}", "CT: {type: code_transmitter, rate: 220}"]
    paths = ["N, BAT 2-1, B, CT, N"]
    deck = ["chains", "VB bat 0 12", "RB bat b 0.01", f"VC c 0 PULSE(0 1 {30 / 220} 1u 1u {30 / 220} {60 / 220})"]
    deck += [".model code sw vt=0.5 ron=1m roff=1g", ".model contact csw it=12m ih=4m ron=1m roff=1g"]
    for chain in range(CHAINS):
        for link in range(LINKS):
            name, before = f"R{chain}_{link}", f"R{chain}_{link - 1}"
            parts.append(f"{name}: {relay}")
            paths.append(f"B, {f'{before} 12-13' if link else 'CT 54-55'}, {name}, N")
            deck.append(f"W{name} b a{name} V{before} contact" if link else f"S{name} b a{name} c 0 code")
            deck += [f"V{name} a{name} m{name} 0", f"R{name} m{name} l{name} 400", f"L{name} l{name} 0 4"]
            deck.append(f"RQ{name} a{name} 0 5k")
    last = f"R{CHAINS - 1}_{LINKS - 1}"
    deck += [
        f".save i(V{last})",
        f".tran 1m {CODE_SECONDS} 0 1m",
        f".meas tran pulse when i(V{last})=16m rise=1099",
        ".end",
    ]
    text = ["format: 1", "settle: 0", "buses: [B, N]", "parts:", *(f"  {part}" for part in parts)]
    (folder / "chains.yaml").write_text("\n".join([*text, "circuits:", "  all:", *(f"    - {path}" for path in paths)]))
    (folder / "chains.cir").write_text("\n".join(deck))
    ours = run([*RACK, "sim", folder / "chains.yaml"], f"TIME:WAIT {CODE_SECONDS}\nEVENT:FETCH? {last}")
    theirs = run(["ngspice", "-b", folder / "chains.cir"])
    found = re.search(r"pulse\s*=\s*(\S+)", theirs.output)
    assert found and abs(float(found[1]) - float(ours.output.split(",")[4 * 1098])) < 0.02, "the two did other work"
    ratio = theirs.seconds / ours.seconds
    measured = f"{ours.seconds:.2f} s; ngspice {theirs.seconds:.1f} s; {ratio:.0f} times as fast"
    report("Twenty relays following a 220 code for 300 s", measured, "5 times; aim 20", ratio >= 5)


def traffic(rack: str | Path, seconds: int, prefixes: list[str]) -> Run:
    script = []
    for train in range(seconds // 600):
        script += [f"TRAIN:RUN {prefix}1,{('EAST', 'WEST')[train % 2]},125,200" for prefix in prefixes]
        script.append("TIME:WAIT 600")
    done = run([*RACK, "sim", rack], "\n".join([*script, f"EVENT:FETCH? {prefixes[-1]}XR"]))
    assert done.output.count("DOWN") >= min(seconds // 600, 500), "the trains gave no warnings"
    return done


def days() -> None:
    day, week = traffic("aki", DAY, [""]), traffic("aki", 7 * DAY, [""])
    pace = DAY / day.seconds
    report("A day of `aki`", f"{day.seconds:.1f} s, {pace:,.0f} times real time", "5,000 times", pace >= 5000)
    is_flat = week.megabytes < min(100, 1.1 * day.megabytes)
    report("A week of `aki`", f"{week.megabytes:.1f} MB; a day {day.megabytes:.1f} MB", "Flat, under 100 MB", is_flat)


def crossings(folder: Path) -> None:
    runs = []
    for count in (10, 100):
        path = folder / f"crossings-{count}.yaml"
        path.write_text(f"format: 1\ninclude: units/aki\nuse: [{{unit: aki, prefix: $n/, repeat: {{n: 1..{count}}}}}]")
        runs.append(traffic(path, 3600, [f"{n}/" for n in range(1, count + 1)]))
    empty = run([*RACK, "sim", "stick"])
    slower, larger = (
        (getattr(runs[1], key) - getattr(empty, key)) / (getattr(runs[0], key) - getattr(empty, key))
        for key in ("seconds", "megabytes")
    )
    measured = "; ".join(f"{each.seconds:.1f} s, {each.megabytes:.0f} MB" for each in runs)
    measured += f"; beyond start-up {slower:.1f} and {larger:.1f} times"
    report("An hour of 10 and of 100 crossings", measured, "In proportion", max(slower, larger) < 13)


def start_up() -> None:
    ours = statistics.median(run([*RACK, "sim", "aki"], "*IDN?").seconds for _ in range(9))
    bare = statistics.median(run([sys.executable, "-c", "pass"]).seconds for _ in range(9))
    report("`rack sim aki` to its first answer", f"{ours:.2f} s; bare Python {bare:.2f} s", "0.5 s", ours <= 0.5)


def round_trips(device: str, line: bytes) -> float:
    times = []
    with serial.Serial(device, timeout=5) as port:
        for _ in range(5000):
            start = time.perf_counter()
            port.write(line)
            while not port.read(port.in_waiting or 1).endswith(b"\n"):
                pass
            times.append(1000 * (time.perf_counter() - start))
    return percentile(times, 99)


def queries() -> None:
    near, far = os.openpty()
    with subprocess.Popen(["cat"], stdin=near, stdout=near) as echo:
        floor = round_trips(os.ttyname(far), b'STAT? "XR"\n')
        echo.terminate()
    with subprocess.Popen(
        [*RACK, "run", "aki", "--serial", "pty"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as daemon:
        assert daemon.stdout
        device = daemon.stdout.readline().split()[1].decode()
        state, meter = (round_trips(device, line) for line in (b'STAT? "XR"\n', b'MEAS:VOLT? "XR.1","BN12"\n'))
        daemon.terminate()
    measured = f"state {state:.2f} ms, voltage {meter:.2f} ms; an echo by `cat` {floor:.2f} ms"
    report("A query over a pty, p99", measured, "2 ms", max(state, meter) < 2)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        start_up()
        queries()
        chains(Path(folder))
        crossings(Path(folder))
        days()


if __name__ == "__main__":
    main()
