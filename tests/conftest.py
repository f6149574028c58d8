import signal

import pytest
from hypothesis import HealthCheck, settings

from tests.support.live import Daemon

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# nohup and a shell's & start us with signals ignored. The processes under test would inherit that, but not a handler.
for name in ("SIGHUP", "SIGINT", "SIGQUIT"):
    if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_IGN:
        signal.signal(getattr(signal, name), lambda *_: None)


@pytest.fixture(autouse=True)
def _own_locks(tmp_path_factory, monkeypatch):
    """A bench that is in use on this machine is no test's concern."""
    monkeypatch.setenv("RACK_LOCK_DIR", str(tmp_path_factory.getbasetemp()))


@pytest.fixture
def daemon(tmp_path_factory):
    """Starts `rack run` with these arguments, and stops it after the test."""
    started = []

    def start(*arguments, **options):
        started.append(Daemon(tmp_path_factory.mktemp("daemon"), *arguments, **options))
        return started[-1]

    yield start
    for each in started:
        each.close()
