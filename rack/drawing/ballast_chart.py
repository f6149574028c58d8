"""A track circuit's relay current and largest detected shunt against its ballast resistance, as SVG."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from rack.railway.track_adjustment import report
from rack.railway.track_trial import TrackTrial, finish

_LEFT, _RIGHT, _HEIGHT = 70, 610, 200
_POINTS = 48
_BLUE, _GREEN, _RED, _GREY = "#0b5cad", "#1a7f37", "#b42318", "#555"

Line = tuple[str, str, Sequence[float] | float]
"""A label, a colour, and a curve or a level."""


def ballast_chart(trial: TrackTrial, adjusted_for: float) -> str:
    low, high = adjusted_for / 10, adjusted_for * 30
    ballasts = [low * (high / low) ** (step / _POINTS) for step in range(_POINTS + 1)]
    reports = [finish(report(trial, ballast)) for ballast in ballasts]
    relay, train = trial.relay, trial.train_ohms
    pick_up, drop_away = relay.values["pick_up"] * 1000, relay.values["drop_away"] * 1000
    currents: list[Line] = [
        ("clear", _BLUE, [each.clear.relay * 1000 for each in reports]),
        ("occupied", _GREY, [each.occupied.relay * 1000 for each in reports]),
        (f"pick-up {pick_up:.4g} mA", _GREEN, pick_up),
        (f"drop-away {drop_away:.4g} mA", _RED, drop_away),
    ]
    # Where the relay cannot pick up there is nothing to detect, and the curve would run off to infinity.
    shunts = [each.largest_shunt if each.clear.relay * 1000 >= pick_up else math.inf for each in reports]
    title = f"Track circuit {trial.section.name}, with {trial.resistor.name} at {trial.series:.4g} Ω"
    shunt_lines: list[Line] = [("largest shunt", _BLUE, shunts), (f"train {train:g} Ω", _RED, train)]
    items = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 610" font-family="sans-serif" font-size="12">',
        f'<title>{escape(title)}</title><rect width="760" height="610" fill="white"/>',
        _text(_LEFT, 28, title, 'font-size="16" font-weight="bold"'),
        *_panel(70, f"Current in {relay.name}, mA", ballasts, adjusted_for, currents),
        *_panel(350, "Largest shunt detected, Ω", ballasts, adjusted_for, shunt_lines),
        _text((_LEFT + _RIGHT) / 2, 592, "Ballast resistance, Ω (wetter to the left)", 'text-anchor="middle"'),
        "</svg>\n",
    ]
    return "\n".join(items)


def _panel(top: int, title: str, ballasts: Sequence[float], mark: float, lines: Sequence[Line]) -> Iterator[str]:
    curves = [[data] * len(ballasts) if isinstance(data, float | int) else data for _, _, data in lines]
    values = [0.0, *(value for curve in curves for value in curve if math.isfinite(value))]
    span = max(values) - min(values) or 1.0
    step = next(each for each in _round_numbers(span / 6, span * 10))
    first, last = math.floor(min(values) / step + 0.01), math.floor(max(values) / step) + 1
    bottom = top + _HEIGHT

    def x(ballast: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * math.log(ballast / ballasts[0]) / math.log(ballasts[-1] / ballasts[0])

    def y(value: float) -> float:
        return bottom - _HEIGHT * (value / step - first) / (last - first)

    yield _text(_LEFT, top - 10, title, 'font-weight="bold"')
    for value in (tick * step for tick in range(first, last + 1)):
        yield _line([(_LEFT, y(value)), (_RIGHT, y(value))], "#ddd")
        yield _text(_LEFT - 8, y(value) + 4, f"{value:g}", 'text-anchor="end"')
    for ballast in _round_numbers(ballasts[0], ballasts[-1]):
        yield _line([(x(ballast), top), (x(ballast), bottom)], "#ddd")
        yield _text(x(ballast), bottom + 17, f"{ballast:g}", 'text-anchor="middle"')
    yield f'<rect x="{_LEFT}" y="{top}" width="{_RIGHT - _LEFT}" height="{_HEIGHT}" fill="none" stroke="#888"/>'
    yield _line([(x(mark), top), (x(mark), bottom)], "black", 'stroke-dasharray="2 3"')
    yield _text(_RIGHT, top - 10, f"dotted: adjusted for {mark:.4g} Ω", 'text-anchor="end"')
    labels = []
    for (label, colour, data), curve in zip(lines, curves, strict=True):
        points = [(x(at), y(value)) for at, value in zip(ballasts, curve, strict=True) if math.isfinite(value)]
        if points:
            yield _line(points, colour, 'stroke-dasharray="6 4"' if isinstance(data, float) else 'stroke-width="2"')
            labels.append((points[-1][1] + 4, label, colour))
    taken = -math.inf
    for height, label, colour in sorted(labels):
        taken = max(height, taken + 14)
        yield _text(_RIGHT + 8, taken, label, f'fill="{colour}"')


def _round_numbers(low: float, high: float) -> Iterator[float]:
    for power in range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1):
        yield from (value for digit in (1, 2, 5) if low <= (value := digit * 10.0**power) <= high)


def _line(points: Sequence[tuple[float, float]], colour: str, style: str = "") -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" {style}/>'


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(text)}</text>'
