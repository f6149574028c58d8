"""Commands for the multimeter, the slow meter, the insulation tester and test leads."""

import cmath
import math
from collections.abc import Callable

from rack.circuit import meter
from rack.circuit.branch import Branch, Phasors
from rack.circuit.circuit import Circuit
from rack.circuit.netlist import wire_between
from rack.circuit.parts.bell import Bell
from rack.commands.session import Session
from rack.commands.syntax import number, string
from rack.commands.table import Steps, Table
from rack.errors import BadValueError, LiveCircuitError, OutOfRangeError, UnknownNameError
from rack.quantities import MILLISECOND, SECOND
from rack.settings import Number, Pair

INSTRUMENTS = Table()
command = INSTRUMENTS.command

NEEDLE_LAG = 500 * MILLISECOND
"""The time constant of the slow meter. Assumed."""
NEEDLE_WATCHED = 5 * SECOND
_NEEDLE_STEP = 20 * MILLISECOND
MOST_LEADS = 50
PASS_BAND = 3.0
"""Hertz on either side that the selective meter takes in: the tolerance of the ATB carrier."""
_TUNING = Number("Hz", "The frequency that the meter is tuned to", low=1, high=100_000)
_LEAD_OHMS = Number("ohm", "The resistance in a test lead")


def _voltages(session: Session, plus: str, minus: str) -> Phasors:
    circuit = session.simulation.circuit
    return meter.voltages(circuit, circuit.netlist.node(plus), circuit.netlist.node(minus))


def _currents(session: Session, element: str, other_end: str) -> Phasors:
    circuit = session.simulation.circuit
    netlist = circuit.netlist
    if not other_end:
        return meter.currents(circuit, netlist.through(element))
    branch = circuit.leads.get(_ends(circuit, element, other_end)) or circuit.wires[netlist.wire(element, other_end)]
    return meter.branch_currents(circuit, branch, is_forward=branch.a == netlist.node(element))


def _ends(circuit: Circuit, a: str, b: str) -> Pair:
    return wire_between(circuit.netlist.node(a), circuit.netlist.node(b))


@command("MEASure:VOLTage[:DC]?")
def voltage(session: Session, plus: str, minus: str) -> str:
    return number(meter.direct(_voltages(session, plus, minus)))


@command("MEASure:VOLTage:AC?")
def ac_voltage(session: Session, a: str, b: str) -> str:
    return number(meter.alternating(_voltages(session, a, b)))


@command("MEASure:CURRent[:DC]?", is_heavy=True)
def current(session: Session, element: str, other_end: str = "") -> str:
    return number(meter.direct(_currents(session, element, other_end)))


@command("MEASure:CURRent:AC?", is_heavy=True)
def ac_current(session: Session, element: str, other_end: str = "") -> str:
    return number(meter.alternating(_currents(session, element, other_end)))


@command("MEASure:CURRent:SELective?", is_heavy=True)
def selective_current(session: Session, hertz: str, element: str, other_end: str = "") -> str:
    tuned, currents = _TUNING.parse(hertz), _currents(session, element, other_end)
    return number(meter.alternating({at: amps for at, amps in currents.items() if abs(at - tuned) <= PASS_BAND}))


@command("MEASure:PHASe?", is_heavy=True)
def phase(session: Session, element: str, other_end: str = "") -> str:
    currents = _currents(session, element, other_end)
    if not meter.alternating(currents):
        return number(math.inf)
    strongest = max((amps for hertz, amps in currents.items() if hertz), key=abs)
    return number(round(math.degrees(cmath.phase(strongest)), 3) + 0.0)


@command("MEASure:VOLTage:SLOW?")
def slow_voltage(session: Session, plus: str, minus: str) -> Steps:
    return _watch_needle(lambda: _voltages(session, plus, minus))


@command("MEASure:CURRent:SLOW?")
def slow_current(session: Session, element: str, other_end: str = "") -> Steps:
    return _watch_needle(lambda: _currents(session, element, other_end))


def _watch_needle(read: Callable[[], Phasors]) -> Steps:
    """The furthest that a moving-coil needle swings while it is watched."""
    needle = furthest = 0.0
    for _ in range(NEEDLE_WATCHED // _NEEDLE_STEP):
        needle += (meter.direct(read()) - needle) * (1 - math.exp(-_NEEDLE_STEP / NEEDLE_LAG))
        furthest = max(furthest, needle, key=abs)
        yield _NEEDLE_STEP
    return number(float(f"{furthest:.4g}"))


@command("MEASure:RESistance?", is_heavy=True)
def resistance(session: Session, plus: str, minus: str) -> str:
    return _ohms(session, meter.resistance, plus, minus)


@command("MEASure:INSulation?", is_heavy=True)
def insulation(session: Session, plus: str, minus: str = "EARTH") -> str:
    return _ohms(session, meter.insulation, plus, minus)


def _ohms(session: Session, instrument: Callable[[Circuit, str, str], float], plus: str, minus: str) -> str:
    circuit = session.simulation.circuit
    try:
        return number(instrument(circuit, circuit.netlist.node(plus), circuit.netlist.node(minus)))
    except LiveCircuitError as error:
        session.status.report(error)
        return number(math.inf)


@command("MEASure:RATE?")
def rate(session: Session, part: str) -> str:
    simulation = session.simulation
    found = simulation.stateful(part)
    strokes = found.stroke_rate if isinstance(found, Bell) else None
    return number(strokes or simulation.history(found).rate(simulation.now))


@command("LEAD:CONNect", decimal=True, changes_rack=True, is_heavy=True)
def connect_lead(session: Session, a: str, b: str, ohms: str = "0") -> None:
    circuit = session.simulation.circuit
    ends = _ends(circuit, a, b)
    if ends[0] == ends[1]:
        raise BadValueError("a test lead needs two different points")
    if len(circuit.leads) >= MOST_LEADS and ends not in circuit.leads:
        raise OutOfRangeError(f"all {MOST_LEADS} test leads are in use")
    circuit.leads[ends] = Branch(*ends, _LEAD_OHMS.parse(ohms))
    circuit.rewire()


@command("LEAD:REMove", changes_rack=True, is_heavy=True)
def remove_lead(session: Session, a: str, b: str) -> None:
    circuit = session.simulation.circuit
    if circuit.leads.pop(_ends(circuit, a, b), None) is None:
        raise UnknownNameError(f"no test lead joins {a} and {b}")
    circuit.rewire()


@command("LEAD:CLEar", changes_rack=True, is_heavy=True)
def clear_leads(session: Session) -> None:
    session.simulation.circuit.leads.clear()
    session.simulation.circuit.rewire()


@command("LEAD:LIST?")
def list_leads(session: Session) -> str:
    circuit = session.simulation.circuit
    return ",".join(string(circuit.netlist.spell(node)) for ends in circuit.leads for node in ends)
