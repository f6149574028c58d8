"""Wires an AKI to the track repeaters of a line, for each of its crossings."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise

from rack.railway.line.crossing_claims import occupied, state_claims
from rack.railway.line.model import Line
from rack.railway.wiring import LayoutError, Wiring

FREE_CONTACTS = ("23-24", "25-26", "35-36")
"""Of each repeater, for as many crossings as have its section in an approach."""


def wire_crossings(line: Line, wiring: Wiring, front: Callable[[str], str] | None = None) -> None:
    """`front` gives a free front contact of a section's repeater, such as `101ATPR 23-24` for `101AT`."""
    front = front or _free_contacts()
    for crossing in line.crossings:
        west, island, east = (
            ", ".join(front(span.name) for span in line.between(*ends)) for ends in pairwise(crossing.borders)
        )
        road = line.at(crossing.at)
        wiring.include("units/line-crossing")
        wiring.use(
            "line-crossing",
            prefix=f"{crossing.name}/",
            west=west,
            island=island,
            east=east,
            road=road.name,
            train=occupied(line.between(*crossing.borders[::3])),
            at=max(crossing.at - road.start, 0),
        )
        state_claims(line, crossing, wiring)


def _free_contacts() -> Callable[[str], str]:
    free: dict[str, Iterator[str]] = defaultdict(lambda: iter(FREE_CONTACTS))

    def front(section: str) -> str:
        contact = next(free[section], None)
        if contact is None:
            raise LayoutError(f"{section} lies in the approaches of over {len(FREE_CONTACTS)} crossings", "crossings")
        return f"{section}PR {contact}"

    return front
