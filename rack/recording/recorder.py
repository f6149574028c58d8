"""Writes a recording from a thread of its own, so that a slow or full disk never touches the rack."""

import json
import logging
import os
import threading
from collections import deque
from pathlib import Path

from rack import __version__
from rack.circuit.parts.base import Part
from rack.errors import RackError
from rack.files.writer import rack_text
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.recording import FORMAT, KIND

FLUSH_SECONDS = 0.1
MOST_WAITING = 200_000

log = logging.getLogger("rack")


class Recorder:
    def __init__(self, path: Path, design: Design) -> None:
        if path.is_file() and path.stat().st_size:
            raise RackError(f"{path}: the file exists, and a recording never replaces one")
        self._path = path
        self._descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | getattr(os, "O_BINARY", 0), 0o666)
        self._header = {"kind": KIND, "format": FORMAT, "version": __version__, "rack": rack_text(design)}
        self._entries: deque[object] = deque()
        self._simulation: Simulation | None = None
        self._has_failed = False
        self._closing = threading.Event()
        self._writer = threading.Thread(target=self._write_all, daemon=True)
        self._writer.start()

    def follow(self, simulation: Simulation, held: dict[str, str]) -> None:
        """A rack has been switched on: the first, or one that replaces the last after a reset."""
        if self._simulation is None:
            self._entries.append(self._header)
        self._add("start", held)
        self._simulation = simulation
        simulation.watchers.append(self._note_change)

    def command(self, header: str, parameters: list[str]) -> None:
        self._add("command", header, parameters)

    def input(self, part: str, state: str) -> None:
        self._add("input", part, state)

    def close(self) -> None:
        if self._simulation:
            self._add("end")
        self._closing.set()
        self._writer.join(5)

    def _note_change(self, time: int, part: Part) -> None:
        self._add("change", part.name, part.state)

    def _add(self, *entry: object) -> None:
        if len(self._entries) > MOST_WAITING:
            self._fail("the disk is too slow")
        if not self._has_failed:
            self._entries.append((self._simulation.now if self._simulation else 0, *entry))

    def _fail(self, cause: str | None) -> None:
        if not self._has_failed:
            log.warning("%s: %s; the recording ends here, and the rack runs on", self._path, cause)
        self._has_failed = True

    def _write_all(self) -> None:
        is_last = False
        try:
            while not is_last:
                is_last = self._closing.wait(FLUSH_SECONDS)
                while self._entries:  # in small pieces, each of which lets the rack's thread have its turn
                    count = min(len(self._entries), 100)
                    data = "".join(json.dumps(self._entries.popleft()) + "\n" for _ in range(count)).encode()
                    while data:
                        data = data[os.write(self._descriptor, data) :]
        except OSError as error:
            self._fail(error.strerror)
            self._entries.clear()
        finally:
            os.close(self._descriptor)
