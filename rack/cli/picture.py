"""Any rack as a picture in the terminal. Each state shows by its shape as well as its colour."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from rich.text import Text

from rack.circuit.parts.base import Part
from rack.circuit.parts.bell import Bell
from rack.circuit.parts.passive import Lamp
from rack.circuit.parts.relay import Coiled
from rack.cli.line_picture import is_line, progress, strip
from rack.railway.section import CELLS
from rack.railway.simulation import Simulation
from rack.railway.track import Track

_MARGIN = 10
_MOST_TRAINS = 5
_MOST_RELAYS = 40
_GLOW = {"LIT": "●", "DIM": "◐", "DARK": "○"}
_TINT = {"red": "bright_red", "white": "bright_white", "yellow": "bright_yellow", "green": "bright_green"}


def picture(simulation: Simulation, width: int) -> list[Text]:
    parts = list(simulation.circuit.parts.values())
    lines = [Text.assemble((simulation.design.name, "bold"), f"   {simulation.now / 1e9:.1f} s"), Text()]
    for track in simulation.tracks.values():
        lines += [*(line_rows(simulation, track, width) if is_line(track) else _track(track, width - _MARGIN)), Text()]
    signals = [signal for track in simulation.tracks.values() for _, signal in track.signals]
    on_posts = {str(value).upper() for signal in signals for value in signal.values.values()}
    groups: dict[str, list[Text]] = {}
    for part in sorted(parts, key=lambda part: isinstance(part, Bell)):
        if isinstance(part, Lamp | Bell) and part.key not in on_posts:
            group, _, own = part.name.rpartition("/")
            groups.setdefault(group, []).append(_lamp(part, own) if isinstance(part, Lamp) else _bell(part, own))
    for group, items in groups.items():
        lines += flow(f"post {group}" if group.isdigit() else group or "lamps", items, width)
    coiled = [part for part in parts if isinstance(part, Coiled)]
    relays = list(map(_relay, _near_the_train(simulation, coiled) if len(coiled) > _MOST_RELAYS else coiled))
    widest = max(map(len, relays), default=0)
    for relay in relays:
        relay.pad_right(widest - len(relay))
    return [*lines, Text(), *flow("relays", relays, width)]


def flow(title: str, items: Iterable[Text], width: int) -> list[Text]:
    """Items beside a title, on as many lines as they need."""
    lines = [Text.assemble((f"{title:{_MARGIN - 2}}", "dim"))]
    for item in items:
        if len(lines[-1]) + 2 + len(item) > width and len(lines[-1]) > _MARGIN:
            lines.append(Text(" " * (_MARGIN - 2)))
        lines[-1] += Text("  ") + item
    return lines


def line_rows(simulation: Simulation, track: Track, width: int) -> list[Text]:
    starts = {section.key: start for section, start in zip(track.sections, track.borders[::CELLS], strict=False)}
    roads = [starts[road.section] + road.metres for road in simulation.design.roads if road.section in starts]
    rows = strip(track, roads, max(width - _MARGIN, 2))
    lines = [Text.assemble((f"{title:{_MARGIN}}", "dim"), row) for title, row in rows]
    for train in track.trains[-_MOST_TRAINS:] if not simulation.design.station else ():
        lines += flow(f"train {train.number}", progress(train, has_atb=bool(track.panel)), width)
    return lines if track.trains else [*lines, Text()]


def _near_the_train(simulation: Simulation, relays: list[Coiled]) -> list[Coiled]:
    """Those named after the nearest signal west of the latest train, or else after the first signal."""
    for track in simulation.tracks.values():
        mains = [(at, signal) for at, signal in track.signals if signal.values["distant"] == "no"]
        if mains := [(at, signal) for at, signal in mains if signal.values["facing"] == "east"] or mains:
            nose = track.trains[-1].nose if track.trains else 0
            key = next((signal for at, signal in reversed(mains) if at <= nose), mains[0][1]).key
            return [relay for relay in relays if relay.key.startswith(key)] or relays
    return relays


def _lamp(lamp: Part, name: str) -> Text:
    tint = _TINT.get(lamp.values.get("colour", "yellow"), "bright_blue")
    return Text.assemble((_GLOW[lamp.state], "dim" if lamp.state == "DARK" else tint), f" {name}")


def _bell(bell: Part, name: str) -> Text:
    return Text(f"(({name}))", "bold bright_yellow") if bell.state == "RINGING" else Text(f"  {name}  ", "dim")


def _relay(relay: Coiled) -> Text:
    return Text.assemble(("▲", "bright_green") if relay.is_up else ("▽", "dim"), f" {relay.name}")


def _track(track: Track, width: int) -> list[Text]:
    """Short sections get more than their share of the width, so that each can be seen."""
    joints = track.borders[::CELLS]
    least = min(8, width // len(track.sections))
    spare = max(width - 1 - least * len(track.sections), 0)
    columns = [least * index + round(spare * joint / track.length) for index, joint in enumerate(joints)]
    trains = [" "] * (columns[-1] + 1)
    for train in track.trains:
        west, east = (_column(end, joints, columns) for end in (train.west_end, train.west_end + train.length))
        trains[west : east + 1] = "█" * (east + 1 - west)
        if train.speed:
            trains[east if train.velocity > 0 else west] = "▶" if train.velocity > 0 else "◀"
    rails, names = Text.assemble((f"{'track ' + track.name:{_MARGIN - 1}} ", "dim"), "╪"), Text(" " * _MARGIN)
    for section, (start, end) in zip(track.sections, pairwise(columns), strict=True):
        occupied = section.state == "OCCUPIED"
        rails.append(("▓" if occupied else "═") * (end - start - 1), "bright_red" if occupied else "")
        rails.append("╪")
        names.append(f" {section.name:^{max(end - start - 1, 1)}}"[: end - start])
    return [Text(" " * _MARGIN + "".join(trains), "bright_yellow"), rails, names]


def _column(position: float, joints: Sequence[float], columns: Sequence[int]) -> int:
    for (west, east), (start, end) in zip(pairwise(joints), pairwise(columns), strict=True):
        if position < east:
            return start + round(max(position - west, 0) / (east - west) * (end - start))
    return columns[-1]
