"""Finds the coils that no source could feed, whichever way the contacts stand."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rack.circuit.graph import Joins, loop_groups
from rack.circuit.netlist import Netlist, PartSpec
from rack.circuit.parts.passive import Diode

_MOST_WORK = 50_000
"""Branches to look at in all. A rack that needs more is judged as if every contact could close."""


class _Link(NamedTuple):
    a: str
    """The net at a source's plus, or at a diode's anode."""
    b: str
    part: str
    role: str


def unfed_coils(netlist: Netlist) -> list[PartSpec]:
    """The parts with no coil on a loop with a source. A front contact counts once its own coil can be fed."""
    links = _without_blocking_diodes(list(_links(netlist)))
    fed: set[str] = set()
    for _ in range(_MOST_WORK // (len(links) + 1)):
        before, fed = fed, _fed(links, fed)
        if fed == before:
            break
    else:
        fed = _fed(links, set(netlist.parts))
    return [spec for key, spec in netlist.parts.items() if spec.layout.coils and key not in fed]


def _links(netlist: Netlist) -> Iterator[_Link]:
    nets, wired = Joins(netlist.wires), {node for wire in netlist.wires for node in wire}
    for key, spec in netlist.parts.items():
        layout = spec.layout
        roles = dict.fromkeys(layout.front if layout.coils else (), "front")
        roles |= dict.fromkeys(layout.sources, "source") | dict.fromkeys(layout.coils, "coil")
        for pair in (*layout.pairs, *layout.leaks):
            role = "diode" if spec.kind is Diode else roles.get(pair, "")
            a, b = f"{key}.{pair[0]}", f"{key}.{pair[1]}"
            if role == "source":  # cell by cell, if it has taps
                straps = [a, *(node for tap in layout.taps if (node := f"{key}.{tap}") in wired), b]
                yield from (_Link(nets[plus], nets[minus], key, role) for plus, minus in pairwise(straps))
            elif a in wired or b in wired or pair not in layout.contacts:
                yield _Link(nets[a], nets[b], key, role)


def _loops(links: list[_Link]) -> Iterator[list[_Link]]:
    return ([links[index] for index in group] for group in loop_groups([link[:2] for link in links]))


def _fed(links: list[_Link], able_to_pick: set[str]) -> set[str]:
    closing = [link for link in links if link.role != "front" or link.part in able_to_pick]
    live = (group for group in _loops(closing) if any(link.role == "source" for link in group))
    return {link.part for group in live for link in group if link.role == "coil"}


def _without_blocking_diodes(links: list[_Link]) -> list[_Link]:
    """A diode can conduct only if a way leads from some source's plus to its anode, and from its cathode back."""
    if len(links) > _MOST_WORK or not any(link.role == "diode" for link in links):
        return links
    blocking: set[_Link] = set()
    for group in _loops(links):
        diodes, sources = ([link for link in group if link.role == role] for role in ("diode", "source"))
        if diodes and len(sources) * len(group) <= _MOST_WORK:
            for plus, minus, _, _ in sources:
                out, back = _reach(group, plus, minus, is_along=True), _reach(group, minus, plus, is_along=False)
                diodes = [diode for diode in diodes if not (diode.a in out and diode.b in back)]
            blocking.update(diodes)
    return [link for link in links if link not in blocking]


def _reach(links: list[_Link], start: str, stop: str, *, is_along: bool) -> set[str]:
    """The nets that can be reached with the current, or against it, without touching `stop`."""
    onward: dict[str, list[str]] = {}
    for a, b, _, role in links:
        if is_along or role != "diode":
            onward.setdefault(a, []).append(b)
        if not is_along or role != "diode":
            onward.setdefault(b, []).append(a)
    seen, ahead = {start, stop}, [start]
    while ahead:
        fresh = set(onward.get(ahead.pop(), ())) - seen
        seen |= fresh
        ahead += fresh
    return seen - {stop}
