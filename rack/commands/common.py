"""The commands that every IEEE 488.2 instrument has."""

from rack import __version__
from rack.commands.session import Session
from rack.commands.status import OPERATION_COMPLETE, Code, ScpiError
from rack.commands.syntax import string
from rack.commands.table import Table
from rack.settings import Number

COMMON = Table()
command = COMMON.command

_MASK = Number("", "A register", high=255, whole=True)


@command("*IDN?", is_open=True)
def identify(session: Session) -> str:
    name = session.instrument.design.name.encode("ascii", "replace").decode()
    return f"relay-rack,{' '.join(name.replace(',', ' ').replace(';', ' ').split())},0,{__version__}"


@command("*RST")
def reset(session: Session) -> None:
    session.instrument.reset()


@command("*CLS", is_open=True)
def clear_status(session: Session) -> None:
    session.status.clear()


@command("*OPC?", is_open=True)
def is_complete(session: Session) -> str:
    return "1"  # a client's commands run one after the other, so all before this one have ended


@command("*OPC", is_open=True)
def mark_complete(session: Session) -> None:
    session.status.events |= OPERATION_COMPLETE


@command("*WAI", is_open=True)
def wait_until_complete(session: Session) -> None:
    """No command overlaps another, so there is never anything to wait for."""


@command("*ESR?", is_open=True)
def event_status(session: Session) -> str:
    return str(session.status.take_events())


@command("*ESE", is_open=True)
def set_event_mask(session: Session, mask: str) -> None:
    session.status.event_mask = int(_MASK.parse(mask))


@command("*ESE?", is_open=True)
def event_mask(session: Session) -> str:
    return str(session.status.event_mask)


@command("*SRE", is_open=True)
def set_service_mask(session: Session, mask: str) -> None:
    session.status.service_mask = int(_MASK.parse(mask)) & ~64


@command("*SRE?", is_open=True)
def service_mask(session: Session) -> str:
    return str(session.status.service_mask)


@command("*STB?", is_open=True)
def status_byte(session: Session) -> str:
    return str(session.status.status_byte())


@command("SYSTem:ERRor[:NEXT]?", is_open=True)
def next_error(session: Session) -> str:
    return session.status.next_error()


@command("SYSTem:ERRor:COUNt?", is_open=True)
def error_count(session: Session) -> str:
    return str(len(session.status.errors))


@command("SYSTem:PASSword", is_open=True)
def give_token(session: Session, token: str) -> None:
    if not session.instrument.guard.is_token(token):
        raise ScpiError(Code.PROTECTED, "that is not the token")
    session.is_trusted = True


@command("SYSTem:LOCK", is_open=True)
def lock(session: Session) -> None:
    session.is_trusted = False


@command("SYSTem:RESets?")
def count_resets(session: Session) -> str:
    return str(session.instrument.resets)


@command("SYSTem:ECHO?", is_open=True)
def echo(session: Session, text: str) -> str:
    return string(text)


@command("SYSTem:HELP?", is_open=True)
def headers(session: Session) -> str:
    return ",".join(
        string(f"{each.header} {','.join(each.names)}".strip()) for each in session.instrument.table.commands
    )
