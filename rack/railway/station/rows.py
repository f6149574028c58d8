"""Reads the rows of a plan, each of which tells one length of track from west to east."""

import re
from typing import NamedTuple

from rack.errors import RackError, quoted
from rack.railway.wiring import LayoutError
from rack.settings import Number

_NAME = r"[^\s,.<>$()]{1,40}"
_LENGTH = Number("m", "A length of track", low=5, high=20_000)
_FORMS = {
    "end": rf"end\s+({_NAME})",
    "buffer": rf"buffer\s+({_NAME})",
    "cross": rf"cross\s+({_NAME})",
    "slip": rf"slip\s+({_NAME})",
    "east": rf"({_NAME})\s*>",
    "west": rf"<\s*({_NAME})",
    "section": rf"({_NAME})\s+([-+0-9].*)",
    "points": rf"({_NAME})",
}
ENDS = ("end", "buffer")
SIGNALS = {"east": 1, "west": -1}


class Item(NamedTuple):
    kind: str
    name: str
    length: float = 0.0


def read_row(text: str, row: int) -> list[Item]:
    items = [_item(word.strip(), row) for word in text.split(",")]
    for index, item in enumerate(items):
        is_outer = index in (0, len(items) - 1)
        if is_outer and (item.kind not in (*ENDS, "points") or len(items) == 1):
            side = "east" if index else "west"
            rule = "a row starts and stops at `end NAME`, at `buffer NAME` or at points"
            raise LayoutError(f"the track has a loose end {side} of {item.name}: {rule}", "plan", row)
        if not is_outer and item.kind in ENDS:
            raise LayoutError(f"the track goes on beyond {item.kind} {item.name}; start a new row", "plan", row)
    return items


def _item(word: str, row: int) -> Item:
    if word.lower() in (*ENDS, "cross", "slip"):
        raise LayoutError(f"{word} needs a name after it", "plan", row)
    for kind, form in _FORMS.items():
        if match := re.fullmatch(form, word, re.IGNORECASE):
            try:
                return Item(kind, match[1].upper(), _LENGTH.parse(match[2]) if kind == "section" else 0.0)
            except RackError as error:
                raise LayoutError(f"section {match[1]}: {error}", "plan", row) from None
    kinds = (
        "a section (1T 80), points (1A), a signal (2> or <4), `cross NAME`, `slip NAME`, `end NAME` or `buffer NAME`"
    )
    raise LayoutError(f"{quoted(word)} is not {kinds}; is a comma missing?", "plan", row)
