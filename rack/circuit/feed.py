"""Finds the coils that no source could feed, whichever way the contacts stand."""

from rack.circuit.graph import Joins, loop_groups
from rack.circuit.netlist import Netlist, PartSpec


def unfed_coils(netlist: Netlist) -> list[PartSpec]:
    """The parts with coils of which none lies on a loop with a source, even with every contact closed."""
    nets = Joins(netlist.wires)
    links: list[tuple[str, str]] = []
    sources: set[int] = set()
    coils: dict[int, str] = {}
    for key, spec in netlist.parts.items():
        layout = spec.layout
        for pair in (*layout.pairs, *layout.leaks):
            if pair in layout.sources:
                sources.add(len(links))
            elif pair in layout.coils:
                coils[len(links)] = key
            links.append((nets[f"{key}.{pair[0]}"], nets[f"{key}.{pair[1]}"]))
    fed = {coils.get(index) for group in loop_groups(links) if sources.intersection(group) for index in group}
    return [netlist.parts[key] for key in dict.fromkeys(coils.values()) if key not in fed]
