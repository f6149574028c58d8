"""Commands for a train's cab, and for the decoder."""

import math

from rack.circuit.codes import CODES
from rack.circuit.parts.decoder import CodeDecoder
from rack.commands.session import Session
from rack.commands.syntax import number, seconds, string
from rack.commands.table import Table
from rack.commands.traffic import DRIVER, train_number
from rack.errors import BadValueError, UnknownNameError, with_article
from rack.railway.atb.cab import CONTROLS, INDICATIONS, Cab
from rack.railway.atb.panel import Panel
from rack.settings import Choice

CAB = Table()
command = CAB.command

_CONTROL = Choice(CONTROLS, "A button or handle of the cab")
_HAND = Choice(("RELEASED", "PRESSED"), "What the hand does")
_CODE = Choice(tuple(map(str, CODES)), "An ATB code")


def _cab(session: Session, track: str, train: str) -> Cab:
    return session.simulation.track(track).cab(train_number(train))


def _panel(session: Session, track: str) -> Panel:
    found = session.simulation.track(track)
    if not found.panel:
        raise UnknownNameError(f"track {found.name} has no part of type cab; the unit `cab` adds one")
    return found.panel


@command("CAB:STATe?")
def state(session: Session, track: str, train: str = "") -> str:
    return _cab(session, track, train).state


@command("CAB:CODE?")
def code(session: Session, track: str, train: str = "") -> str:
    return str(_cab(session, track, train).code or "NONE")


@command("CAB:LIMit?")
def limit(session: Session, track: str, train: str = "") -> str:
    return number(_cab(session, track, train).limit or math.inf)


@command("CAB:SPEed?")
def speed(session: Session, track: str, train: str = "") -> str:
    return number(round(_cab(session, track, train).train.speed * 3.6, 3))


@command("CAB:POSition?")
def position(session: Session, track: str, train: str = "") -> str:
    return number(round(_cab(session, track, train).train.nose, 3) + 0.0)


@command("CAB:CURRent?")
def current(session: Session, track: str, train: str = "") -> str:
    return number(_cab(session, track, train).pickup.amps)


@command("CAB:INDications?")
def indications(session: Session, track: str, train: str = "") -> str:
    shown = _cab(session, track, train).indications
    return ",".join(word for word in INDICATIONS if word in shown)


@command("CAB:EVENts?")
def events(session: Session, track: str, train: str = "") -> str:
    return ",".join(f"{seconds(time)},{word}" for time, word in _cab(session, track, train).events)


@command("CAB:SET", changes_rack=True)
def set_control(session: Session, track: str, control: str, state: str, train: str = "") -> None:
    word, is_pressed, cab = _CONTROL.parse(control), _HAND.parse(state) == "PRESSED", _cab(session, track, train)
    cab.by_command = cab.by_command | {word} if is_pressed else cab.by_command - {word}
    cab.review()


@command("CAB:DRIVer", changes_rack=True)
def set_driver(session: Session, track: str, driver: str, train: str = "") -> None:
    _cab(session, track, train).change_driver(DRIVER.parse(driver))


@command("CAB:DRIVer?")
def driver(session: Session, track: str, train: str = "") -> str:
    return _cab(session, track, train).driver.KIND


@command("CAB:SHOW", changes_rack=True)
def show(session: Session, track: str, train: str = "") -> None:
    _panel(session, track).choose(_cab(session, track, train) if train else None)


@command("CAB:SHOW?")
def shown(session: Session, track: str) -> str:
    cab = _panel(session, track).shown
    return str(cab.train.number if cab else 0)


@command("MEASure:CODE?")
def measure_code(session: Session, decoder: str, code: str = "") -> str:
    part = session.simulation.circuit.part(decoder)
    if not isinstance(part, CodeDecoder):
        raise BadValueError(f"{part.name} is {with_article(part.TYPE)}; only a code_decoder measures a code")
    found = part.report(int(_CODE.parse(code)) if code else None)
    figures = map(number, (found.rate, found.duty, found.jitter))
    return ",".join([str(found.code or "NONE"), *figures, "FAIL" if found.cause else "PASS", string(found.cause)])
