"""Serves the page from the daemon's front process."""

import asyncio
import contextlib
import json
import socket
import sys
from collections.abc import AsyncIterator
from functools import cache
from pathlib import Path

from aiohttp import WSCloseCode, web

from rack.daemon.pacer import Pacer
from rack.daemon.tcp_port import address_of, is_loopback
from rack.drawing.sheets import Sheets, closed_contacts
from rack.errors import RackError
from rack.railway.simulation import Simulation
from rack.trainer.results import Results
from rack.web.access import add_headers, own_pages_only
from rack.web.classroom import Classroom
from rack.web.describe import describe
from rack.web.visitor import LONGEST_MESSAGE, Visitor

STATIC = Path(__file__).parent / "static"
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
MOST_PAGES = 200
_SWITCH_SECONDS = 0.0005
"""How long a thread that works out a hint may keep the interpreter from the rack."""


class Site:
    def __init__(self, pacer: Pacer, listener: socket.socket, bound_as: str, results: Results) -> None:
        self._pacer = pacer
        self._listener = listener
        self._sockets: set[web.WebSocketResponse] = set()
        files = (path for path in sorted(STATIC.rglob("*")) if path.suffix in _TYPES)
        self._files = {path.relative_to(STATIC).as_posix(): path.read_bytes() for path in files}
        self.classroom = Classroom(pacer, results)
        self.is_on_network = not is_loopback(listener.getsockname()[0])
        self.application = web.Application(middlewares=[own_pages_only(bound_as, is_on_network=self.is_on_network)])
        self.application.on_response_prepare.append(add_headers)
        self.application.on_shutdown.append(self._close_sockets)
        self.application.add_routes(
            [
                web.get("/", self._page),
                web.get("/static/{path:.+}", self._static),
                web.get("/api/rack", self._rack),
                web.get("/api/sheets/{index:[0-9]{1,9}}", self._sheet),
                web.get("/api/results.csv", self._results),
                web.get("/ws", self._socket),
            ]
        )
        self._description = cache(self._describe)
        self._sheets = cache(self._draw_up)
        self._drawing = cache(lambda name: self._sheets().drawing(name).svg())

    @property
    def address(self) -> str:
        host, port = self._listener.getsockname()[:2]
        is_everywhere = host in ("0.0.0.0", "::")
        return f"http://{f'{socket.gethostname()}:{port}' if is_everywhere else address_of(self._listener)}/"

    def _describe(self) -> str:
        """In pieces, because `json.dumps` would keep the interpreter from the rack until it is done."""
        description = describe(self._pacer.design, self._sheets(), has_bench=self._pacer.has_bench)
        return "".join(json.JSONEncoder(separators=(",", ":")).iterencode(description))

    def _draw_up(self) -> Sheets:
        """From a rack of their own, because the running one may hold a trainee's fault."""
        design = self._pacer.design
        return Sheets(design.netlist, closed_contacts(design.netlist, Simulation(design).circuit))

    async def _page(self, _: web.Request) -> web.Response:
        """It names all the modules, so that the browser need not find them one import after the other."""
        links = "".join(
            f'<link rel="modulepreload" href="/static/{name}">' for name in self._files if name.endswith(".js")
        )
        page = self._files["index.html"].replace(b"</head>", f"{links}</head>".encode())
        return web.Response(body=page, content_type="text/html", charset="utf-8")

    async def _static(self, request: web.Request) -> web.Response:
        name = request.match_info["path"]
        if name not in self._files:
            raise web.HTTPNotFound
        return web.Response(body=self._files[name], content_type=_TYPES[Path(name).suffix], charset="utf-8")

    async def _rack(self, _: web.Request) -> web.Response:
        return web.Response(text=await self.classroom.aside(self._description), content_type="application/json")

    async def _sheet(self, request: web.Request) -> web.Response:
        names, index = list(self._pacer.design.netlist.sheets), int(request.match_info["index"])
        if index >= len(names):
            raise web.HTTPNotFound(text=f"This rack has {len(names)} sheets.")
        return web.Response(
            text=await self.classroom.aside(lambda: self._drawing(names[index])), content_type="image/svg+xml"
        )

    async def _results(self, request: web.Request) -> web.Response:
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if self.is_on_network and not self._pacer.guard.is_token(token):
            raise web.HTTPForbidden(text="This needs the instructor's token.")
        try:
            body = await self.classroom.aside(self.classroom.results.csv)
        except RackError as error:
            raise web.HTTPInternalServerError(text=str(error)) from None
        return web.Response(
            body=body, content_type="text/csv", headers={"Content-Disposition": "attachment; filename=results.csv"}
        )

    async def _socket(self, request: web.Request) -> web.WebSocketResponse:
        if len(self._sockets) >= MOST_PAGES:
            raise web.HTTPServiceUnavailable(text=f"This rack serves at most {MOST_PAGES} pages at once.")
        response = web.WebSocketResponse(heartbeat=20, max_msg_size=16 * LONGEST_MESSAGE, compress=False, timeout=0.5)
        await response.prepare(request)
        self._sockets.add(response)
        try:
            await Visitor(
                response, self._pacer, self.classroom, self._sheets, is_instructor=not self.is_on_network
            ).serve()
        finally:
            self._sockets.discard(response)
        return response

    async def _close_sockets(self, _: web.Application) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(0.2):
                await asyncio.gather(*(each.close(code=WSCloseCode.GOING_AWAY) for each in self._sockets))


@contextlib.asynccontextmanager
async def serving(pacer: Pacer, listener: socket.socket, bound_as: str, results: Results) -> AsyncIterator[Site]:
    sys.setswitchinterval(_SWITCH_SECONDS)
    site = Site(pacer, listener, bound_as, results)
    pacer.guard.stops_all = site.is_on_network
    runner = web.AppRunner(site.application, access_log=None, shutdown_timeout=0.1)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        yield site
    finally:
        await runner.cleanup()
        site.classroom.close()
