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
from rack.circuit.parts.base import Layout
from rack.circuit.phasor_network import PhasorNetwork
from rack.engine.engine import Engine
from rack.railway.design import Design
from rack.railway.station.plan import Link, Node, Plan

_UNCHANGING = (Circuit, PhasorNetwork, Faults, Engine, Design, Layout, Plan, Node, Link, type)
_CLOSED, _OHMS = attrgetter("closed"), attrgetter("ohms")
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
        parts = engine.circuit.parts.values()
        self._contacts = [
            part.branches[pair] for part in parts for pair in engine.circuit.netlist.parts[part.key].layout.contacts
        ]
        self._closed, self._ohms = list(map(_CLOSED, self._contacts)), list(map(_OHMS, self._contacts))
        # Settings are replaced and never altered, and a part keeps its branches.
        apart = {id(each) for part in parts for each in (part.values, part.branches)} | set(map(id, self._contacts))
        self._containers: list[Any] = []
        slotted: dict[type, list[object]] = {}
        for each in _reachable([*roots, *parts]):
            if id(each) not in apart:
                if isinstance(each, _CONTAINERS):
                    self._containers.append(each)
                elif _slots(type(each)):
                    slotted.setdefault(type(each), []).append(each)
        self._containers.reverse()  # one is judged by those in it, which must be back first
        self._contents = [copy(each) for each in self._containers]
        self._groups = [(issubclass(kind, Branch), _Group(some, _slots(kind))) for kind, some in slotted.items()]
        self._alternating = [each for some in slotted.values() for each in some if isinstance(each, AcBranch)]

    def restore(self) -> None:
        self._engine.now = self._now
        containers, contents, contacts = self._containers, self._contents, self._contacts
        for container, content in compress(zip(containers, contents, strict=True), map(ne, containers, contents)):
            container.clear()
            (container.update if isinstance(container, dict | set) else container.extend)(content)
        for contact in compress(contacts, map(ne, map(_CLOSED, contacts), self._closed)):
            contact.switch(not contact.closed)
        if list(map(_OHMS, contacts)) != self._ohms:
            for contact, ohms in zip(contacts, self._ohms, strict=True):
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


def _slots(kind: type) -> tuple[str, ...]:
    if kind not in _SLOTS:
        names = (name for base in kind.__mro__ for name in vars(base).get("__slots__", ()))
        _SLOTS[kind] = tuple(name for name in names if not (issubclass(kind, Branch) and name in _THE_SOLVERS))
    return _SLOTS[kind]


def _reachable(roots: list[object]) -> Iterator[object]:
    seen: dict[int, object] = {}
    while roots:
        each = roots.pop()
        if id(each) not in seen and not isinstance(each, (str, int, float, complex, *_UNCHANGING)):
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
    return [*map(own, _slots(type(each))), getattr(each, "__dict__", None)]
