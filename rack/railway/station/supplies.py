"""Gives a station its supplies."""

from rack.railway.station.plan import Plan
from rack.railway.wiring import Wiring


def wire_supplies(plan: Plan, wiring: Wiring) -> None:
    points = sum(len(group.members) for group in plan.groups.values())
    wiring.include("units/nx-supply")
    wiring.use("nx-supply", size=len(plan.sections) + len(plan.signals) + points, motors=len(plan.groups))
