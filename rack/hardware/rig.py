"""All the boards of a bench as one, with outputs and inputs by their number in the bench."""

from collections.abc import Mapping

from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.board import Board


class Rig:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._open: list[Board] = []

    def open(self) -> list[str]:
        """Claim every board with its outputs off. Returns a line on each."""
        lines = []
        for name, board in self._bench.boards.items():
            lines.append(f"{name}: {board.open(self._bench.channels(name))}")
            self._open.append(board)
        return lines

    def write(self, changes: Mapping[int, bool]) -> None:
        """Outputs that go off do so before any goes on, as contacts break before they make."""
        by_board: dict[str, dict[str, bool]] = {}
        for number, on in sorted(changes.items(), key=lambda change: change[1]):
            output = self._bench.outputs[number]
            by_board.setdefault(output.board, {})[output.channel.name] = on
        for name, levels in by_board.items():
            self._bench.boards[name].write(levels)

    def read(self) -> list[bool]:
        levels = {board.name: board.read() for board in self._open}
        return [levels[each.board][each.channel.name] for each in self._bench.inputs]

    def close(self) -> None:
        """Write every output off. A board that fails does not keep the others on."""
        failures = []
        while self._open:
            try:
                self._open.pop().close()
            except Exception as error:
                failures.append(str(error))
        if failures:
            raise HardwareError("; ".join(failures))


def switch_off(bench: Bench) -> None:
    """Write every output off from a process that does not hold the boards."""
    failures = []
    for name, board in bench.boards.items():
        try:
            board.open([channel for channel in bench.channels(name) if channel.is_output])
            board.close()
        except HardwareError as error:
            failures.append(str(error))
    if failures:
        raise HardwareError("; ".join(failures))
