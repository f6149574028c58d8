"""Debian's chromium, driven by Playwright, with an eye on its console and on where its requests go."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

import rack.web

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PATIENCE_MS = 30_000
STATIC = Path(rack.web.__file__).parent / "static"

expect.set_options(timeout=PATIENCE_MS)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        try:
            yield browser
        finally:
            browser.close()


class Visit:
    """One person's browser, with storage of its own."""

    def __init__(self, browser: Browser, size: tuple[int, int] = (1280, 720), **options: object) -> None:
        self.errors: list[str] = []
        self.hosts: set[str] = set()
        options = {"locale": "en-GB", "viewport": {"width": size[0], "height": size[1]}, **options}
        self.context = browser.new_context(**options)
        self.context.set_default_timeout(PATIENCE_MS)
        self.page: Page = self.context.new_page()
        self.page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        self.page.on("pageerror", lambda error: self.errors.append(str(error.stack or error)))
        self.page.on("request", lambda request: self._note(request.url))
        self.page.on("websocket", lambda socket: self._note(socket.url))

    def _note(self, url: str) -> None:
        self.hosts.add(urlsplit(url.removeprefix("blob:")).hostname or url)

    def open(self, address: str) -> Page:
        self.page.goto(address)
        self.page.wait_for_selector("body[data-ready=yes]")
        return self.page


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name).first.click()


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, daemon):
    """Opens an address. Before the daemon stops, each visit must have had a clean console and have stayed at home."""
    visits = []

    def open_address(address, **options):
        visits.append(Visit(browser, **options))
        return visits[-1].open(address)

    yield open_address
    for each in visits:
        each.context.close()
    for each in visits:
        assert [error for error in each.errors if "ERR_INTERNET_DISCONNECTED" not in error] == []
        assert each.hosts == {"127.0.0.1"}


@pytest.fixture
def explore(daemon, visit, tmp_path):
    def start(rack, **options):
        served = daemon(rack, "--web", 0, environment={"RACK_DATA_DIR": str(tmp_path), "RACK_CACHE_DIR": str(tmp_path)})
        page = visit(served.addresses["web"], **options)
        page.served = served
        return page

    return start
