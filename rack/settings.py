"""What a key of a part or board may hold. One description serves files, commands and the JSON Schema."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rack.errors import BadValueError, OutOfRangeError, offer, quoted
from rack.quantities import parse_quantity, show

Pair = tuple[str, str]
"""The two terminals of a contact or coil."""

Values = dict[str, Any]


@dataclass(frozen=True)
class Number:
    unit: str
    about: str
    default: float | None = None
    """`None` makes the key required, unless it is `optional`."""
    low: float = 0.0
    high: float = 1e12
    above_low: bool = False
    whole: bool = False
    optional: bool = False
    fixed: bool = False
    """Set in the file only, because it shapes the circuit."""

    def parse(self, text: str) -> float:
        if self.whole and re.fullmatch(r"0[xX][0-9a-fA-F]{1,8}", text):
            value = float(int(text, 16))
        else:
            value = parse_quantity(text, self.unit)
        if self.whole and not value.is_integer():
            raise BadValueError(f"{quoted(text)} is not a whole number")
        if not self.low <= value <= self.high or (self.above_low and value == self.low):
            cause = "negative" if value < 0 <= self.low else "out of range"
            raise OutOfRangeError(f"{show(value, self.unit)} is {cause}: the range is {self.range}")
        return int(value) if self.whole else value

    @property
    def range(self) -> str:
        return f"{'above ' if self.above_low else ''}{self.low:g} to {show(self.high, self.unit)}"


@dataclass(frozen=True)
class Choice:
    words: tuple[str, ...]
    about: str
    default: str | None = None
    optional: bool = False
    fixed: bool = True

    def parse(self, text: str) -> str:
        for word in self.words:
            if word.upper() == text.upper():
                return word
        raise BadValueError(f"{quoted(text)} is not known{offer(text, self.words)}")


@dataclass(frozen=True)
class Text:
    about: str
    default: str | None = None
    optional: bool = False
    fixed: bool = True

    def parse(self, text: str) -> str:
        return text


@dataclass(frozen=True)
class Name:
    """The name of another part, which must be of one of these types."""

    about: str
    types: tuple[str, ...]
    default: str | None = None
    optional: bool = False
    fixed: bool = True

    def parse(self, text: str) -> str:
        return text


@dataclass(frozen=True)
class Contacts:
    """A list such as `[12-13, 15-16]`."""

    about: str
    default: tuple[Pair, ...] | None = None
    optional: bool = False
    fixed: bool = True

    def parse(self, text: str) -> tuple[Pair, ...]:
        pairs = []
        for item in re.sub(r"\s*-\s*", "-", text).replace(",", " ").upper().split():
            ends = item.split("-")
            if len(ends) != 2 or not all(end.isalnum() for end in ends) or ends[0] == ends[1]:
                raise BadValueError(f"{quoted(item)} is not a contact; write its two terminals, as in 12-13")
            pairs.append((ends[0], ends[1]))
        return tuple(pairs)


Setting = Number | Choice | Text | Name | Contacts
Settings = Mapping[str, Setting]


class ConflictError(OutOfRangeError):
    """Values that are each in range but do not go together. `key` is the one to blame."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def defaults(settings: Settings) -> Values:
    return {key: setting.default for key, setting in settings.items() if setting.default is not None}


def required(settings: Settings) -> list[str]:
    """The keys that must have a value, be it the default."""
    return [key for key, setting in settings.items() if not setting.optional]
