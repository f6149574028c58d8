"""Text on a drawing: how wide it is, and how it stays text."""

import html
import re
import unicodedata

FONT = 'font-family="Arial, Liberation Sans, Helvetica, sans-serif"'

_NOT_XML = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_EMS = (
    dict.fromkeys(map(chr, range(32, 127)), 0.68)
    | dict.fromkeys("ABCDEFGHKNOPQRSUVXYZ&Ω", 0.78)
    | dict.fromkeys("0123456789", 0.66)
    | dict.fromkeys(" !'(),-./:;I[]fijlrt|", 0.42)
    | dict.fromkeys("%@MWmw", 1.11)
)


def escape(words: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", words))


def width_of(words: str, size: float) -> int:
    """Room enough for the words, bold or not. A viewer chooses the font, so this errs on the wide side."""
    ems = sum(_EMS.get(letter) or (1.3 if unicodedata.east_asian_width(letter) in "WF" else 1.05) for letter in words)
    return int(ems * size) + 1


def text(x: float, y: float, words: str, size: int, anchor: str = "middle", *, bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    return (
        f'<text x="{x:.10g}" y="{y:.10g}" font-size="{size}" text-anchor="{anchor}"{weight} '
        f'fill="currentColor" stroke="none">{escape(words)}</text>'
    )
