"""The one electrical element: a resistance with an EMF in series, which may be switched and watched."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Hashable
from typing import Protocol, cast

IDEAL_OHMS = 1e-6
"""A closed contact, and the least that any branch has. A wire of this resistance is merged away."""
DIODE_LEAK = 1e-26
"""Siemens of a blocking diode: far below any reading, but it tells which way a floating diode is biased."""
DIODE_SLACK = 1e-10
"""Volts by which a diode must be biased the other way before it flips, so that rounding cannot rattle it."""


class Home(Protocol):
    """The piece of the solver that holds a branch."""

    def flip(self, bit: int) -> None: ...

    def forget(self, branch: Branch) -> None: ...

    def note_fault(self, branch: Branch) -> None:
        """The branch has been cut, welded, given more resistance or mended."""

    def retell(self, branch: Branch) -> None:
        """Tell a watched branch of its current again, whatever it was last told."""

    def current(self, branch: Branch) -> float: ...


class Branch:
    """Carries `(volts at a - volts at b + emf) / ohms` from node `a` to node `b` while it conducts."""

    __slots__ = (
        "a", "b", "bit", "closed", "cut", "emf", "extra_ohms", "feels_ac", "home", "is_diode", "is_polar",
        "level", "limits", "ohms", "on_level", "welded",
    )  # fmt: skip

    def __init__(self, a: str, b: str, ohms: float = IDEAL_OHMS, *, closed: bool = True) -> None:
        self.a = a
        self.b = b
        self.ohms = max(ohms, IDEAL_OHMS)
        self.emf = 0.0
        self.closed = closed
        self.is_diode = False
        self.is_polar = False
        """Whether its level is negative while the current runs from `b` to `a`."""
        self.feels_ac = False
        """Whether alternating current counts towards its level, as it does in a lamp and not in a DC relay."""
        self.limits: tuple[float, ...] = ()
        """Rising currents. `level` is how many of them the current, in either direction, has reached."""
        self.level = 0
        self.on_level: Callable[[], None] | None = None
        self.cut = False
        self.welded = False
        self.extra_ohms = 0.0
        self.home: Home | None = None
        self.bit = 0

    @property
    def conducts(self) -> bool:
        return (self.closed or self.welded) and not self.cut

    def siemens(self, closed: bool | None = None) -> float:
        """The conductance now, or as it would be when `closed` or not. An open branch has none at all."""
        if self.cut:
            return 0.0
        if self.welded or (self.closed if closed is None else closed):
            return 1.0 / (self.ohms + self.extra_ohms)
        return DIODE_LEAK if self.is_diode else 0.0

    def admittance(self, hertz: float) -> complex:
        """To alternating current, which no diode passes."""
        return 0.0 if self.is_diode else self.siemens()

    def drive(self, hertz: float) -> complex:
        """The EMF at this frequency, as an RMS phasor."""
        return 0.0

    def traits(self) -> Hashable:
        """All of it that the solver's answer depends on."""
        return (self.ohms + self.extra_ohms, self.emf) if self.siemens() else None

    def switch(self, closed: bool) -> None:
        if closed != self.closed:
            self.closed = closed
            if self.home:
                self.home.flip(self.bit)

    def alter(self, ohms: float, emf: float = 0.0, limits: tuple[float, ...] = ()) -> None:
        ohms = max(ohms, IDEAL_OHMS)
        if (ohms, emf, limits) != (self.ohms, self.emf, self.limits):
            self.ohms, self.emf, self.limits = ohms, emf, limits
            if self.home:
                self.home.forget(self)

    def current(self) -> float:
        """Amperes through a watched branch, as the rack stands now."""
        return self.home.current(self) if self.home else 0.0


def level_of(amps: float, branch: Branch) -> int:
    level = bisect_right(branch.limits, abs(amps))
    return -level if branch.is_polar and amps < 0 else level


Phasors = dict[float, complex]
"""RMS values by frequency, with direct current at 0."""


def rms(phasors: Phasors, *, with_dc: bool = True) -> float:
    return math.hypot(*(abs(value) for hertz, value in phasors.items() if hertz or with_dc))


class PhasorHome(Home, Protocol):
    def phasors(self, branch: Branch) -> Phasors: ...

    def watch(self, branch: AcBranch) -> None: ...


class AcBranch(Branch):
    """A branch with inductance, or an alternating EMF, or an owner that wants to know the phase of its current."""

    __slots__ = ("henries", "listeners", "on_currents", "wave")

    def __init__(self, a: str, b: str, ohms: float = IDEAL_OHMS, *, closed: bool = True) -> None:
        super().__init__(a, b, ohms, closed=closed)
        self.henries = 0.0
        self.wave: Phasors = {}
        self.on_currents: Callable[[Phasors], None] | None = None
        self.listeners: list[Callable[[], None]] = []

    def phasors(self) -> Phasors:
        """Its currents as the rack stands now."""
        return cast(PhasorHome, self.home).phasors(self) if self.home else {0: 0.0}

    def listen(self, listener: Callable[[], None]) -> None:
        """Have `listener` called whenever the currents may have changed."""
        self.listeners.append(listener)
        if self.home:
            cast(PhasorHome, self.home).watch(self)

    def unlisten(self, listener: Callable[[], None]) -> None:
        self.listeners.remove(listener)
        if self.home:
            cast(PhasorHome, self.home).watch(self)

    def traits(self) -> Hashable:
        return (self.ohms + self.extra_ohms, self.emf, self.henries, *self.wave.items()) if self.conducts else None

    def admittance(self, hertz: float) -> complex:
        return 1 / complex(self.ohms + self.extra_ohms, math.tau * hertz * self.henries) if self.conducts else 0.0

    def drive(self, hertz: float) -> complex:
        return self.wave.get(hertz, 0.0)

    def alter_ac(self, reactance: float = 0.0, wave: Phasors | None = None) -> None:
        """`reactance` is in ohms at 50 Hz."""
        henries, wave = reactance / (math.tau * 50), wave or {}
        if (henries, wave) != (self.henries, self.wave):
            self.henries, self.wave = henries, wave
            if self.home:
                self.home.forget(self)
