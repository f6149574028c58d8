"""The circuits of BGZR, HR, DR and DFR. Each is fed at a route's exit and runs back along the track to its signal."""

from abc import ABC, abstractmethod
from typing import Generic, NamedTuple, TypeVar

from rack.railway.station.locking_contacts import Circuits, Contact, Feed, back, either
from rack.railway.station.locking_names import controlled, detected, end_name, is_diamond, points_at, stick
from rack.railway.station.plan import NORMAL, REVERSE, Crossing, End, Joint, Link, Node, Plan
from rack.railway.station.routes import is_exit
from rack.railway.wiring import Wiring

Wires = TypeVar("Wires")


class _Chain(ABC, Generic[Wires]):
    """Facing points join a wire to one leg only, so each wire has one source and no current can stray."""

    def __init__(self, plan: Plan, way: int, waists: set[Link | Crossing]) -> None:
        self.way, self.joins = way, plan.joins
        wires: dict[Link, Wires] = {}
        for node in plan.nodes[::-way]:
            if behind := node.ahead(-way):
                passed = self._pass(node, [wires[link] for link in node.ahead(way)])
                for link, each in zip(behind, passed, strict=True):
                    wires[link] = self.section(each, link.section) if link in waists else each
        self.at_signal = {
            name: wires[joint.ahead(way)[0]] for name, (joint, facing) in plan.signals.items() if facing == way
        }

    def _pass(self, node: Node, ahead: list[Wires]) -> list[Wires]:
        section = node.ahead(-self.way)[0].section
        if is_exit(node, self.way):
            return [self.exit(node)]
        if isinstance(node, Joint):
            return [self.joint(ahead[0], node)]
        if is_diamond(node):
            return [self.diamond(each, section, track) for track, each in enumerate(ahead)]
        trailing, facing = points_at(node, self.way)
        toe = self.facing(ahead, facing) if facing else ahead[0]
        if isinstance(node, Crossing):
            toe = self.section(self.slip(toe, node), section)
        return self.trailing(toe, trailing) if trailing else [toe]

    @abstractmethod
    def exit(self, node: Node) -> Wires: ...

    @abstractmethod
    def facing(self, legs: list[Wires], points: str) -> Wires: ...

    def trailing(self, toe: Wires, points: str) -> list[Wires]:
        return [toe, toe]

    def joint(self, wires: Wires, joint: Joint) -> Wires:
        return wires

    def slip(self, wires: Wires, slip: Crossing) -> Wires:
        return wires

    def section(self, wires: Wires, section: str) -> Wires:
        return wires

    def diamond(self, wires: Wires, section: str, track: int) -> Wires:
        return self.section(wires, section)


def _by_detection(legs: list[Feed], points: str) -> Contact:
    other = Contact(legs[REVERSE], detected(points, REVERSE))
    return Contact(legs[NORMAL], detected(points, NORMAL), joins=[other])


class _Proving(_Chain[Feed]):
    """BGZR: the points are detected and locked, the route is held, and nothing is held the other way."""

    def exit(self, node: Node) -> Feed:
        return f"{end_name(node)}/WAY.2" if isinstance(node, End) and node in self.joins else "B12"

    def facing(self, legs: list[Feed], points: str) -> Feed:
        return self._locked(_by_detection(legs, points), points)

    def trailing(self, toe: Feed, points: str) -> list[Feed]:
        locked = self._locked(toe, points)
        return [Contact(locked, detected(points, leg)) for leg in (NORMAL, REVERSE)]

    def _locked(self, feed: Feed, points: str) -> Feed:
        return back(feed, f"{points}LR", 32 if self.way > 0 else 35)

    def joint(self, wires: Feed, joint: Joint) -> Feed:
        return Contact(wires, f"{joint.signals[-self.way]}ASR", heel=25) if joint.signals else wires

    def slip(self, wires: Feed, slip: Crossing) -> Feed:
        for barred in {(0, 1), (1, 0)} - slip.turns:
            west, east = (
                Contact(wires, detected(half, 1 - leg)) for half, leg in zip(slip.halves, barred, strict=True)
            )
            west.joins.append(east)
            wires = west
        return wires

    def section(self, wires: Feed, section: str) -> Feed:
        return Contact(back(wires, stick(section, self.way), 22), stick(section, -self.way))

    def diamond(self, wires: Feed, section: str, track: int) -> Feed:
        wires = back(wires, stick(section, self.way, track), 22)
        for way, other in ((self.way, 1 - track), (-self.way, 0), (-self.way, 1)):
            wires = Contact(wires, stick(section, way, other))
        return wires


