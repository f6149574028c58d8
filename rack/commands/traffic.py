"""Commands for trains and weather."""

from rack.commands.session import Session
from rack.commands.syntax import number
from rack.commands.table import Table
from rack.railway.section import Section
from rack.railway.train import Train
from rack.settings import Choice, Number

TRAFFIC = Table()
command = TRAFFIC.command

_SPEED = Number("km/h", "A train's speed", low=0.1, high=500)
_LENGTH = Number("m", "A train's length", low=1, high=10_000)
_NUMBER = Number("", "A train's number on its track", low=1, whole=True)
_DIRECTION = Choice(("EAST", "WEST"), "Where a train is heading")


def _train(session: Session, track: str, train: str) -> Train:
    return session.simulation.track(track).train(int(_NUMBER.parse(train)) if train else None)


@command("TRAin:RUN", changes_rack=True)
def run_train(session: Session, track: str, direction: str, speed: str, length: str) -> None:
    eastward, kmh, metres = _DIRECTION.parse(direction) == "EAST", _SPEED.parse(speed), _LENGTH.parse(length)
    session.simulation.track(track).run_train(session.simulation, eastward=eastward, kmh=kmh, metres=metres)


@command("TRAin:STOP", changes_rack=True)
def stop(session: Session, track: str, train: str = "") -> None:
    found = _train(session, track, train)
    found.drive(0.0, found.heading)


@command("TRAin:SPEed", changes_rack=True)
def set_speed(session: Session, track: str, speed: str, train: str = "") -> None:
    found = _train(session, track, train)
    found.drive(_SPEED.parse(speed) / 3.6, found.heading)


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
