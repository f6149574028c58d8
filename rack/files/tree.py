"""A file as a tree of text that remembers its lines. Nothing is typed, so `NO` and `010` stay what they are."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from rack.files.problems import Place, Problems
from rack.text import decode

MOST_BYTES = 20_000_000
MOST_PARTS = 200_000
MOST_ITEMS = 20 * MOST_PARTS
TOO_MANY_PARTS = f"too many parts: the limit is {MOST_PARTS:,} after expansion"
TOO_MANY_ITEMS = f"too many names, settings and wires: the limit is {MOST_ITEMS:,}, for {MOST_PARTS:,} parts"
DEEPEST = 20


@dataclass(slots=True)
class Word:
    place: Place
    text: str


@dataclass(slots=True)
class Row:
    place: Place
    items: list[Node] = field(default_factory=list)


@dataclass(slots=True)
class Table:
    place: Place
    entries: list[tuple[Word, Node]] = field(default_factory=list)


Node = Word | Row | Table


def read_text(path: Path, problems: Problems, wanted_at: Place | None = None) -> str:
    place = wanted_at or Place(str(path), 0)
    subject = f"{path}" if wanted_at else "the file"
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        problems.stop(place, f"cannot read {subject}: {error.strerror}")
    if len(data) > MOST_BYTES:
        problems.stop(place, f"{subject} is too large: the limit is 20 MB")
    return decode(data)
