"""Commands that ask after the bench. A rack without one has no boards, no edges and no real relays."""

from rack.commands.session import Session
from rack.commands.syntax import number, string
from rack.commands.table import Steps, Table
from rack.commands.timing import Timing
from rack.settings import Number

BENCH = Table()
command = BENCH.command

_CYCLES = Number("", "How often to work a relay", low=1, high=10, whole=True)


@command("SYSTem:TIMing?")
def timing(session: Session) -> str:
    found = session.instrument.timing
    return ",".join(
        [str(found.edges), *(number(found.percentile(each)) for each in (50, 99, 100)), str(found.overruns)]
    )


@command("SYSTem:TIMing:CLEar")
def clear_timing(session: Session) -> None:
    session.instrument.timing = Timing()


@command("SYSTem:BOARds?")
def boards(session: Session) -> str:
    return ",".join(
        f"{string(name)},{string(fault or 'OK')}" for name, fault in session.instrument.board_faults().items()
    )


@command("MEASure:RELay?")
def relay_times(session: Session, relay: str, cycles: str = "3") -> Steps:
    name = session.simulation.circuit.part(relay).name
    times = yield from session.instrument.time_relay(name, int(_CYCLES.parse(cycles)))
    return ",".join(number(round(each, 5)) for each in times)
