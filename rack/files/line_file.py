"""Reads one entry of a rack file's `lines`, and has its variant wire it."""

import math
import re
from itertools import accumulate

from rack.files.layout import blaming
from rack.files.reader import Reader
from rack.files.tree import Node, Table, Word
from rack.railway.line.joints import SHORTEST, cut
from rack.railway.line.model import Crossing, Line, Post, Turnout, Variant
from rack.railway.line.variants import VARIANTS
from rack.railway.wiring import LayoutError, Wiring
from rack.settings import Choice, Number, Settings, Text, Values, defaults

MOST_LENGTHS = 2000
LINE_LISTS = ("blocks", "sections", "signals", "crossings", "points")
_LENGTH = Number("m", "A length", low=SHORTEST, high=20_000)
_AT = Number("m", "From the west end of the line", high=1e8)
LINE_SETTINGS: Settings = {
    "speed": Number("km/h", "The line speed", 130.0, low=10, high=160),
    "overlap": Number("m", "The track beyond a signal that belongs to the block before it too", 100.0, high=2000),
    "longest_section": Number("m", "Longer sections are divided", 1000.0, low=100, high=2500),
    "approach": Number("m", "With `blocks`: the track before the first signal", 1000.0, low=SHORTEST, high=20_000),
    "run_out": Number("m", "With `blocks`: the track beyond the last signal", 600.0, low=SHORTEST, high=20_000),
    "first_signal": Number("", "With `blocks`: its number; each next one is 2 higher", 101, whole=True, high=1e6),
}
SIGNAL_SETTINGS: Settings = {
    "at": _AT,
    "facing": Choice(("east", "west"), "The direction of the trains that it speaks to", "east"),
}
CROSSING_SETTINGS: Settings = {
    "at": _AT,
    "name": Text("What goes before the names of its parts; X1 by default", optional=True),
    "warning": Number("s", "The warning time at line speed", 23.0, low=10, high=60),
    "island": Number("m", "The section under the road", 30.0, low=SHORTEST, high=200),
}
POINT_SETTINGS: Settings = {"at": _AT, "name": Text("What they are called; W1 by default", optional=True)}


def wire_line(reader: Reader, name: Word, node: Node, wiring: Wiring, joined: str = "") -> Line | None:
    """None if it has mistakes, which the reader then has. `joined` is the end at which the station lies."""
    mistakes = len(reader.problems)
    what = f"line {name.text}"
    chosen = reader.type_of(node, VARIANTS, name.place, what, key="variant")
    if chosen and reader.is_name(name):
        variant = VARIANTS[chosen]
        settings = {**LINE_SETTINGS, **variant.settings}
        fields = reader.fields(node, what, ("variant", *LINE_LISTS, *settings))
        with blaming(reader.problems, Table(name.place, node.entries if isinstance(node, Table) else []), what):
            values = reader.record(fields, settings, node.place, what) | {"variant": chosen}
            line, joints = _LineReader(reader, fields, variant, wiring).read(name.text, values)
            if len(reader.problems) == mistakes:
                line.joined = joined
                cut(line, joints, variant)
                wiring.track(line.name, [span.name for span in line.sections])
                variant.wire(line, wiring)
                return line if len(reader.problems) == mistakes else None
    return None


class _LineReader:
    def __init__(self, reader: Reader, fields: dict[str, Node], variant: Variant, wiring: Wiring) -> None:
        self._reader = reader
        self._fields = fields
        self._variant = variant
        self._wiring = wiring

    def read(self, name: str, values: Values) -> tuple[Line, list[float]]:
        if ("blocks" in self._fields) == ("sections" in self._fields):
            raise LayoutError("give either `blocks`, or `sections` with `signals`")
        places: dict[str, float] = {}
        if "blocks" in self._fields:
            joints = [*accumulate([0.0, values["approach"], *self._lengths("blocks"), values["run_out"]])]
            places = {str(values["first_signal"] + 2 * index): at for index, at in enumerate(joints[1:-1])}
        else:
            joints = [*accumulate([0.0, *self._lengths("sections")])]
        signals = sorted(self._signals(places), key=lambda post: post.at)
        line = Line(name, values, joints[-1], signals)
        for title, each in self._items("crossings", CROSSING_SETTINGS, "X"):
            approach = math.ceil(round(values["speed"] / 3.6 * each["warning"], 6))
            line.crossings.append(Crossing(title, each["at"], approach, each["island"]))
        for title, each in self._items("points", {**POINT_SETTINGS, **self._variant.point_settings}, "W"):
            line.points.append(Turnout(title, each["at"], each))
        return line, joints

    def _lengths(self, key: str) -> list[float]:
        lengths: list[float] = []
        words = self._reader.words(self._fields[key], key)
        if not words:
            raise LayoutError(f"{key} has no lengths", key)
        for word in words:
            match = re.fullmatch(r"(?:([1-9][0-9]{0,8})\s*[xX×*]\s*)?(.*)", word.text, re.DOTALL)
            assert match
            count = int(match[1] or 1)
            if len(lengths) + count > MOST_LENGTHS:
                raise LayoutError(f"too many {key}: the limit is {MOST_LENGTHS:,}", key)
            length = self._reader.values({"length": Word(word.place, match[2])}, {"length": _LENGTH}, key)
            lengths += [*length.values()] * count
        return lengths

    def _signals(self, places: dict[str, float]) -> list[Post]:
        """Those that `blocks` has placed, with what `signals` adds or says of them."""
        settings = {**SIGNAL_SETTINGS, **self._variant.signal_settings}
        given: dict[str, Values] = {name: defaults(settings) | {"at": at} for name, at in places.items()}
        entries = self._reader.entries(self._fields.get("signals"), "signals")
        if not places and not entries:
            raise LayoutError("it has no signals", "signals")
        for word, node in entries:
            what = f"signal {word.text}"
            self._reader.is_name(word)
            fields = self._keys(node, what, settings)
            if word.text in places:
                fields.setdefault("at", Word(node.place, str(places[word.text])))
            given[word.text] = self._reader.record(fields, settings, node.place, what)
        for name in given:
            if not self._wiring.is_first(f"signal {name.upper()}"):
                raise LayoutError(f"another line has a signal {name} too; give this one other numbers", "signals", name)
        return [Post(name, each["at"], each["facing"], each) for name, each in given.items() if "at" in each]

    def _keys(self, node: Node, what: str, settings: Settings) -> dict[str, Node]:
        """A bare length is short for `{at: length}`."""
        return {"at": node} if isinstance(node, Word) else self._reader.fields(node, what, settings)

    def _items(self, key: str, settings: Settings, letter: str) -> list[tuple[str, Values]]:
        """Each with its name."""
        found = []
        given = self._fields.get(key)
        nodes = self._reader.words(given, key) if isinstance(given, Word) else self._reader.items(given, key)
        for index, node in enumerate(nodes):
            what = f"an item of {key}"
            values = self._reader.record(self._keys(node, what, settings), settings, node.place, what)
            if "name" not in values:
                names = (f"{letter}{number}" for number in range(index + 1, 10**9))
                values["name"] = next(name for name in names if self._wiring.is_first(f"{key} {name}"))
            elif not self._wiring.is_first(f"{key} {values['name'].upper()}"):
                raise LayoutError(f"{values['name']} is named twice", key, index)
            if self._reader.is_name(Word(node.place, values["name"])) and "at" in values:
                found.append((values["name"], values))
        return found
