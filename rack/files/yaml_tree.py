"""Parses YAML into a tree, within the limits of size and depth."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from rack.files.problems import Place, Problems
from rack.files.tree import (
    DEEPEST,
    MOST_ITEMS,
    MOST_PARTS,
    TOO_MANY_ITEMS,
    TOO_MANY_PARTS,
    Node,
    Row,
    Table,
    Word,
    read_text,
)
from rack.text import plain_quotes

_MOST_REPEATED = 15 * MOST_PARTS
"""Items that aliases may stand for: enough for the most parts, each with its settings."""

_TOO_DEEP = f"nested too deeply: the limit is {DEEPEST} levels"
_PARTS_BLOCK = re.compile(r"^parts: *(?:#.*)?\n(?: *(?:#.*)?\n)*( +)[^\s#]", re.MULTILINE | re.IGNORECASE)
_TOP_KEY = re.compile(r"\n[^\s#]")
_Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def read_tree(path: Path, problems: Problems, wanted_at: Place | None = None) -> Node:
    text = read_text(path, problems, wanted_at)
    if control := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text):
        line = text.count("\n", 0, control.start()) + 1
        problems.stop(Place(str(path), line), f"this is not a text file: it holds the character {control[0]!r}")
    _refuse_bulk(text, str(path), problems)
    straightened = plain_quotes(text)
    try:
        return _Builder(str(path), problems).build(straightened)
    except yaml.MarkedYAMLError as error:
        if straightened != text:  # typographic quotes may also stand inside a properly quoted text
            try:
                return _Builder(str(path), problems).build(text)
            except yaml.MarkedYAMLError:
                pass
        problems.stop(*_explain(error, str(path), text))


def _refuse_bulk(text: str, file: str, problems: Problems) -> None:
    """What is plainly too much is refused before the parser spends seconds on it."""
    if text.count(",") > MOST_ITEMS:
        problems.stop(Place(file, 1), TOO_MANY_ITEMS)
    if text.count("\n") >= MOST_PARTS and (block := _PARTS_BLOCK.search(text)):
        end = _TOP_KEY.search(text, block.end())
        part = re.compile(rf"\n{block[1]}[^\s#:]+ *:(?: +[{{*&]| *$)", re.MULTILINE)
        if len(part.findall(text, block.start(), end.start() if end else len(text))) > MOST_PARTS:
            problems.stop(Place(file, text.count("\n", 0, block.end()) + 1), TOO_MANY_PARTS)


def _explain(error: yaml.MarkedYAMLError, file: str, text: str) -> tuple[Place, str]:
    lines = text.split("\n")
    line = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    if re.match(r" *\t", lines[line]):
        return Place(file, line + 1), "indent with spaces: YAML allows no tab there"
    if "nesting depth" in (error.problem or ""):
        return Place(file, line + 1), _TOO_DEEP
    if error.context_mark and re.search("flow (mapping|sequence)|quoted|simple key", error.context or ""):
        line = error.context_mark.line  # where the bracket or quote was opened
    return Place(file, line + 1), f"not valid YAML: {' '.join(filter(None, (error.problem, error.context)))}"


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not come yet."""

    place: Place
    anchor: str | None
    is_table: bool
    is_flow: bool
    children: list[Node] = field(default_factory=list)
    size: int = 1
    depth: int = 1


class _Builder:
    """Works from the parser's events, because YAML's own composer recurses without a limit."""

    def __init__(self, file: str, problems: Problems) -> None:
        self._file = file
        self._problems = problems
        self._anchors: dict[str, tuple[Node, int, int]] = {}
        self._open = [_Open(Place(file, 1), None, is_table=False, is_flow=False)]
        self._repeated = 0
        self._number_end = -2
        self._skip_empty = False

    def build(self, text: str) -> Node:
        for event in yaml.parse(text, _Loader):
            place = Place(self._file, event.start_mark.line + 1 if event.start_mark else 0)
            if isinstance(event, yaml.ScalarEvent):
                self._scalar(event, place)
            elif isinstance(event, yaml.CollectionStartEvent):
                is_table = isinstance(event, yaml.MappingStartEvent)
                self._open.append(_Open(place, event.anchor, is_table, bool(event.flow_style)))
                self._limit_depth(place, 0)
            elif isinstance(event, yaml.CollectionEndEvent):
                done = self._open.pop()
                node = self._table(done) if done.is_table else Row(done.place, done.children)
                self._add(node, done.anchor, done.size, done.depth)
            elif isinstance(event, yaml.AliasEvent):
                self._alias(event.anchor or "", place)
        documents = [node for node in self._open[0].children if not isinstance(node, Word) or node.text]
        if len(documents) > 1:
            self._problems.stop(documents[1].place, "a second YAML document starts here; a file holds one")
        return documents[0] if documents else Word(Place(self._file, 1), "")

    def _scalar(self, event: Any, place: Place) -> None:
        parent, text = self._open[-1], event.value
        skip, self._skip_empty = self._skip_empty, False
        if skip and not text:
            return
        if parent.is_flow and parent.is_table and text:
            # In `{ohms: 0,5}` YAML sees the end of a value and then a key `5`.
            before = parent.children[-1] if parent.children else None
            if event.start_mark.index == self._number_end + 1 and text[0].isdigit() and isinstance(before, Word):
                before.text += f",{text}"
                self._number_end, self._skip_empty = event.end_mark.index, True
                return
            if len(parent.children) % 2 and text[-1].isdigit() and text.lstrip("+-").isdigit():
                self._number_end = event.end_mark.index
        self._add(Word(place, text), event.anchor, 1 + len(text) // 16, 0)

    def _alias(self, anchor: str, place: Place) -> None:
        if anchor not in self._anchors:
            self._problems.stop(place, f"the alias *{anchor} has no finished anchor before it; quote a name with a *")
        node, size, depth = self._anchors[anchor]
        self._repeated += size
        if self._repeated > _MOST_REPEATED:
            self._problems.stop(place, f"the aliases expand too far: the limit is {MOST_PARTS:,} parts")
        self._limit_depth(place, depth)
        self._add(node, None, size, depth)

    def _limit_depth(self, place: Place, more: int) -> None:
        if len(self._open) - 1 + more > DEEPEST:
            self._problems.stop(place, _TOO_DEEP)

    def _add(self, node: Node, anchor: str | None, size: int, depth: int) -> None:
        parent = self._open[-1]
        parent.children.append(node)
        parent.size += size
        if depth >= parent.depth:
            parent.depth = depth + 1
        if anchor:
            self._anchors[anchor] = (node, size, depth)

    def _table(self, done: _Open) -> Table:
        if len(done.children) % 2:
            self._problems.stop(done.place, "a comma here needs a space after it")
        table = Table(done.place)
        merged: list[Node] = []
        for key, value in zip(done.children[::2], done.children[1::2], strict=True):
            if not isinstance(key, Word):
                self._problems.add(key.place, "a key must be plain text")
            elif key.text == "<<":
                merged += value.items if isinstance(value, Row) else [value]
            else:
                table.entries.append((key, value))
        for other in merged:
            if isinstance(other, Table):
                own = {key.text.upper() for key, _ in table.entries}
                table.entries += [entry for entry in other.entries if entry[0].text.upper() not in own]
            else:
                self._problems.add(other.place, "only a mapping can be merged with <<")
        return table
