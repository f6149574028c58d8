"""That a train drops a crossing's XR. What the road user then sees is claimed in the unit `line-crossing`."""

from collections.abc import Iterable

from rack.railway.line.model import Crossing, Line, Span
from rack.railway.line.weak_points import accept_false_bridging, accept_overfeeding, accept_stuck_direction
from rack.railway.wiring import Wiring


def occupied(sections: Iterable[Span]) -> str:
    return " or ".join(f"{span.name} is OCCUPIED" for span in sections)


def state_claims(line: Line, crossing: Crossing, wiring: Wiring) -> None:
    name, (start, west, east, end) = crossing.name, crossing.borders
    within = 2.5 if line.values.get("track_relay") == "track-4-slow" else 1.5
    island, warned = line.between(west, east), f"{name}/XR is DOWN"
    wiring.require(f"{name} island covered", occupied(island), warned, within)
    accept_overfeeding(wiring, line, f"{name} island covered", island)
    ways = {"east": line.between(start, west), "west": line.between(east, end)}
    for facing, approach in ways.items():
        if not line.facing(facing):
            continue
        claim, when = f"{name} announces {facing}ward trains", occupied(approach)
        if all(map(line.facing, ways)):
            asked = "ON" if facing == "east" else "OFF"
            when = f"({when}) and {line.name}/DIR is {asked} and {line.name}/{facing[0].upper()}FR is UP"
            accept_stuck_direction(wiring, claim, f"{line.name}/DIR {asked}")
        wiring.require(claim, when, warned, within)
        accept_overfeeding(wiring, line, claim, approach)
        accept_false_bridging(wiring, line, claim, f"{name}/{'OAR' if facing == 'east' else 'WAR'}")
