"""Commands that work the rack and watch it: time, states, settings and events."""

from collections.abc import Iterable
from itertools import islice

from rack.circuit.parts.base import Part
from rack.commands.session import Session
from rack.commands.status import Code, ScpiError
from rack.commands.syntax import seconds, string
from rack.commands.table import Steps, Table
from rack.errors import OutOfRangeError
from rack.quantities import nanoseconds
from rack.railway.design import PART_TYPES
from rack.settings import Choice, Number

OPERATE = Table()
command = OPERATE.command

LONGEST_WAIT = 366 * 86_400
LONGEST_RUN = nanoseconds(15 * LONGEST_WAIT)
_WAIT = Number("s", "A wait", high=LONGEST_WAIT)
_RATE = Number("", "Rack seconds to a second", high=100)
_SLOWEST = 0.001
_MOST_UNSEEN_EVENTS = 1000
_TYPE = Choice(tuple(PART_TYPES), "A type of part")
_ITEMS_A_TURN = 200


def long_list(items: Iterable[str]) -> Steps:
    """An answer of any length, with turns for the other clients while it is written."""
    pieces, rest = [], iter(items)
    while piece := ",".join(islice(rest, _ITEMS_A_TURN)):
        pieces.append(piece)
        yield None
    return ",".join(pieces)


@command("TIME?")
def time(session: Session) -> str:
    return seconds(session.simulation.now)


@command("TIME:WAIT", decimal=True)
def wait(session: Session, seconds: str) -> Steps:
    length = nanoseconds(_WAIT.parse(seconds))
    if session.simulation.now + length > LONGEST_RUN:
        raise OutOfRangeError("the rack's clock ends after 15 years; reset it")
    yield length
    return None


@command("TIME:RATE", decimal=True)
def set_rate(session: Session, rate: str) -> None:
    value = _RATE.parse(rate)
    session.instrument.set_rate(value and max(value, _SLOWEST))


@command("TIME:RATE?")
def rate(session: Session) -> str:
    return f"{session.instrument.rate:g}"


@command("TIME:STEP")
def step(session: Session) -> None:
    """Go to the next change of state, past the events that change none."""
    simulation, changed = session.simulation, list[object]()

    def watch(time: int, part: Part) -> None:
        changed.append(part)

    simulation.watchers.append(watch)
    try:
        for _ in range(_MOST_UNSEEN_EVENTS):
            due = simulation.next_event()
            if changed or due is None:
                break
            session.instrument.advance(due)
    finally:
        simulation.watchers.remove(watch)


@command("STATe?")
def state(session: Session, part: str) -> str:
    return session.simulation.stateful(part).state


@command("SET", changes_rack=True)
def set_state(session: Session, part: str, state: str) -> None:
    session.simulation.set(part, state)


@command("PARameter", decimal=True, changes_rack=True)
def adjust(session: Session, part: str, setting: str, value: str) -> None:
    session.simulation.circuit.part(part).adjust(setting.lower(), value)


@command("PARameter?")
def read_setting(session: Session, part: str, setting: str) -> str:
    value = session.simulation.circuit.part(part).read(setting.lower())
    if isinstance(value, tuple):
        return ",".join(string("-".join(pair)) for pair in value)
    return f"{value:.12g}".upper() if isinstance(value, float | int) else str(value)


@command("PART:CATalog?")
def list_parts(session: Session, type: str = "") -> Steps:
    wanted = _TYPE.parse(type) if type else None
    parts = session.simulation.circuit.parts.values()
    return long_list(string(part.name) for part in parts if wanted in (None, part.TYPE))


@command("PART:TYPE?")
def part_type(session: Session, part: str) -> str:
    return session.simulation.circuit.part(part).TYPE


@command("PART:STATes?")
def part_states(session: Session, part: str) -> str:
    return ",".join(session.simulation.stateful(part).STATES)


@command("EVENt:FETCh?")
def fetch_events(session: Session, part: str) -> Steps:
    found = session.simulation.stateful(part)
    history = session.simulation.history(found)
    had, session.fetched[found.key] = session.fetched.get(found.key, 0), len(history)
    if had < history.dropped:
        lost = f"event overflow: the oldest {history.dropped - had} changes of {found.name} were lost"
        session.status.report(ScpiError(Code.DATA_LOST, lost))
    return long_list(f"{seconds(time)},{state}" for time, state in history.since(had))


@command("EVENt:CLEar")
def skip_events(session: Session, part: str) -> None:
    found = session.simulation.stateful(part)
    session.fetched[found.key] = len(session.simulation.history(found))


@command("EVENt:RECent?")
def recent_events(session: Session, count: str = "20", type: str = "") -> str:
    wanted = PART_TYPES[_TYPE.parse(type)] if type else Part
    latest = session.simulation.latest(int(Number("", "", low=1, high=1000, whole=True).parse(count)), wanted)
    return ",".join(f"{seconds(time)},{string(name)},{state}" for time, name, state in latest)
