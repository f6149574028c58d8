"""Commands for trains and weather."""

from rack.commands.session import Session
from rack.commands.syntax import number, string
from rack.commands.table import Table
from rack.errors import BadValueError, with_article
from rack.quantities import nanoseconds
from rack.railway.driver import DRIVERS
from rack.railway.section import Section
from rack.railway.service import Service, Working, drive_train
from rack.railway.train import Train
from rack.settings import Choice, Number

TRAFFIC = Table()
command = TRAFFIC.command

_SPEED = Number("km/h", "A train's speed", low=0.1, high=500)
_LENGTH = Number("m", "A train's length", low=1, high=10_000)
_POSITION = Number("m", "From the west end")
_NUMBER = Number("", "A train's number on its track", low=1, whole=True)
_DIRECTION = Choice(("EAST", "WEST"), "Where a train is heading")
_HEADWAY = Number("s", "The time from one train to the next", low=1, high=86_400)
DRIVER = Choice(tuple(DRIVERS), "Who drives")


def train_number(text: str) -> int | None:
    return int(_NUMBER.parse(text)) if text else None


def _train(session: Session, track: str, train: str) -> Train:
    return session.simulation.track(track).train(train_number(train))


def _working(direction: str, speed: str, length: str) -> Working:
    return Working(1 if _DIRECTION.parse(direction) == "EAST" else -1, _SPEED.parse(speed), _LENGTH.parse(length))


def _section(session: Session, name: str) -> Section:
    part = session.simulation.circuit.part(name)
    if not isinstance(part, Section):
        raise BadValueError(f"{part.name} is {with_article(part.TYPE)}, not a section")
    return part


def _start(session: Session, at: str) -> float | Section | None:
    """A section's name, or metres."""
    if isinstance(part := session.simulation.circuit.parts.get(at.upper()), Section):
        return part
    return _section(session, at) if at.upper().endswith("T") else _POSITION.parse(at) if at else None


def _take_speed(train: Train, speed: float) -> None:
    if speed and train.state == "DERAILED":
        raise BadValueError(f"train {train.number} is derailed; TRAin:REMove lifts it off")
    if train.cab:
        train.cab.overrule(speed)
    else:
        train.drive(speed, train.heading)


@command("TRAin:RUN", changes_rack=True)
def run_train(session: Session, track: str, direction: str, speed: str, length: str) -> None:
    eastward, kmh, metres = _DIRECTION.parse(direction) == "EAST", _SPEED.parse(speed), _LENGTH.parse(length)
    session.simulation.track(track).run_train(session.simulation, eastward=eastward, kmh=kmh, metres=metres)


@command("TRAin:DRIVe", changes_rack=True)
def drive(
    session: Session, track: str, direction: str, speed: str, length: str, driver: str = "ATTENTIVE", at: str = ""
) -> None:
    simulation, start = session.simulation, _start(session, at)
    drive_train(simulation.track(track), simulation, _working(direction, speed, length), DRIVER.parse(driver), start)


@command("TRAin:PLACe", changes_rack=True)
def place(session: Session, track: str, direction: str, length: str, section: str) -> None:
    heading, simulation = 1 if _DIRECTION.parse(direction) == "EAST" else -1, session.simulation
    simulation.track(track).put(simulation, heading, 0.0, _LENGTH.parse(length), _section(session, section))


@command("TRAin:SERVice", decimal=True, changes_rack=True)
def run_service(session: Session, track: str, direction: str, speed: str, length: str, headway: str) -> None:
    working, interval = _working(direction, speed, length), nanoseconds(_HEADWAY.parse(headway))
    stop_service(session, track)
    found = session.simulation.track(track)
    found.service = Service(found, session.simulation, working, interval)


@command("TRAin:SERVice:STOP", changes_rack=True)
def stop_service(session: Session, track: str) -> None:
    if service := session.simulation.track(track).service:
        service.stop()


@command("TRAin:SERVice?")
def count_sent(session: Session, track: str) -> str:
    service = session.simulation.track(track).service
    return str(service.sent if service else 0)


@command("TRAin:STOP", changes_rack=True)
def stop(session: Session, track: str, train: str = "") -> None:
    _take_speed(_train(session, track, train), 0.0)


@command("TRAin:SPEed", changes_rack=True)
def set_speed(session: Session, track: str, speed: str, train: str = "") -> None:
    _take_speed(_train(session, track, train), _SPEED.parse(speed) / 3.6)


@command("TRAin:REVerse", changes_rack=True)
def reverse(session: Session, track: str, train: str = "") -> None:
    found = _train(session, track, train)
    found.drive(found.speed, -found.heading)


@command("TRAin:UNCouple", changes_rack=True)
def uncouple(session: Session, track: str, length: str, train: str = "") -> None:
    _train(session, track, train).uncouple(_LENGTH.parse(length))


@command("TRAin:REMove", changes_rack=True)
def remove(session: Session, track: str, train: str = "") -> None:
    _train(session, track, train).remove()


@command("TRAin:COUNt?")
def count_trains(session: Session, track: str) -> str:
    return str(len(session.simulation.track(track).trains))


@command("TRAin:STATe?")
def train_state(session: Session, track: str, train: str = "") -> str:
    return _train(session, track, train).state


@command("TRAin:SECTions?")
def train_sections(session: Session, track: str, train: str = "") -> str:
    return ",".join(string(section.name) for section in _train(session, track, train).sections)


@command("TRAin:LIST?")
def list_trains(session: Session, track: str) -> str:
    return ",".join(
        f"{each.number},{'EAST' if each.heading > 0 else 'WEST'},"
        + ",".join(number(round(value, 3)) for value in (each.speed * 3.6, each.west_end, each.length))
        for each in session.simulation.track(track).trains
    )


@command("WEATher", changes_rack=True)
def set_weather(session: Session, weather: str) -> None:
    Section.SETTINGS["weather"].parse(weather)
    for part in session.simulation.circuit.parts.values():
        if isinstance(part, Section):
            part.adjust("weather", weather)
