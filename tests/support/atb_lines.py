"""ATB lines for tests, and the codes on them."""

from itertools import groupby

from rack.client import Rack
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


def broken_claims(design, rack: Rack, script):
    """Run a script, and give the requirements that it broke and those whose `when` arose."""
    names = {term.part for claim in design.requires for side in (claim.when, claim.then) for term in side.terms()}
    first = {name: rack.state(name) for name in names}
    for line in script:
        rack.send(line)
    broken, arisen = set(), set()
    for claim in design.requires:
        states = {term.part: first[term.part] for side in (claim.when, claim.then) for term in side.terms()}
        events = sorted((event.time, name, event.state) for name in states for event in rack.events(name))
        since, start = None, 0.0
        for end, changes in [
            *((time, list(group)) for time, group in groupby(events, lambda e: e[0])),
            (rack.time, []),
        ]:
            when, then = (side.holds(lambda t, s=states: s[t.part] == t.state) for side in (claim.when, claim.then))
            since = (start if since is None else since) if when else None
            if when:
                arisen.add(claim.name)
                if not then and end > since + claim.within:
                    broken.add(claim.name)
            states.update((name, state) for _, name, state in changes)
            start = end
    return broken, arisen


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
