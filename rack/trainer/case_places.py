"""Where a case lies: at which terminals, and on which sheet."""

from rack.circuit.faults import Fault, Kind
from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist
from rack.trainer.cases import Case, Wear, owner


def marks(netlist: Netlist, case: Case) -> list[str]:
    """Where it is on a sheet: element ids and nodes."""
    found: list[str] = []
    for cause in case.causes:
        spec = owner(netlist, cause)
        if isinstance(cause, Fault) and (spec is None or cause.kind is Kind.SHORT):
            found += (point.upper() for point in cause.place)
        elif spec:
            if isinstance(cause, Wear) or cause.kind is Kind.STUCK:
                found += (element_id(spec.key, pair) for pair in spec.layout.pairs)
            else:
                found.append(element_id(spec.key, netlist.through(cause.place[0]).pair))
    return list(dict.fromkeys(found))


def _shown(netlist: Netlist) -> dict[str, set[str]]:
    """Each sheet's nodes and element ids."""
    sheets: dict[str, set[str]] = {}
    for sheet, paths in netlist.sheets.items():
        shown = sheets[sheet] = set()
        for step in (step for path in paths for step in path):
            if isinstance(step, str):
                shown.add(step)
            else:
                key, (a, b) = step.part.key, step.pair
                shown |= {element_id(key, (a, b)), f"{key}.{a}", f"{key}.{b}"}
    return sheets


def points_by_sheet(netlist: Netlist) -> dict[str, set[str]]:
    wired = {node for wire in netlist.wires for node in wire}
    return {sheet: shown & wired for sheet, shown in _shown(netlist).items()}


def points_of(netlist: Netlist, case: Case) -> set[str]:
    """The terminals at which it lies. Of a whole relay, those of its coil."""
    points: set[str] = set()
    for cause in case.causes:
        spec = owner(netlist, cause)
        if isinstance(cause, Fault) and (spec is None or cause.kind is Kind.SHORT):
            points.update(point.upper() for point in cause.place)
        elif spec and isinstance(cause, Fault) and cause.kind is not Kind.STUCK:
            points.update(map(spec.node, netlist.through(cause.place[0]).pair))
        elif spec:
            points.update(map(spec.node, spec.layout.pairs[0]))
    return points


def sheet_of(netlist: Netlist, case: Case) -> str | None:
    """The sheet that shows most of it; for a whole relay, that of its coil."""
    wanted = marks(netlist, case)
    best, most = None, 0
    for sheet, shown in _shown(netlist).items():
        weight = sum(100 if mark.endswith(":1-2") else 1 if mark in netlist.buses else 2 for mark in shown & {*wanted})
        if weight > most:
            best, most = sheet, weight
    return best
