"""The vital half of the interlocking: track circuits, route locking and signals. See docs/nx-locking.md."""

from rack.railway.station.codes import has_coded_rails, wire_codes
from rack.railway.station.locking_contacts import Circuits
from rack.railway.station.locking_names import WAYS, controlled, detected, end_name, waist
from rack.railway.station.locking_signals import wire_aspects, wire_proving
from rack.railway.station.locking_sticks import Sticks, wire_locks, wire_passage
from rack.railway.station.plan import NORMAL, REVERSE, Plan
from rack.railway.wiring import Wiring


def wire_locking(plan: Plan, wiring: Wiring) -> None:
    wiring.include("units/nx-locking")
    waists = {waist(plan, section) for section in plan.sections}
    circuits = Circuits(wiring)
    for section in plan.sections:
        if not has_coded_rails(plan, section):
            wiring.use("nx-locking-track", name=section, length=plan.length(section))
        circuits.offer(f"{section}PR", f"section {section} track circuit", 12, 32, 35, 23, 25)
    for group in plan.groups:
        for relay in (name(group, leg) for name in (detected, controlled) for leg in (NORMAL, REVERSE)):
            circuits.offer(relay, f"points {group} repeaters", 32, 35, 25)
    for end in plan.ends:
        if not end.is_buffer and end not in plan.joins:
            wiring.use("nx-locking-end", name=end_name(end))
    for signal, (joint, way) in plan.signals.items():
        section, facing = joint.ahead(way)[0].section, "east" if way > 0 else "west"
        wiring.use("nx-locking-signal", name=signal, section=section, facing=facing, release=plan.values["release"])

    # What must act soonest comes first, and so needs no repeater.
    for section in plan.sections:
        wire_locks(plan, section, wiring, circuits)
    for way in WAYS:
        wire_proving(plan, way, waists, circuits)
    for way in WAYS:
        wire_aspects(plan, way, waists, wiring, circuits)
    for way in WAYS:
        Sticks(plan, way, wiring, circuits).wire()
    for signal in plan.signals:
        wire_passage(plan, signal, wiring, circuits)
    if plan.values["atb"] == "yes":
        wire_codes(plan, wiring, circuits)
    circuits.finish()
