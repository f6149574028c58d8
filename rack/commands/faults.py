"""Commands that put faults in and take them out."""

from collections.abc import Iterable

from rack.circuit.faults import Fault, Kind, catalogue, read_fault
from rack.commands.operate import long_list
from rack.commands.session import Session
from rack.commands.syntax import number, short_form, string
from rack.commands.table import Steps, Table, join_decimal
from rack.errors import BadValueError, offer, quoted

FAULTS = Table()
command = FAULTS.command

_MNEMONICS = ("OPEN", "RESistance", "SHORt", "EARTh", "WELD", "STUCk", "INTermittent")
_KINDS = {form: Kind[word.upper()] for word in _MNEMONICS for form in (word.upper(), short_form(word))}


@command("FAULt:INJect", changes_rack=True, is_heavy=True)
def inject(session: Session, kind: str, *place: str) -> None:
    session.simulation.faults.inject(_read(session, kind, list(place)))


@command("FAULt:REMove", changes_rack=True, is_heavy=True)
def remove(session: Session, kind: str, *place: str) -> None:
    session.simulation.faults.remove(_read(session, kind, list(place)))


@command("FAULt:CLEar", changes_rack=True, is_heavy=True)
def clear(session: Session) -> None:
    session.simulation.faults.clear()


@command("FAULt:LIST?")
def present(session: Session) -> Steps:
    return _listing(list(session.simulation.faults))


@command("FAULt:CATalog?")
def possible(session: Session) -> Steps:
    return _listing(catalogue(session.simulation.circuit.netlist))


def _read(session: Session, word: str, words: list[str]) -> Fault:
    if word.upper() not in _KINDS:
        raise BadValueError(f"unknown kind of fault {quoted(word)}{offer(word, (kind.name for kind in Kind))}")
    kind, netlist = _KINDS[word.upper()], session.simulation.circuit.netlist
    if len(words) > 2 + (kind is Kind.INTERMITTENT) and words[-2].isdigit() and words[-2] not in netlist.buses:
        words = join_decimal(words)
    return read_fault(netlist, kind, words)


def fault_parameters(fault: Fault) -> str:
    """What follows `FAULt:INJect` to make this fault."""
    words = [fault.kind.name, *(string(name, "'") for name in fault.place)]
    if fault.ohms or fault.kind is Kind.RESISTANCE:
        words.append(number(fault.ohms))
    words += map(number, fault.spells)
    return ",".join([*words, fault.state] if fault.state else words)


def _listing(faults: Iterable[Fault]) -> Steps:
    return long_list(string(fault_parameters(fault)) for fault in faults)
