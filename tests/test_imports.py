"""What can be imported, and with what absent."""

import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.support.racks import RACK, ROOT, run_rack
from tests.support.sockets import Socket

EACH_FIRST = """
import importlib, pkgutil, sys
import rack.circuit, rack.railway
tops = (rack.circuit, rack.railway)
names = [each.name for top in tops for each in pkgutil.walk_packages(top.__path__, f"{top.__name__}.")]
for name in names:
    for loaded in [each for each in sys.modules if each.startswith("rack")]:
        del sys.modules[loaded]
    importlib.import_module(name)
print(len(names))
"""
LAPTOP = {"PYTHONPATH": str(ROOT / "tests/support/laptop_site")}


def test_each_module_of_the_model_can_be_the_first_to_be_imported():
    done = subprocess.run([sys.executable, "-c", EACH_FIRST], capture_output=True, text=True)
    assert done.stderr == ""
    assert int(done.stdout) > 50


@pytest.fixture
def laptop(tmp_path, monkeypatch):
    """Each Python that starts now lacks what Windows lacks, and the Pi's libraries."""
    for name, value in {**LAPTOP, "RACK_CACHE_DIR": tmp_path, "RACK_DATA_DIR": tmp_path}.items():
        monkeypatch.setenv(name, str(value))
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("code", ["import fcntl", "import termios", "import os; os.fork", "from signal import SIGHUP"])
def test_the_laptop_really_lacks_them(laptop, code):
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 1


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("--help", "verify"),
        ("list", "waalwijk"),
        ("new mine --from aki --bench aki-leds", "mine-bench.yaml"),
        ("sim aki", "UP"),
        ("check aki --bench aki-12v", "OK"),
        ("verify insulated-rail-closed --faults open --points 0 --tolerance 0 --jobs 2 --json", "wrong_side"),
        ("draw stick", ".svg"),
        ("routes passing-loop", "2PB"),
        ("expand aki", "XKTER"),
    ],
)
def test_a_command_runs_on_a_laptop(laptop, arguments, shown):
    done = run_rack(*arguments.split(), stdin=b'STATE? "XR"\n')
    assert done.returncode == 0, done.stderr
    assert shown in done.stdout


def test_the_trainer_the_client_and_the_plugin_run_on_a_laptop(laptop, pytester, daemon):
    with subprocess.Popen([*RACK, "train", "stick", "--web", "0"], stdout=subprocess.PIPE, text=True) as trainer:
        try:
            address = trainer.stdout.readline().removeprefix("web: ").strip()
            assert b"<html" in build_opener(ProxyHandler({})).open(address).read()
            socket = Socket(address)
            socket.ask("sit", name="Trainee")
            socket.ask("start", level=1, seed=1)
            assert socket.ask("hint")
            socket.connection.close()
        finally:
            trainer.terminate()
    pytester.makepyfile("def test_it(rack):\n rack.press('START')\n assert rack.state('L1') == 'LIT'")
    port = daemon("stick", "--tcp", 0).addresses["tcp"]
    for option in ("--rack=stick", f"--rack-port={port}"):
        done = subprocess.run([sys.executable, "-m", "pytest", "--capture=sys", option], capture_output=True, text=True)
        assert "1 passed" in done.stdout, done.stdout + done.stderr
