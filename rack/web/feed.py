"""What one browser is told of one rack: its changes, as frames."""

import asyncio
import contextlib
from collections import deque
from collections.abc import Awaitable, Callable
from time import monotonic, thread_time

from rack.circuit.flow import carrying, element_id
from rack.circuit.netlist import Through
from rack.circuit.parts.base import Part
from rack.circuit.parts.relay import Coiled
from rack.daemon.pacer import LEAD, Pacer
from rack.quantities import SECOND
from rack.railway.simulation import Simulation
from rack.railway.station.way import Way
from rack.railway.train import Train
from rack.web.describe import Json
from rack.web.ride import Ride

QUIET_SECONDS = 0.3
FRAME_SECONDS = 0.025
BUSY_SECONDS = 0.03
"""The longest quiet while a cab's scope must keep moving, or a sheet's current is yet to be told."""
POINTS_SECONDS = 0.08
"""The same while a train runs through a station, where the page cannot tell which way it will turn."""
MOST_EVENTS = 500
TRACING_SHARE = 0.05
"""The most of the front process's time that goes to finding the current on one page's sheet."""


class Feed:
    """A browser that reads slowly gets fewer frames, each with the present states, and holds up nobody."""

    def __init__(self, rack: Callable[[], Pacer], seen: Callable[[Part], str | None]) -> None:
        self._rack = rack
        self._seen = seen
        self._simulation: Simulation | None = None
        self._shown: dict[str, str] = {}
        self._states: dict[str, str] = {}
        self._events: deque[tuple[float, str, str]] = deque(maxlen=MOST_EVENTS)
        self._has_news = asyncio.Event()
        self._relays: set[str] | None = None
        self._lit: list[Through] | None = None
        self._live: list[str] | None = None
        self._next_tracing = 0.0
        self._is_tracing_slow = True
        self._quiet = QUIET_SECONDS
        self.cams: list[Through] = []
        """The contacts of which to tell whether they stand closed."""
        self.ride: Ride | None = None

    def light(self, elements: list[Through] | None) -> None:
        """Tell which of these carry current."""
        self._lit, self._live, self._next_tracing = elements, None, 0.0
        self._is_tracing_slow = True

    def keep_to(self, relays: list[str]) -> None:
        """Of the relays, tell only of these from now on."""
        before, self._relays = self._relays, {name.upper() for name in relays}
        if self._simulation and before is not None:
            parts = self._simulation.circuit.parts
            for key in (self._relays - before) & parts.keys():
                self._note(self._simulation.now, parts[key])

    def hurry(self) -> None:
        self._has_news.set()

    async def run(self, send: Callable[[Json], Awaitable[None]]) -> None:
        try:
            while True:
                await send({"frame": self._frame()})
                await asyncio.sleep(FRAME_SECONDS)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(self._quiet):
                        await self._has_news.wait()
        finally:
            self._follow(None)

    def _follow(self, simulation: Simulation | None) -> None:
        if self._simulation:
            self._simulation.watchers.remove(self._note)
        self._simulation, self._shown = simulation, {}
        if simulation:
            simulation.watchers.append(self._note)
            for part in simulation.circuit.parts.values():
                self._note(0, part)
        self._events.clear()

    def _note(self, time: int, part: Part) -> None:
        if self._relays is not None and part.key not in self._relays and isinstance(part, Coiled):
            return
        # A change that is hidden must not even show as an event, or as a frame that comes early.
        state = self._seen(part)
        if state and state != self._shown.get(part.name):
            self._shown[part.name] = self._states[part.name] = state
            self._events.append((time / SECOND, part.name, state))
            self._has_news.set()

    def _frame(self) -> Json:
        pacer = self._rack()
        is_put_off = self._lit is not None and monotonic() < self._next_tracing
        if self._lit and not is_put_off and self._is_tracing_slow:
            pacer.make_some_room(2)
        pacer.catch_up()
        pacer.publish()
        simulation, is_full = pacer.simulation, pacer.simulation is not self._simulation
        if is_full:
            self._follow(simulation)
        frame: Json = {
            "time": simulation.now / SECOND,
            "rate": pacer.rate,
            "has_bench": pacer.has_bench,
            "is_full": is_full,
            "states": self._states,
            "events": list(self._events),
            "trains": {track.name: list(map(self._train, track.trains)) for track in simulation.tracks.values()},
        }
        if self.ride and (cab := self.ride.news(simulation)):
            frame["cab"] = cab
        if self.cams:
            closed = (each for each in self.cams if simulation.circuit.branch(each).closed)
            frame["closed"] = [element_id(each.part.key, each.pair) for each in closed]
        if self._lit is not None and not is_put_off and (live := self._trace(simulation, self._lit)) != self._live:
            frame["live"] = self._live = live
        self._quiet = BUSY_SECONDS if is_put_off or ("cab" in frame and pacer.rate) else QUIET_SECONDS
        if pacer.rate and any(
            train["velocity"] and train.get("links") for trains in frame["trains"].values() for train in trains
        ):
            self._quiet = min(self._quiet, POINTS_SECONDS)
        self._states = {}
        self._events.clear()
        self._has_news.clear()
        return frame

    def _trace(self, simulation: Simulation, elements: list[Through]) -> list[str]:
        start = thread_time()
        live = carrying(simulation.circuit, elements)
        took = thread_time() - start
        self._next_tracing, self._is_tracing_slow = monotonic() + took / TRACING_SHARE, took > LEAD / SECOND / 3
        return live

    def _train(self, train: Train) -> Json:
        """Who drives and what code comes in cannot be seen from the lineside."""
        seen: Json = {
            "number": train.number,
            "west": round(train.west_end, 2),
            "length": train.length,
            "heading": train.heading,
            "velocity": round(train.velocity, 3),
        }
        if train.acceleration:
            seen |= {"acceleration": round(train.acceleration, 3), "target": round(train.target, 3)}
        if isinstance(train.path, Way):
            seen["links"] = [(link.number, round(west, 4), round(east, 4)) for link, west, east in train.path.links()]
            seen["on"] = {line: round(west, 2) for line, west in train.path.on_lines().items()}
            seen["state"] = train.state
        if self.ride and train.cab:
            seen |= {"driver": train.cab.driver.KIND, "code": train.cab.code}
        return seen