class _Clear(_Chain[Feed]):
    """HR: the sections are clear."""

    def exit(self, node: Node) -> Feed:
        return f"{end_name(node)}/CLEAR.2" if isinstance(node, End) and not node.is_buffer else "B12"

    def facing(self, legs: list[Feed], points: str) -> Feed:
        return _by_detection(legs, points)

    def section(self, wires: Feed, section: str) -> Feed:
        return Contact(wires, f"{section}PR")


class _Aspects(NamedTuple):
    """Three wires, of which None can never be live. The last two are fed only while the flasher works."""

    straight: Contact | None
    """The next signal is yellow or green, and all points up to it lie normal."""
    off: Contact | None
    """The next signal is yellow or better."""
    turning: Contact | None
    """Likewise, and some points lie reversed."""


class _Distant(_Chain[_Aspects]):
    """DR and DFR: what the next signal shows, and whether the route turns off."""

    def exit(self, node: Node) -> _Aspects:
        if isinstance(node, Joint):
            signal = node.signals[self.way]
            # A back contact can weld, and only DFR's tell flashing green from a better aspect: so there are two.
            steady = back(back(Contact("B12", f"{signal}HPR", heel=12), f"{signal}DFR", 22), f"{signal}DFR", 32)
            return _Aspects(steady, Contact("FB12", f"{signal}HPR", heel=15), None)
        assert isinstance(node, End)
        if node.is_buffer:
            return _Aspects(None, None, None)
        relay = f"{end_name(node)}/OFFR"
        return _Aspects(Contact("B12", relay, heel=12), Contact("FB12", relay, heel=15), None)

    def facing(self, legs: list[_Aspects], points: str) -> _Aspects:
        def by(feed: Contact | None, relay: str) -> Contact | None:
            return feed and Contact(feed, relay)

        normal, reverse = legs
        return _Aspects(
            by(normal.straight, detected(points, NORMAL)),
            either(by(normal.off, detected(points, NORMAL)), by(reverse.off, detected(points, REVERSE))),
            either(by(normal.turning, controlled(points, NORMAL)), by(reverse.off, controlled(points, REVERSE))),
        )

    def trailing(self, toe: _Aspects, points: str) -> list[_Aspects]:
        return [toe, _Aspects(None, toe.off, toe.off)]


def wire_proving(plan: Plan, way: int, waists: set[Link | Crossing], circuits: Circuits) -> None:
    for signal, feed in _Proving(plan, way, waists).at_signal.items():
        circuits.feed(f"signal {signal} BGZR", feed, f"{signal}AGZR.17")


def wire_aspects(plan: Plan, way: int, waists: set[Link | Crossing], wiring: Wiring, circuits: Circuits) -> None:
    for signal, feed in _Clear(plan, way, waists).at_signal.items():
        circuits.feed(f"signal {signal} HR and GR", feed, f"{signal}BGZR.12")
    aspects = _Distant(plan, way, waists).at_signal
    circuits.omitted |= {f"{signal}DFR" for signal, wires in aspects.items() if not wires.turning}
    for signal, wires in aspects.items():
        sheet, steady, yellow = f"signal {signal} DR and DFR", [f"{signal}DR 15-16"], []
        if wires.turning:
            wiring.use("nx-locking-flashing-green", name=signal)
            circuits.feed(sheet, wires.turning, f"{signal}HPR.35")
            steady.append(f"{signal}DFR 14-15")
            yellow.append(f"{signal}DFR 11-12")
        if wires.straight:
            wiring.use("nx-locking-green", name=signal, steady=", ".join(steady))
            circuits.feed(sheet, wires.straight, f"{signal}HPR.32")
            yellow.append(f"{signal}DR 11-12")
        wiring.use("nx-locking-yellow", name=signal, through=", ".join([*yellow, f"{signal}HR 13-12"]))
