"""The demonstration's signalman. He sends trains and presses the panel's buttons; the relays do the rest."""

import contextlib
from collections import deque
from itertools import cycle
from random import Random

from rack.circuit.parts.base import Part
from rack.errors import OutOfRangeError
from rack.quantities import SECOND
from rack.railway.service import Working, drive_train
from rack.railway.simulation import Simulation
from rack.railway.station.journeys import Press, cancelling, entries, journey, setting
from rack.railway.station.plan import End, Plan
from rack.railway.station.routes import Route, conflicts

TOP_KMH, METRES = 80, 100
PRESS, REST, BETWEEN_ROUTES = SECOND // 2, SECOND // 4, 2 * SECOND
PATIENCE = 30 * SECOND
"""A train that has stood for so long is taken off, and its signals are put back."""
_TRIES, _MOST_TRAINS = 5, 4


class Signalman:
    def __init__(self, rack: Simulation, plan: Plan) -> None:
        self._rack, self._plan = rack, plan
        self._chance = Random(0)
        self._entries = entries(plan)
        self._turns = cycle(self._entries)
        self._moves: deque[tuple[Part, str, int, Route]] = deque()
        self._due = self._last_motion = rack.now
        self._routes: list[Route] = []
        self.doing = ""

    def work(self, *, is_on_duty: bool) -> None:
        """Off duty he only finishes what he has been asked for."""
        rack = self._rack
        trains = [train for track in rack.tracks.values() for train in track.trains]
        if self._moves or not is_on_duty or any(train.speed for train in trains):
            self._last_motion = rack.now
        if rack.now < self._due:
            return
        if self._moves:
            part, state, wait, route = self._moves.popleft()
            part.set(state)
            self._due, self.doing = rack.now + wait, f"{route.begin} → {route.goal}"
        elif is_on_duty and not trains and self._entries:
            self._routes = []
            first = next(self._turns)
            for end in [first, *(each for each in self._entries if each.way != first.way)][:_MOST_TRAINS]:
                self._dispatch(end)
        elif rack.now > self._last_motion + PATIENCE:
            for train in trains:
                train.remove()
            for route in self._routes:
                self._press(route, cancelling(self._plan, route))

    def stand_back(self) -> None:
        """Someone else works the panel: he lets go, and presses no more."""
        if self._moves and self._moves[0][1] == self._moves[0][0].STATES[0]:
            self._moves[0][0].set(self._moves[0][1])
        self._moves.clear()

    def send(self, *, eastward: bool) -> None:
        """One more train, with its routes, from the next end on that side."""
        ends = [end for end in self._entries if (end.way < 0) == eastward]
        if not any(track.trains for track in self._rack.tracks.values()):
            self._routes = []
        any(self._dispatch(end) for end in self._chance.sample(ends, len(ends)))

    def _dispatch(self, end: End) -> bool:
        for _ in range(_TRIES):
            routes = journey(self._plan, end, self._chance.choice)
            clashes = conflicts([*self._routes, *routes])
            is_met = any(route.exit is end for route in self._routes)
            if routes and not is_met and not {*routes} & {*self._routes} and not any(map(clashes.get, routes)):
                with contextlib.suppress(OutOfRangeError):
                    track = self._rack.track(self._plan.line_at(end) or end.name)
                    drive_train(track, self._rack, Working(-end.way, TOP_KMH, METRES), "ATTENTIVE")
                    self._routes += routes
                    for route in routes:
                        self._press(route, setting(self._plan, route))
                    return True
        return False

    def _press(self, route: Route, presses: list[Press]) -> None:
        for name, state in presses:
            if part := self._rack.circuit.parts.get(name):
                rest = BETWEEN_ROUTES if name == presses[-1][0] else REST
                self._moves += [(part, state, PRESS, route), (part, part.STATES[0], rest, route)]
