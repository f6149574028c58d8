"""What can be wrong in an exercise: how it is put in, and what mends it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from rack.circuit.faults import Fault, Kind, catalogue
from rack.circuit.graph import Joins
from rack.circuit.netlist import EARTH, Netlist, PartSpec
from rack.commands.faults import fault_parameters
from rack.commands.syntax import number, string
from rack.trainer.words import Action

SPELLS = (45.0, 20.0)
"""The seconds that an intermittent fault is there, and away."""
SLIDER_SLACK = 0.2
"""How far from its designed place, as a part of that, a slider is still right."""

Remedy = tuple[str, ...]
"""`("replace", key)`, `("adjust", key)`, `("wire", node, node)` or `("clear", net, net)`."""


@dataclass(frozen=True)
class Wear:
    """A part whose settings are not as designed, or a fuse that has blown of itself."""

    part: str
    family: str
    settings: tuple[tuple[str, float], ...] = ()


Cause = Fault | Wear


@dataclass(frozen=True)
class Case:
    family: str
    causes: tuple[Cause, ...]


HEALTHY = Case("none", ())


def possible_cases(netlist: Netlist) -> Iterator[Case]:
    """All that is worth simulating. Most, but not all, will show a symptom."""
    nets, earthed = Joins(sorted(netlist.wires)), set()
    for fault in dict.fromkeys(catalogue(netlist)):
        spec = owner(netlist, fault)
        if fault.kind is Kind.EARTH:
            if (net := nets[fault.place[0].upper()]) not in earthed:
                earthed.add(net)
                yield Case("earth", (fault,))
        elif spec is None and fault.kind is Kind.OPEN and not netlist.wire_ohms and _is_doubled(netlist, fault):
            continue
        elif spec is None:
            yield Case("wire" if fault.kind is Kind.OPEN else "short", (fault,))
        elif fault.kind is Kind.OPEN and spec.kind.TYPE != "fuse":
            through = netlist.through(fault.place[0])
            is_contact = through.pair in spec.layout.contacts
            kind = "coil" if through.pair in spec.layout.coils else "lamp" if spec.kind.TYPE == "lamp" else "part"
            yield Case("contact" if is_contact else kind, (fault,))
            if is_contact or kind == "coil":
                yield Case("intermittent", (replace(fault, kind=Kind.INTERMITTENT, spells=SPELLS),))
            if is_contact:
                yield double_earth(*(netlist.spell(spec.node(end)) for end in through.pair))
        elif fault.kind is not Kind.OPEN and not (fault.kind is Kind.SHORT and spec.layout.sources):
            yield Case(fault.kind.name.lower(), (fault,))
    for _, spec in sorted(netlist.parts.items()):
        yield from (Case(wear.family, (wear,)) for wear in _wear(spec))
    yield from _ring_cuts(netlist, nets)


def double_earth(a: str, b: str) -> Case:
    return Case("double earth", (Fault(Kind.EARTH, (a,)), Fault(Kind.EARTH, (b,))))


def _wear(spec: PartSpec) -> Iterator[Wear]:
    name, values = spec.name, spec.values
    match spec.kind.TYPE:
        case "fuse":
            yield Wear(name, "fuse")
        case "battery":
            yield Wear(name, "battery", (("volts", values["volts"] * 0.3),))
        case "lead_battery":  # so great a capacity that the rectifier cannot mend it while the trainee looks on
            yield Wear(name, "battery", (("capacity", 10_000), ("charge", 0.008)))
        case "section":
            yield Wear(name, "ballast", (("ballast", max(min(values["ballast"] / 20, 0.3), 0.001)),))
            yield Wear(name, "rust", (("rust", 5.0),))
        case "adjustable_resistor":
            stops = (values[stop] for stop in ("min", "max"))
            yield from (Wear(name, "adjustment", (("ohms", ohms),)) for ohms in stops if not is_in_place(spec, ohms))


def _ring_cuts(netlist: Netlist, nets: Joins) -> Iterator[Case]:
    """A ring survives one cut, so these have one on either side of a point."""
    for ring in sorted(netlist.rings):
        wires = [wire for wire in sorted(netlist.wires) if nets[wire[0]] == nets[ring]]
        for pair in combinations(wires, 2):
            shared = set(pair[0]) & set(pair[1])
            if shared and ring not in shared and all(_is_on_loop(wire, wires) for wire in pair):
                yield Case("ring", tuple(Fault(Kind.OPEN, tuple(map(netlist.spell, wire))) for wire in pair))


def _is_doubled(netlist: Netlist, cut: Fault) -> bool:
    """Other wires join its ends, as on a ring, so that no meter can find it."""
    return bool(netlist.rings) and _is_on_loop(netlist.wire(*cut.place), list(netlist.wires))


def _is_on_loop(wire: tuple[str, str], wires: list[tuple[str, str]]) -> bool:
    others = Joins(other for other in wires if other != wire)
    return others[wire[0]] == others[wire[1]]


def is_in_place(spec: PartSpec, ohms: float) -> bool:
    return bool(abs(ohms - spec.values["ohms"]) <= SLIDER_SLACK * spec.values["ohms"] + 0.01)


def owner(netlist: Netlist, cause: Cause) -> PartSpec | None:
    """The part whose replacement mends it, unless it lies in the wiring."""
    if isinstance(cause, Wear):
        return netlist.part(cause.part)
    if cause.kind is Kind.SHORT:
        a, b = (point.upper().partition(".") for point in cause.place)
        return netlist.parts[a[0]] if a[0] == b[0] else None
    if cause.kind is Kind.EARTH or len(cause.place) == 2:
        return None
    return netlist.part(cause.place[0].split()[0])


def spoiling(cause: Cause) -> list[str]:
    """The commands that put it in."""
    if isinstance(cause, Fault):
        return [f"FAULT:INJECT {fault_parameters(cause)}"]
    name = string(cause.part)
    return [f"PAR {name},{key},{number(value)}" for key, value in cause.settings] or [f"SET {name},BLOWN"]


def mending(netlist: Netlist, cause: Cause) -> list[str]:
    if isinstance(cause, Fault):
        return [f"FAULT:REMOVE {fault_parameters(cause)}"]
    name, values = string(cause.part), netlist.part(cause.part).values
    return [f"PAR {name},{key},{number(values[key])}" for key, _ in cause.settings] or [f"SET {name},INTACT"]


def remedies(netlist: Netlist, nets: Joins, cause: Cause) -> set[Remedy]:
    """Each of these mends it."""
    spec = owner(netlist, cause)
    found: set[Remedy] = {("replace", spec.key)} if spec else set()
    if isinstance(cause, Wear):
        return found | ({("adjust", cause.part.upper())} if cause.family == "adjustment" else set())
    points = [point.upper() for point in cause.place]
    if cause.kind in (Kind.SHORT, Kind.EARTH):
        found.add(("clear", *sorted(nets[point] for point in [*points, EARTH][:2])))
    elif len(points) == 2:
        found.add(("wire", *sorted(points)))
    return found


def repair(netlist: Netlist, cause: Cause) -> Action:
    spec = owner(netlist, cause)
    if isinstance(cause, Fault) and spec is None:
        return {"do": "rewire", "a": cause.place[0], "b": (*cause.place, EARTH)[1]}
    assert spec
    if isinstance(cause, Wear) and cause.family == "adjustment":
        return {"do": "adjust", "part": spec.name, "setting": "ohms", "value": spec.values["ohms"]}
    return {"do": "replace", "part": spec.name}
