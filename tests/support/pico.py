"""The real firmware under real MicroPython, on a pty that can be unplugged or made noisy."""

import contextlib
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
import tty
from pathlib import Path

import pytest

from tests.support.racks import ROOT

FIRMWARE = ROOT / "firmware"
CHIP = Path(__file__).parent / "pico_chip"


def program(name):
    return shutil.which(name, path=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]))


needs_micropython = pytest.mark.skipif(not program("micropython"), reason="needs micropython")


def chip_environment(folder, ppm=0, wraps_after=1000):
    return {
        **os.environ,
        "MICROPYPATH": str(CHIP),
        "PICO_FOLDER": str(folder),
        "PICO_PPM": str(ppm),
        "PICO_WRAPS_AFTER_US": str(round(wraps_after * 1e6)),
    }


class Pico:
    """`cable`, if given, gets each piece of data and whether it goes to the Pico, and returns what arrives."""

    def __init__(self, folder, *, has_firmware=True, cable=None, **crystal):
        self.folder, self.cable = Path(folder), cable
        self.port, self.flash = self.folder / "ttyPico", self.folder / "flash"
        self._environment = chip_environment(folder, **crystal)
        self.flash.mkdir()
        for path in FIRMWARE.glob("*.py") if has_firmware else ():
            shutil.copy(path, self.flash)
        (self.folder / "inputs").write_bytes(b"-" * 30)
        self.process = None

    def plug_in(self):
        (self.folder / "log").write_bytes(b"")
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        self._ours, theirs = socket.socketpair()
        with theirs:
            end = theirs if self.cable else self._master
            self.process = subprocess.Popen(
                [program("micropython"), "-X", "heapsize=300k", CHIP / "power_on.py"],
                stdin=end,
                stdout=end,
                cwd=self.flash,
                env=self._environment,
                start_new_session=True,
            )
        self._thread = threading.Thread(target=self._carry)
        self._thread.start()
        self.port.symlink_to(os.ttyname(self._slave))
        return self

    def _carry(self):
        ends = {self._master: self._ours.fileno(), self._ours.fileno(): self._master}
        with contextlib.suppress(OSError):
            while self.cable:
                for source in select.select(list(ends), [], [])[0]:
                    if not (data := os.read(source, 4096)):
                        return
                    os.write(ends[source], self.cable(data, source == self._master))

    def signal(self, number):
        os.killpg(self.process.pid, number)

    def unplug(self):
        if self.process:
            self.port.unlink()
            self.signal(signal.SIGKILL)
            self.process.wait()
            self._thread.join()
            self._ours.close()
            os.close(self._master)
            os.close(self._slave)
            self.process = None

    def type(self, data):
        os.write(self._slave, data)

    def drive(self, pin, level):
        with (self.folder / "inputs").open("r+b") as inputs:
            inputs.seek(pin)
            inputs.write(str(level).encode())

    def writes(self):
        """Microseconds on the host's monotonic clock, pin, level, and bytes of heap in use."""
        return [tuple(map(int, line.split())) for line in (self.folder / "log").read_bytes().split(b"\n")[:-1]]

    def edges(self, pin):
        """Nanoseconds and level, from the first level that the pin is driven to."""
        found = []
        for when, number, level, _ in self.writes():
            if number == pin and (not found or found[-1][1] != level):
                found.append((when * 1000, level))
        return found

    def levels(self, pin):
        return [level for _, level in self.edges(pin)]

    def high(self):
        return {pin for pin, level in {pin: level for _, pin, level, _ in self.writes()}.items() if level}


def serving(board, condition):
    """A condition for `eventually` that keeps a board served, as the pin process does."""

    def check():
        board.service(time.monotonic_ns())
        time.sleep(0.015)
        return condition()

    return check


@pytest.fixture(name="pico")
def pico_fixture(tmp_path_factory):
    """Makes a Pico that is plugged in, and unplugs it after the test."""
    made = []

    def make(**options):
        made.append(Pico(tmp_path_factory.mktemp("pico"), **options))
        return made[-1].plug_in()

    yield make
    for each in made:
        each.unplug()
