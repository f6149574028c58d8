"""The three circuits that follow the track: preparation towards the exit, and the two completions back from it."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from rack.circuit.parts.j_relay import HEELS
from rack.railway.station.control_contacts import Plugboards
from rack.railway.station.control_ways import Hop, Stretch
from rack.railway.station.plan import NORMAL, Crossing, End, Joint, Node, Plan, group_of
from rack.railway.station.routes import exit_button, last_opposing

OPERATE = 0.035
CHOICES_IN_TIME = 3
"""So many route relays pick up one after the other before an exit button can have been pressed."""


def exit_relay(exit: Node, way: int) -> str:
    return f"{last_opposing(exit, way) or exit_button(exit, way)}AXR"


def takes_only_bs(plan: Plan, exit: Node) -> bool:
    return isinstance(exit, End) and plan.end_values[exit.name]["on_sight"] == "yes"


def declare_route_relays(ways: dict[int, list[Stretch]], boards: Plugboards) -> None:
    """Those that the circuits of both directions use: every AXR, and a relay for each track of a diamond."""
    relays: dict[str, tuple[tuple[int, ...], str]] = {}
    for way, found in ways.items():
        for stretch in found:
            sheet = f"signal {stretch.entrance} first completion"
            for hop in stretch.hops:
                if hop.meets:
                    relays.setdefault(f"{hop.meets}AXR", (HEELS, sheet))
                if hop.diamond_leg is not None:
                    relays[_diamond_relay(hop)] = (HEELS, sheet)
            if stretch.exit:
                relays[exit_relay(stretch.exit, way)] = ((32, 37), sheet)
    for relay, (heels, sheet) in relays.items():
        boards.wiring.part(relay, "j_relay")
        boards.offer(relay, heels, sheet)


def _diamond_relay(hop: Hop, *, other: bool = False) -> str:
    assert isinstance(hop.node, Crossing)
    assert hop.diamond_leg is not None
    return f"{hop.node.name}/{1 + (hop.diamond_leg ^ other)}R"


class _End(NamedTuple):
    """Where a path has got to. It goes on in that path if nothing else has, and otherwise in a new one."""

    steps: list[str]
    length: int

    @property
    def terminal(self) -> str:
        part, _, pair = self.steps[self.length - 1].partition(" ")
        return f"{part}.{pair.partition('-')[2]}" if pair else part


class Chains:
    def __init__(self, plan: Plan, way: int, boards: Plugboards, kept_straight: dict[tuple[str, int], str]) -> None:
        """`kept_straight` gives, by facing points and way, the signal that may be automatic over their normal leg."""
        self._plan, self._way, self._boards, self._kept_straight = plan, way, boards, kept_straight
        self._wiring, self._take = boards.wiring, boards.take
        self._paths: list[tuple[str, list[str]]] = []
        self._sheet = ""
        self._route_relays: dict[Stretch, str] = {}
        self._numbers: Counter[str] = Counter()

    def wire(self, found: list[Stretch]) -> None:
        self._prepare(found)
        self._command(found)
        self._prove(found)
        for sheet, steps in self._paths:
            self._wiring.path(sheet, *steps)

    def _begin(self, *steps: str) -> _End:
        self._paths.append((self._sheet, list(steps)))
        return _End(self._paths[-1][1], len(steps))

    def _go(self, end: _End, *steps: str) -> _End:
        if not steps:
            return end
        if len(end.steps) > end.length:
            return self._begin(end.terminal, *steps)
        end.steps.extend(steps)
        return _End(end.steps, len(end.steps))

    def _arrive(self, ends: dict[Stretch, _End], stretch: Stretch, end: _End) -> None:
        if stretch not in ends:
            ends[stretch] = end
        elif end.terminal != ends[stretch].terminal:
            self._go(end, ends[stretch].terminal)

    def _numbered(self, stem: str, suffix: str = "") -> str:
        self._numbers[stem] += 1
        return f"{stem}{self._numbers[stem] if self._numbers[stem] > 1 else ''}{suffix}"

    def _prepare(self, found: list[Stretch]) -> None:
        ends: dict[Stretch, _End] = {}
        for stretch in found:
            signal = stretch.entrance
            self._sheet = f"signal {signal} preparation"
            legs = [self._go(ends[hop.start], *self._checks(hop)) for hop in stretch.hops]
            if not legs:
                ends[stretch] = self._begin("BL28", f"{signal}GLPR 23-22")
                self._begin("NL28", f"{signal}CGLPR 22-23", f"{signal}GLPR 21-22")
            elif len(legs) == 1:
                ends[stretch] = legs[0]
            else:
                assert stretch.hops[0].lie
                relay = self._route_relays[stretch] = self._numbered(f"{stretch.hops[0].lie[0]}Y", "R")
                self._wiring.part(relay, "j_relay")
                ends[stretch] = self._go(legs[0], f"{relay} 13-12")
                self._go(legs[0], f"{relay} 14-15", "CL28")
                self._go(legs[1], f"{relay} 11-12")
            if stretch.exit:
                self._close(ends[stretch], stretch.exit, stretch.choices)

    def _checks(self, hop: Hop) -> list[str]:
        """The relays that must be down."""
        relays = [f"{hop.meets}GLPR", f"{hop.meets}CGLPR"] if hop.meets else []
        if hop.leaves_exit:
            relays.append(exit_relay(hop.node, -self._way))
        if hop.diamond_leg is not None:
            relays.append(_diamond_relay(hop, other=True))
        if hop.lie:
            points, position = hop.lie
            group = self._plan.groups[group_of(points)]
            if position == NORMAL:
                relays.append(f"{group.name}RR")
            elif not hop.is_repeat:
                relays += [f"{member}NR" for member in group.members]
            if position != NORMAL and (signal := self._kept_straight.get((points, self._way))):
                relays.append(f"{signal}LUPR")
        return [self._take(relay).back for relay in relays if relay in self._boards]

    def _close(self, end: _End, exit: Node, choices: int) -> None:
        relay, button = exit_relay(exit, self._way), exit_button(exit, self._way)
        if isinstance(exit, Joint) and self._plan.values["panel"] == "integra":
            contact = f"{button}PR 37-38"
        else:
            self._wiring.part(button, "button")
            contact = f"{button} 12-13"
        if choices > CHOICES_IN_TIME:
            delay = round((choices - CHOICES_IN_TIME + 1) * OPERATE, 3)
            self._wiring.use("nx-control-exit-delay", button=button, contact=contact, delay=delay, sheet=self._sheet)
            contact = f"{button}TER 12-13"
        end = self._go(end, f"{relay} 14-15")
        if takes_only_bs(self._plan, exit):
            self._wiring.part(f"{button}/D", "diode")
            end = self._go(end, f"{button}/D 2-1")
        self._go(end, contact, "CL28")
        self._go(end, f"{relay} 12-13", "CL28")

    def _commanded(self, hop: Hop, own: set[str]) -> list[str]:
        """The relays that the first completion picks here. The preparation picks those that are an exit's `own`."""
        if hop.lie and not hop.is_repeat:
            return [f"{hop.lie[0]}NR" if hop.lie[1] == NORMAL else f"{group_of(hop.lie[0])}RR"]
        if hop.diamond_leg is not None:
            return [_diamond_relay(hop)]
        return [f"{hop.meets}AXR"] if hop.meets and f"{hop.meets}AXR" not in own else []

    def _command(self, found: list[Stretch]) -> None:
        own = {exit_relay(stretch.exit, self._way) for stretch in found if stretch.exit}
        wired: set[Stretch] = set()
        for stretch in found:
            if any(hop.start in wired or self._commanded(hop, own) for hop in stretch.hops):
                wired.add(stretch)
        ends: dict[Stretch, _End] = {}
        for stretch in (each for each in reversed(found) if each in wired):
            self._sheet = f"signal {stretch.entrance} first completion"
            if stretch.exit:
                relay = exit_relay(stretch.exit, self._way)
                ends[stretch] = self._begin("NL28", f"{relay} 17-18")
                self._begin("NL28", f"{relay} 22-23", f"{relay}.18")
            for hop, side in zip(stretch.hops, (18, 16), strict=False):
                end = ends[stretch]
                if stretch in self._route_relays:
                    end = self._go(end, f"{self._route_relays[stretch]} 17-{side}")
                for relay in self._commanded(hop, own):
                    diode = self._numbered(f"{relay}/D{'E' if self._way > 0 else 'W'}")
                    self._wiring.part(diode, "diode")
                    self._go(end, f"{diode} 2-1", f"{relay} 15-14", "CL28")
                if hop.start in wired:
                    if hop.lie and not hop.is_repeat:
                        contact = self._take(f"{group_of(hop.lie[0])}WZKR")
                        end = self._go(end, contact.front if hop.lie[1] == NORMAL else contact.back)
                    self._arrive(ends, hop.start, end)

    def _prove(self, found: list[Stretch]) -> None:
        ends: dict[Stretch, _End] = {}
        for stretch in reversed(found):
            self._sheet = f"signal {stretch.entrance} second completion"
            if stretch.exit:
                ends[stretch] = self._begin("BL28", f"{exit_relay(stretch.exit, self._way)} 27-28")
            if not stretch.hops:
                self._go(ends[stretch], f"{stretch.entrance}AGZR 14-15", "CL28")
            for hop in stretch.hops:
                relays = [] if hop.meets else self._commanded(hop, set())
                if hop.lie and relays:
                    relays.append(f"{group_of(hop.lie[0])}{'NKR' if hop.lie[1] == NORMAL else 'RKR'}")
                self._arrive(ends, hop.start, self._go(ends[stretch], *(self._take(each).front for each in relays)))
