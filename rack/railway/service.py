"""Sends trains with drivers onto a track: one, or one after another."""

from dataclasses import dataclass

from rack.circuit.parts.base import World
from rack.errors import OutOfRangeError
from rack.quantities import SECOND
from rack.railway.atb.cab import Cab
from rack.railway.atb.supervision import Fitting
from rack.railway.driver import is_distant
from rack.railway.section import Section
from rack.railway.track import Track
from rack.railway.train import MOST_TRAINS, STAND_OFF


@dataclass(frozen=True)
class Working:
    heading: int
    kmh: float
    metres: float


def _to_first_signal(track: Track, heading: int) -> float:
    """Metres from the outer end to the first main signal, or else to the far end."""
    entry, path = track.entry(heading), track.way_in(heading)
    mains = (abs(at - entry) for at, signal in path.signals_ahead(entry, heading) if not is_distant(signal))
    return next(mains, track.length + STAND_OFF)


def drive_train(track: Track, world: World, working: Working, driver: str, at: float | Section | None = None) -> None:
    """Start a train with its first axle at a position, from rest in a section, or else at the outer end."""
    heading = working.heading
    if isinstance(at, float | int) and not 0 <= at < track.length:
        raise OutOfRangeError(f"{at:g} m is out of range: track {track.name} has {track.length:g} m")
    if at is None and driver == "ATTENTIVE" and (lack := STAND_OFF - _to_first_signal(track, heading)) > 0:
        at = track.entry(heading) - heading * lack  # he can stop at a signal that stands at the very end
    train = track.put(world, heading, working.kmh, working.metres, at)
    cab = Cab(train, track.panel.fitting if track.panel else Fitting(), working.kmh, driver)
    if isinstance(at, Section):
        train.drive(0.0, heading)
    if track.panel:
        track.panel.add(cab)


class Service:
    """An attentive train each `headway`, or later if the way to the first signal is not clear by then."""

    def __init__(self, track: Track, world: World, working: Working, headway: int) -> None:
        track.find_room(working.heading, working.metres, None)  # refuses trains that could never start
        self.sent = 0
        self._track = track
        self._world = world
        self._working = working
        self._headway = headway
        self._timer = world.timer(track.sections[0], self._send)
        self._send()

    def stop(self) -> None:
        self._timer.cancel()

    def _has_room(self) -> bool:
        track, heading = self._track, self._working.heading
        entry, reach = track.entry(heading), _to_first_signal(track, heading)
        if len(track.trains) >= MOST_TRAINS:
            return False
        if any(section.occupants for section in track.way_in(heading).cells(*sorted((entry, entry + heading * reach)))):
            return False
        return track.is_entry_free(heading)

    def _send(self) -> None:
        wait = SECOND
        if self._has_room():
            try:
                drive_train(self._track, self._world, self._working, "ATTENTIVE")
                self.sent += 1
                wait = self._headway
            except OutOfRangeError:
                pass  # it would stand on points that are moving
        self._timer.set(self._world.now + wait)
