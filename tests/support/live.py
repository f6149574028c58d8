"""The real daemon as a child process, with a probe on its mock pins. The benchmarks use it too."""

import contextlib
import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import psutil


def eventually(condition: Callable[[], object], seconds: float = 10) -> object:
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, f"it did not come about in {seconds} s"
        time.sleep(0.005)
    return result


@contextlib.contextmanager
def started(command: list[object], **options: object) -> Iterator[subprocess.Popen]:
    """Kills the process at the end. Popen alone waits for it, so that a test that fails would hang."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


class Probe:
    def __init__(self, folder: Path) -> None:
        self.folder = Path(folder)
        (self.folder / "inputs").write_bytes(b"-" * 64)
        (self.folder / "log").write_bytes(b"")
        self.environment = {
            "GPIOZERO_PIN_FACTORY": "mock",
            "PIN_PROBE": str(folder),
            "RACK_LOCK_DIR": str(folder),
            "PYTHONPATH": str(Path(__file__).parent / "site"),
        }

    @staticmethod
    def patched(folder: Path, code: str) -> dict[str, str]:
        """The environment for a daemon whose processes run this code first, and have the probe too."""
        probe = Path(__file__).parent / "site/sitecustomize.py"
        (Path(folder) / "sitecustomize.py").write_text(f"import runpy\nrunpy.run_path({str(probe)!r})\n{code}")
        return {"PYTHONPATH": str(folder)}

    def drive(self, pin: int, level: int | str) -> None:
        with (self.folder / "inputs").open("r+b") as inputs:
            inputs.seek(pin)
            inputs.write(str(level).encode())

    def writes(self) -> list[tuple[int, ...]]:
        """Time in nanoseconds, pin and level."""
        lines = (self.folder / "log").read_bytes().split(b"\n")[:-1]
        return [tuple(map(int, line.split())) for line in lines]

    def edges(self, pin: int) -> list[tuple[int, int]]:
        found, level = [], 0
        for when, number, written in self.writes():
            if number == pin and written != level:
                found.append((when, level := written))
        return found

    def high(self) -> set[int]:
        return {pin for pin, level in {pin: level for _, pin, level in self.writes()}.items() if level}


class Daemon:
    def __init__(self, folder: Path, *arguments: object, environment: dict[str, str] | None = None) -> None:
        self.probe = Probe(folder)
        self._errors = Path(folder) / "stderr"
        with self._errors.open("w") as errors:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "rack", "run", *map(str, arguments)],
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
                cwd=folder,
                env={**os.environ, **self.probe.environment, **(environment or {})},
            )
        assert self.process.stdout
        self._output = self.process.stdout
        self.addresses = {}
        while (line := self._output.readline()) != "ready\n":
            assert line, f"the daemon ended: {self.errors}"
            door, address = line.strip().split(": ")
            self.addresses[door] = address
        front = psutil.Process(self.process.pid)
        self.processes = [front, *front.children(recursive=True)]

    @property
    def errors(self) -> str:
        return self._errors.read_text()

    def connect(self) -> socket.socket:
        host, port = self.addresses["tcp"].split(":")
        return socket.create_connection((host, int(port)), timeout=10)

    def has_ended(self) -> bool:
        return self.process.poll() is not None and not any(map(_is_alive, self.processes))

    def close(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(5)
        finally:
            for process in filter(_is_alive, self.processes):
                process.kill()
            self._output.close()


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def ask(connection: socket.socket, line: str) -> str:
    connection.sendall(line.encode() + b"\n")
    answer = b""
    while not answer.endswith(b"\n"):
        answer += (more := connection.recv(65536))
        assert more, "the connection was closed"
    return answer.decode().strip()
