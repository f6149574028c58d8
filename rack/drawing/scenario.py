"""Plays one of a rack's scenarios, for a timing chart."""

from collections.abc import Sequence

from rack.circuit.parts.base import Part
from rack.commands.session import Instrument, Session
from rack.commands.standard import STANDARD
from rack.drawing.timing import Row
from rack.errors import BadValueError, quoted
from rack.quantities import SECOND
from rack.railway.design import Design
from rack.railway.simulation import Simulation

_MOST_CHANGES = 500_000
_FOLLOWERS = ("lamp", "flasher", "code_transmitter")


class _TooLongError(Exception):
    """Not a `RackError`, which a session would note and pass over."""


class _Recorder(Instrument):
    """Keeps every change since the last reset."""

    def switch_on(self) -> Simulation:
        simulation = super().switch_on()
        parts = (part for part in simulation.circuit.parts.values() if part.STATES)
        self.rows = {part: Row(part.name, part.STATES, part.state, []) for part in parts}
        self._count = 0
        simulation.watchers.append(self._note)
        return simulation

    def _note(self, now: int, part: Part) -> None:
        self.rows[part].changes.append((now / SECOND, part.state))
        self._count += 1
        if self._count > _MOST_CHANGES:
            raise _TooLongError


def play(design: Design, scenario: str, names: Sequence[str]) -> tuple[list[Row], float]:
    """The named parts' rows, or else those of the parts that change, in the order that they do; and the seconds."""
    recorder = _Recorder(design, STANDARD)
    for name in names:
        recorder.simulation.stateful(name)
    session = Session(recorder)
    errors: list[str] = []
    session.status.on_error = errors.append
    for number, line in enumerate(design.scenarios[scenario], 1):
        try:
            session.execute_now(line)
        except _TooLongError:
            errors.append(f"more than {_MOST_CHANGES:,} changes are too many for a chart")
        if errors:
            raise BadValueError(f"scenario {quoted(scenario)}, line {number}: {errors[0]}")
    simulation = recorder.simulation
    if names:
        rows = [recorder.rows[part] for part in dict.fromkeys(map(simulation.stateful, names))]
    else:
        changed = {part: row for part, row in recorder.rows.items() if row.changes}
        rows = [row for part, row in changed.items() if part.TYPE not in _FOLLOWERS] or list(changed.values())
        rows.sort(key=lambda row: (row.changes[0][0], row.name))
    if not rows:
        raise BadValueError(f"nothing changes in scenario {quoted(scenario)}; name the parts to chart")
    return rows, simulation.now / SECOND
