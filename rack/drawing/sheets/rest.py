"""How contacts and relays stand in the rack at rest, which is how a sheet shows them."""

from collections.abc import Collection

from rack.circuit.circuit import Circuit
from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist, PartSpec, Through
from rack.circuit.parts.coder import CodeTransmitter
from rack.circuit.parts.relay import Relay
from rack.settings import Pair


def closed_contacts(netlist: Netlist, circuit: Circuit) -> set[str]:
    """The ids of the contacts that are closed now."""
    return {
        element_id(part.key, pair)
        for part in netlist.parts.values()
        for pair in part.layout.contacts
        if circuit.branch(Through(part, *pair)).closed
    }


class Rest:
    def __init__(self, netlist: Netlist, closed: Collection[str] | None) -> None:
        self._closed = closed
        self._followers = _followers(netlist)

    def is_closed(self, part: PartSpec, pair: Pair) -> bool:
        if self._closed is None:
            return (pair in part.layout.front) == (part.values.get("initial") == "ON")
        return element_id(part.key, pair) in self._closed

    def is_up(self, part: PartSpec) -> bool | None:
        """`None` for what is no relay, or has no normal position."""
        if self._closed is None or not issubclass(part.kind, Relay) or part.key in self._followers:
            return None
        front, back = part.values["front"], part.values["back"]  # not the polar contacts
        if front:
            return any(self.is_closed(part, pair) for pair in front)
        return not any(self.is_closed(part, pair) for pair in back) if back else None


def _followers(netlist: Netlist) -> set[str]:
    """The parts whose coil is on one path with a contact of a flasher or code transmitter."""
    swinging = {key for key, part in netlist.parts.items() if issubclass(part.kind, CodeTransmitter)}
    found: set[str] = set()
    for paths in netlist.sheets.values() if swinging else ():
        for path in paths:
            steps = [step for step in path if isinstance(step, Through)]
            if any(step.part.key in swinging and step.pair in step.part.layout.contacts for step in steps):
                found.update(step.part.key for step in steps if step.pair in step.part.layout.coils)
    return found
