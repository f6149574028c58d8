"""Keeps other sites' pages from using a browser to reach the rack."""

import ipaddress
import socket
from collections.abc import Awaitable, Callable
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Middleware

from rack.daemon.tcp_port import is_loopback

HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


def own_pages_only(bound_as: str, *, is_on_network: bool) -> Middleware:
    """A foreign name in Host is DNS rebinding, and a foreign Origin is another site's script."""
    machine = socket.gethostname().lower()
    names = {bound_as.lower(), machine, f"{machine.partition('.')[0]}.local"}

    def is_ours(host: str) -> bool:
        try:
            name = urlsplit(f"//{host}").hostname or ""
            return is_loopback(name) or (is_on_network and (name in names or bool(ipaddress.ip_address(name))))
        except ValueError:
            return False

    @web.middleware
    async def check(
        request: web.Request, handler: Callable[[web.Request], Awaitable[web.StreamResponse]]
    ) -> web.StreamResponse:
        host = request.headers.get("Host", "")
        if not is_ours(host):
            raise web.HTTPForbidden(text="This rack does not go by that name. Use the address that it printed.")
        if request.headers.get("Origin", f"http://{host}").lower() != f"http://{host}".lower():
            raise web.HTTPForbidden(text="This rack takes requests from its own page only.")
        return await handler(request)

    return check


async def add_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(HEADERS)
