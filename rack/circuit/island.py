"""A piece of a network that touches the rest only at hubs, solved once for each state of its contacts."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from operator import itemgetter
from typing import Protocol

from rack.circuit.branch import DIODE_SLACK, Branch, level_of
from rack.circuit.mesh import Mesh

CACHED_STATES = 256

Levels = tuple[int, ...]
Stamp = list[tuple[int, int]]


class Whole(Protocol):
    """What an island needs of its network."""

    def settle(self) -> None: ...

    def touch(self, island: Island) -> None: ...

    def stamp(self, mesh: Mesh[int, float]) -> Stamp: ...

    def hub_volts(self) -> Sequence[float]: ...


class Equivalent:
    """An island in one state: its load on the hubs, and each watched branch as a linear function of theirs."""

    __slots__ = ("_rows", "anchor", "calm", "hubs", "stamp")

    def __init__(self, island: Island) -> None:
        mesh: Mesh[int, float] = Mesh()
        for a, b, branch in island.branches:
            siemens = branch.siemens()
            mesh.add(a, b, siemens, siemens * branch.emf)
        mesh.reduce(island.hubs)
        self.stamp = island.network.stamp(mesh)
        self.calm: dict[Hashable, Levels | None] = {}
        """By where the hubs stand roughly: the levels, if they are the same all around there."""
        zero = dict.fromkeys(island.hubs, 0.0)
        own = mesh.voltages(zero)
        per_hub = [(hub, mesh.voltages(zero | {hub: 1.0}, sources=False)) for hub in island.hubs]
        self._rows: list[tuple[float, list[tuple[int, float]], Branch]] = []
        for a, b, branch in island.watched:
            # A diode is judged by its bias in volts, everything else by its current.
            scale = float(not branch.cut) if branch.is_diode else branch.siemens()
            constant = (own.get(a, 0.0) - own.get(b, 0.0) + branch.emf) * scale
            gains = [(hub, (volts.get(a, 0.0) - volts.get(b, 0.0)) * scale) for hub, volts in per_hub]
            self._rows.append((constant, [each for each in gains if each[1]], branch))
        self.hubs = sorted({hub for _, gains, _ in self._rows for hub, _ in gains})
        """Those that a watched branch follows."""
        self.anchor: Callable[[list[int]], Hashable] = itemgetter(*self.hubs) if self.hubs else len

    def value(self, row: int, hub_volts: Sequence[float]) -> float:
        value, gains, _ = self._rows[row]
        for hub, gain in gains:
            value += gain * hub_volts[hub]
        return value

    def levels(self, hub_volts: Sequence[float]) -> Levels:
        return tuple(_level(self.value(row, hub_volts), branch) for row, (_, _, branch) in enumerate(self._rows))

    def levels_around(self, hub_volts: Sequence[float], reach: float) -> Levels | None:
        """The levels, provided that no hub can change one by moving up to `reach` volts."""
        levels = []
        for row, (_, gains, branch) in enumerate(self._rows):
            value = self.value(row, hub_volts)
            swing = reach * sum(abs(gain) for _, gain in gains)
            low, high = value - swing, value + swing
            level = _level(low, branch)
            if level != _level(high, branch) or (level and low < 0 < high):
                return None
            levels.append(level)
        return tuple(levels)


def _level(value: float, branch: Branch) -> int:
    if branch.is_diode:
        return (value > DIODE_SLACK) - (value < -DIODE_SLACK)
    return level_of(value, branch)


class Island:
    """Branches between numbered nodes, of which `hubs` are shared with other islands."""

    __slots__ = (
        "_altered", "_faults", "_known", "_state", "branches", "diodes", "equivalent", "hubs", "is_touched", "levels",
        "network", "sensors", "watched",
    )  # fmt: skip

    def __init__(self, network: Whole, branches: list[tuple[int, int, Branch]], hub_count: int) -> None:
        self.network = network
        self.branches = branches
        self.hubs = tuple(sorted({node for a, b, _ in branches for node in (a, b) if node < hub_count}))
        self.watched = [placed for placed in branches if placed[2].on_level or placed[2].is_diode]
        self.sensors = [branch for _, _, branch in self.watched]
        self.diodes = [(row, branch) for row, branch in enumerate(self.sensors) if branch.is_diode]
        self.levels: Levels | None = None
        self.equivalent: Equivalent | None = None
        self.is_touched = False
        self._state = 0
        self._altered: list[Branch] = []
        """Those whose values have changed, and so are part of the state."""
        self._faults = self._present_faults()
        self._known: dict[Hashable, Equivalent] = {}
        for index, (_, _, branch) in enumerate(branches):
            branch.home, branch.bit = self, index

    def flip(self, bit: int) -> None:
        self._state ^= 1 << bit
        if not self.is_touched:
            self.network.touch(self)

    def forget(self, branch: Branch) -> None:
        if branch not in self._altered:
            self._altered.append(branch)
            self._known.clear()
        if not self.is_touched:
            self.network.touch(self)

    def note_fault(self, branch: Branch) -> None:
        self._faults = self._present_faults()
        if not self.is_touched:
            self.network.touch(self)

    def _present_faults(self) -> frozenset[Hashable] | None:
        """They are part of the state, so what is known without them is still good once they are mended."""
        faulty = (each for _, _, each in self.branches if each.cut or each.welded or each.extra_ohms)
        return frozenset((each, each.cut, each.welded, each.extra_ohms) for each in faulty) or None

    def retell(self, branch: Branch) -> None:
        self.levels = None
        if not self.is_touched:
            self.network.touch(self)

    def look_up(self) -> Equivalent:
        key: Hashable = self._state
        if self._altered or self._faults:
            key = (key, self._faults, *[(branch.traits(), branch.limits) for branch in self._altered])
        equivalent = self._known.get(key)
        if equivalent is None:
            if len(self._known) >= CACHED_STATES:
                self._known.clear()
            equivalent = self._known[key] = Equivalent(self)
        return equivalent

    def current(self, branch: Branch) -> float:
        hub_volts = self.network.hub_volts()
        assert self.equivalent is not None
        value = self.equivalent.value(self.sensors.index(branch), hub_volts)
        return value * branch.siemens() if branch.is_diode else value
