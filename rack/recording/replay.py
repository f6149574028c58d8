"""Runs a recording again in virtual time, and compares the two traces."""

import json
import tempfile
from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from rack.circuit.parts.base import Part
from rack.commands.session import Instrument, Session
from rack.commands.standard import STANDARD
from rack.commands.syntax import seconds, string
from rack.errors import RackError
from rack.files.problems import FileError
from rack.files.rack_file import load_rack
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.recording import FORMAT, KIND


class Change(NamedTuple):
    time: int
    """Since the start of the recording, through every reset."""
    part: str
    state: str

    def __str__(self) -> str:
        return f"{seconds(self.time)} {self.part} {self.state}"


class Replay:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._offset = 0
        self._recorded: deque[Change] = deque()
        self._replayed: deque[Change] = deque()
        self.design = self._read_design()
        self._session = Session(Instrument(self.design, STANDARD))
        self.matched = 0
        self.difference: str | None = None
        """Where the replay first left the recorded trace."""
        self.is_whole = False
        """Whether the recording has its end, and so was not cut short."""

    @property
    def now(self) -> int:
        return self._offset + self._session.simulation.now

    def run(self, on_change: Callable[[Change], None], on_start: Callable[[Change], None]) -> None:
        """`on_change` gets each change of the replay, and `on_start` each part's state at the start and at a reset."""
        self._on_change, self._on_start = on_change, on_start
        for line, entry in self._entries():
            try:
                self._play(entry)
            except RackError as error:
                raise FileError(f"{self._path}:{line}: {error}") from None
            self._compare()
        if self._recorded or (self.is_whole and self._replayed):
            self._differ()

    def _play(self, entry: Any) -> None:
        simulation = self._session.simulation
        match entry:
            case [int(time), *_] if 0 <= time < 1 << 58:
                simulation.run_until(time)
        match entry:
            case [int(time), "change", str(part), str(state)]:
                self._recorded.append(Change(self._offset + time, part, state))
            case [int(), "command", str(header), list(parameters)]:
                self._session.execute_now(f"{header} {','.join(string(str(each)) for each in parameters)}")
            case [int(), "input", str(part), str(state)] if _can_take(simulation.stateful(part), state):
                simulation.stateful(part).set(state)
                simulation.circuit.settle()
            case [int(), "start", dict(held)] if all(_can_take(simulation.stateful(each), held[each]) for each in held):
                self._start(held)
            case [int(), "end"]:
                self.is_whole = True
            case _:
                raise RackError("this is not an entry of a recording")

    def _start(self, held: dict[str, str]) -> None:
        self._offset = self.now
        simulation = self._session.instrument.simulation = Simulation(self.design, held)
        simulation.watchers.append(self._note_change)
        for part in simulation.circuit.parts.values():
            if part.STATES:
                self._on_start(Change(self._offset, part.name, part.state))

    def _note_change(self, time: int, part: Part) -> None:
        change = Change(self._offset + time, part.name, part.state)
        self._replayed.append(change)
        self._on_change(change)

    def _compare(self) -> None:
        while self._recorded and self._replayed:
            if self._recorded[0] != self._replayed[0]:
                self._differ()
            self.matched += self.difference is None
            self._recorded.popleft()
            self._replayed.popleft()

    def _differ(self) -> None:
        recorded, replayed = (str(each[0]) if each else "nothing" for each in (self._recorded, self._replayed))
        self.difference = self.difference or f"the recording has {recorded} where the replay has {replayed}"

    def _read_design(self) -> Design:
        with self._path.open("rb") as file:
            header = _parse(file.readline())
        if not isinstance(header, dict) or header.get("kind") != KIND or not isinstance(header.get("rack"), str):
            raise FileError(f"{self._path}:1: this is not a recording, or it was cut short within its first line")
        if header.get("format") != FORMAT:
            raise FileError(f"{self._path}:1: format {header.get('format')} is newer than this relay-rack; upgrade it")
        with tempfile.TemporaryDirectory() as folder:
            rack = Path(folder, "the recording's rack")
            rack.write_text(header["rack"], encoding="utf-8", errors="replace")
            return load_rack(rack)

    def _entries(self) -> Iterator[tuple[int, Any]]:
        """Up to the last whole one."""
        with self._path.open("rb") as file:
            file.readline()
            for number, line in enumerate(file, 2):
                if line.endswith(b"\n") and line.strip():
                    yield number, _parse(line)


def _can_take(part: Part, state: str) -> bool:
    return state in (part.LEVELS or part.STATES)


def _parse(line: bytes) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
