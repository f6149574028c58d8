"""The variant `atb`: a three-aspect block with code lines, on coded track circuits."""

from dataclasses import replace
from itertools import pairwise

from rack.railway.line.atb_claims import state_claims
from rack.railway.line.atb_codes import CodeLines
from rack.railway.line.atb_contacts import FreeContacts
from rack.railway.line.atb_plan import SHORT, Plan, boundary
from rack.railway.line.atb_signals import Signals
from rack.railway.line.crossing import wire_crossings
from rack.railway.line.model import Line, Post, Variant
from rack.railway.wiring import Wiring
from rack.settings import Choice, Number

CODES = ("none", "75", "96", "120", "147", "180", "220", "270")


def _wire(line: Line, wiring: Wiring) -> None:
    line = replace(line, values={"beyond": line.values["code"]} | line.values)
    line = _up_to_home_signal(line)
    plan, contacts = Plan(line), FreeContacts(wiring)
    wiring.include("units/atb-line")
    _sections(plan, wiring, contacts)
    _code_relays(plan, wiring)
    Signals(plan, wiring, contacts).wire()
    CodeLines(plan, wiring, contacts).wire()
    wire_crossings(line, wiring, lambda section: contacts.front(f"{section}PR"))
    state_claims(plan, wiring)
    if not line.joined or line.values["acknowledge"] == "yes":
        wiring.include("units/cab")
        cab = "CAB" if not line.joined and wiring.is_first("cab") else f"{line.name}/CAB"
        wiring.use("cab", name=cab, track=line.name, acknowledge=line.values["acknowledge"])


def _up_to_home_signal(line: Line) -> Line:
    """A post at the very end stands for a joined station's home signal, and so ends the last block."""
    end = line.joined
    if not end or not line.facing(end):
        return line
    post = Post(boundary(line, end), line.length * (end == "east"), end, {"red": "none"})
    station = end if line.values["station"] == "none" else "both"
    signals = [*line.signals, post] if end == "east" else [post, *line.signals]
    return replace(line, signals=signals, values=line.values | {"station": station})


def _sections(plan: Plan, wiring: Wiring, contacts: FreeContacts) -> None:
    for supply in dict.fromkeys(map(plan.location, plan.line.sections)):
        wiring.use("atb-track-supply", name=supply)
    for index, span in enumerate(plan.line.sections):
        supply = plan.location(span)
        wiring.use(
            "atb-track-loop" if span.length < SHORT else "atb-track",
            name=span.name,
            length=span.length,
            polarity=-1 if index % 2 else 1,
            supply=supply,
            eastward=plan.is_coded("east", span),
            westward=plan.is_coded("west", span),
            plus=f"{supply}/B12",
            minus=f"{supply}/N12",
        )
        contacts.offer(f"{span.name}R", supply, 12)
        contacts.offer(f"{span.name}PR", supply)


def _code_relays(plan: Plan, wiring: Wiring) -> None:
    """The two that feed at one joint are the halves of a double code relay."""
    relays = {
        (block.facing, span): block.code_relay(span)
        for block in plan.blocks
        for span in block.spans
        if plan.is_coded(block.facing, span)
    }
    other_half: dict[str, str] = {}
    for west, east in pairwise(plan.line.sections):
        if ("east", west) in relays and ("west", east) in relays:
            one, other = relays["east", west], relays["west", east]
            other_half |= {one: other, other: one}
        for facing, before, span in (("east", west, east), ("west", east, west)):
            if span.length < SHORT and (facing, before) in relays and (facing, span) in relays:
                wiring.use(
                    "atb-line-precoding", section=span.name, relay=relays[facing, span], before=relays[facing, before]
                )
    for relay in relays.values():
        if relay in other_half:
            wiring.part(relay, "double_code_relay", opposes=other_half[relay])
        else:
            wiring.part(relay, "relay", model="CR")


ATB = Variant(
    "Three-aspect light signals with ATB",
    _wire,
    settings={
        "code": Choice(("96", "120"), "The code for line speed", "120"),
        "beyond": Choice(CODES, "The code beyond the last signal; by default the line's", optional=True),
        "station": Choice(("none", "west", "east", "both"), "The ends at which a station has the last signal", "none"),
        "acknowledge": Choice(("yes", "no"), "Whether a driver without code must press a button every 20 s", "no"),
        "overlap": Number("m", "The track beyond a signal that belongs to the block before it too", 0.0, high=2000),
        "longest_section": Number("m", "Longer sections are divided", 1000.0, low=200, high=1500),
    },
    signal_settings={
        "green": Choice(CODES, "The code towards it while it is green; by default the line's", optional=True),
        "yellow": Choice(CODES, "The code towards it while it is yellow; by default that for green", optional=True),
        "red": Choice(("none", "75", "270"), "The code towards it while it is red: none that allows a speed", "none"),
    },
    point_settings={"turnout": Choice(("hand", "1:9", "1:15"), "Hand points, or the angle of a turnout", "hand")},
)
