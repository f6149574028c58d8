"""Text as people save and type it, turned into one plain form."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACING = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\ufeff\u2060\x1a", "")
)
_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»", '"') | dict.fromkeys("‘’‚‛", "'"))


def wide_encoding(start: bytes) -> str | None:
    """The UTF-16 or UTF-32 encoding that the first bytes of a file show, if any."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:64:2], start[1:64:2]
    if odd and odd.count(0) > len(odd) * 0.7 and 0 not in even:
        return "utf-16-le"
    if odd and even.count(0) > len(even) * 0.7 and 0 not in odd:
        return "utf-16-be"
    return None


def decode_narrow(data: bytes) -> str:
    """UTF-8 if it is that, and otherwise the western Windows code page."""
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def decode(data: bytes) -> str:
    """A whole file as text with plain line ends, spaces and dashes."""
    encoding = wide_encoding(data)
    text = data.decode(encoding, errors="replace") if encoding else decode_narrow(data)
    return plain_spacing(text.replace("\r\n", "\n").replace("\r", "\n"))


def plain_spacing(text: str) -> str:
    return text.translate(_SPACING)


def plain_quotes(text: str) -> str:
    return text.translate(_QUOTES)
