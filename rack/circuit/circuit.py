"""A netlist brought to life: its parts, their branches, and the networks that solve them."""

from collections import Counter
from collections.abc import Iterator

from rack.circuit.branch import IDEAL_OHMS, AcBranch, Branch
from rack.circuit.graph import Joins, connected_groups, loop_groups
from rack.circuit.netlist import Netlist, Through
from rack.circuit.network import Network, Unsettled
from rack.circuit.parts.base import Part, World
from rack.circuit.phasor_network import PhasorNetwork
from rack.circuit.plain import Placed
from rack.settings import Name, Pair


class Circuit:
    def __init__(self, netlist: Netlist, world: World) -> None:
        # Everything is built in order of name, so the order of a file's lines cannot reach a result.
        self.netlist = netlist
        self.parts: dict[str, Part] = {
            key: spec.kind(spec.name, spec.values, world) for key, spec in sorted(netlist.parts.items())
        }
        self.wires = {wire: Branch(*wire, netlist.wire_ohms) for wire in sorted(netlist.wires)}
        self.shorts: list[Branch] = []
        self.leads: dict[Pair, Branch] = {}
        """Test leads: like shorts, but put there on purpose."""
        self.ties: list[Pair] = []
        """Parts, by key, that act on each other by something other than current."""
        self._unsettled: Unsettled = {}
        for part in self.parts.values():
            part.connect(self.part)
            named = (value for key, value in part.values.items() if isinstance(part.SETTINGS.get(key), Name))
            self.ties += [(part.key, name.upper()) for name in named]
        self.rewire()

    def part(self, name: str) -> Part:
        return self.parts[self.netlist.part(name).key]

    def branch(self, through: Through) -> Branch:
        return self.parts[through.part.key].branches[through.pair]

    def branches(self) -> Iterator[Branch]:
        """Every part's branches, and every wire, short and test lead."""
        for part in self.parts.values():
            yield from part.branches.values()
        yield from self.wires.values()
        yield from self.shorts
        yield from self.leads.values()

    def rewire(self) -> None:
        """Divide the circuit into networks anew, after a fault has changed what is joined to what."""
        merged = {wire for wire in self.wires.values() if wire.siemens() == 1 / IDEAL_OHMS}
        self.nets = nets = Joins((wire.a, wire.b) for wire in self.wires.values() if wire in merged)
        self.placed: list[Placed] = [
            (nets[branch.a], nets[branch.b], branch) for branch in self.branches() if branch not in merged
        ]
        """The branches between nets: nodes with the plain wires between them merged."""
        self._star: dict[str, list[Placed]] = {}
        self._installations: Joins | None = None
        degree = Counter(net for a, b, _ in self.placed for net in (a, b))
        in_use = []
        for a, b, branch in self.placed:
            branch.home = None
            if branch.on_level or isinstance(branch, AcBranch) or (degree[a] > 1 and degree[b] > 1):
                in_use.append((a, b, branch))
        self._unsettled.clear()
        self._network_at: dict[str, Network] = {}
        self._loops_at: dict[str, list[list[Placed]]] = {}
        for group in connected_groups(in_use):
            if any(isinstance(branch, AcBranch) for _, _, branch in group):
                self._divide(group)
            elif any(branch.on_level for _, _, branch in group):
                network = Network(group, self._unsettled)
                self._network_at |= dict.fromkeys(network.nets, network)

    def _divide(self, group: list[Placed]) -> None:
        """No current passes between pieces that touch in one point only, such as track circuits at their bonds."""
        pieces = [[group[index] for index in sorted(each)] for each in loop_groups([each[:2] for each in group])]
        for piece in pieces + [[placed] for placed in group if placed[0] == placed[1]]:
            if any(isinstance(branch, AcBranch) for _, _, branch in piece):
                PhasorNetwork(piece, self._unsettled)
            elif any(branch.on_level for _, _, branch in piece):
                Network(piece, self._unsettled)
            for net in {net for placed in piece for net in placed[:2]}:
                self._loops_at.setdefault(net, []).append(piece)

    def settle(self) -> None:
        """Solve what has changed, and let each part answer to its new current."""
        unsettled = self._unsettled
        while unsettled:
            unsettled.popitem()[0].settle()

    def installation(self, part: Part) -> str:
        """A name shared by all the parts that can affect one another."""
        if self._installations is None:
            held = ((key, self.nets[branch.a]) for key, each in self.parts.items() for branch in each.branches.values())
            self._installations = Joins([*held, *(placed[:2] for placed in self.placed), *self.ties])
        return self._installations[part.key]

    def seen_from(self, a: str, b: str) -> list[Placed]:
        """As few branches as give a voltmeter between these nets the same reading as the whole circuit."""
        for piece in self._loops_at.get(a, ()):
            if any(piece is other for other in self._loops_at.get(b, ())):
                return piece
        network = self._network_at.get(a)
        return network.seen_from(a, b) if network and network is self._network_at.get(b) else self.reachable(a, b)

    def reachable(self, *nets: str) -> list[Placed]:
        """The branches that a current from these nets could reach as the contacts stand."""
        if not self._star:
            for placed in self.placed:
                for net in placed[:2]:
                    self._star.setdefault(net, []).append(placed)
        found: dict[Branch, Placed] = {}
        seen, ahead = set(nets), list(nets)
        while ahead:
            for placed in self._star.get(ahead.pop(), ()):
                if placed[2] not in found and placed[2].siemens():
                    found[placed[2]] = placed
                    for net in placed[:2]:
                        if net not in seen:
                            seen.add(net)
                            ahead.append(net)
        return list(found.values())
