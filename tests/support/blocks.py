"""Lines of automatic block for tests."""

from tests.support.racks import rack_of


def line_text(variant, **keys):
    keys = {"variant": variant} | ({} if "sections" in keys else {"blocks": "[2 x 1800]"}) | keys
    return "format: 1\nlines:\n  1:\n" + "".join(f"    {key}: {value}\n" for key, value in keys.items())


def line(variant="line-relays", **keys):
    """By default signals 101, 103 and 105 at 1200, 3000 and 4800 m. 101AT is an overlap, and V103 stands at 101CT."""
    return rack_of(line_text(variant, **keys))


def aspects(rack, *signals):
    return " ".join(rack.state(str(signal)) for signal in signals)


def put(rack, part, state, wait=20):
    rack.set(part, state)
    rack.wait(wait)


def states(rack, part, since=0.0):
    return [event.state for event in rack.events(part, since=since)]
