"""A moment of a simulation that it can be put back to. The solver keeps its faults and all that it has worked out."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import partial
from itertools import compress
from operator import attrgetter, ne
from types import FunctionType, MethodType
from typing import Any

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.circuit import Circuit
from rack.circuit.faults import Faults
from rack.circuit.memo import Memo
from rack.circuit.parts.base import Layout
from rack.circuit.phasor_network import PhasorNetwork
from rack.engine.engine import Engine, Timer
from rack.railway.design import Design
from rack.railway.station.plan import Link, Node, Plan

UNCHANGING = (Circuit, PhasorNetwork, Faults, Engine, Design, Layout, Plan, Node, Link, Memo, type)
FORGETFUL = (
    "relay", "j_relay", "biased_relay", "motor_relay", "lamp", "diode", "resistor", "adjustable_resistor", "capacitor",
)  # fmt: skip
"""The common types of part that remember nothing but their state and their timers, so that less has to be looked at."""
_CONTAINERS = (list, dict, set, deque)
_THE_SOLVERS = frozenset(("a", "b", "home", "bit", "cut", "welded", "extra_ohms", "is_polar", "feels_ac", "is_diode"))
_NOT_ELECTRICAL = frozenset(("closed", "level", "listeners", "on_level", "on_currents"))


class _Group:
    """Objects with the same attributes, and the values that those had."""

    def __init__(self, members: list[Any], names: tuple[str, ...]) -> None:
        self._members, self.names, self._read = members, names, attrgetter(*names, names[0])
        self._saved = list(map(self._read, members))

    def changed(self) -> list[tuple[Any, tuple[Any, ...]]]:
        differs = map(ne, map(self._read, self._members), self._saved)
        return list(compress(zip(self._members, self._saved, strict=True), differs))


class Snapshot:
    """It finds what can change by following references, so a new kind of part needs nothing for it."""

    def __init__(self, engine: Engine, roots: Iterable[object]) -> None:
        self._engine, self._now = engine, engine.now
        parts, specs = engine.circuit.parts.values(), engine.circuit.netlist.parts
        self._timers = [(timer, timer.due, timer.queued) for timer in engine.timers()]
        busy = {timer.part for timer in engine.timers()}
        contacts = {part: [part.branches[pair] for pair in specs[part.key].layout.contacts] for part in parts}
        self._contacts = {
            id(vars(part)): [(each, each.closed, each.ohms) for each in some]
            for part, some in contacts.items()
            if part.TYPE in FORGETFUL and not part.values.get("transit") and part not in busy
        }
        """By a part's attributes, with which alone they change."""
        # Settings are replaced and never altered, and a part keeps its branches and followers.
        apart = {id(each) for part in parts for each in (part.values, part.branches, part.followers)}
        apart |= {id(each) for some in self._contacts.values() for each, _, _ in some}
        self._containers: list[Any] = []
        slotted: dict[type, list[object]] = {}
        for each in _reachable([*roots, *parts]):
            if id(each) not in apart and not isinstance(each, Timer):
                if isinstance(each, _CONTAINERS):
                    self._containers.append(each)
                elif slots(type(each)):
                    slotted.setdefault(type(each), []).append(each)
        self._containers.reverse()  # one is judged by those in it, which must be back first
        self._contents = [copy(each) for each in self._containers]
        self._groups = [(issubclass(kind, Branch), _Group(some, slots(kind))) for kind, some in slotted.items()]
        self._alternating = [each for some in slotted.values() for each in some if isinstance(each, AcBranch)]

    def restore(self) -> None:
        self._engine.now = self._now
        for timer in self._engine.timers():
            timer.due = timer.queued = None
        for timer, due, queued in self._timers:
            timer.due, timer.queued = due, queued
        containers, contents = self._containers, self._contents
        for container, content in compress(zip(containers, contents, strict=True), map(ne, containers, contents)):
            container.clear()
            (container.update if isinstance(container, dict | set) else container.extend)(content)
            for contact, closed, ohms in self._contacts.get(id(container), ()):
                contact.switch(closed)
                contact.alter(ohms)
        for is_branch, group in self._groups:
            for each, values in group.changed():
                (_restore_branch if is_branch else _restore)(each, dict(zip(group.names, values, strict=False)))
        for branch in self._alternating:
            if branch.home and (branch.on_currents or branch.listeners):
                branch.home.retell(branch)


def _restore(each: object, values: dict[str, Any]) -> None:
    for name, value in values.items():
        setattr(each, name, value)


def _restore_branch(branch: Branch, values: dict[str, Any]) -> None:
    closed = values.pop("closed")
    if not branch.is_diode:
        branch.switch(closed)
    changed = {name: value for name, value in values.items() if getattr(branch, name) != value}
    _restore(branch, changed)
    if branch.home and changed.keys() - _NOT_ELECTRICAL:
        branch.home.forget(branch)
    if branch.home and "level" in changed:
        branch.home.retell(branch)


_SLOTS: dict[type, tuple[str, ...]] = {}


def slots(kind: type) -> tuple[str, ...]:
    if kind not in _SLOTS:
        names = (name for base in kind.__mro__ for name in vars(base).get("__slots__", ()))
        _SLOTS[kind] = tuple(name for name in names if not (issubclass(kind, Branch) and name in _THE_SOLVERS))
    return _SLOTS[kind]


def _reachable(roots: list[object]) -> Iterator[object]:
    seen: dict[int, object] = {}
    while roots:
        each = roots.pop()
        if id(each) not in seen and not isinstance(each, (str, int, float, complex, *UNCHANGING)):
            seen[id(each)] = each
            yield each
            roots += _held_by(each)


def _held_by(each: object) -> Iterable[object]:
    if isinstance(each, dict):
        return [*each, *each.values()]
    if isinstance(each, list | set | deque | tuple | frozenset):
        return each
    if isinstance(each, MethodType):
        return [each.__self__]
    if isinstance(each, FunctionType):
        return [cell.cell_contents for cell in each.__closure__ or ()]
    if isinstance(each, partial):
        return [each.func, each.args]
    assert not isinstance(each, Iterator), f"{each} cannot be put back"
    own: Callable[[str], object] = partial(getattr, each)
    return [*map(own, slots(type(each))), getattr(each, "__dict__", None)]
