"""What an instructor is told of the cab that the page shows."""

from collections.abc import Reversible
from itertools import islice, takewhile
from typing import TypeVar

from rack.quantities import SECOND
from rack.railway.atb.cab import Cab
from rack.railway.simulation import Simulation
from rack.railway.station.way import Way
from rack.railway.track import Track
from rack.web.describe import Json

MOST_SIGNALS = 20

_Item = TypeVar("_Item")


def _after(items: Reversible[_Item], last: object) -> list[_Item]:
    return list(takewhile(lambda item: item is not last, reversed(items)))[::-1]


class Ride:
    """Each step of the rail current and each point of the speed plot is told once."""

    def __init__(self, track: str, number: int | None) -> None:
        self._track = track
        self._number = number
        self._cab: Cab | None = None
        self._last_step: object = None
        self._last_point: object = None

    def _find(self, track: Track) -> Cab | None:
        if track.panel:
            return track.panel.shown
        cabs = {train.number: train.cab for train in track.trains if train.cab}
        return cabs.get(self._number or 0) or next(reversed(cabs.values()), None)

    def news(self, simulation: Simulation) -> Json | None:
        track = simulation.track(self._track)
        cab = self._find(track)
        is_new, self._cab = cab is not self._cab, cab
        if cab is None:
            return None
        if is_new:
            self._last_step = self._last_point = None
        steps, points = _after(cab.pickup.history, self._last_step), _after(cab.trace, self._last_point)
        self._last_step = steps[-1] if steps else self._last_step
        self._last_point = points[-1] if points else self._last_point
        train = cab.train
        ahead = islice(train.path.signals_ahead(train.nose, train.heading), MOST_SIGNALS)
        track = next((each for each in simulation.tracks.values() if train in each.trains), track)
        return {
            "is_new": is_new,
            "track": track.name,
            "number": train.number,
            "driver": cab.driver.KIND,
            "heading": train.heading,
            "nose": round(train.nose, 1),
            "kmh": round(train.speed * 3.6, 1),
            "acceleration": round(train.acceleration, 3),
            "top": cab.top_kmh,
            "state": cab.state,
            "code": cab.code,
            "limit": cab.limit,
            "steps": [(round(time / SECOND, 3), amps) for time, amps in steps],
            "trace": points,
            "ahead": [(round(at, 1), each.name) for at, each in ahead] if isinstance(train.path, Way) else None,
        }
