"""The rack as a trainee works on it: the fault, the repairs, and all that has been moved, bridged or left."""

from collections.abc import Set

from rack.circuit.graph import Joins
from rack.circuit.netlist import PartSpec, wire_between
from rack.circuit.parts.relay import Relay
from rack.commands.faults import fault_parameters
from rack.commands.session import Session
from rack.commands.syntax import number, string
from rack.errors import BadValueError, OutOfRangeError, UnknownNameError, with_article
from rack.quantities import nanoseconds
from rack.settings import Pair
from rack.trainer.bank import Bank
from rack.trainer.cases import SPELLS, Case, Cause, Remedy, is_in_place, mending, remedies, spoiling
from rack.trainer.walks import Situation, undoing
from rack.trainer.words import Action

MOST_BRIDGES = 8
_AT_THE_BUFFERS = 25.0
"""Metres. A test train that stands so near to a buffer stop has run its course."""
_LEAST_SHOWN = 10.0
"""Seconds of each spell of an intermittent fault in which it counts as showing."""


class Job:
    """Every change goes in as a command, so that a recording replays it."""

    def __init__(self, bank: Bank, row: int, session: Session) -> None:
        self._bank = bank
        self._session = session
        self.plan = bank.plan
        self.simulation = session.simulation
        self.case = bank.cases[row]
        self._answers = [bank.cases[other] for other in bank.alike[row]]
        self.causes = list(self.case.causes)
        """Those that are still there."""
        self._done: set[Remedy] = set()
        self.wrong_parts = 0
        self.path: Situation = ()
        """The moves since everything last stood as normal."""
        self.bridges: list[Pair] = []
        self.sliders: dict[str, float] = {}
        """Those that the trainee has put out of place."""
        self._started = self.moved_at = self.simulation.now
        self._tests: list[str] = []
        """The tracks of the trains sent since the last repair, after a lever or button if the rack needs that."""
        self._is_tried = False
        for part in self.simulation.circuit.parts.values():
            self.simulation.history(part)  # made now, so that a hint in another thread has only to read
        finding = bank.findings[row]
        aged = [f"STUCK,{string(key)},{state}" for key, state in finding.relays.items()]
        self._run(*(line for cause in self.causes for line in spoiling(cause)))
        self._run(*(f"SET {string(key)},BLOWN" for key in finding.blown))
        self._run(*(f"FAULT:{verb} {fault}" for verb in ("INJECT", "REMOVE") for fault in aged))

    def _run(self, *lines: str) -> None:
        for line in lines:
            self._session.execute_now(line)
            self.moved_at = self.simulation.now
        self._session.status.clear()  # only a fault that the instructor has cleared already can give an error

    @property
    def has_train(self) -> bool:
        return any(track.trains for track in self.simulation.tracks.values())

    @property
    def halted(self) -> str | None:
        """The track on which a test train waits at a signal."""
        tracks = self.simulation.tracks.values()
        return next(
            (track.name for track in tracks for train in track.trains if train.speed == 0 == train.acceleration), None
        )

    @property
    def still_for(self) -> int:
        """Nanoseconds since a hand or a train last changed anything."""
        if self.has_train:
            return 0
        sections = [part for track in self.simulation.tracks.values() for part in track.sections]
        histories = map(self.simulation.history, sections)
        last = [time for history in histories for time, _ in history.since(len(history) - 1)]
        return self.simulation.now - max([self.moved_at, *last])

    @property
    def is_showing(self) -> bool:
        """False while an intermittent fault is away, or has only just come back."""
        if self.case.family != "intermittent":
            return True
        lasted = (self.simulation.now - self._started) % nanoseconds(sum(SPELLS))
        return min(self.plan.settle, nanoseconds(SPELLS[0] - _LEAST_SHOWN)) <= lasted < nanoseconds(SPELLS[0])

    @property
    def is_untouched(self) -> bool:
        return len(self.causes) == len(self.case.causes)

    @property
    def blown(self) -> list[str]:
        return [part.name for part in self.simulation.circuit.parts.values() if part.state in ("BLOWN", "BURNT")]

    @property
    def is_repaired(self) -> bool:
        return not self.causes and not self.blown

    @property
    def is_tested(self) -> bool:
        """A train has run its course since the last repair; with no track, a switch was worked or a reading taken."""
        if not self.simulation.tracks:
            return self._is_tried
        return any(not self.simulation.track(track).trains for track in self._tests)

    @property
    def is_way_cleared(self) -> bool:
        """Where every train of the scenarios needs a lever or a button, a test train proves nothing without."""
        return self._is_tried or not self.plan.is_worked_by_hand

    def left_behind(self) -> list[Action]:
        """What would put everything back as it should be."""
        netlist = self.plan.netlist
        return [
            *({"do": "unbridge", "a": netlist.spell(a), "b": netlist.spell(b)} for a, b in self.bridges),
            *(
                {"do": "set", "part": netlist.parts[key].name, "state": to}
                for key, to in undoing(self.path, self.plan.normal)
            ),
            *(
                {"do": "adjust", "part": spec.name, "setting": "ohms", "value": spec.values["ohms"]}
                for spec in map(netlist.part, list(self.sliders))
            ),
        ]

    def note_reading(self) -> None:
        self._is_tried |= not self.plan.switches

    def send_train(self, track: str, heading: str) -> None:
        if self.simulation.track(track).trains:
            raise BadValueError(f"a test train is still on track {track}; wait until it has left")
        cabs = (spec for spec in self.plan.netlist.parts.values() if spec.kind.TYPE == "cab")
        has_cab = any(spec.values["track"].upper() == track.upper() for spec in cabs)
        # A driver lets the cab show the code, and in a station keeps the train off points that lie wrong.
        self._run(self.plan.passage(track, heading).command(has_driver=has_cab or bool(self.plan.design.station)))
        if self.is_way_cleared:
            self._tests.append(track)

    def recall(self, track: str) -> None:
        train = self.simulation.track(track).train(None)
        has_arrived = train.path.dead_end(train.nose, train.heading) < _AT_THE_BUFFERS
        self._run(f"TRAIN:REMOVE {string(track)}")
        if not has_arrived:
            self._tests = [each for each in self._tests if each != track]
            self._is_tried &= not self.plan.design.station

    def move(self, spec: PartSpec, state: str) -> None:
        normal = self.plan.normal
        if spec.key not in normal:
            raise BadValueError(f"{spec.name} is {with_article(spec.kind.TYPE)}, which cannot be set by hand")
        if spec.state(state) == "BURNT":
            raise BadValueError(f"{spec.name} cannot be burnt by hand")
        if state == dict(self.path).get(spec.key, normal[spec.key]):
            return
        if self.simulation.circuit.parts[spec.key].state != "BURNT":
            self._run(f"SET {string(spec.name)},{state}")
        self._is_tried |= spec.key in self.plan.switches
        self.path = self.plan.after(self.path, (spec.key, state))

    def replace(self, spec: PartSpec) -> None:
        state = self.simulation.circuit.parts[spec.key].state
        is_damaged = state in ("BLOWN", "BURNT")
        self._apply({("replace", spec.key)}, is_wasted=not is_damaged)
        if is_damaged and spec.kind.SETTABLE:
            self._run(f"SET {string(spec.name)},{spec.kind.STATES[0]}")
        elif is_damaged:
            self._renew()
        if self.sliders.pop(spec.key, None) is not None:
            self._run(f"PAR {string(spec.name)},ohms,{number(spec.values['ohms'])}")

    def _renew(self) -> None:
        """Only clearing all faults renews a part that no hand can set, so faults and other damage go back in."""
        parts = self.simulation.circuit.parts.values()
        faults = [f"FAULT:INJECT {fault_parameters(fault)}" for fault in self.simulation.faults]
        damage = [
            f"SET {string(part.name)},{part.state}" for part in parts if part.SETTABLE and part.name in self.blown
        ]
        self._run("FAULT:CLEAR", *faults, *damage)
        self._started = self.simulation.now

    def rewire(self, a: str, b: str) -> None:
        nets = self.plan.nets
        self._apply({("wire", *sorted((a, b))), ("clear", *sorted((nets[a], nets[b])))}, is_wasted=True)

    def adjust(self, spec: PartSpec, ohms: float) -> None:
        spec.kind.check(spec.values | {"ohms": ohms})
        if is_in_place(spec, ohms):
            was_moved = self.sliders.pop(spec.key, None) is not None
            was_right = is_in_place(spec, self.simulation.circuit.parts[spec.key].values["ohms"])
            if any(("adjust", spec.key) in self._remedies(cause) for cause in self.causes) or (
                was_right and not was_moved
            ):
                self._apply({("adjust", spec.key)}, is_wasted=False)
        else:
            self.sliders[spec.key] = ohms
        self._run(f"PAR {string(spec.name)},ohms,{number(ohms)}")
        self._tests, self._is_tried = [], False

    def bridge(self, a: str, b: str) -> bool:
        """Whether it takes the place of one or more relay contacts."""
        ends = wire_between(a, b)
        if ends in self.bridges:
            raise BadValueError("those points are bridged already")
        if len(self.bridges) >= MOST_BRIDGES:
            raise OutOfRangeError(f"all {MOST_BRIDGES} bridges are in use")
        self._run(f"LEAD:CONNECT {string(a)},{string(b)}")
        self.bridges.append(ends)
        netlist = self.plan.netlist
        plain, contacts = list(netlist.wires), []
        for spec in netlist.parts.values():
            if issubclass(spec.kind, Relay):
                contacts += [(spec.node(one), spec.node(other)) for one, other in spec.layout.contacts]
            elif spec.kind.TYPE in ("link", "fuse", "cable"):
                plain += [(spec.node(one), spec.node(other)) for one, other in spec.layout.loads]
        without, through = Joins(plain), Joins(plain + contacts)
        return without[a] != without[b] and through[a] == through[b]

    def unbridge(self, a: str, b: str) -> None:
        if wire_between(a, b) not in self.bridges:
            raise UnknownNameError("no bridge joins those points")
        self._run(f"LEAD:REMOVE {string(a)},{string(b)}")
        self.bridges.remove(wire_between(a, b))

    def _remedies(self, cause: Cause) -> frozenset[Remedy]:
        return frozenset(remedies(self.plan.netlist, self.plan.nets, cause))

    def undone(self, case: Case) -> list[Cause]:
        """The causes of any case that the repairs so far would not have mended."""
        return [cause for cause in case.causes if not self._remedies(cause) & self._done]

    def _apply(self, done: Set[Remedy], *, is_wasted: bool) -> None:
        """Mending a fault that no measurement can tell from the real one mends the real one."""
        is_useful = any(self._remedies(cause) & done for case in self._answers for cause in self.undone(case))
        self.wrong_parts += is_wasted and not (is_useful and bool(self.causes))
        self._done.update(done)
        left = self.undone(self.case) if all(map(self.undone, self._answers)) else []
        for cause in self.causes:
            if cause not in left:
                self._run(*mending(self.plan.netlist, cause))
        self.causes = [cause for cause in self.causes if cause in left]
        self._tests, self._is_tried, self.moved_at = [], False, self.simulation.now
