"""The rack `loopback` on its bench: the live one, or else a daemon on mock pins that are connected in the same way."""

import os
import subprocess
import sys

import pytest

from rack.client import Rack


@pytest.fixture
def wired(request, tmp_path):
    if request.config.getoption("--rack-port"):
        yield request.getfixturevalue("rack")
        return
    if sys.platform == "win32":
        pytest.skip("a bench needs Linux or macOS")
    command = [sys.executable, "-m", "rack", "run", "loopback", "--bench", "loopback", "--tcp", "0"]
    environment = os.environ | {"GPIOZERO_PIN_FACTORY": "mock", "RACK_LOCK_DIR": str(tmp_path)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as daemon:
        try:
            with Rack.connect(daemon.stdout.readline().removeprefix("tcp: ").strip()) as rack:
                yield rack
        finally:
            daemon.terminate()
