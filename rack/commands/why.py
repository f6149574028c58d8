"""The command that asks why a part is in its state."""

from rack.commands.explanation import Why, explain
from rack.commands.session import Instrument, Session
from rack.commands.syntax import string
from rack.commands.table import Table

WHY = Table()


def explain_in_time(instrument: Instrument, name: str) -> Why:
    """With a bench, only as far back as can be found before the pins run out of edges."""
    instrument.make_room()
    return explain(instrument.simulation, name, instrument.has_room)


@WHY.command("WHY?")
def why(session: Session, part: str) -> str:
    return ",".join(map(string, _lines(explain_in_time(session.instrument, part))))


def _lines(why: Why) -> list[str]:
    causes = [f"{each.fault or (each.element or 'a test lead').replace(':', ' ')} {each.role}" for each in why.causes]
    line = f"{why.part} is {why.state}: {', '.join([why.reason.replace('_', ' '), *causes])}"
    deeper = (each.why for each in why.causes if each.why and each.why.reason not in ("see_above", "untold"))
    return [line, *(text for each in deeper for text in _lines(each))]
