"""A drawing as an SVG document: bare for a screen, or on paper with a border and a title block."""

from collections.abc import Sequence
from dataclasses import dataclass

from rack.drawing.lettering import FONT, escape, text, width_of

PAPER = 'fill="var(--paper, #fff)"'
"""The fill of what hides a wire. A page may set the colour; not every printing program knows `var`."""
MARKING = 'color="#c8102e" stroke="#c8102e"'
"""The colour of what is pointed out on a drawing."""

_BORDER = 16
_BLOCK = 46


@dataclass(frozen=True)
class Drawing:
    title: str
    width: int
    height: int
    body: str

    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'width="{self.width}" height="{self.height}" aria-label="{escape(self.title)}" {FONT} fill="none" '
            f'stroke="currentColor" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round">\n'
            f"{self.body}\n</svg>\n"
        )

    def on_paper(self, fields: Sequence[tuple[str, str]]) -> "Drawing":
        """With a title block of headings and their values. The first field takes the room that is left."""
        widths = [max(width_of(heading, 9), width_of(value, 15)) + 28 for heading, value in fields]
        inner = max(self.width, sum(widths))
        widths[0] += inner - sum(widths)
        top = _BORDER + self.height
        width, height = inner + 2 * _BORDER, top + _BLOCK + _BORDER
        body = self.body.replace(PAPER, 'fill="#fff"')
        items = [
            f"<title>{escape(self.title)}</title>",
            f'<rect width="{width}" height="{height}" fill="#fff" stroke="none"/>',
            f'<g transform="translate({(width - self.width) // 2} {_BORDER})">{body}</g>',
            f'<rect x="{_BORDER}" y="{_BORDER}" width="{inner}" height="{self.height + _BLOCK}"/>',
        ]
        x = _BORDER
        for (heading, value), room in zip(fields, widths, strict=True):
            items.append(f'<rect x="{x}" y="{top}" width="{room}" height="{_BLOCK}" stroke-width="1"/>')
            items.append(text(x + 12, top + 15, heading, 9, "start"))
            items.append(text(x + 12, top + 35, value, 15, "start", bold=True))
            x += room
        return Drawing(self.title, width, height, "\n".join(items))
