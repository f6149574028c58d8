"""Cuts a stream of bytes into command lines, in bounded memory."""

import codecs
import re
from collections.abc import Iterator
from io import BufferedIOBase

from rack.commands.syntax import LONGEST_LINE
from rack.text import decode_narrow, wide_encoding

_LINE_END = re.compile(rb"\r\n?|\n")
_TOO_LONG = "?" * (LONGEST_LINE + 1)


class LineCutter:
    """LF, CRLF and the lone CR of a terminal each end a line. A line that is too long stays too long."""

    def __init__(self) -> None:
        self._held = b""
        self._after_cr = False

    @property
    def held(self) -> int:
        """The bytes of a line that has not ended yet."""
        return len(self._held)

    def feed(self, data: bytes) -> list[bytes]:
        if self._after_cr:
            data = data.removeprefix(b"\n")
        self._after_cr = data.endswith(b"\r")
        *lines, rest = _LINE_END.split(data)
        if lines:
            lines[0], self._held = self._held + lines[0], b""
        self._held = (self._held + rest)[: LONGEST_LINE + 1]
        return lines

    def finish(self) -> bytes:
        rest, self._held = self._held, b""
        return rest


def line_text(line: bytes) -> str:
    return _TOO_LONG if len(line) > LONGEST_LINE else decode_narrow(line)


def script_lines(stream: BufferedIOBase) -> Iterator[str]:
    """The lines of a script in any usual encoding, each as soon as it has come in."""
    data = stream.read1(LONGEST_LINE)
    encoding = wide_encoding(data)
    wide = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    cutter = LineCutter()
    while data:
        yield from map(line_text, cutter.feed(wide.decode(data).encode() if wide else data))
        data = stream.read1(LONGEST_LINE)
    if rest := cutter.finish():
        yield line_text(rest)
