"""The commands that every IEEE 488.2 instrument has."""

from rack import __version__
from rack.commands.session import Session
from rack.commands.status import OPERATION_COMPLETE
from rack.commands.syntax import string
from rack.commands.table import Table
from rack.settings import Number

COMMON = Table()
command = COMMON.command

_MASK = Number("", "A register", high=255, whole=True)


@command("*IDN?")
def identify(session: Session) -> str:
    name = session.instrument.design.name.encode("ascii", "replace").decode()
    return f"relay-rack,{' '.join(name.replace(',', ' ').replace(';', ' ').split())},0,{__version__}"


@command("*RST")
def reset(session: Session) -> None:
    session.instrument.reset()


@command("*CLS")
def clear_status(session: Session) -> None:
    session.status.clear()


@command("*OPC?")
def is_complete(session: Session) -> str:
    return "1"  # a client's commands run one after the other, so all before this one have ended


@command("*OPC")
def mark_complete(session: Session) -> None:
    session.status.events |= OPERATION_COMPLETE


@command("*WAI")
def wait_until_complete(session: Session) -> None:
    """No command overlaps another, so there is never anything to wait for."""


@command("*ESR?")
def event_status(session: Session) -> str:
    return str(session.status.take_events())


@command("*ESE")
def set_event_mask(session: Session, mask: str) -> None:
    session.status.event_mask = int(_MASK.parse(mask))


@command("*ESE?")
def event_mask(session: Session) -> str:
    return str(session.status.event_mask)


@command("*SRE")
def set_service_mask(session: Session, mask: str) -> None:
    session.status.service_mask = int(_MASK.parse(mask)) & ~64


@command("*SRE?")
def service_mask(session: Session) -> str:
    return str(session.status.service_mask)


@command("*STB?")
def status_byte(session: Session) -> str:
    return str(session.status.status_byte())


@command("SYSTem:ERRor[:NEXT]?")
def next_error(session: Session) -> str:
    return session.status.next_error()


@command("SYSTem:ERRor:COUNt?")
def error_count(session: Session) -> str:
    return str(len(session.status.errors))


@command("SYSTem:RESets?")
def count_resets(session: Session) -> str:
    return str(session.instrument.resets)


@command("SYSTem:ECHO?")
def echo(session: Session, text: str) -> str:
    return string(text)


@command("SYSTem:HELP?")
def headers(session: Session) -> str:
    return ",".join(
        string(f"{each.header} {','.join(each.names)}".strip()) for each in session.instrument.table.commands
    )
