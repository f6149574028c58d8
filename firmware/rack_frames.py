"""Frames: `#`, a letter, words of five characters, a CRC of three, and CR. Nothing here allocates once it is made."""

from array import array

from micropython import const

START = const(35)
_END = const(13)
_ZERO = const(48)
_MOST_WORDS = const(7)


def _crc_of_byte(byte):
    crc = byte << 8
    for _ in range(8):
        crc = (crc << 1 ^ (0x1021 if crc & 0x8000 else 0)) & 0xFFFF
    return crc


_CRC = array("H", [_crc_of_byte(byte) for byte in range(256)])


class Reader:
    """Does its work byte by byte, so that no frame holds up an edge for long."""

    def __init__(self):
        self.words = [0] * _MOST_WORDS
        self.count = 0
        self.is_in_frame = False
        self._kind = self._word = self._digits = self._crc = self._crc_of_words = 0

    def take(self, byte):
        """The letter of the sound frame that this byte ends, or else 0."""
        if byte == START:
            self.is_in_frame, self._crc = True, 0xFFFF
            self.count = self._kind = self._word = self._digits = 0
        elif not self.is_in_frame:
            pass
        elif byte == _END:
            self.is_in_frame = False
            if self._digits == 3 and self._word == self._crc_of_words:
                return self._kind
        else:
            self._crc = crc = (self._crc & 0xFF) << 8 ^ _CRC[self._crc >> 8 ^ byte]
            if not self._kind:
                self._kind, self._crc_of_words = byte, crc
            elif not _ZERO <= byte < _ZERO + 64:
                self.is_in_frame = False
            elif self._digits < 4:
                self._word = self._word << 6 | byte - _ZERO
                self._digits += 1
            elif self.count < _MOST_WORDS:
                self.words[self.count] = self._word << 6 | byte - _ZERO
                self.count += 1
                self._word = self._digits = 0
                self._crc_of_words = crc
            else:
                self.is_in_frame = False
        return 0


class Frame:
    """One kind of frame to send: fill in `words`, then call `packed`."""

    def __init__(self, kind, count):
        self.words = [0] * count
        self._bytes = bytearray(b"#" + kind + b"0" * (5 * count + 3) + b"\r")

    def packed(self):
        at = 2
        for word in self.words:
            at = self._put(at, word, 5)
        crc, frame = 0xFFFF, self._bytes
        for index in range(1, at):
            crc = (crc & 0xFF) << 8 ^ _CRC[crc >> 8 ^ frame[index]]
        self._put(at, crc, 3)
        return frame

    def _put(self, at, value, digits):
        while digits:
            digits -= 1
            self._bytes[at] = _ZERO + (value >> 6 * digits & 63)
            at += 1
        return at
