"""Divides a circuit's branches over the networks that solve them, and again locally when what is joined changes."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.graph import connected_groups, loop_groups
from rack.circuit.island import Island
from rack.circuit.nets import Nets
from rack.circuit.network import Network, Unsettled
from rack.circuit.phasor_network import PhasorNetwork, Solutions
from rack.circuit.plain import Placed

_MOST_MOVED = 40
"""With more branches moved a bus has parted, and the network must choose its hubs anew."""

Star = dict[str, dict[Branch, Placed]]


def star_of(placed: Iterable[Placed]) -> Star:
    """The branches at each net."""
    star: Star = {}
    for each in placed:
        for net in each[:2]:
            star.setdefault(net, {})[each[2]] = each
    return star


def flood(star: Star, nets: Iterable[str], *, only_closed: bool, stops: Collection[str] = ()) -> dict[Branch, Placed]:
    """The branches that can be reached from these nets, without going on from any of the `stops`."""
    found: dict[Branch, Placed] = {}
    ahead = [net for net in nets if net not in stops]
    seen = {*ahead, *stops}
    while ahead:
        for branch, placed in star.get(ahead.pop(), {}).items():
            if branch not in found and (not only_closed or branch.siemens()):
                found[branch] = placed
                for net in placed[:2]:
                    if net not in seen:
                        seen.add(net)
                        ahead.append(net)
    return found


class Division:
    def __init__(self, nets: Nets, branches: Iterable[Branch]) -> None:
        self.nets = nets
        self.placed = {branch: (nets[branch.a], nets[branch.b], branch) for branch in branches}
        self.unsettled: Unsettled = {}
        self._solutions: Solutions = {}
        self._network_at: dict[str, Network] = {}
        self._pieces_at: dict[str, list[list[Placed]]] = {}
        """For the nets of networks with alternating current."""
        degree = Counter(net for a, b, _ in self.placed.values() for net in (a, b))
        self._build([placed for placed in self.placed.values() if _is_in_use(placed, degree)])

    @cached_property
    def star(self) -> Star:
        return star_of(self.placed.values())

    def seen_from(self, a: str, b: str) -> list[Placed]:
        """As few branches as give a voltmeter between these nets the same reading as the whole circuit."""
        for piece in self._pieces_at.get(a, ()):
            if any(piece is other for other in self._pieces_at.get(b, ())):
                return piece
        network = self._network_at.get(a)
        if network and network is self._network_at.get(b):
            return network.seen_from(a, b)
        return list(flood(self.star, (a, b), only_closed=True).values())

    def cut(self, wire: Branch) -> None:
        """A merged wire becomes a branch of its own."""
        net = self.nets[wire.a]
        self._change([wire], [], self.nets.cut(wire), [net])

    def mend(self, wire: Branch) -> None:
        nets = self.placed[wire][:2]
        self._change([], [wire], self.nets.mend(wire), nets)

    def add(self, branch: Branch) -> None:
        self._change([branch], [], [], [])

    def remove(self, branch: Branch) -> None:
        self._change([], [branch], [], self.placed[branch][:2])

    def _change(self, added: list[Branch], removed: list[Branch], nodes: list[str], nets: Collection[str]) -> None:
        """`nodes` have gone over from one of `nets` to another net."""
        star, renamed = self.star, set(nodes)
        moved = {
            branch: None
            for net in (nets if nodes else ())
            for branch in star.get(net, ())
            if (branch.a in renamed or branch.b in renamed) and branch not in removed
        }
        seeds = dict.fromkeys(nets)
        for branch in (*removed, *moved):
            for net in self.placed[branch][:2]:
                star[net].pop(branch, None)
        for branch in removed:
            del self.placed[branch]
        for branch in (*moved, *added):
            placed = self.placed[branch] = (self.nets[branch.a], self.nets[branch.b], branch)
            for net in placed[:2]:
                star.setdefault(net, {})[branch] = placed
                seeds[net] = None
        changed = {branch: self.placed[branch] for branch in (*moved, *added)}
        if len(moved) > _MOST_MOVED or not self._patch(seeds, changed, removed):
            self._rebuild(seeds, removed)

    def _patch(self, seeds: Collection[str], changed: dict[Branch, Placed], removed: list[Branch]) -> bool:
        """Replace a few islands of one network, if that is all that it takes."""
        networks = {self._network_at[net] for net in seeds if net in self._network_at}
        if len(networks) != 1 or any(net in self._pieces_at for net in seeds):
            return False
        (network,) = networks
        near = changed | flood(self.star, seeds, only_closed=False, stops=network.hubs)
        homes = dict.fromkeys(branch.home for branch in (*near, *removed) if branch.home)
        islands = [home for home in homes if isinstance(home, Island) and home.network is network]
        if len(islands) < len(homes):
            return False
        in_use = self._in_use(near, removed)
        for net in (*seeds, *(net for placed in near.values() for net in placed[:2])):
            if net not in network.hubs:
                self._network_at.pop(net, None)
        network.replace(islands, in_use)
        self._network_at |= {net: network for placed in in_use for net in placed[:2]}
        return True

    def _rebuild(self, seeds: Collection[str], removed: list[Branch]) -> None:
        # What was solved together is built anew together, even where a cut has since parted it.
        near: dict[Branch, Placed] = {}
        nets, ahead = set(), list(seeds)
        while ahead:
            nets.update(ahead)
            near |= flood(self.star, ahead, only_closed=False)
            nets.update(net for placed in near.values() for net in placed[:2])
            networks = dict.fromkeys(self._network_at.pop(net) for net in sorted(nets) if net in self._network_at)
            ahead = [net for each in networks for net in each.nets if self._network_at.get(net) is each]
        before = {branch: branch.home for branch in (*near, *removed) if branch.home}
        for net in nets:
            self._pieces_at.pop(net, None)
        self._build(
            self._in_use({each: placed for each, placed in self.placed.items() if each in near}, removed), before
        )
        for branch, home in before.items():
            if branch.home is not home and isinstance(home, Island | PhasorNetwork):
                self.unsettled.pop(home.network if isinstance(home, Island) else home, None)

    def _in_use(self, near: dict[Branch, Placed], removed: list[Branch]) -> list[Placed]:
        """Those of the branches that need a home. None has one after this."""
        for branch in (*near, *removed):
            branch.home = None
        degree = {net: len(self.star[net]) for placed in near.values() for net in placed[:2]}
        return [placed for placed in near.values() if _is_in_use(placed, degree)]

    def _build(self, in_use: list[Placed], before: Mapping[Branch, object] | None = None) -> None:
        for group in connected_groups(in_use):
            if _has_ac(group):
                self._divide(group, before or {})
            elif _is_watched(group):
                network = Network(group, self.unsettled)
                self._network_at |= dict.fromkeys(network.nets, network)

    def _divide(self, group: list[Placed], before: Mapping[Branch, object]) -> None:
        """No current passes between pieces that touch in one point only, such as track circuits at their bonds."""
        pieces = [[group[index] for index in sorted(each)] for each in loop_groups([each[:2] for each in group])]
        for piece in pieces + [[placed] for placed in group if placed[0] == placed[1]]:
            known = before.get(piece[0][2])
            if isinstance(known, PhasorNetwork) and known.branches == piece:
                for _, _, branch in piece:
                    branch.home = known
            elif _has_ac(piece):
                PhasorNetwork(piece, self.unsettled, self._solutions)
            elif _is_watched(piece):
                Network(piece, self.unsettled)
            for net in {net for placed in piece for net in placed[:2]}:
                self._pieces_at.setdefault(net, []).append(piece)


def _is_in_use(placed: Placed, degree: Mapping[str, int]) -> bool:
    """Most contacts of most relays lead nowhere."""
    a, b, branch = placed
    return bool(branch.on_level) or isinstance(branch, AcBranch) or (degree[a] > 1 and degree[b] > 1)


def _has_ac(group: list[Placed]) -> bool:
    return any(isinstance(branch, AcBranch) for _, _, branch in group)


def _is_watched(group: list[Placed]) -> bool:
    return any(branch.on_level for _, _, branch in group)
