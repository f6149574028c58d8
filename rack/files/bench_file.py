"""Reads a bench file, checked against the rack that it binds."""

from collections.abc import Callable
from pathlib import Path

from rack.circuit.netlist import Netlist
from rack.circuit.parts.relay import Relay
from rack.errors import BadValueError, UnknownNameError, offer, quoted, with_article
from rack.files.problems import Problems
from rack.files.reader import Reader
from rack.files.shipped import locate
from rack.files.tree import Node, Word
from rack.files.yaml_tree import read_tree
from rack.hardware.bench import Bench, Input, Output
from rack.hardware.board import Board, Channel, Claim
from rack.hardware.registry import board_types
from rack.railway.section import Section
from rack.settings import Choice, Number, Pair, Settings, Text, Values, defaults, required

BENCH_SETTINGS: Settings = {
    "name": Text("What the bench is called", optional=True),
    "about": Text("A line on what it is made of", optional=True),
}
BENCH_KEYS = ("format", *BENCH_SETTINGS, "boards", "outputs", "inputs", "relays")
_ANY: Settings = {
    "active": Choice(("high", "low"), "The level that means on; by default the board's own", optional=True),
    "fit": Text("What is connected there, for the wiring sheets", ""),
}
_SAMPLED: Settings = {
    "pull": Choice(("up", "down", "none"), "The pin's resistor; by default towards the inactive level", optional=True),
    "debounce": Number("s", "How long a level must hold before it counts", 0.01, high=10),
}
OUTPUT_SETTINGS: Settings = {
    "part": Text("A part, or a contact such as `XR 12-11`"),
    "state": Text("The state in which it is on; by default lit, up, ringing and the like", optional=True),
    **_ANY,
}
INPUT_SETTINGS: Settings = {
    "part": Text("A button, switch, section or code decoder"),
    "safe": Text("The state while it cannot be read; by default occupied, released or off", optional=True),
    **_ANY,
    **_SAMPLED,
}
COIL_SETTINGS: Settings = {"pin": Text("The output that feeds the coil"), **_ANY}
CONTACT_SETTINGS: Settings = {
    "pin": Text("The input that the contact works"),
    "side": Choice(("front", "back"), "Which kind of contact it is", "front"),
    **_ANY,
    **_SAMPLED,
}

_Bound = tuple[str, Channel, str, str, str]
"""The fields that every binding starts with."""


def load_bench(name: str | Path, netlist: Netlist | None, warn: Callable[[str], None] = lambda _: None) -> Bench:
    """The bench in a file, or the shipped one of that name. Raises `FileError` with all of its mistakes.

    Without a netlist the names of parts are taken as they stand.
    """
    problems = Problems()
    bench = _BenchReader(locate(name, "benches"), netlist, problems).bench
    problems.raise_any()
    for warning in problems.warnings:
        warn(warning)
    return bench


def salvage_bench(name: str | Path) -> tuple[Bench, Problems]:
    """All of a bench that can be read, and its mistakes."""
    problems = Problems()
    return _BenchReader(locate(name, "benches"), None, problems).bench, problems


