"""A timing chart: one trace for each part, with its states as levels."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rack.drawing.frame import MARKING, Drawing
from rack.drawing.lettering import escape, text, width_of

_PLOT = 760
_MARGIN = 16
_GAP = 18
_MARK = 15


@dataclass(frozen=True)
class Row:
    name: str
    states: tuple[str, ...]
    """From the lowest level to the highest."""
    initial: str
    changes: list[tuple[float, str]]
    """Seconds and the new state, in order of time."""
    usual: list[tuple[float, str]] | None = None
    """Other changes to compare with, which are drawn dotted."""


def timing_svg(rows: Sequence[Row], start: float, end: float) -> str:
    return timing_drawing(rows, start, end).svg()


def timing_drawing(rows: Sequence[Row], start: float, end: float, marks: Sequence[tuple[float, str]] = ()) -> Drawing:
    """`marks` are moments with their names."""
    if end - start < 1e-6:
        end = start + 1
    names = max((width_of(row.name, 13) for row in rows), default=0)
    states = max((width_of(state, 9) for row in rows for state in row.states), default=0)
    left = _MARGIN + names + 12 + states + 8
    traces, top = [], _MARGIN + _GAP // 2 + _MARK * len(marks)
    for row in rows:
        step = 20 if len(row.states) < 3 else 13
        base = top + step * max(len(row.states) - 1, 1)
        levels = {state: base - step * index for index, state in enumerate(row.states)}
        outline = _outline(row, levels, base, left, start, end)
        if row.usual is not None:
            usual = _outline(replace(row, changes=row.usual), levels, base, left, start, end)
            traces.append(f'<path class="usual" d="{usual}" stroke="#1769c2" stroke-dasharray="1 4"/>')
        traces += [
            f'<g class="row" data-part="{escape(row.name)}">',
            text(_MARGIN, (top + base) / 2 + 5, row.name, 13, "start", bold=True),
            *(text(left - 8, y + 3, state, 9, "end") for state, y in levels.items()),
            f'<path class="shade" d="{outline}V{base}H{left}Z" fill="currentColor" fill-opacity=".12" stroke="none"/>',
            f'<path class="trace" d="{outline}"/></g>',
        ]
        top = base + _GAP + 4
    axis = top - _GAP // 2
    items = [f'<path d="M{left} {axis}h{_PLOT}" stroke-width="1"/>']
    label = ""
    for time, label in _ticks(start, end):
        x = round(left + (time - start) / (end - start) * _PLOT, 2)
        items.append(f'<path d="M{x} {_MARGIN + _MARK * len(marks)}V{axis + 5}" stroke-width="1" stroke-opacity=".2"/>')
        items.append(f'<g class="tick">{text(x, axis + 19, label, 11)}</g>')
    for index, (time, name) in enumerate(marks):
        x, y = round(left + (time - start) / (end - start) * _PLOT, 2), _MARGIN + _MARK * index
        words = text(x - 5, y + 8, name, 12, "end") if x > left + _PLOT / 2 else text(x + 5, y + 8, name, 12, "start")
        traces.append(f'<g class="mark" {MARKING}><path d="M{x} {y}V{axis}" stroke-dasharray="5 4"/>{words}</g>')
    width = left + _PLOT + width_of(label, 11) // 2 + _MARGIN
    return Drawing("Timing chart", width, axis + 22 + _MARGIN, "\n".join(items + traces))


def _outline(row: Row, levels: dict[str, int], base: int, left: int, start: float, end: float) -> str:
    """The trace. Changes too close to tell apart become one stroke over all their levels, so that no pulse is lost."""
    first = row.initial
    strokes: dict[float, list[int]] = {}
    for time, state in row.changes:
        if time < start:
            first = state
        elif time <= end:
            x = left + round((time - start) / (end - start) * _PLOT * 4) / 4
            strokes.setdefault(x, []).append(levels.get(state, base))
    moves = [f"M{left} {levels.get(first, base)}"]
    for x, ys in strokes.items():
        visits = [*sorted({min(ys), max(ys)} - {ys[-1]}), ys[-1]]
        moves.append(f"H{x:g}" + "".join(f"V{y}" for y in visits))
    return "".join(moves) + f"H{left + _PLOT}"


def _ticks(start: float, end: float) -> Iterator[tuple[float, str]]:
    rough = (end - start) / (12 if end < 1000 * (end - start) else 6)
    power = math.floor(math.log10(rough))
    step = next(each * 10.0**power for each in (1, 2, 5, 10) if each * 10.0**power >= rough)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    for count in range(math.ceil(start / step - 1e-9), math.floor(end / step + 1e-9) + 1):
        yield count * step, f"{count * step:.{decimals}f} s"
