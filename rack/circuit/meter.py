"""The multimeter. Each reading is solved with the meter in the circuit, and disturbs nothing."""

import math
from typing import Protocol

from rack.circuit.branch import Branch, Phasors, rms
from rack.circuit.circuit import Circuit
from rack.circuit.netlist import Netlist, Through
from rack.circuit.plain import Placed, PlainSolution
from rack.errors import LiveCircuitError

VOLTMETER_OHMS = 1e13
"""Too high to load anything, and enough to bring an isolated point to 0 V."""
OHMMETER_VOLTS = 3.0
OHMMETER_OHMS = 1000.0
OHMMETER_RANGE = 1e10
INSULATION_VOLTS = 500.0
INSULATION_OHMS = 500_000.0
INSULATION_STANDING = 50.0
"""Volts of the circuit's own that the insulation tester puts up with."""
LIVE_VOLTS = 1e-9
"""A milliampere through a closed contact gives this much."""

_RESOLUTION = 7
"""Decimals in a reading; rounding in the solver stays below them."""


class _NetNames(Protocol):
    def __getitem__(self, node: str) -> str: ...


class Measurable(Protocol):
    """What volts and ohms need of a circuit."""

    netlist: Netlist

    @property
    def nets(self) -> _NetNames: ...

    def reachable(self, *nets: str) -> list[Placed]: ...

    def seen_from(self, a: str, b: str) -> list[Placed]: ...


def voltages(circuit: Measurable, plus: str, minus: str) -> Phasors:
    return _across(circuit, Branch(plus, minus, VOLTMETER_OHMS))


def currents(circuit: Circuit, through: Through) -> Phasors:
    """Amperes in at the first terminal and out at the second. A source reads what it delivers."""
    return branch_currents(circuit, circuit.branch(through), is_forward=through.enter == through.pair[0])


def branch_currents(circuit: Circuit, branch: Branch, *, is_forward: bool) -> Phasors:
    """Amperes in any branch, also in a wire that the solver has merged away."""
    nets = circuit.nets
    a, b = nets[branch.a], nets[branch.b]
    near = circuit.reachable(a, b)
    if a == b:
        touched = {a, *(net for placed in near for net in placed[:2])}
        unmerged = dict.fromkeys(each for _, _, each in near)
        unmerged.update((each, None) for each in circuit.wires.values() if nets[each.a] in touched)
        near, a, b = [(each.a, each.b, each) for each in unmerged], branch.a, branch.b
    amps = PlainSolution(near).phasor_amps(a, b, branch)
    return amps if is_forward else {hertz: -value for hertz, value in amps.items()}


def direct(phasors: Phasors) -> float:
    return _rounded(phasors[0].real)


def alternating(phasors: Phasors) -> float:
    return _rounded(rms(phasors, with_dc=False))


def resistance(circuit: Measurable, plus: str, minus: str) -> float:
    """Ohms between two dead points, with the meter's plus on the first; infinite if over range."""
    return _ohms(circuit, Branch(plus, minus, OHMMETER_OHMS), OHMMETER_VOLTS, LIVE_VOLTS)


def insulation(circuit: Measurable, plus: str, minus: str) -> float:
    """As `resistance`, at a voltage so high that a battery between the probes does not matter."""
    return _ohms(circuit, Branch(plus, minus, INSULATION_OHMS), INSULATION_VOLTS, INSULATION_STANDING)


def _ohms(circuit: Measurable, cell: Branch, cell_volts: float, most_standing: float) -> float:
    standing = voltages(circuit, cell.a, cell.b)
    if rms(standing) > most_standing:
        points = " and ".join(map(circuit.netlist.spell, (cell.a, cell.b)))
        raise LiveCircuitError(f"the circuit is live: {rms(standing):.3g} V between {points}; isolate it first")
    cell.emf = -cell_volts
    volts = _across(circuit, cell)[0].real
    if volts >= cell_volts * OHMMETER_RANGE / (OHMMETER_RANGE + cell.ohms):
        return math.inf
    return _rounded(max(cell.ohms * (volts - standing[0].real) / (cell_volts - volts), 0))


def _across(circuit: Measurable, instrument: Branch) -> Phasors:
    a, b = circuit.nets[instrument.a], circuit.nets[instrument.b]
    others = circuit.reachable(a, b) if instrument.emf else circuit.seen_from(a, b)
    return PlainSolution([*others, (a, b, instrument)]).phasor_volts(a, b)


def _rounded(value: float) -> float:
    return round(value, _RESOLUTION) + 0.0  # adding zero turns -0.0 into 0.0
