"""Reads a bench file, checked against the rack that it binds."""

from collections.abc import Callable
from pathlib import Path

from rack.circuit.netlist import Netlist
from rack.errors import BadValueError, UnknownNameError, offer, quoted
from rack.files.problems import Place, Problems
from rack.files.reader import Reader
from rack.files.shipped import locate
from rack.files.tree import Node, Word, read_tree
from rack.hardware.bench import Bench, Input, Output
from rack.hardware.board import Board, Channel
from rack.hardware.registry import board_types
from rack.settings import Choice, Number, Settings, Text, Values, defaults

BENCH_SETTINGS: Settings = {
    "name": Text("What the bench is called", optional=True),
    "about": Text("A line on what it is made of", optional=True),
}
BENCH_KEYS = ("format", *BENCH_SETTINGS, "boards", "outputs", "inputs")
_ACTIVE = Choice(("high", "low"), "The level that means on; by default the board's own", optional=True)
OUTPUT_SETTINGS: Settings = {
    "part": Text("A part, or a contact such as `XR 12-11`"),
    "state": Text("The state in which it is on; by default lit, up, ringing and the like", optional=True),
    "active": _ACTIVE,
}
INPUT_SETTINGS: Settings = {
    "part": Text("A button, switch or section"),
    "active": _ACTIVE,
    "pull": Choice(("up", "down", "none"), "The pin's resistor; by default towards the inactive level", optional=True),
    "debounce": Number("s", "How long a level must hold before it counts", 0.01, high=10),
}


def load_bench(name: str | Path, netlist: Netlist, warn: Callable[[str], None] = lambda _: None) -> Bench:
    """The bench in a file, or the shipped one of that name. Raises `FileError` with all of its mistakes."""
    problems = Problems()
    bench = _BenchReader(locate(name, "benches"), netlist, problems).bench
    problems.raise_any()
    for warning in problems.warnings:
        warn(warning)
    return bench


class _BenchReader(Reader):
    def __init__(self, path: Path, netlist: Netlist, problems: Problems) -> None:
        super().__init__(problems)
        self._netlist = netlist
        self._boards: dict[str, Board | None] = {}
        self._used: dict[tuple[object, str], Place] = {}
        fields = self.document(read_tree(path, problems), "bench", BENCH_KEYS)
        self.bench = Bench(self.values(fields, BENCH_SETTINGS, "the bench").get("name", path.stem))
        for name, node in self.entries(fields.get("boards"), "boards"):
            board = self._boards[name.text.upper()] = self._read_board(name, node) if self.is_name(name) else None
            if board:
                self.bench.boards[board.name] = board
        for pin, node in self.entries(fields.get("outputs"), "outputs"):
            self._read_output(pin, node)
        for pin, node in self.entries(fields.get("inputs"), "inputs"):
            self._read_input(pin, node)

    def _read_board(self, name: Word, node: Node) -> Board | None:
        types, what = board_types(), f"board {name.text}"
        chosen = self.type_of(node, types, name.place, what)
        if not chosen:
            return None
        kind = types[chosen]
        values = self._read_settings(node, kind.SETTINGS, what, also=("type",))
        return None if values is None else kind(name.text, values)

    def _read_settings(self, node: Node, settings: Settings, what: str, also: tuple[str, ...] = ()) -> Values | None:
        fields = self.fields(node, what, (*also, *settings))
        values = defaults(settings) | self.values(fields, settings, what)
        required = [key for key, setting in settings.items() if not setting.optional]
        self.require({*values, *fields}, required, node.place, what)
        return values if all(key in values for key in required) else None

    def _read_binding(self, pin: Word, node: Node, settings: Settings) -> Values | None:
        if isinstance(node, Word):
            word = self.word(node, pin.text)
            return defaults(settings) | {"part": word.text} if word else None
        return self._read_settings(node, settings, pin.text)

    def _read_channel(self, pin: Word, values: Values, *, is_output: bool) -> tuple[str, Channel] | None:
        with self.problems.at(pin.place):
            name, dot, channel_name = pin.text.partition(".")
            if not dot:
                raise BadValueError(f"{quoted(pin.text)} is not a board and a channel, as in pi.17")
            if name.upper() not in self._boards:
                raise UnknownNameError(f"unknown board {quoted(name)}{offer(name, self.bench.boards)}")
            if board := self._boards[name.upper()]:
                active_low = values["active"] == "low" if "active" in values else None
                channel = board.check(Channel(channel_name, is_output, active_low, values.get("pull")))
                first = self._used.get((type(board), channel.name))
                if first:
                    raise BadValueError(f"pin {pin.text} is used twice; it is already used on line {first.line}")
                self._used[type(board), channel.name] = pin.place
                return board.name, channel
        return None

    def _read_output(self, pin: Word, node: Node) -> None:
        values = self._read_binding(pin, node, OUTPUT_SETTINGS)
        channel = self._read_channel(pin, values or {}, is_output=True)
        if values is None:
            return
        with self.problems.at(node.place):
            contact, state = None, values.get("state", "").upper()
            if len(values["part"].split()) > 1:
                through = self._netlist.through(values["part"])
                spec, contact = through.part, through.pair
                if contact not in spec.layout.contacts or state:
                    raise BadValueError(f"an output follows a part's state or a contact, and {through} is neither")
            else:
                spec = self._netlist.part(values["part"])
                if not spec.kind.STATES:
                    raise BadValueError(f"{spec.name} is a {spec.kind.TYPE}, which has no state for an output to show")
                if state and state not in spec.kind.STATES:
                    raise UnknownNameError(f"{spec.name} has no state {quoted(state)}{offer(state, spec.kind.STATES)}")
            if channel:
                self.bench.outputs.append(Output(*channel, spec.name, state or spec.kind.STATES[-1], contact))

    def _read_input(self, pin: Word, node: Node) -> None:
        values = self._read_binding(pin, node, INPUT_SETTINGS)
        channel = self._read_channel(pin, values or {}, is_output=False)
        if values is None:
            return
        with self.problems.at(node.place):
            spec = self._netlist.part(values["part"])
            if not spec.kind.SETTABLE:
                raise BadValueError(f"{spec.name} is a {spec.kind.TYPE}; an input sets a button, switch or section")
            if channel:
                self.bench.inputs.append(Input(*channel, spec.name, values["debounce"]))
