"""The multimeter. Each reading is solved with the meter in the circuit, and disturbs nothing."""

import math

from rack.circuit.branch import Branch
from rack.circuit.circuit import Circuit
from rack.circuit.netlist import Through
from rack.circuit.plain import PlainSolution
from rack.errors import LiveCircuitError
from rack.settings import Pair

VOLTMETER_OHMS = 1e13
"""Too high to load anything, and enough to bring an isolated point to 0 V."""
OHMMETER_VOLTS = 3.0
OHMMETER_OHMS = 1000.0
OHMMETER_RANGE = 1e10
LIVE_VOLTS = 1e-9
"""A milliampere through a closed contact gives this much."""

_RESOLUTION = 7
"""Decimals in a reading; rounding in the solver stays below them."""


def voltage(circuit: Circuit, plus: str, minus: str) -> float:
    return _rounded(_across(circuit, Branch(plus, minus, VOLTMETER_OHMS)))


def current(circuit: Circuit, through: Through) -> float:
    """Amperes in at the first terminal and out at the second. A source reads what it delivers."""
    branch = circuit.branch(through)
    a, b = circuit.nets[branch.a], circuit.nets[branch.b]
    amps = PlainSolution(circuit.reachable(a, b)).amps(a, b, branch)
    return _rounded(amps if through.enter == through.pair[0] else -amps)


def wire_current(circuit: Circuit, wire: Pair, start: str) -> float:
    """Amperes in a wire, away from its end `start`."""
    branch = circuit.wires[wire]
    nets = circuit.nets
    near = circuit.reachable(nets[branch.a], nets[branch.b])
    touched = {nets[branch.a], *(net for placed in near for net in placed[:2])}
    unmerged = dict.fromkeys(each for _, _, each in near)
    unmerged.update((each, None) for each in circuit.wires.values() if nets[each.a] in touched)
    amps = PlainSolution([(each.a, each.b, each) for each in unmerged]).amps(branch.a, branch.b, branch)
    return _rounded(amps if start == branch.a else -amps)


def resistance(circuit: Circuit, plus: str, minus: str) -> float:
    """Ohms between two dead points, with the meter's plus on the first; infinite if over range."""
    standing = _across(circuit, Branch(plus, minus, VOLTMETER_OHMS))
    if abs(standing) > LIVE_VOLTS:
        spell = circuit.netlist.spell
        raise LiveCircuitError(
            f"the circuit is live: {standing:.3g} V between {spell(plus)} and {spell(minus)}; isolate it first"
        )
    cell = Branch(plus, minus, OHMMETER_OHMS)
    cell.emf = -OHMMETER_VOLTS
    volts = _across(circuit, cell)
    if volts >= OHMMETER_VOLTS * OHMMETER_RANGE / (OHMMETER_RANGE + OHMMETER_OHMS):
        return math.inf
    return _rounded(OHMMETER_OHMS * volts / (OHMMETER_VOLTS - volts))


def _across(circuit: Circuit, instrument: Branch) -> float:
    a, b = circuit.nets[instrument.a], circuit.nets[instrument.b]
    return PlainSolution([*circuit.reachable(a, b), (a, b, instrument)]).volts(a, b)


def _rounded(value: float) -> float:
    return round(value, _RESOLUTION) + 0.0  # adding zero turns -0.0 into 0.0
