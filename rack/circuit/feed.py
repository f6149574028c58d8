"""Finds the coils that no source could feed, whichever way the contacts stand."""

from rack.circuit.graph import Joins, loop_groups
from rack.circuit.netlist import Netlist, PartSpec

_MOST_WORK = 50_000
"""Branches to look at in all. A rack that needs more is judged as if every contact could close."""


def unfed_coils(netlist: Netlist) -> list[PartSpec]:
    """The parts with no coil on a loop with a source. A front contact counts once its own coil can be fed."""
    survey = _Survey(netlist)
    fed: set[str] = set()
    for _ in range(_MOST_WORK // (len(survey.links) + 1)):
        before, fed = fed, survey.fed_through(fed)
        if fed == before:
            break
    else:
        fed = survey.fed_through(set(netlist.parts))
    return [spec for key, spec in netlist.parts.items() if spec.layout.coils and key not in fed]


class _Survey:
    def __init__(self, netlist: Netlist) -> None:
        nets, wired = Joins(netlist.wires), {node for wire in netlist.wires for node in wire}
        self.links: list[tuple[str, str, str, str]] = []
        """Two nets, the part between them, and its role there."""
        for key, spec in netlist.parts.items():
            layout = spec.layout
            roles = dict.fromkeys(layout.front if layout.coils else (), "front")
            roles |= dict.fromkeys(layout.sources, "source") | dict.fromkeys(layout.coils, "coil")
            for pair in (*layout.pairs, *layout.leaks):
                a, b = f"{key}.{pair[0]}", f"{key}.{pair[1]}"
                if a in wired or b in wired or pair not in layout.contacts:
                    self.links.append((nets[a], nets[b], key, roles.get(pair, "")))

    def fed_through(self, able_to_pick: set[str]) -> set[str]:
        links = [link for link in self.links if link[3] != "front" or link[2] in able_to_pick]
        groups = ([links[index] for index in group] for group in loop_groups([link[:2] for link in links]))
        live = (group for group in groups if any(link[3] == "source" for link in group))
        return {key for group in live for _, _, key, role in group if role == "coil"}
