"""Commands that adjust a track circuit and report on it."""

from rack.commands.session import Session
from rack.commands.syntax import number
from rack.commands.table import Steps, Table
from rack.errors import BadValueError
from rack.railway.track_adjustment import BALLAST, WORKING, adjust, report
from rack.railway.track_trial import TrackTrial
from rack.settings import Number

TRACK = Table()
command = TRACK.command


def _given(text: str) -> str:
    return "" if text.upper() in ("DEF", "DEFAULT") else text


def _value(setting: Number, text: str) -> float | None:
    return setting.parse(text) if _given(text) else None


@command("TRACk:ADJust")
def adjust_track(
    session: Session, section: str, working: str = "", ballast: str = "", resistor: str = "", relay: str = ""
) -> Steps:
    amps, leakage = _value(WORKING, working), _value(BALLAST, ballast)
    simulation = session.simulation
    trial = TrackTrial(simulation.circuit, section)
    yield from trial.identify(_given(resistor), _given(relay))
    ohms = repr((yield from adjust(trial, amps, leakage)))
    if session.simulation is not simulation:
        raise BadValueError(f"the rack was reset while {trial.section.name} was being adjusted")
    # The rack has run on meanwhile, so a recording gets the outcome at its own time instead of this command.
    session.instrument.note("PARameter", [trial.resistor.name, "ohms", ohms])
    trial.resistor.adjust("ohms", ohms)
    return None


@command("TRACk:REPort?")
def report_track(session: Session, section: str, ballast: str = "", resistor: str = "", relay: str = "") -> Steps:
    trial = TrackTrial(session.simulation.circuit, section)
    leakage = _value(BALLAST, ballast) or trial.ballast()
    yield from trial.identify(_given(resistor), _given(relay))
    found = yield from report(trial, leakage)
    values = (found.series, *found.clear, *found.occupied, found.largest_shunt)
    return ",".join(number(float(f"{value:.5g}")) for value in values)
