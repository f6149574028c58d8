"""Gives each group of points its machines and their relays. Each half of a slip is worked like any other points."""

from rack.railway.station.plan import Plan
from rack.railway.wiring import Wiring


def wire_points(plan: Plan, wiring: Wiring) -> None:
    wiring.include("units/nx-points")
    for name, group in plan.groups.items():
        first, *others = group.members
        throw = group.values["throw"]
        if others:
            wiring.use("nx-points-coupled", name=name, first=first, second=others[0], throw=throw)
        else:
            wiring.use("nx-points-single", name=name, points=first, throw=throw)
