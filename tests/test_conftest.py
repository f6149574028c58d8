"""The tests work however they are started."""

import signal
import subprocess
import sys

import psutil
import pytest

from tests.support.live import eventually
from tests.support.racks import ROOT

START_A_CHILD = """
import signal, subprocess, sys
signal.signal(signal.{name}, signal.SIG_IGN)
import tests.conftest
subprocess.run([sys.executable, "-c", "import signal; print(signal.getsignal(signal.{name}) == signal.SIG_IGN)"])
"""


@pytest.mark.parametrize("name", [name for name in ("SIGHUP", "SIGINT", "SIGQUIT") if hasattr(signal, name)])
def test_a_process_under_test_hears_a_signal_that_the_run_ignores(name):
    command = [sys.executable, "-c", START_A_CHILD.format(name=name)]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout == "False\n"


def test_a_daemon_has_not_ended_until_its_exit_code_is_known(daemon, monkeypatch):
    live = daemon("stick")
    with monkeypatch.context() as patch:
        patch.setattr(live.process, "poll", lambda: None)  # as when it ends just after the poll
        live.process.kill()
        eventually(lambda: live.processes[0].status() == psutil.STATUS_ZOMBIE)
        assert not live.has_ended()
    eventually(live.has_ended)
    assert live.process.returncode == -signal.SIGKILL
