"""What one browser is told of one rack: its changes, as frames."""

import asyncio
import contextlib
from collections import deque
from collections.abc import Awaitable, Callable

from rack.circuit.flow import carrying
from rack.circuit.netlist import Through
from rack.circuit.parts.base import Part
from rack.daemon.pacer import Pacer
from rack.quantities import SECOND
from rack.railway.simulation import Simulation
from rack.web.describe import Json

QUIET_SECONDS = 0.3
FRAME_SECONDS = 0.025
MOST_EVENTS = 500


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
        self.lit: list[Through] | None = None
        """The elements of which to tell whether they carry current."""

    def hurry(self) -> None:
        self._has_news.set()

    async def run(self, send: Callable[[Json], Awaitable[None]]) -> None:
        try:
            while True:
                await send({"frame": self._frame()})
                await asyncio.sleep(FRAME_SECONDS)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(QUIET_SECONDS):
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
        # A change that is hidden must not even show as an event, or as a frame that comes early.
        state = self._seen(part)
        if state and state != self._shown.get(part.name):
            self._shown[part.name] = self._states[part.name] = state
            self._events.append((time / SECOND, part.name, state))
            self._has_news.set()

    def _frame(self) -> Json:
        pacer = self._rack()
        pacer.catch_up()
        pacer.publish()
        simulation, is_full = pacer.simulation, pacer.simulation is not self._simulation
        if is_full:
            self._follow(simulation)
        frame = {
            "time": simulation.now / SECOND,
            "rate": pacer.rate,
            "is_full": is_full,
            "states": self._states,
            "events": list(self._events),
            "trains": {
                track.name: [
                    {"number": each.number, "west": each.west_end, "length": each.length, "velocity": each.velocity}
                    for each in track.trains
                ]
                for track in simulation.tracks.values()
            },
        }
        if self.lit is not None:
            frame["live"] = carrying(simulation.circuit, self.lit)
        self._states = {}
        self._events.clear()
        self._has_news.clear()
        return frame
