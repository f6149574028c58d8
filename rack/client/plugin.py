"""The pytest plugin: a `rack` fixture that is virtual by default and live when given a port."""

from collections.abc import Generator, Iterator
from pathlib import Path

import pytest

from rack.client.remote import Rack
from rack.errors import RackError


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("relay-rack")
    group.addoption("--rack", metavar="RACK", help="the rack for tests without a rack mark (default: aki)")
    group.addoption("--rack-port", metavar="PORT", help="test a live rack: a serial device, PORT or HOST:PORT")
    group.addoption("--rack-token", metavar="TOKEN", help="the token of a live rack that is on a network")
    group.addoption("--rack-baud", metavar="RATE", type=int, default=115_200, help="the serial port's speed")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "rack(name): the shipped rack, or the file beside the test, that a test is for")


@pytest.fixture(scope="session")
def _live_rack(pytestconfig: pytest.Config) -> Iterator[Rack]:
    try:
        option = pytestconfig.getoption
        live = Rack.connect(option("--rack-port"), baud=option("--rack-baud"), token=option("--rack-token"))
    except RackError as error:
        pytest.exit(str(error), returncode=2)
    with live:
        yield live


@pytest.fixture
def rack(request: pytest.FixtureRequest) -> Iterator[Rack]:
    """A rack at time 0. On a live one, tests that are marked for another rack are skipped."""
    wanted = _wanted(request)
    if not request.config.getoption("--rack-port"):
        yield _virtual(wanted or "aki")
        return
    live: Rack = request.getfixturevalue("_live_rack")
    if wanted and (name := _virtual(wanted).name) != live.name:
        pytest.skip(f"the test is for {name}, and the live rack is {live.name}")
    live.reset()
    yield live
    live.reset()  # leave no fault or train on the bench


def _wanted(request: pytest.FixtureRequest) -> str | Path | None:
    mark = request.node.get_closest_marker("rack")
    if mark is None:
        option: str | None = request.config.getoption("--rack")
        return option
    beside: Path = request.path.parent / mark.args[0]
    return beside if beside.is_file() else str(mark.args[0])


def _virtual(name: str | Path) -> Rack:
    try:
        return Rack.virtual(name)
    except RackError as error:
        message = str(error)
    pytest.fail(message, pytrace=False)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    used = getattr(item, "funcargs", {}).get("rack")
    if report.when == "call" and report.failed and isinstance(used, Rack):
        try:
            text = "\n".join([*map(str, used.movements()), f"{used.time:10.3f} s  now"])
        except RackError as error:
            text = str(error)
        add_section = getattr(report.longrepr, "addsection", None)
        if add_section:
            add_section("last relay movements", text)
        else:
            report.sections.append(("last relay movements", text))
    return report
