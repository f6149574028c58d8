"""Splits a command line into headers and parameters, and writes values back."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from rack.commands.status import Code, ScpiError
from rack.errors import quoted
from rack.text import plain_quotes, plain_spacing

LONGEST_LINE = 65_536
MOST_PARAMETERS = 16
OVER_RANGE = "9.9E37"

_HEADER = re.compile(r"\s*(\*[A-Za-z]+\??|:?[A-Za-z]\w*(?::[A-Za-z]\w*)*\??)(?=[\s;\"'#]|$)", re.ASCII)
_PARAMETER = re.compile(r"""\s*+(?:"((?:[^"]|"")*+)"|'((?:[^']|'')*+)'|([^,;"'#]*+))\s*+""")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffd]")


class Unit(NamedTuple):
    """One command of a line."""

    header: str
    parameters: list[str]


def split_line(line: str) -> Iterator[Unit]:
    if len(line) > LONGEST_LINE:
        raise ScpiError(Code.INPUT_OVERRUN, "a command line may have at most 64 KB")
    if not line.isascii():
        line = plain_quotes(plain_spacing(line))
    if line.lstrip().startswith("#"):
        return
    if control := _CONTROL.search(line):
        raise ScpiError(Code.INVALID_CHARACTER, ascii(control[0]))
    at, end = 0, len(line)
    while at < end and line[at] != "#":
        if line[at] == ";" or line[at].isspace():
            at += 1
            continue
        header = _HEADER.match(line, at)
        if not header:
            raise ScpiError(Code.SYNTAX, f"no command starts like {quoted(line[at:])}")
        parameters, at = _parameters(line, header.end())
        yield Unit(header[1].upper(), parameters)


def _parameters(line: str, at: int) -> tuple[list[str], int]:
    parameters: list[str] = []
    while match := _PARAMETER.match(line, at):
        double, single, bare = match.groups()
        at = match.end()
        after = line[at : at + 1]
        if after not in ("", ",", ";", "#"):
            if bare == "":
                raise ScpiError(Code.INVALID_STRING, "a quote is not closed")
            raise ScpiError(Code.SYNTAX, f"a comma is missing before {quoted(line[at:])}")
        if bare == "":
            if parameters or after == ",":
                raise ScpiError(Code.TOO_FEW, "a comma has nothing beside it")
            break
        if bare is not None:
            parameters.append(bare.strip())
        else:
            parameters.append(double.replace('""', '"') if double is not None else single.replace("''", "'"))
        if after != ",":
            break
        if len(parameters) >= MOST_PARAMETERS:
            raise ScpiError(Code.TOO_MANY)
        at += 1
    return parameters, at


def short_form(mnemonic: str) -> str:
    return "".join(letter for letter in mnemonic if not letter.islower())


def string(text: str, quote: str = '"') -> str:
    return quote + text.replace(quote, quote * 2) + quote


def number(value: float) -> str:
    return f"{value:.7g}".upper() if math.isfinite(value) else OVER_RANGE


def seconds(nanoseconds: int) -> str:
    whole, micro = divmod((nanoseconds + 500) // 1000, 1_000_000)
    return f"{whole}.{micro:06}"
