"""Conditions on the states of parts, as requirements are written: `2T is OCCUPIED and not (XR is UP or ...)`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from rack.errors import BadValueError, quoted

FLASHING = "FLASHING"
"""Stands for a state of any part whose own states lack it: the part keeps entering and leaving its last one."""
_DEEPEST = 20


@dataclass(frozen=True)
class Is:
    part: str
    state: str

    def holds(self, is_true: Callable[[Is], bool]) -> bool:
        return is_true(self)

    def terms(self) -> Iterator[Is]:
        yield self

    def __str__(self) -> str:
        return f"{self.part} is {self.state}"


@dataclass(frozen=True)
class Not:
    inner: Condition

    def holds(self, is_true: Callable[[Is], bool]) -> bool:
        return not self.inner.holds(is_true)

    def terms(self) -> Iterator[Is]:
        return self.inner.terms()

    def __str__(self) -> str:
        inner = self.inner
        return f"{inner.part} is not {inner.state}" if isinstance(inner, Is) else f"not ({inner})"


@dataclass(frozen=True)
class Joined:
    word: str
    """`and` or `or`."""
    members: tuple[Condition, ...]

    def holds(self, is_true: Callable[[Is], bool]) -> bool:
        return (all if self.word == "and" else any)(member.holds(is_true) for member in self.members)

    def terms(self) -> Iterator[Is]:
        return (term for member in self.members for term in member.terms())

    def __str__(self) -> str:
        return f" {self.word} ".join(f"({each})" if isinstance(each, Joined) else str(each) for each in self.members)


Condition = Is | Not | Joined


def parse_condition(text: str, checked: Callable[[str, str], Is]) -> Condition:
    """`not` binds before `and`, and `and` before `or`. `checked` makes a term of a name and a state."""
    return _Parser(text, checked).whole()


class _Parser:
    def __init__(self, text: str, checked: Callable[[str, str], Is]) -> None:
        self._text = text
        self._checked = checked
        self._words = [word for chunk in text.split() for word in _unbracketed(chunk)][::-1]

    def whole(self) -> Condition:
        condition = self._joined("or", 0)
        if self._words:
            raise self._refusal("`and` or `or`")
        return condition

    def _joined(self, word: str, depth: int) -> Condition:
        members: list[Condition] = []
        while not members or self._take(word):
            members.append(self._joined("and", depth) if word == "or" else self._single(depth))
        return Joined(word, tuple(members)) if len(members) > 1 else members[0]

    def _single(self, depth: int) -> Condition:
        if depth > _DEEPEST:
            raise BadValueError(f"this condition is nested too deeply: the limit is {_DEEPEST} levels")
        is_name = len(self._words) > 1 and self._words[-2].lower() == "is"  # a part may be called NOT
        if not is_name and self._take("not"):
            return Not(self._single(depth + 1))
        if self._take("("):
            inner = self._joined("or", depth + 1)
            if not self._take(")"):
                raise self._refusal("a closing bracket")
            return inner
        name = self._word("a name")
        if not self._take("is"):
            raise self._refusal("`is`")
        is_denied = self._take("not")
        term = self._checked(name, self._word("a state"))
        return Not(term) if is_denied else term

    def _word(self, wanted: str) -> str:
        if not self._words or self._words[-1] in "()":
            raise self._refusal(wanted)
        return self._words.pop()

    def _take(self, word: str) -> bool:
        return bool(self._words) and self._words[-1].lower() == word and bool(self._words.pop())

    def _refusal(self, wanted: str) -> BadValueError:
        where = f"before {quoted(self._words[-1])}" if self._words else "at its end"
        return BadValueError(f"{quoted(self._text)} is not a condition such as `XR is DOWN`: it lacks {wanted} {where}")


def _unbracketed(chunk: str) -> list[str]:
    """The brackets around a word, apart. Those inside a name such as `C(50)` stay."""
    opening = re.match(r"(?i)(?:\(|(?:not|and|or)(?=\())*", chunk)
    assert opening
    word = chunk[opening.end() :]
    closing = min(len(word) - len(word.rstrip(")")), max(word.count(")") - word.count("("), 0))
    return [*re.findall(r"\(|\w+", opening[0]), *filter(None, [word[: len(word) - closing]]), *")" * closing]
