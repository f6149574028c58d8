"""A netlist brought to life: its parts, their branches, and the networks that solve them."""

from collections.abc import Iterator

from rack.circuit.branch import IDEAL_OHMS, Branch
from rack.circuit.division import Division, flood
from rack.circuit.graph import Joins
from rack.circuit.netlist import Netlist, Through
from rack.circuit.nets import Nets
from rack.circuit.parts.base import Part, World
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
        self.shorts: dict[Pair, Branch] = {}
        self.leads: dict[Pair, Branch] = {}
        """Test leads: like shorts, but put there on purpose."""
        self.ties: list[Pair] = []
        """Parts, by key, that act on each other by something other than current."""
        for part in self.parts.values():
            part.connect(self.part)
            named = (value for key, value in part.values.items() if isinstance(part.SETTINGS.get(key), Name))
            self.ties += [(part.key, name.upper()) for name in named]
        self.nets = Nets(filter(_is_ideal, self.wires.values()))
        self._division = Division(self.nets, (each for each in self.branches() if each not in self.nets.merged))
        self._unsettled = self._division.unsettled
        self._added: list[Branch] = []
        self._installations: Joins | None = None

    def part(self, name: str) -> Part:
        return self.parts[self.netlist.part(name).key]

    def branch(self, through: Through) -> Branch:
        return self.parts[through.part.key].branches[through.pair]

    def branches(self) -> Iterator[Branch]:
        """Every part's branches, and every wire, short and test lead."""
        for part in self.parts.values():
            yield from part.branches.values()
        for extra in (self.wires, self.shorts, self.leads):
            yield from extra.values()

    @property
    def placed(self) -> list[Placed]:
        """The branches between nets: nodes with the sound wires between them merged."""
        return list(self._division.placed.values())

    def reconsider(self, branch: Branch) -> None:
        """A branch has been cut, welded or given more resistance, or has been mended."""
        if branch in self.nets.merged:
            if not _is_ideal(branch):
                self._division.cut(branch)
        elif _is_ideal(branch) and self.wires.get((branch.a, branch.b)) is branch:
            self._division.mend(branch)
        elif branch.home:
            branch.home.note_fault(branch)

    def rewire(self) -> None:
        """Shorts or test leads have come or gone."""
        before, self._added = self._added, [*self.shorts.values(), *self.leads.values()]
        for branch in before:
            if branch not in self._added:
                self._division.remove(branch)
        for branch in self._added:
            if branch not in before:
                self._division.add(branch)
        self._installations = None

    def settle(self) -> None:
        """Solve what has changed, and let each part answer to its new current."""
        unsettled = self._unsettled
        while unsettled:
            unsettled.popitem()[0].settle()

    def installation(self, part: Part) -> str:
        """A name shared by all the parts that can affect one another."""
        if self._installations is None:
            held = ((key, branch.a) for key, each in self.parts.items() for branch in each.branches.values())
            self._installations = Joins([*held, *((branch.a, branch.b) for branch in self.branches()), *self.ties])
        return self._installations[part.key]

    def seen_from(self, a: str, b: str) -> list[Placed]:
        return self._division.seen_from(a, b)

    def reachable(self, *nets: str) -> list[Placed]:
        """The branches that a current from these nets could reach as the contacts stand."""
        return list(flood(self._division.star, nets, only_closed=True).values())


def _is_ideal(wire: Branch) -> bool:
    return wire.siemens() == 1 / IDEAL_OHMS
