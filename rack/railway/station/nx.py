"""Wires an NX '68 interlocking along a plan."""

from rack.railway.station.claims import write_claims
from rack.railway.station.control import wire_control
from rack.railway.station.locking import wire_locking
from rack.railway.station.plan import Plan
from rack.railway.station.points import wire_points
from rack.railway.station.supplies import wire_supplies
from rack.railway.wiring import Wiring


def wire_station(plan: Plan, wiring: Wiring) -> None:
    wire_supplies(plan, wiring)
    wire_control(plan, wiring)
    wire_points(plan, wiring)
    wire_locking(plan, wiring)
    write_claims(plan, wiring)
