"""Any rack as a picture in the terminal. Each state shows by its shape as well as its colour."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from rich.text import Text

from rack.circuit.parts.base import Part
from rack.circuit.parts.bell import Bell
from rack.circuit.parts.passive import Lamp
from rack.circuit.parts.relay import Coiled
from rack.railway.section import CELLS
from rack.railway.simulation import Simulation
from rack.railway.train import Track

_MARGIN = 10
_GLOW = {"LIT": "●", "DIM": "◐", "DARK": "○"}
_TINT = {"red": "bright_red", "white": "bright_white", "yellow": "bright_yellow", "green": "bright_green"}


def picture(simulation: Simulation, width: int) -> list[Text]:
    parts = list(simulation.circuit.parts.values())
    lines = [Text.assemble((simulation.design.name, "bold"), f"   {simulation.now / 1e9:.1f} s"), Text()]
    for track in simulation.tracks.values():
        lines += [*_track(track, width - _MARGIN), Text()]
    groups: dict[str, list[Text]] = {}
    for part in parts:
        if isinstance(part, Lamp | Bell):
            group, _, own = part.name.rpartition("/")
            groups.setdefault(group, []).append(_lamp(part, own) if isinstance(part, Lamp) else _bell(part, own))
    for group, items in groups.items():
        lines += flow(f"post {group}" if group.isdigit() else group or "lamps", items, width)
    relays = [_relay(part) for part in parts if isinstance(part, Coiled)]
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
