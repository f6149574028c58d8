"""A line with signals in the terminal: the whole of it to scale, and what its trains are doing."""

from collections.abc import Iterable

from rich.text import Text

from rack.railway.section import CELLS
from rack.railway.signal import Signal
from rack.railway.track import Track
from rack.railway.train import Train

ASPECTS = {
    "RED": ("■", "bright_red"),
    "YELLOW": ("▼", "bright_yellow"),
    "GREEN": ("●", "bright_green"),
    "FLASHING_YELLOW": ("▽", "bright_yellow"),
    "FLASHING_GREEN": ("○", "bright_green"),
    "DARK": ("x", "dim"),
}
_STATES = {"STANDBY": "stand-by", "BD": "ATB off", "CONST": "", "REM": "slow down", "INTERVENTION": "INTERVENTION"}
_COLUMNS_A_JOINT = 3

_Cell = tuple[str, str]


def is_line(track: Track) -> bool:
    return bool(track.signals or track.panel)


def aspect(signal: Signal) -> Text:
    return Text.assemble(ASPECTS[signal.state], f" {signal.name} {signal.state.lower().replace('_', ' ')}")


def strip(track: Track, roads: Iterable[float], width: int) -> list[tuple[str, Text]]:
    """Rows with their titles. A signal has its name beside it where there is room."""

    def column(metres: float) -> int:
        return round(min(max(metres / track.length, 0), 1) * (width - 1))

    joints = [column(joint) for joint in track.borders[::CELLS]]
    rails: list[_Cell] = [("═", "")] * width
    for joint in joints if width >= _COLUMNS_A_JOINT * len(joints) else ():
        rails[joint] = ("╪", "")
    for section, west, east in zip(track.sections, joints, joints[1:], strict=False):
        if section.state == "OCCUPIED":
            rails[west : max(east, west + 1)] = [("▓", "bright_red")] * max(east - west, 1)
    for road in roads:
        rails[column(road)] = ("╬", "bold")
    trains: list[_Cell] = [(" ", "")] * width
    for train in track.trains:
        west, east = column(train.west_end), column(train.west_end + train.length)
        trains[west : east + 1] = [("█", "bright_yellow")] * (east + 1 - west)
        if train.speed:
            trains[column(train.nose)] = ("▶" if train.heading > 0 else "◀", "bright_yellow")
    posts = {
        facing: [(column(at), signal) for at, signal in track.signals if signal.values["facing"] == facing]
        for facing in ("east", "west")
    }
    return [
        *([("east →", _signals(posts["east"], width))] if posts["east"] else []),
        ("", Text.assemble(*trains)),
        (f"track {track.name}", Text.assemble(*rails)),
        *([("west ←", _signals(posts["west"], width))] if posts["west"] else []),
    ]


def _signals(posts: list[tuple[int, Signal]], width: int) -> Text:
    cells: list[_Cell] = [(" ", "")] * width
    for (at, signal), end in zip(posts, [*(at - 1 for at, _ in posts[1:]), width], strict=True):
        if cells[at] != ASPECTS["RED"]:
            cells[at] = ASPECTS[signal.state]
        if at + len(signal.name) < end:
            cells[at + 1 : at + 1 + len(signal.name)] = [(letter, "") for letter in signal.name]
    return Text.assemble(*cells)


def progress(train: Train, *, has_atb: bool) -> list[Text]:
    items = [Text(f"{train.speed * 3.6:3.0f} km/h", "bold"), Text(f"km {max(train.nose, 0) / 1000:.2f}")]
    if cab := train.cab:
        items.append(Text(cab.driver.KIND.lower()))
        if cab.limit is not None:
            items += [Text(f"code {cab.code or 'none'}"), Text(f"limit {cab.limit}")]
        if has_atb and _STATES[cab.state]:
            items.append(Text(_STATES[cab.state], "bold bright_red" if cab.state == "INTERVENTION" else ""))
    ahead = next(train.path.signals_ahead(train.nose, train.heading), None)
    return [*items, aspect(ahead[1])] if ahead else items
