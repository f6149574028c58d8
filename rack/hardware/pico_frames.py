"""The frames between the host and a Pico, as docs/pico.md describes them."""

import re
from binascii import crc_hqx

VERSION = 1
WORD = 1 << 30

Frame = tuple[str, tuple[int, ...]]
"""A letter and its words."""

_ZERO = ord("0")
_FRAME = re.compile(rb"#([A-Za-z](?:[0-o]{5})*)([0-o]{3})\r")
_LONGEST = 128


def pack(kind: str, *words: int) -> bytes:
    body = kind.encode() + b"".join(_digits(word, 5) for word in words)
    return b"#" + body + _digits(crc_hqx(body, 0xFFFF), 3) + b"\r"


class Unpacker:
    def __init__(self) -> None:
        self._rest = b""

    def take(self, data: bytes) -> list[Frame]:
        """The sound frames that these bytes complete. All else is dropped."""
        data = self._rest + data
        self._rest = data[data.rfind(b"\r") + 1 :][-_LONGEST:]
        return [
            (chr(body[0]), tuple(_number(body[at : at + 5]) for at in range(1, len(body), 5)))
            for body, crc in _FRAME.findall(data)
            if _number(crc) == crc_hqx(body, 0xFFFF)
        ]


def stamp_of(wall: int) -> int:
    return wall // 1000 % WORD


def wall_of(stamp: int, near_wall: int) -> int:
    """The time nearest to `near_wall` that has this stamp."""
    return (near_wall // 1000 + (stamp - stamp_of(near_wall) + WORD // 2) % WORD - WORD // 2) * 1000


def _digits(number: int, count: int) -> bytes:
    return bytes(_ZERO + (number >> 6 * place & 63) for place in reversed(range(count)))


def _number(digits: bytes) -> int:
    number = 0
    for digit in digits:
        number = number << 6 | digit - _ZERO
    return number
