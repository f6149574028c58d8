"""Faults: edits to a circuit, from which the symptoms follow by Ohm's law."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

from rack.circuit.branch import Branch
from rack.circuit.circuit import Circuit
from rack.circuit.netlist import EARTH, Netlist
from rack.circuit.parts.base import MAIN, Timer
from rack.errors import BadValueError, UnknownNameError
from rack.quantities import nanoseconds
from rack.settings import Number

_OHMS = Number("ohm", "The resistance of a fault")
_SPELL = Number("s", "How long an intermittent fault is there, or away", low=0.001, high=86_400)
CATALOGUE_OHMS = 1000.0
"""The resistance that the catalogue gives a bad contact or joint."""


class Kind(Enum):
    """The value is what follows the kind's name in a command."""

    OPEN = "a part, a contact, or both ends of a wire"
    RESISTANCE = "a part, a contact, or both ends of a wire, and then the ohms"
    SHORT = "two points, and optionally the ohms"
    EARTH = "a point, and optionally the ohms"
    WELD = "a contact"
    STUCK = "a part, and the state in which it sticks"
    INTERMITTENT = "a part or a contact, the seconds that it is open, and the seconds that it is sound"


@dataclass(frozen=True)
class Fault:
    kind: Kind
    place: tuple[str, ...]
    """One part or contact, or one or two points, spelled as the netlist does."""
    ohms: float = 0.0
    state: str = ""
    spells: tuple[float, ...] = ()
    """The seconds that an intermittent fault is there, and then away."""


def read_fault(netlist: Netlist, kind: Kind, words: Sequence[str]) -> Fault:
    """A checked fault from the words that follow its kind."""
    match kind, words:
        case Kind.OPEN, [_] | [_, _]:
            return Fault(kind, _element(netlist, words))
        case Kind.RESISTANCE, [_, ohms] | [_, _, ohms]:
            return Fault(kind, _element(netlist, words[:-1]), _OHMS.parse(ohms))
        case Kind.SHORT, [a, b, *rest] if len(rest) < 2:
            ends = sorted({netlist.node(a), netlist.node(b)})
            if len(ends) == 1:
                raise BadValueError("a short needs two different points")
            return Fault(kind, tuple(map(netlist.spell, ends)), _OHMS.parse(rest[0]) if rest else 0.0)
        case Kind.EARTH, [a, *rest] if len(rest) < 2:
            return Fault(kind, (netlist.spell(netlist.node(a)),), _OHMS.parse(rest[0]) if rest else 0.0)
        case Kind.WELD, [contact]:
            through = netlist.through(contact)
            if through.pair not in through.part.layout.contacts:
                raise BadValueError(f"{through} is not a contact, so it cannot weld")
            return Fault(kind, _element(netlist, words))
        case Kind.STUCK, [name, state]:
            spec = netlist.part(name)
            if not spec.layout.contacts:
                raise BadValueError(f"{spec.name} has no contacts to move, so it cannot stick")
            return Fault(kind, (spec.name,), state=spec.state(state))
        case Kind.INTERMITTENT, [element, there, away]:
            return Fault(kind, _element(netlist, [element]), spells=(_SPELL.parse(there), _SPELL.parse(away)))
    raise BadValueError(f"{kind.name} takes {kind.value}")


def _element(netlist: Netlist, words: Sequence[str]) -> tuple[str, ...]:
    if len(words) == 2:
        return tuple(map(netlist.spell, netlist.wire(*words)))
    through = netlist.through(words[0])
    return (str(through.part.through(through.pair)),)


