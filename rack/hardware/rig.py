"""All the boards of a bench as one, with outputs and inputs by their number in the bench."""

from collections.abc import Mapping

from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.board import Board


class Rig:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._open: list[Board] = []
        self.timed = {number for number, each in enumerate(bench.outputs) if bench.boards[each.board].KEEPS_TIME}
        """The outputs whose boards keep time themselves."""

    def open(self) -> list[str]:
        """Claim every board with its outputs off. Returns a line on each."""
        lines = []
        for name, board in self._bench.boards.items():
            lines.append(f"{name}: {board.open(self._bench.channels(name))}")
            self._open.append(board)
        return lines

    def write(self, changes: Mapping[int, bool]) -> None:
        for board, levels in self.by_board(changes):
            board.write(levels)

    def schedule(self, deadline_wall: int, changes: Mapping[int, bool]) -> None:
        for board, levels in self.by_board(changes):
            board.schedule(deadline_wall, levels)

    def by_board(self, changes: Mapping[int, bool]) -> list[tuple[Board, dict[str, bool]]]:
        """Outputs that go off do so before any goes on, as contacts break before they make."""
        groups: list[tuple[Board, dict[str, bool]]] = []
        for on in (False, True):
            by_board = {board.name: levels for board, levels in groups[-1:]}
            for number in changes:
                if changes[number] == on:
                    output = self._bench.outputs[number]
                    if output.board not in by_board:
                        groups.append((self._bench.boards[output.board], by_board.setdefault(output.board, {})))
                    by_board[output.board][output.channel.name] = on
        return groups

    def read(self) -> list[bool]:
        """For each input, whether its part is to be in the active state. One that cannot be read has its safe value."""
        levels = {board.name: board.read() for board in self._open}
        return [
            each.safe if (active := levels[each.board][each.channel.name]) is None else active != each.is_inverted
            for each in self._bench.inputs
        ]

    def changed_wall(self, number: int) -> int | None:
        each = self._bench.inputs[number]
        return self._bench.boards[each.board].changed_wall(each.channel.name)

    def service(self, now_wall: int) -> list[str]:
        """Let each board see to its health. Returns what they have to tell."""
        notes = []
        for board in self._open:
            board.service(now_wall)
            notes += [f"{board.name}: {note}" for note in board.notes]
            board.notes.clear()
        return notes

    def faults(self) -> dict[str, str]:
        return {board.name: board.fault for board in self._open if board.fault}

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
    # A board that keeps time goes off by itself too, and may be slow to answer, so it comes last.
    for board in sorted(bench.boards.values(), key=lambda board: board.KEEPS_TIME):
        outputs = [channel for channel in bench.channels(board.name) if channel.is_output]
        try:
            if outputs:
                board.open(outputs)
                board.close()
        except HardwareError as error:
            failures.append(str(error))
    if failures:
        raise HardwareError("; ".join(failures))
