"""The table of commands: which header runs which function, with how many parameters."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from itertools import product
from typing import TypeVar

from rack.commands.status import Code, ScpiError
from rack.commands.syntax import MOST_PARAMETERS, Unit, short_form, split_line
from rack.errors import suggest

Answer = str | None
Steps = Generator[int | None, None, Answer]
"""A command in progress. It yields nanoseconds of rack time to wait, or `None` to give other clients a turn."""
Handler = TypeVar("Handler", bound=Callable[..., Answer | Steps])


@dataclass(frozen=True)
class Command:
    header: str
    run: Callable[..., Answer | Steps]
    names: tuple[str, ...]
    fewest: int
    most: int
    decimal: int | None
    """The place of a last parameter that is a number, where one comma too many can only be a decimal comma."""
    changes_rack: bool
    is_open: bool
    """Whether a client may use it without the token."""
    is_heavy: bool
    """Whether it may solve a whole network afresh."""

    def fit(self, parameters: list[str]) -> list[str]:
        if self.decimal is not None and len(parameters) == self.decimal + 2:
            parameters = join_decimal(parameters)
        if not self.fewest <= len(parameters) <= self.most:
            code = Code.TOO_FEW if len(parameters) < self.fewest else Code.TOO_MANY
            raise ScpiError(code, f"{self.header} takes {', '.join(self.names) or 'no parameters'}")
        return parameters


def join_decimal(parameters: list[str]) -> list[str]:
    """The parameters with the last two as one number, if they look like `2` and `5 s`."""
    if re.fullmatch(r"[+-]?[0-9]+", parameters[-2]) and re.fullmatch(r"[0-9]+[^.]*", parameters[-1]):
        return [*parameters[:-2], ".".join(parameters[-2:])]
    return parameters


class Table:
    def __init__(self, *others: Table) -> None:
        self.commands: list[Command] = [each for other in others for each in other.commands]
        self._by_header: dict[str, Command] = {}
        for other in others:
            self._by_header |= other._by_header

    def command(
        self,
        header: str,
        *,
        decimal: bool = False,
        changes_rack: bool = False,
        is_open: bool = False,
        is_heavy: bool = False,
    ) -> Callable[[Handler], Handler]:
        """Enter a function of a session and text parameters under a header such as `SYSTem:ERRor[:NEXT]?`."""

        def enter(run: Handler) -> Handler:
            parameters = list(inspect.signature(run).parameters.values())[1:]
            named = [each for each in parameters if each.kind is not each.VAR_POSITIONAL]
            fewest = sum(each.default is each.empty for each in named)
            most = len(named) if named == parameters else MOST_PARAMETERS
            names = tuple(each.name for each in parameters)
            place = most - 1 if decimal else None
            entry = Command(header, run, names, fewest, most, place, changes_rack, is_open, is_heavy)
            self.commands.append(entry)
            forms = [
                (word.upper(), short_form(word), *([""] if optional else []))
                for optional, word in re.findall(r"(\[?):?([*\w]+)", header)
            ]
            for words in product(*forms):
                self._by_header[":".join(filter(None, words)) + "?" * header.endswith("?")] = entry
            return run

        return enter

    def parse(self, line: str) -> Iterator[tuple[Command, list[str]]]:
        path = ""
        for unit in split_line(line):
            header = self._resolve(unit, path)
            if not header.startswith("*"):
                path = header[: header.rfind(":") + 1]
            command = self._by_header[header]
            yield command, command.fit(unit.parameters)

    def _resolve(self, unit: Unit, path: str) -> str:
        """After `;` a header is first read as SCPI does, beside the one before it, and then from the root."""
        for header in (path + unit.header, unit.header.removeprefix(":")):
            if header in self._by_header:
                return header
        nearest = suggest(unit.header, self._by_header).replace("??", "? (a query)")
        raise ScpiError(Code.UNDEFINED_HEADER, unit.header[:60] + (nearest or "; SYSTem:HELP? lists the commands"))
