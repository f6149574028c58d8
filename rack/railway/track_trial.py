"""A copy of one track circuit, on which to try settings, ballast and shunts while the rack runs on undisturbed."""

from collections.abc import Generator
from copy import copy
from typing import NamedTuple, TypeVar

from rack.circuit.branch import IDEAL_OHMS, Branch, Phasors, rms
from rack.circuit.circuit import Circuit
from rack.circuit.parts.base import Part
from rack.circuit.parts.motor_relay import MotorRelay
from rack.circuit.parts.passive import AdjustableResistor
from rack.circuit.parts.relay import Relay
from rack.circuit.plain import PlainSolution
from rack.errors import BadValueError
from rack.railway.section import CELLS, WEATHER, Section

Result = TypeVar("Result")
Work = Generator[None, None, Result]
"""A calculation that pauses after each solution, so that others can have a turn."""
Kind = TypeVar("Kind", bound=Part)

_NOTICEABLE = 1e-4
"""The share by which a current must change to count as answering to the shunt."""
_NO_AMPS = 1e-9


class Shunt(NamedTuple):
    cell: int
    ohms: float


class Amps(NamedTuple):
    feed: float
    relay: float


def finish(work: Work[Result]) -> Result:
    try:
        while True:
            next(work)
    except StopIteration as done:
        result: Result = done.value
        return result


def _of_kind(circuit: Circuit, name: str, kind: type[Kind]) -> Kind:
    part = circuit.part(name)
    if not isinstance(part, kind):
        raise BadValueError(f"{part.name} is of type {part.TYPE}, not {kind.TYPE}")
    return part


class TrackTrial:
    """All that is joined to a section, as its contacts and faults stand, but with the section itself clear."""

    resistor: AdjustableResistor
    relay: Relay

    def __init__(self, circuit: Circuit, section: str) -> None:
        self.section = _of_kind(circuit, section, Section)
        self.train_ohms: float = self.section.values["shunt"] + self.section.values["rust"]
        self._circuit = circuit
        self._cells = self.section.cells
        nets = circuit.nets
        placed = circuit.reachable(*(nets[end] for leak, _ in self._cells for end in (leak.a, leak.b)))
        placed += [(nets[shunt.a], nets[shunt.b], shunt) for _, shunt in self._cells]
        joined = {branch for _, _, branch in placed}
        self._near = [
            part
            for part in circuit.parts.values()
            if isinstance(part, Relay | AdjustableResistor) and not joined.isdisjoint(_main_branches(part))
        ]
        windings = [each for part in self._near if isinstance(part, MotorRelay) for each in _main_branches(part)]
        placed += circuit.reachable(*(nets[winding.a] for winding in windings))
        self._copies = {branch: (a, b, copy(branch)) for a, b, branch in placed}
        for _, _, twin in self._copies.values():
            twin.home = None

    def ballast(self, weather: str = "") -> float:
        """Ohms in this weather, by default the present one."""
        return float(self.section.values["ballast"] * WEATHER[weather or self.section.values["weather"]])

    def identify(self, resistor: str = "", relay: str = "") -> Work[None]:
        """Take these parts, or else find the relay that a train starves and the resistor that it loads."""
        name = self.section.name
        clear = yield from self._solve(self.ballast("normal"), None)
        occupied = yield from self._solve(self.ballast("normal"), Shunt(CELLS // 2, IDEAL_OHMS))
        change: dict[Part, float] = {}
        for part in self._near:
            before, after = abs(self._amps(clear, part)), abs(self._amps(occupied, part))
            if max(before, after) > _NO_AMPS and abs(after - before) > _NOTICEABLE * max(before, after):
                change[part] = (after - before) / max(before, after)
        if not change:
            raise BadValueError(f"no relay answers to a shunt on {name}: is its circuit fed, and whole?")
        starved = [part for part in change if isinstance(part, Relay) and change[part] < -0.5]
        if relay:
            self.relay = _of_kind(self._circuit, relay, Relay)
            if change.get(self.relay, 0) >= 0:
                raise BadValueError(f"a shunt on {name} takes no current from {self.relay.name}")
        elif len(starved) == 1:
            self.relay = starved[0]
        elif starved:
            raise BadValueError(f"a shunt on {name} starves {' and '.join(each.name for each in starved)}: name one")
        else:
            raise BadValueError(f"no relay loses its current to a shunt on {name}: is it a closed circuit, and whole?")
        resistors = [part for part in change if isinstance(part, AdjustableResistor)]
        if resistor:
            self.resistor = _of_kind(self._circuit, resistor, AdjustableResistor)
            if self.resistor not in resistors:
                raise BadValueError(f"{self.resistor.name} is not in the track circuit of {name}")
        elif resistors:
            # One at the feed end comes before one at the relay end.
            self.resistor = max(resistors, key=lambda each: (change[each] > 0, abs(change[each])))
        else:
            raise BadValueError(f"the track circuit of {name} has no adjustable_resistor")

    @property
    def series(self) -> float:
        return self._copies[self.resistor.main][2].ohms

    @series.setter
    def series(self, ohms: float) -> None:
        self._copies[self.resistor.main][2].alter(ohms)

    def amps(self, ballast: float, shunt: Shunt | None = None) -> Work[Amps]:
        solution = yield from self._solve(ballast, shunt)
        return Amps(self._amps(solution, self.resistor), self._amps(solution, self.relay))

    def _solve(self, ballast: float, shunt: Shunt | None) -> Work[PlainSolution]:
        yield
        for cell, (leak, axles) in enumerate(self._cells):
            self._copies[leak][2].alter(ballast * CELLS)
            twin = self._copies[axles][2]
            twin.switch(shunt is not None and shunt.cell == cell)
            twin.alter(shunt.ohms if shunt else 0.0)
        return PlainSolution(list(self._copies.values()))

    def _amps(self, solution: PlainSolution, part: Part) -> float:
        """The current as the part feels it."""

        def through(branch: Branch) -> Phasors:
            return solution.phasor_amps(*self._copies[branch]) if branch in self._copies else {0: 0.0}

        if isinstance(part, MotorRelay):
            return part.effective_of(lambda pair: through(part.branches[pair]))
        currents = through(_main_branches(part)[0])
        return abs(currents[0]) if isinstance(part, Relay) else rms(currents)


def _main_branches(part: Part) -> list[Branch]:
    layout = part.layout(part.values)
    return [part.branches[pair] for pair in layout.coils or layout.loads]