def catalogue(netlist: Netlist) -> Iterator[Fault]:
    """The single faults of all that is wired. Of the shorts, only those across a part or between neighbours."""
    wired = {node for wire in netlist.wires for node in wire}
    for _, spec in sorted(netlist.parts.items()):
        for pair in spec.layout.pairs:
            ends = sorted(spec.node(terminal) for terminal in pair)
            if wired.issuperset(ends) or (pair not in spec.layout.contacts and wired.intersection(ends)):
                place = (str(spec.through(pair)),)
                yield Fault(Kind.OPEN, place)
                if pair in spec.layout.contacts:
                    yield Fault(Kind.RESISTANCE, place, CATALOGUE_OHMS)
                    yield Fault(Kind.WELD, place)
                elif pair == MAIN:
                    yield Fault(Kind.SHORT, tuple(map(netlist.spell, ends)))
        for pair in spec.layout.neighbours:
            yield Fault(Kind.SHORT, tuple(map(netlist.spell, sorted(map(spec.node, pair)))))
        if spec.layout.contacts:
            yield from (Fault(Kind.STUCK, (spec.name,), state=state) for state in spec.kind.STATES)
    yield from (Fault(Kind.SHORT, tuple(map(netlist.spell, pair))) for pair in sorted(netlist.neighbours))
    for wire in sorted(netlist.wires):
        yield Fault(Kind.OPEN, tuple(map(netlist.spell, wire)))
    yield from (Fault(Kind.EARTH, (netlist.spell(node),)) for node in sorted(wired - {EARTH}))


class Faults:
    """The faults that a circuit has now. A new one replaces any of the same kind in the same place."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._present: dict[tuple[Kind, tuple[str, ...]], Fault] = {}
        self._timers: dict[tuple[str, ...], Timer] = {}
        self._lapsed: set[tuple[str, ...]] = set()
        """The places where an intermittent fault is open just now."""

    def __iter__(self) -> Iterator[Fault]:
        return iter(self._present.values())

    def inject(self, fault: Fault) -> None:
        self._present[fault.kind, fault.place] = fault
        self._mark(fault, present=True)

    def remove(self, fault: Fault) -> None:
        """Mend one fault. What it has damaged, such as a fuse, stays damaged."""
        if self._present.pop((fault.kind, fault.place), None) is None:
            raise UnknownNameError(f"the rack has no {fault.kind.name} fault at {' and '.join(fault.place)}")
        self._mark(fault, present=False)

    def clear(self) -> None:
        """Mend every fault and all the damage."""
        while self._present:
            self._mark(self._present.popitem()[1], present=False)
        for part in self._circuit.parts.values():
            part.renew()

    def _mark(self, fault: Fault, *, present: bool) -> None:
        if fault.kind is Kind.INTERMITTENT:
            self._lapse(fault.place, is_open=present)
        elif fault.kind is Kind.STUCK:
            self._circuit.part(fault.place[0]).stick(fault.state if present else None)
        elif fault.kind in (Kind.SHORT, Kind.EARTH):
            self._short(fault, present=present)
        else:
            branch = self._branch(fault)
            if fault.kind is Kind.OPEN:
                branch.cut = present or fault.place in self._lapsed
            elif fault.kind is Kind.WELD:
                branch.welded = present
            else:
                branch.extra_ohms = fault.ohms if present else 0.0
            self._circuit.reconsider(branch)

    def _short(self, fault: Fault, *, present: bool) -> None:
        key = (fault.kind.name, " ".join(fault.place))
        if present:
            a, b, *_ = (*(point.upper() for point in fault.place), EARTH)
            self._circuit.shorts[key] = Branch(a, b, fault.ohms)
        else:
            del self._circuit.shorts[key]
        self._circuit.rewire()

    def _lapse(self, place: tuple[str, ...], *, is_open: bool) -> None:
        """Begin an intermittent fault's next spell, or end its last."""
        through = self._circuit.netlist.through(place[0])
        part, branch = self._circuit.parts[through.part.key], self._circuit.branch(through)
        (self._lapsed.add if is_open else self._lapsed.discard)(place)
        branch.cut = is_open or (Kind.OPEN, place) in self._present
        self._circuit.reconsider(branch)
        if place not in self._timers:
            self._timers[place] = part.world.timer(part, lambda: self._lapse(place, is_open=place not in self._lapsed))
        if fault := self._present.get((Kind.INTERMITTENT, place)):
            self._timers[place].set(part.world.now + nanoseconds(fault.spells[not is_open]))
        else:
            self._timers[place].cancel()

    def _branch(self, fault: Fault) -> Branch:
        netlist = self._circuit.netlist
        if len(fault.place) == 2:
            return self._circuit.wires[netlist.wire(*fault.place)]
        return self._circuit.branch(netlist.through(fault.place[0]))
