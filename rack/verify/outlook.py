"""What a simulation's future depends on, as values that can be compared between runs."""

from collections import deque
from collections.abc import Iterable
from operator import attrgetter

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.parts.base import Part
from rack.engine.engine import Timer
from rack.railway.simulation import Simulation
from rack.verify.snapshot import FORGETFUL, UNCHANGING, slots

_FIXED = frozenset(("name", "key", "values", "world", "followers", "branches"))
_PLAIN = frozenset((str, int, float, complex, bool, type(None)))
_ROWS, _ITSELF = (list, tuple, deque), (Part, Branch, *UNCHANGING)
_STATE, _ELECTRICAL, _WAVE = attrgetter("state"), attrgetter("closed", "ohms", "emf"), attrgetter("wave")


class Outlook:
    """Two runs with the same faults, and the same `outline` and `detail` at one time, go on alike."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        parts = simulation.circuit.parts.values()
        mindful = [part for part in parts if part.TYPE not in FORGETFUL]
        self._stateful = [part for part in parts if part.STATES]
        self._branches = [branch for part in mindful for branch in part.branches.values()]
        self._alternating = [branch for branch in self._branches if isinstance(branch, AcBranch)]
        self._memories = [
            (vars(part), name)
            for part in mindful
            for name, held in vars(part).items()
            if name not in _FIXED and not _is_wiring(held)
        ]

    def outline(self) -> object:
        """Quick to take: states and running timers."""
        running = {(timer.due, timer.part) for timer in self._simulation.timers() if timer.due is not None}
        return running, list(map(_STATE, self._stateful))

    def detail(self) -> object:
        """The rest, such as charge, heat, the places of trains and the pulses that a decoder has heard."""
        held = [attributes[name] for attributes, name in self._memories]
        held += [(track.trains, track.trains_run, track.service) for track in self._simulation.tracks.values()]
        return _values(held, {}), list(map(_ELECTRICAL, self._branches)), list(map(_WAVE, self._alternating))


def _is_wiring(held: object) -> bool:
    """Branches and other parts, which a part takes hold of once."""
    if isinstance(held, dict):
        held = list(held.values())
    return any(map(_is_wiring, held)) if isinstance(held, list | tuple) else isinstance(held, Branch | Part)


def _values(things: Iterable[object], seen: dict[int, int]) -> list[object]:
    return [each if type(each) in _PLAIN else _value(each, seen) for each in things]


def _value(each: object, seen: dict[int, int]) -> object:
    if isinstance(each, Timer):
        return each.due
    if isinstance(each, _ROWS):
        return _values(each, seen)
    if isinstance(each, _ITSELF):
        return each
    if isinstance(each, dict):
        return _values(each, seen), _values(each.values(), seen)
    if isinstance(each, set):
        return set(each)
    if callable(each):
        return getattr(each, "__qualname__", None)
    if id(each) in seen:
        return seen[id(each)]
    seen[id(each)] = len(seen)
    held = [*(getattr(each, name) for name in slots(type(each))), *getattr(each, "__dict__", {}).values()]
    return (type(each), _values(held, seen)) if held else each
