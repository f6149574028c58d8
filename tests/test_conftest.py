"""The tests work however they are started."""

import signal
import subprocess
import sys

import pytest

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
