"""ATB lines for tests, and the codes on them."""

from dataclasses import replace

from rack.verify.report import Options
from rack.verify.sweep import sweep
from tests.support.racks import rack_of


def line_text(*keys, blocks="[3 x 1600]"):
    """With these blocks, signals 101 to 107 stand 1600 m apart from 1000 m on, and each block has sections A and B."""
    lines = ["variant: atb", *([f"blocks: {blocks}"] if blocks else []), *keys]
    return "format: 1\nlines:\n  1:\n" + "".join(f"    {each}\n" for each in lines)


def line_of(*keys, **blocks):
    return rack_of(line_text(*keys, **blocks))


def occupy(rack, *sections, state="OCCUPIED"):
    for section in sections:
        rack.set(section, state)
        rack.wait(2)


def aspects(rack, *signals):
    return " ".join(rack.state(str(signal)) for signal in signals)


def code_at(rack, relay):
    """The pulses a minute of a code relay over the next four seconds, or None if it rests."""
    start = rack.time
    rack.wait(4)
    times = [event.time for event in rack.events(relay, since=start) if event.state == "UP"]
    if not times:
        assert rack.state(relay) == "DOWN"
        return None
    return round(60 * (len(times) - 1) / (times[-1] - times[0]))


def judged(design, *first, scenario=None):
    """The report of `rack verify` with no faults of its own, and these commands before each scenario, or this one."""
    scenarios = {name: [*first, *lines] for name, lines in design.scenarios.items() if scenario in (None, name)}
    return sweep(replace(design, scenarios=scenarios), Options(kinds=(), points=0, tolerance=0, workers=1))


def broken_by(design, *faults, scenario=None):
    report = judged(design, *(f"FAULT:INJECT {fault}" for fault in faults), scenario=scenario)
    return {finding.requirement for finding in report.findings}


def entries(rack, sections):
    """How many trains have entered this block. Each must have found it empty."""
    events = sorted((event.time, name, event.state) for name in sections for event in rack.events(name))
    occupied, count = set(), 0
    for time, name, state in events:
        if (name, state) == (sections[0], "OCCUPIED"):
            assert not occupied, f"a train entered {name} at {time} s, with {occupied} occupied"
            count += 1
        (occupied.add if state == "OCCUPIED" else occupied.discard)(name)
    return count
