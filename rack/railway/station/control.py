"""The non-vital half of NX '68: from the panel's buttons and keys as far as AGZR, and back to its lamps."""

from collections import Counter

from rack.railway.station.control_chains import Chains, declare_route_relays, takes_only_bs
from rack.railway.station.control_contacts import Plugboards
from rack.railway.station.control_ways import Stretch, straight_on, stretches
from rack.railway.station.plan import Group, Plan
from rack.railway.wiring import Wiring


def wire_control(plan: Plan, wiring: Wiring) -> None:
    ways = {way: stretches(plan, way) for way in (1, -1)}
    trial = Plugboards(Wiring(set()), Counter())
    _wire(plan, ways, trial)
    _wire(plan, ways, Plugboards(wiring, trial.taken))


def _wire(plan: Plan, ways: dict[int, list[Stretch]], boards: Plugboards) -> None:
    wiring, has_knobs = boards.wiring, plan.values["panel"] == "entrance-exit"
    wiring.include("units/nx-control")
    if not has_knobs:
        wiring.use("nx-control-choices")
    first_sections = {joint.ahead(way)[0].section for joint, way in plan.signals.values()}
    for section in plan.sections:
        wiring.use("nx-control-first-section" if section in first_sections else "nx-control-section", name=section)
        if section in first_sections:
            boards.offer(f"{section}DSTKR", (22, 27, 32, 37), f"section {section} panel")
            boards.offer(f"{section}DSTKPR", (12, 17, 22, 27, 32, 37), f"section {section} panel")
    for group in plan.groups.values():
        _wire_group(group, boards, has_knobs=has_knobs)
    declare_route_relays(ways, boards)
    kept_straight: dict[tuple[str, int], str] = {}
    for signal, (_, way) in plan.signals.items():
        route = straight_on(plan, signal) if plan.signal_values[signal]["automatic"] == "yes" else None
        if route and takes_only_bs(plan, route[1]):
            route = None
        _wire_signal(plan, signal, boards, has_knobs=has_knobs, is_automatic=route is not None)
        kept_straight |= {(points, way): signal for points in (route[0] if route else ())}
    for way, found in ways.items():
        Chains(plan, way, boards, kept_straight).wire(found)


def _wire_signal(plan: Plan, name: str, boards: Plugboards, *, has_knobs: bool, is_automatic: bool) -> None:
    wiring, (joint, way) = boards.wiring, plan.signals[name]
    section, sheet = joint.ahead(way)[0].section, f"signal {name} {'knob' if has_knobs else 'button'}"
    train = boards.take(f"{section}DSTKR")
    passed = f"{train.relay}.{train.heel}"
    free = f"{boards.take(f'{name}AXR').back}, {train.back}" if f"{name}AXR" in boards else train.back
    if has_knobs:
        by_hand = f"{name}LUPR 12-11" if is_automatic else f"{name}KNOB.6A"
        wiring.use("nx-control-knob", name=name, free=free, passed=passed, by_hand=by_hand)
    else:
        wiring.use("nx-control-button", name=name, free=free)
    wiring.path(sheet, passed, boards.take(f"{section}DSTKPR").front, "CL28")
    if is_automatic and has_knobs:
        wiring.use("nx-control-knob-automatic", name=name, passed=passed)
    elif is_automatic:
        wiring.use("nx-control-button-automatic", name=name)
    if is_automatic:
        boards.offer(f"{name}LUPR", (27, 32, 37), f"signal {name} automatic")
    for relay in ("GLPR", "CGLPR"):
        boards.offer(f"{name}{relay}", (27,), sheet)


def _wire_group(group: Group, boards: Plugboards, *, has_knobs: bool) -> None:
    wiring, name, members = boards.wiring, group.name, list(group.members)
    is_coupled, sheet = len(members) == 2, f"points {group.name} repeaters"
    boards.offer(f"{name}RR", (27, 32) if is_coupled else (17, 27, 32), sheet)
    # If one contact of WZKR lagged behind another, the first completion would feed back into the other leg.
    boards.offer(f"{name}WZKR", (22, 27), sheet, in_step=True)
    for relay in ("NKR", "RKR"):
        boards.offer(f"{name}{relay}", (27, 32, 37) if is_coupled else (22, 27, 32, 37), sheet)
    up, unlocked = f"BL28, {name}KEY 12-13", "BL28"
    for member, other, heel in zip(members, members[::-1], (12, 17), strict=False):
        boards.offer(f"{member}NR", (27, 32, 37), sheet)
        lamp, place = boards.take(f"{name}RR"), {"name": member, "group": name, "heel": heel}
        feed = lamp.front if is_coupled else f"BL28, {lamp.front}"
        wiring.use("nx-control-points", **place, last=members[-1], up=up, unlocked=unlocked, reversed=feed)
        up, unlocked = f"{member}NR 12-11", f"BL28, {member}LKR 12-11"
        if is_coupled:
            wiring.use("nx-control-coupled-lamp", **place, other=other, to=f"{lamp.relay}.{lamp.heel}")
        if has_knobs:
            wiring.use("nx-control-lock-lamp", name=member, group=name)
    wiring.use("nx-control-group", name=name, last=members[-1])
    if has_knobs:
        wiring.use("nx-control-key-lamp", name=name)
