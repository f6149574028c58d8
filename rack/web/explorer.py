"""What the page may ask of the daemon's own rack."""

import asyncio
from dataclasses import asdict

from rack.commands.why import explain_in_time
from rack.daemon.client import Client
from rack.daemon.pacer import Pacer
from rack.drawing.timing import Row, timing_svg
from rack.errors import BadValueError
from rack.quantities import SECOND, nanoseconds
from rack.web.describe import Json
from rack.web.request import Request

MOST_ROWS = 24
MOST_CHANGES = 2000


class _Exchange:
    """A port for one line."""

    def __init__(self) -> None:
        self.answer = b""
        self.done = asyncio.Event()

    def send(self, data: bytes) -> None:
        self.answer += data

    def listen(self, wanted: bool) -> None:
        """No more will come."""

    def idle(self) -> None:
        self.done.set()


async def scpi(pacer: Pacer, request: Request) -> Json:
    line = request.text("line")
    if "\n" in line or "\r" in line:
        raise BadValueError("send one line at a time")
    exchange = _Exchange()
    client = Client(pacer, exchange, is_trusted=True)
    try:
        client.queue([line.encode()])
        await exchange.done.wait()
    finally:
        client.abandon()
    answer = exchange.answer.decode().removesuffix("\n") if exchange.answer else None
    return {"answer": answer, "errors": list(client.session.status.errors)}


async def why(pacer: Pacer, request: Request) -> Json:
    return asdict(explain_in_time(pacer, request.text("part")))


async def chart(pacer: Pacer, request: Request) -> Json:
    simulation = pacer.simulation
    length = nanoseconds(request.number("seconds", 0.1, 3600))
    start, rows = max(simulation.now - length, 0), []
    for name in request.texts("parts", MOST_ROWS):
        part = simulation.stateful(name)
        initial, changes = simulation.history(part).window(start, MOST_CHANGES)
        rows.append(
            Row(part.name, part.STATES, initial or part.state, [(time / SECOND, state) for time, state in changes])
        )
    span = (start / SECOND, (start + length) / SECOND)
    return {
        "svg": await asyncio.to_thread(timing_svg, rows, *span),
        "rows": [
            {"name": row.name, "states": row.states, "initial": row.initial, "changes": row.changes} for row in rows
        ],
        "start": span[0],
        "end": span[1],
    }
