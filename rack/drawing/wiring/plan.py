"""A bench as things and the wires between them. The tables and the drawing are both views of this."""

from collections import Counter
from dataclasses import dataclass, field

from rack.hardware.bench import Binding

GROUND, LOGIC, USB_POWER = "GND", "3V3", "5V"
WARNING = "This is no railway safety equipment. Never connect it to a real installation, or to mains."


@dataclass(eq=False)
class Thing:
    name: str
    title: str
    use: str = ""
    pins: dict[str, str] = field(default_factory=dict)
    """The label of each terminal that is wired. A thing that goes in either way round has none."""
    is_board: bool = False
    value: str = ""

    def at(self, pin: str | int = "", label: str = "") -> "End":
        if pin:
            self.pins[str(pin)] = label
        return End(self, str(pin))


@dataclass(frozen=True)
class End:
    thing: Thing
    pin: str

    def __str__(self) -> str:
        thing = self.thing
        if not thing.is_board:
            return f"{thing.name} {self.pin or thing.value}".strip()
        label = thing.pins[self.pin]
        return f"{thing.name} pin {self.pin} ({label})" if label else f"{thing.name} {self.pin}"


Point = End | str
"""A terminal, or a supply rail by its name."""


@dataclass
class Group:
    """The wires that serve one purpose, each as a run from point to point."""

    title: str
    binding: Binding | None = None
    fit: str = ""
    runs: list[tuple[Point, ...]] = field(default_factory=list)

    def run(self, *points: Point) -> None:
        self.runs.append(points)


@dataclass
class Budget:
    """What a board's pins give or take with every output on, in milliamperes."""

    limit: float
    drawn: float = 0


@dataclass
class Plan:
    title: str
    things: list[Thing] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    budgets: dict[str, Budget] = field(default_factory=dict)
    loads: dict[float, float] = field(default_factory=dict)
    """The amperes drawn from the supply of each voltage."""
    extras: list[str] = field(default_factory=list)
    """What else to buy."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    has_pi: bool = False
    has_serial: bool = False
    _counts: Counter[str] = field(default_factory=Counter)

    def add(self, letters: str, title: str, use: str = "") -> Thing:
        self._counts[letters] += 1
        self.things.append(Thing(f"{letters}{self._counts[letters]}", title, use))
        return self.things[-1]

    def board(self, name: str, title: str) -> Thing:
        self.things.append(Thing(name, title, is_board=True))
        return self.things[-1]

    def group(self, title: str, binding: Binding | None = None, fit: str = "") -> Group:
        self.groups.append(Group(title, binding, fit))
        return self.groups[-1]

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def rails(self) -> set[str]:
        return {point for group in self.groups for run in group.runs for point in run if isinstance(point, str)}
