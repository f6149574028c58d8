"""Wires an NX '68 interlocking along a plan."""

from rack.railway.station.plan import Plan
from rack.railway.station.supplies import wire_supplies
from rack.railway.wiring import Wiring


def wire_station(plan: Plan, wiring: Wiring) -> None:
    wire_supplies(plan, wiring)
