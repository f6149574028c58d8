"""The code lines: from the transmitters at a signal, back through the block, to each section's code relay."""

import math
from collections.abc import Sequence

from rack.railway.line.atb_contacts import FreeContacts
from rack.railway.line.atb_plan import OPPOSITE, Block, Plan, boundary, is_last
from rack.railway.line.atb_signals import detection, unbridged
from rack.railway.line.model import Post, Span, Turnout
from rack.railway.loop_cable import COPPER
from rack.railway.wiring import Wiring

OVER_TURNOUT = "180"
ABOVE_TURNOUT_SPEED = ("96", "120")
SINGLE_CORE = 1300.0
"""Metres of code line, beyond which its cores are doubled."""
_CORE_MM2 = 1.5
_LEAST_OHMS = 10.0


class CodeLines:
    def __init__(self, plan: Plan, wiring: Wiring, contacts: FreeContacts) -> None:
        self._plan = plan
        self._wiring = wiring
        self._contacts = contacts
        self._built: set[str] = set()
        self._selected: dict[tuple[str, str], str] = {}

    def wire(self) -> None:
        plan = self._plan
        for block in plan.blocks:
            if not block.spans or not plan.is_coded(block.facing, block.spans[0]):
                continue
            spans = block.spans
            if block.rear and block.before and plan.has_green_stick(block):
                self._green_stick(block.rear, block.before, block)
                spans = spans[1:]
            plus, minus = self._towards(block.ahead, block) if block.ahead else self._beyond(block)
            self._line(block, spans[::-1], [*plus, *self._guards(block)], minus)

    def _transmitter(self, name: str, code: str, supply: str) -> str:
        """The terminal that carries this code."""
        if name not in self._built:
            self._wiring.use("atb-line-code-supply", name=name)
        if f"{name}/CT{code}" not in self._built:
            self._wiring.use("atb-line-transmitter", name=name, code=code, supply=supply)
        self._built |= {name, f"{name}/CT{code}"}
        return f"{name}/CT{code}.55"

    def _either(self, sheet: str, relay: str, up: Sequence[str], down: Sequence[str]) -> list[str]:
        """A path that carries one code while the relay is up and another while it is down. Either may be empty."""
        if not down:
            return [*up, self._contacts.front(relay)] if up else []
        name, heel = self._contacts.changeover(relay)
        for path, side in ((up, heel + 1), (down, heel - 1)):
            if path:
                self._wiring.path(sheet, *path, f"{name} {side}-{heel}")
        return [f"{name}.{heel}"]

    def _turnouts(self, block: Block, kind: str) -> list[Turnout]:
        """The code drops a block early, so that a train is slow enough when it passes the signal before them."""
        return block.turnouts(kind) + (block.after.turnouts(kind) if block.after else [])

    def _source(self, name: str, code: str, block: Block) -> list[str]:
        """This code, or the turnout's in its place."""
        if code == "none":
            return []
        if (name, code) not in self._selected:
            path = [self._transmitter(name, code, block.location)]
            for points in self._turnouts(block, "1:15") if code in ABOVE_TURNOUT_SPEED else []:
                slow = self._transmitter(name, OVER_TURNOUT, block.location)
                path = self._either(f"codes {name}", f"{points.name}/NWPR", path, [slow])
            self._selected[name, code] = path[0]
        return [self._selected[name, code]]

    def _right_way(self, block: Block, path: list[str]) -> list[str]:
        return [*path, self._contacts.front(f"{block.location}FR")] if path and self._plan.is_two_way else path

    def _towards(self, post: Post, block: Block) -> tuple[list[str], str]:
        """The feed of the code line that leads to a signal, and its return."""
        name, sheet = post.name, f"codes {post.name}"
        if block.after and self._plan.is_station(block.after):
            home = [] if self._plan.is_joined(block) else [self._contacts.front(f"{name}/HOME")]
            return [f"{name}/CODE1", *home], f"{name}/CODE2.2"
        codes = self._plan.codes(post)
        green, yellow, red = (self._source(name, code, block) for code in codes.values())
        off = green if green == yellow else self._either(sheet, f"{name}DR", green, yellow)
        feed = self._either(sheet, f"{name}HR", off, self._right_way(block, red))
        if not is_last(block):
            return feed, f"{name}/CN"
        self._wiring.path(sheet, *feed, f"{name}/CODE1")
        self._wiring.path(sheet, f"{name}/CODE2 2-1", f"{name}/CN")
        return [f"{name}/CODE1.2"], f"{name}/CODE2.2"

    def _beyond(self, block: Block) -> tuple[list[str], str]:
        name = f"{block.location}/OUT"
        return self._right_way(block, self._source(name, self._plan.line.values["beyond"], block)), f"{name}/CN"

    def _guards(self, block: Block) -> list[str]:
        contacts = self._contacts
        return [
            *(contacts.back(f"{post.name}SR") for post in self._plan.opposing(block)),
            *(contacts.front(f"{points.name}/NWPR") for points in self._turnouts(block, "1:9")),
            *(contacts.front(unbridged(crossing, block.facing)) for crossing in block.crossings),
        ]

    def _line(self, block: Block, spans: Sequence[Span], plus: list[str], minus: str) -> None:
        """`spans` come in the order in which the line passes them: against the train."""
        contacts = self._contacts
        sheet = f"code line {block.location if block.ahead else f'beyond {block.location}'}"
        line = self._plan.line
        goes_on = not block.before and line.joined == OPPOSITE[block.facing]
        remaining = sum(span.length for span in (spans if goes_on else spans[:-1]))
        area = _CORE_MM2 * max(math.ceil(remaining / SINGLE_CORE), 1)
        for span in spans:
            relay = block.code_relay(span)
            plus += [contacts.front(detection(points)) for points, where in block.points if where == span]
            ohms = round(_LEAST_OHMS + 2 * COPPER * remaining / area, 1)
            onward = []
            if span == spans[-1] and not goes_on:
                occupied = contacts.back(f"{span.name}R")
            else:
                track_relay, heel = contacts.changeover(f"{span.name}R")
                occupied = f"{track_relay} {heel}-{heel - 1}"
                onward = [{"track_relay": track_relay, "heel": heel, "length": span.length, "area": area}]
            shared = {"relay": relay, "minus": minus, "sheet": sheet}
            self._wiring.use("atb-line-tap", plus=", ".join(plus), occupied=occupied, ohms=ohms, **shared)
            for cores in onward:
                self._wiring.use("atb-line-cores", **cores, **shared)
            plus, minus = [f"{relay}/K.2"], f"{relay}/K.4"
            remaining -= span.length
        if goes_on:
            name = boundary(line, line.joined)
            self._wiring.use("atb-line-handover", name=name, plus=plus[0], minus=minus, sheet=sheet)

    def _green_stick(self, post: Post, before: Block, block: Block) -> None:
        contacts, short = self._contacts, block.spans[0]
        green = self._source(post.name, self._plan.codes(post)["green"], before)
        self._wiring.use(
            "atb-line-green-stick",
            name=post.name,
            green=contacts.front(f"{post.name}DR"),
            occupied=contacts.back(f"{short.name}PR"),
            code=", ".join([*green, contacts.back(f"{short.name}R"), contacts.front(f"{post.name}SR")]),
            relay=block.code_relay(short),
        )
