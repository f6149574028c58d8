"""Joins a station's ends to automatic block lines: what can be joined, and the station's side of the circuits."""

from collections.abc import Mapping

from rack.errors import offer, quoted
from rack.railway.line.atb_plan import Plan as Blocks
from rack.railway.line.atb_plan import boundary
from rack.railway.line.model import Line
from rack.railway.station.codes_exits import Cores
from rack.railway.station.locking_contacts import Circuits, Contact, Feed, back, either
from rack.railway.station.locking_names import end_name
from rack.railway.station.plan import End, Join, Joint, Plan
from rack.railway.wiring import LayoutError, Wiring

_SIDES = {1: "east", -1: "west"}
_PASSED_ON = ("none", "96", "120", "147", "180")
"""Codes that a reversed 1:15 turnout does not raise by putting 180 in their place."""


def wanted_lines(plan: Plan) -> dict[str, str]:
    """By the name of each line that is to be joined, its end at which the station lies."""
    wanted: dict[str, str] = {}
    ends = {(end.name, _SIDES[end.way]): end for end in plan.ends}
    for name, values in plan.end_values.items():
        for side, line in ((side, values[side]) for side in _SIDES.values() if side in values):
            end = ends.get((name, side))
            if not end or end.is_buffer:
                cause = f"{name} is a buffer stop" if end else f"the plan has no {side} end {name}"
                raise LayoutError(f"line {line} cannot be joined: {cause}", "ends", name, side)
            if line.upper() in wanted:
                raise LayoutError(f"line {line} is joined twice", "ends", name, side)
            if plan.values["atb"] == "no":
                raise LayoutError(f"line {line} sends codes, so the station needs `atb: yes`", "ends", name, side)
            wanted[line.upper()] = _SIDES[-end.way]
    return wanted


def join_lines(plan: Plan, lines: Mapping[str, Line]) -> None:
    for end in plan.ends:
        if name := plan.line_at(end):
            keys = ("ends", end.name, _SIDES[end.way])
            if name not in lines:
                known = offer(name, lines) or "; this file has no `lines`"
                raise LayoutError(f"unknown line {quoted(name)}{known}", *keys)
            try:
                plan.joins[end] = _join(end, lines[name])
            except LayoutError as error:
                raise LayoutError(f"line {name} cannot be joined to end {end.name}: {error}", *keys) from None


def _join(end: End, line: Line) -> Join:
    outward, inward = _SIDES[end.way], _SIDES[-end.way]
    if line.values["variant"] != "atb":
        raise LayoutError(f"its variant is {line.values['variant']}, and only atb can be")
    if line.values["station"] in (inward, "both"):
        raise LayoutError("its key `station` leaves that end to your own circuits; take it out")
    join = Join(boundary(line, inward), is_two_way=bool(line.facing(inward) and line.facing(outward)))
    if posts := line.facing(outward):
        blocks = Blocks(line)
        approach, codes = blocks.ways[outward][0], blocks.codes(posts[0]).values()
        if not approach.spans:
            raise LayoutError(f"signal {posts[0].name} stands at its very end; it needs a section before it")
        if code := next((code for code in codes if code not in _PASSED_ON), None):
            raise LayoutError(f"code {code} towards signal {posts[0].name} cannot run on through a station")
        join.first, join.is_coded_outward = posts[0].name, blocks.is_coded(outward, approach.spans[0])
    link = end.link
    while line.facing(inward) and not join.home:
        node = link.end(-end.way)
        if not isinstance(node, Joint):
            raise LayoutError("its trains would meet no home signal before the first points or the far end")
        join.approach.append(link.section)
        join.home, link = node.signals.get(-end.way, ""), node.ahead(-end.way)[0]
    return join


def wire_join(
    end: End, join: Join, inward: Cores | None, leaving: str | None, wiring: Wiring, circuits: Circuits
) -> None:
    """`inward` is the code line from the home signal. The relay `leaving` is up for a route towards the line."""
    name, sheet = end_name(end), f"end {end_name(end)}"
    wiring.use("nx-atb-joined-end", name=name)
    if join.first:
        wiring.path(sheet, "B12", f"{join.name}/FR 12-13" if join.is_two_way else "", f"{name}/WAY.1")
        wiring.path(sheet, "B12", f"{join.first}/CLEAR 12-13", f"{name}/CLEAR.1")
    wiring.path(sheet, "B12", f"{join.first}/OFF 12-13" if join.first else "", f"{name}/OFF.1")
    if join.home:
        clear: Feed = "B12"
        for section in join.approach:
            clear = Contact(clear, f"{section}PR")
        circuits.feed(sheet, clear, f"{join.name}/TPR, N12")
        steady = back(Contact("B12", f"{join.home}HPR"), f"{join.home}DFR", 35)  # a repeater could fail to pick up
        circuits.feed(sheet, steady, f"{join.name}/HOME, N12")
        if inward:
            circuits.feed(sheet, inward.plus, f"{join.name}/CODE1.1")
            circuits.feed(sheet, inward.minus, f"{join.name}/CODE2.1")
    if join.is_two_way:
        free = either(back("B12", leaving), back("B12", f"{join.name}/FR", 15)) if leaving else None
        circuits.feed(sheet, free or "B12", f"{join.name}/FREE, N12")
