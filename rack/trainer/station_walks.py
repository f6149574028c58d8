"""A station's walks. Each sets routes, imitates their train, and leaves the station at rest without a time release."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from rack.railway.station.journeys import Press, cancelling, entries, journey, setting
from rack.railway.station.plan import End, Plan, group_of
from rack.railway.station.routes import Route

_MOST_ROUTES = 2

_Moves = tuple[tuple[str, str], ...]


class Outing(NamedTuple):
    moves: _Moves
    stops: list[int]
    """After how many moves to look and measure."""
    entry: End
    prelude: _Moves
    """The moves that clear a real train's whole way."""


def outings(plan: Plan) -> Iterator[Outing]:
    """Straight through, over reversed points, and straight through from the other side."""
    ends = entries(plan)
    opposite = [end for end in ends if end.way != ends[0].way]
    for some, pick in ((ends, min), (ends, max), (opposite, min)):
        if some and (routes := journey(plan, some[0], partial(pick, key=_reversed))):
            yield _outing(plan, some[0], routes)


def _reversed(route: Route) -> int:
    return sum(route.points.values())


def _pressing(presses: list[Press]) -> _Moves:
    return tuple(move for name, state in presses for move in ((name, state), (name, "RELEASED")))


def _outing(plan: Plan, entry: End, whole: list[Route]) -> Outing:
    routes = whole[:_MOST_ROUTES]
    moves: _Moves = ()
    stops = []
    for route in routes:
        moves += _pressing(setting(plan, route))
        stops += [len(moves) - 2, len(moves)] if route is routes[0] else [len(moves)]
    joint, way = plan.signals[routes[0].begin]
    sections = [joint.ahead(-way)[0].section, *(name for route in routes for name in route.sections)]
    moves += ((sections[0], "OCCUPIED"),)
    for behind, ahead in pairwise(sections):
        moves += ((ahead, "OCCUPIED"), (behind, "CLEAR"))
        if ahead in (sections[1], *(route.sections[-1] for route in routes)):
            stops.append(len(moves))
    moves += ((sections[-1], "CLEAR"),)
    moves += _pressing([press for route in routes for press in cancelling(plan, route)])
    keys = dict.fromkeys(f"{group_of(name)}KEY" for route in routes for name, lie in route.points.items() if lie)
    moves += tuple((key, "NORMAL") for key in keys)
    stops += [len(moves)] if keys else []
    moves += tuple((key, "CENTRE") for key in keys)
    return Outing(moves, stops, entry, _pressing([press for route in whole for press in setting(plan, route)]))
