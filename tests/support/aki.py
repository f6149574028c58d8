"""Looking at a crossing."""

from tests.support.racks import rack_of

RED = [f"{post}/{lamp}{side}" for post in "12" for lamp in "12" for side in ("FG", "BG")]
WHITE = [f"{post}/3{side}" for post in "12" for side in ("FG", "BG")]


def crossing(parameters=""):
    return rack_of(f"format: 1\ninclude: units/aki\nuse: [{{unit: aki, {parameters}}}]")


def lit(rack, lamps=(*RED, *WHITE)):
    return {name for name in lamps if rack.state(name) == "LIT"}


def states(rack, part, since=0.0):
    return [event.state for event in rack.events(part, since=since)]


def pass_train(rack, direction, track="1", kmh=125, metres=200):
    """Run a train over the whole track, and return the time at which it started."""
    start = rack.time
    rack.run_train(direction, kmh=kmh, metres=metres, track=track)
    while rack.send(f"TIME:WAIT 1; :TRAIN:COUNT? {track}") != "0":
        pass
    rack.wait(3)
    return start


def first(rack, part, state, since=0.0):
    return next(event.time for event in rack.events(part, since=since) if event.state == state)


def across(rack, part):
    return rack.voltage(f"{part}.1", f"{part}.2")
