"""One page's WebSocket: who it is, which room it is in, and what it may ask there."""

import asyncio
import contextlib
import json
import logging
from collections.abc import Callable, Coroutine
from typing import Any

from aiohttp import WSMsgType, web

from rack.circuit.netlist import Through
from rack.circuit.parts.base import Part
from rack.daemon.pacer import Pacer
from rack.drawing.sheets import Sheets
from rack.errors import BadValueError, RackError, offer, quoted
from rack.trainer.sight import seen_on_site
from rack.web import explorer
from rack.web.classroom import Assignment, Classroom, Seat
from rack.web.describe import Json, has_cams
from rack.web.feed import Feed
from rack.web.request import Request
from rack.web.ride import Ride

LONGEST_MESSAGE = 70_000
MOST_PENDING = 32
_LARGEST = 2**53 - 1

log = logging.getLogger("rack")


class Visitor:
    def __init__(
        self,
        socket: web.WebSocketResponse,
        pacer: Pacer,
        classroom: Classroom,
        sheets: Callable[[], Sheets],
        *,
        is_instructor: bool,
    ) -> None:
        self._socket = socket
        self._pacer = pacer
        self._classroom = classroom
        self._sheets = sheets
        self._is_instructor = is_instructor
        self._is_exploring = False
        self._seat: Seat | None = None
        self._feed: Feed | None = None
        self._feeding: asyncio.Task[None] | None = None
        self._pending: set[asyncio.Task[None]] = set()

    async def serve(self) -> None:
        try:
            async for message in self._socket:
                if message.type is WSMsgType.ERROR:
                    break
                await self._take(message.data)
                await asyncio.sleep(0)
        finally:
            self._leave()
            for task in self._pending:
                task.cancel()

    async def _take(self, data: object) -> None:
        number = None
        try:
            if not isinstance(data, str) or len(data) > LONGEST_MESSAGE:
                raise BadValueError(f"a message is text of at most {LONGEST_MESSAGE:,} characters")
            request = Request.parse(data)
            number = request.whole("id", 0, _LARGEST)
            if len(self._pending) >= MOST_PENDING:
                raise BadValueError("too many requests at once")
            self._spawn(self._answer(number, request))
        except RackError as error:
            await self._send({"id": number, "error": str(error)})

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._pending.add(task)
        task.add_done_callback(self._pending.discard)

    async def _send(self, message: Json) -> None:
        with contextlib.suppress(ConnectionError):
            await self._socket.send_str(json.dumps(message, separators=(",", ":")))

    def _hear(self, message: Json) -> None:
        if message.get("dismissed"):
            self._leave()
        if len(self._pending) < MOST_PENDING:
            self._spawn(self._send(message))

    async def _answer(self, number: int, request: Request) -> None:
        try:
            reply = {"id": number, "result": await self._do(request.text("do"), request)}
        except RackError as error:
            reply = {"id": number, "error": str(error)}
        except Exception as error:  # one page's request must not stop the bench, or the rest of the class
            log.warning("a request of the page failed: %r", error)
            reply = {"id": number, "error": "the rack could not do that; its log has the cause"}
        if self._feed:
            self._feed.hurry()
        await self._send(reply)

    async def _do(self, verb: str, request: Request) -> object:
        if verb in _FOR_ANYONE:
            return await _FOR_ANYONE[verb](self, request)
        if verb in _FOR_TRAINEES:
            if self._seat is None:
                raise BadValueError("take a seat first")
            seat = self._seat
            async with seat.turn:
                return await _FOR_TRAINEES[verb](self, seat, request)
        if verb not in _FOR_INSTRUCTORS and verb not in _FOR_EXPLORERS:
            known = [*_FOR_ANYONE, *_FOR_TRAINEES, *_FOR_INSTRUCTORS, *_FOR_EXPLORERS]
            raise BadValueError(f"unknown request {quoted(verb)}{offer(verb, known)}")
        if not self._is_instructor:
            raise BadValueError("this needs the instructor's token")
        if verb in _FOR_INSTRUCTORS:
            return await _FOR_INSTRUCTORS[verb](self, request)
        if not self._is_exploring:
            raise BadValueError("this is for the rack that is being explored")
        return await _FOR_EXPLORERS[verb](self._pacer, request)

    def _enter(self, rack: Callable[[], Pacer], seen: Callable[[Part], str | None]) -> None:
        self._leave()
        self._feed = Feed(rack, seen)
        self._feeding = asyncio.create_task(self._feed.run(self._send))

    def _leave(self) -> None:
        if self._feeding:
            self._feeding.cancel()
        if self._seat:
            self._seat.listeners = [each for each in self._seat.listeners if each != self._hear]
        self._is_exploring, self._seat, self._feed, self._feeding = False, None, None, None

    async def hello(self, request: Request) -> Json:
        if request.has("token") and self._pacer.guard.is_token(request.text("token")):
            self._is_instructor = True
        return {"is_instructor": self._is_instructor}

    async def sit(self, request: Request) -> Json:
        name, secret = (request.text(key) if request.has(key) else None for key in ("name", "seat"))
        seat = await self._classroom.sit(name or "", secret)
        self._enter(lambda: seat.pacer, seen_on_site)
        self._seat = seat
        seat.listeners.append(self._hear)
        return {
            "seat": seat.secret,
            "name": seat.name,
            "exercise": seat.view(),
            "assignment": self._classroom.assigned(),
        }

    async def start(self, seat: Seat, request: Request) -> Json:
        return await self._classroom.start(seat, _assignment(request))

    async def act(self, seat: Seat, request: Request) -> Json:
        return await self._classroom.act(seat, request.mapping("action"))

    async def hint(self, seat: Seat, _: Request) -> Json:
        return await self._classroom.aside(seat.running().hint)

    async def debrief(self, seat: Seat, _: Request) -> Json:
        return await self._classroom.aside(seat.running().debrief)

    async def rate(self, seat: Seat, request: Request) -> None:
        seat.pacer.catch_up()
        seat.pacer.set_rate(request.number("rate", 1, 20))
        seat.pacer.publish()

    async def explore(self, _: Request) -> None:
        self._enter(lambda: self._pacer, lambda part: part.state)
        self._is_exploring = True

    async def relays(self, request: Request) -> None:
        self._any_feed().keep_to(request.texts("parts", len(self._pacer.design.netlist.parts)))

    async def cams(self, request: Request) -> None:
        feed, elements = self._any_feed(), await self._on_sheet(request) or []
        feed.cams = [each for each in elements if has_cams(each.part) and each.pair in each.part.layout.contacts]

    async def light(self, request: Request) -> None:
        self._explored_feed().light(await self._on_sheet(request))

    async def ride(self, request: Request) -> None:
        feed, track = self._explored_feed(), self._pacer.simulation.track(request.text("track"))
        feed.ride = Ride(track.name, request.whole_or_none("train", 1, _LARGEST))

    def _any_feed(self) -> Feed:
        if not self._feed:
            raise BadValueError("enter a rack first")
        return self._feed

    def _explored_feed(self) -> Feed:
        if not self._is_exploring:
            raise BadValueError("this is for the rack that is being explored")
        return self._any_feed()

    async def _on_sheet(self, request: Request) -> list[Through] | None:
        names = list(self._pacer.design.netlist.sheets)
        index = request.whole_or_none("sheet", 0, len(names) - 1)
        return await self._classroom.aside(lambda: None if index is None else self._sheets().elements(names[index]))

    async def overview(self, _: Request) -> Json:
        return await self._classroom.overview()

    async def assign(self, request: Request) -> Json | None:
        self._classroom.assign(
            _assignment(Request(request.mapping("assignment"))) if request.has("assignment") else None
        )
        return self._classroom.assigned()

    async def give_bench(self, request: Request) -> None:
        await self._classroom.give_bench(self._seat_in(request) if request.has("number") else None)

    async def dismiss(self, request: Request) -> None:
        self._classroom.dismiss(self._seat_in(request))

    async def observe(self, request: Request) -> None:
        seat = self._seat_in(request)
        self._enter(lambda: seat.pacer, seen_on_site)

    def _seat_in(self, request: Request) -> Seat:
        return self._classroom.seat(request.whole("number", 1, _LARGEST))


def _assignment(request: Request) -> Assignment:
    level = request.whole_or_none("level", 1, 3) or 1
    return Assignment(level, request.whole_or_none("seed", 0, _LARGEST), request.whole_or_none("lesson", 1, 10))


_Handlers = dict[str, Callable[..., Coroutine[Any, Any, object]]]
_FOR_ANYONE: _Handlers = {"hello": Visitor.hello, "sit": Visitor.sit, "relays": Visitor.relays, "cams": Visitor.cams}
_FOR_TRAINEES: _Handlers = {
    "start": Visitor.start,
    "act": Visitor.act,
    "hint": Visitor.hint,
    "debrief": Visitor.debrief,
    "rate": Visitor.rate,
}
_FOR_INSTRUCTORS: _Handlers = {
    "explore": Visitor.explore,
    "light": Visitor.light,
    "ride": Visitor.ride,
    "class": Visitor.overview,
    "assign": Visitor.assign,
    "give_bench": Visitor.give_bench,
    "dismiss": Visitor.dismiss,
    "observe": Visitor.observe,
}
_FOR_EXPLORERS: _Handlers = {"scpi": explorer.scpi, "why": explorer.why, "chart": explorer.chart}