class _BenchReader(Reader):
    def __init__(self, path: Path, netlist: Netlist | None, problems: Problems) -> None:
        super().__init__(problems)
        self._netlist = netlist
        self._boards: dict[str, Board | None] = {}
        self._claimed: dict[str, tuple[Claim, str]] = {}
        fields = self.document(read_tree(path, problems), "bench", BENCH_KEYS)
        self.bench = Bench(self.values(fields, BENCH_SETTINGS, "the bench").get("name", path.stem), path)
        for name, node in self.entries(fields.get("boards"), "boards"):
            self._boards[name.text.upper()] = None
            if self.is_name(name):
                with problems.at(name.place):
                    self._read_board(name, node)
        for key, read in (("outputs", self._read_output), ("inputs", self._read_input), ("relays", self._read_relay)):
            for name, node in self.entries(fields.get(key), key):
                with problems.at(node.place):
                    read(name, node)

    def _read_board(self, name: Word, node: Node) -> None:
        types, what = board_types(), f"board {name.text}"
        chosen = self.type_of(node, types, name.place, what)
        values = self._read_settings(node, types[chosen].SETTINGS, what, also=("type",)) if chosen else None
        if chosen and values is not None:
            board = self._boards[name.text.upper()] = self.bench.boards[name.text] = types[chosen](name.text, values)
            for claim in board.claims():
                self._claim(claim, f"{what} on line {name.place.line}", name.text)

    def _claim(self, claim: Claim, owner: str, subject: str) -> None:
        first, first_owner = self._claimed.setdefault(claim.thing, (claim, owner))
        if first is not claim and not (claim.purpose and claim.purpose == first.purpose):
            purpose = f" for {first.purpose}" if first.purpose else ""
            raise BadValueError(f"{subject}: {claim.thing} is used twice; {first_owner} already uses it{purpose}")

    def _read_settings(self, node: Node, settings: Settings, what: str, also: tuple[str, ...] = ()) -> Values | None:
        fields = self.fields(node, what, (*also, *settings))
        given = self.values(fields, settings, what)
        values = defaults(settings) | given
        is_whole = self.require({*values, *fields}, required(settings), node.place, what)
        return values if is_whole and all(key in given for key in fields if key in settings) else None

    def _read_binding(self, node: Node, settings: Settings, what: str) -> Values | None:
        """A mapping of these settings, or the first of them alone."""
        if isinstance(node, Word):
            word = self.word(node, what)
            return defaults(settings) | {next(iter(settings)): word.text} if word else None
        return self._read_settings(node, settings, what)

    def _bind(self, pin: Word, part: str, values: Values, *, is_output: bool) -> _Bound | None:
        with self.problems.at(pin.place):
            name, dot, channel_name = pin.text.partition(".")
            if not dot:
                raise BadValueError(f"{quoted(pin.text)} is not a board and a channel, as in pi.17")
            if name.upper() not in self._boards:
                raise UnknownNameError(f"unknown board {quoted(name)}{offer(name, self.bench.boards)}")
            if board := self._boards[name.upper()]:
                active_low = values["active"] == "low" if "active" in values else None
                channel = board.check(Channel(channel_name, is_output, active_low, values.get("pull")))
                header_pin = board.header_pin(channel)
                claim = Claim(f"BCM {header_pin}")
                if header_pin is None or claim in board.claims():  # a HAT has claimed all its pins already
                    claim = Claim(f"channel {channel.name} of {board.name}")
                self._claim(claim, f"{pin.text} on line {pin.place.line}", pin.text)
                return board.name, channel, part, values["fit"], str(pin.place)
        return None

    def _read_output(self, pin: Word, node: Node) -> None:
        values = self._read_binding(node, OUTPUT_SETTINGS, pin.text)
        bound = values and self._bind(pin, values["part"], values, is_output=True)
        if values:
            part, state, contact = self._shown(values["part"], values.get("state", ""))
            if bound:
                self.bench.outputs.append(Output(*bound[:2], part, *bound[3:], state, contact))

    def _shown(self, text: str, state: str) -> tuple[str, str, Pair | None]:
        if self._netlist is None:
            return text, state, None
        if len(text.split()) > 1:
            through = self._netlist.through(text)
            if through.pair not in through.part.layout.contacts or state:
                raise BadValueError(f"an output follows a part's state or a contact, and {through} is neither")
            return through.part.name, "", through.pair
        spec = self._netlist.stateful(text)
        return spec.name, spec.state(state or spec.kind.STATES[-1]), None

    def _read_input(self, pin: Word, node: Node) -> None:
        values = self._read_binding(node, INPUT_SETTINGS, pin.text)
        bound = values and self._bind(pin, values["part"], values, is_output=False)
        if not values:
            return
        part, safe = values["part"], False
        if self._netlist:
            spec = self._netlist.part(part)
            if not (spec.kind.SETTABLE or spec.kind.LEVELS):
                rule = "an input sets a button, switch or section, or a decoder"
                raise BadValueError(f"{spec.name} is {with_article(spec.kind.TYPE)}; {rule}")
            part, safe = spec.name, issubclass(spec.kind, Section)
            if "safe" in values and spec.kind.LEVELS:
                raise BadValueError(f"{spec.name} takes no safe state: an input that cannot be read gives it no code")
            if "safe" in values:
                safe = spec.state(values["safe"]) == spec.kind.STATES[-1]
        if bound:
            self.bench.inputs.append(Input(*bound[:2], part, *bound[3:], values["debounce"], safe))

    def _read_relay(self, name: Word, node: Node) -> None:
        what, part = f"relay {name.text}", name.text
        fields = self.fields(node, what, ("coil", "contact"))
        if self._netlist:
            spec = self._netlist.part(part)
            if not issubclass(spec.kind, Relay):
                raise BadValueError(
                    f"{spec.name} is {with_article(spec.kind.TYPE)}; only a relay can be replaced by a real one"
                )
            part = spec.name
        if not self.require(fields, ("coil", "contact"), name.place, what):
            return
        coil = self._read_binding(fields["coil"], COIL_SETTINGS, f"the coil of {part}")
        if coil and (bound := self._bind(Word(fields["coil"].place, coil["pin"]), part, coil, is_output=True)):
            self.bench.outputs.append(Output(*bound, is_coil=True))
        contact = self._read_binding(fields["contact"], CONTACT_SETTINGS, f"the contact of {part}")
        if contact and (
            bound := self._bind(Word(fields["contact"].place, contact["pin"]), part, contact, is_output=False)
        ):
            is_back = contact["side"] == "back"
            self.bench.inputs.append(Input(*bound, contact["debounce"], is_inverted=is_back, is_contact=True))
