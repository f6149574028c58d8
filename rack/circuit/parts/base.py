"""What every part has: settings, terminals, branches and perhaps a state."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Protocol

from rack.circuit.branch import AcBranch, Branch
from rack.errors import BadValueError, UnknownNameError, offer, quoted
from rack.settings import Pair, Setting, Settings, Values, defaults

MAIN: Pair = ("1", "2")

TOLERANCE = 1e-5
"""A current this near a limit has reached it, whatever the micro-ohms of the contacts on its way."""


class Timer(Protocol):
    due: int | None

    def set(self, due: int) -> None:
        """Go off at this time, and no longer at any earlier setting."""

    def start(self, due: int) -> None:
        """Go off at this time, unless it is set already."""

    def cancel(self) -> None: ...


class World(Protocol):
    """What a part is lent by whoever keeps the time."""

    now: int

    def timer(self, part: Part, action: Callable[[], None]) -> Timer:
        """A timer whose action touches only this part, or those that it is tied to."""

    def record(self, part: Part) -> None:
        """Note that the part has a new state."""


@dataclass(frozen=True)
class Layout:
    """A part's terminals, by what lies between them."""

    loads: tuple[Pair, ...] = ()
    coils: tuple[Pair, ...] = ()
    sources: tuple[Pair, ...] = ()
    front: tuple[Pair, ...] = ()
    """Contacts that are closed while the part is up, pressed or on."""
    back: tuple[Pair, ...] = ()
    leaks: tuple[Pair, ...] = ()
    """Terminals with a path between them that is no way through for a wire to take."""
    neighbours: tuple[Pair, ...] = ()
    """Terminals with only insulation between them."""
    taps: tuple[str, ...] = ()
    """Terminals that belong to no pair."""

    @cached_property
    def contacts(self) -> tuple[Pair, ...]:
        return self.front + self.back

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        return self.loads + self.coils + self.sources + self.contacts

    @cached_property
    def terminals(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(terminal for pair in (*self.pairs, self.taps) for terminal in pair))


class Part:
    TYPE: ClassVar[str]
    SETTINGS: ClassVar[Settings] = {}
    LAYOUT: ClassVar[Layout] = Layout(loads=(MAIN,))
    STATES: ClassVar[tuple[str, ...]] = ()
    """The first is the state at rest. The last is the active one, which turns an output on and counts as a pulse."""
    SETTABLE: ClassVar[bool] = False
    """Whether a hand, and so a command or an input pin, chooses the state."""
    LEVELS: ClassVar[tuple[str, ...]] = ()
    """What an input pin gives `set` while inactive and while active, if those are not the first and last state."""

    def __init__(self, name: str, values: Values, world: World) -> None:
        self.name = name
        self.key = name.upper()
        self.values = values
        self.world = world
        self.state = self.STATES[0] if self.STATES else ""
        self.branches: dict[Pair, Branch] = {}
        self.followers: list[Callable[[], None]] = []
        """Called at each change of state."""
        self.build()
        self.apply()

    @classmethod
    def complete(cls, given: Values) -> Values:
        """The given settings with the defaults filled in."""
        return defaults(cls.SETTINGS) | given

    @classmethod
    def check(cls, values: Values) -> None:
        """Raise `ConflictError` if the settings do not go together."""

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return cls.LAYOUT

    def build(self) -> None:
        """Make the branches."""
        self.main = self.add_branch(MAIN)

    def apply(self) -> None:
        """Give the branches the values of the settings, at the start and after each adjustment."""

    def connect(self, find: Callable[[str], Part]) -> None:
        """Take hold of the parts that its settings name, now that all of them exist."""

    def add_branch(self, pair: Pair, *, closed: bool = True, ends: Pair | None = None) -> Branch:
        """The branch that goes by the name `pair`. It lies between those terminals, unless it has other `ends`."""
        a, b = ends or pair
        branch = self.branches[pair] = Branch(f"{self.key}.{a}", f"{self.key}.{b}", closed=closed)
        return branch

    def add_ac_branch(self, pair: Pair, *, ends: Pair | None = None) -> AcBranch:
        a, b = ends or pair
        branch = self.branches[pair] = AcBranch(f"{self.key}.{a}", f"{self.key}.{b}")
        return branch

    def show(self, state: str) -> None:
        if state != self.state:
            self.state = state
            self.world.record(self)
            for follower in self.followers:
                follower()

    def setting(self, key: str) -> Setting:
        if key not in self.SETTINGS:
            raise UnknownNameError(f"{self.name} has no setting {quoted(key)}{offer(key, self.SETTINGS)}")
        return self.SETTINGS[key]

    def read(self, key: str) -> object:
        self.setting(key)
        if key not in self.values:
            raise UnknownNameError(f"{self.name} has no value for {key}")
        return self.values[key]

    def adjust(self, key: str, text: str) -> None:
        setting = self.setting(key)
        values = self.values | {key: setting.parse(text)}
        if setting.fixed or self.layout(values) != self.layout(self.values):
            raise BadValueError(f"{key} of {self.name} can only be set in the rack file")
        self.check(values)
        self.values = values
        self.apply()

    def set(self, state: str) -> None:
        """Put a settable part in one of its states."""
        self.show(state)

    def stick(self, state: str | None) -> None:
        """Hold a part with contacts in one state, or with `None` free it."""

    def renew(self) -> None:
        """Undo the damage that faults have done."""
