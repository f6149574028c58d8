"""Commands for what can be done to points at the lineside."""

from rack.circuit.parts.points import SIDES, PointMachine
from rack.commands.session import Session
from rack.commands.table import Table
from rack.errors import BadValueError
from rack.settings import Choice

POINTS = Table()
command = POINTS.command

_SIDE = Choice(SIDES, "How points lie")
_OBSTRUCTED = Choice((*SIDES, "NONE"), "The side that points cannot reach")


def _machine(session: Session, name: str) -> PointMachine:
    part = session.simulation.circuit.part(name)
    if not isinstance(part, PointMachine):
        raise BadValueError(f"{part.name} is of type {part.TYPE}, not points")
    return part


@command("POINts:OBSTruct", changes_rack=True)
def obstruct(session: Session, points: str, side: str) -> None:
    chosen = _OBSTRUCTED.parse(side)
    _machine(session, points).obstruct(chosen if chosen in SIDES else None)


@command("POINts:TRAil", changes_rack=True)
def trail(session: Session, points: str) -> None:
    machine = _machine(session, points)
    if machine.state not in SIDES:
        raise BadValueError(f"{machine.name} lies neither way, so it has no wrong leg to be trailed from")
    machine.trail(SIDES[machine.state == "NORMAL"])


@command("POINts:CRANk", changes_rack=True)
def crank(session: Session, points: str, side: str) -> None:
    _machine(session, points).crank(_SIDE.parse(side))
