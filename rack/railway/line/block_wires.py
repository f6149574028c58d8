"""A line relay at the end of a pair of cores, with the four ways of putting a contact in them."""

from collections.abc import Sequence
from dataclasses import dataclass

from rack.railway.wiring import Wiring

SCHEMES = ("A", "B", "C", "D")
_SHORTING, _DOUBLE = ("B", "D"), ("C", "D")
_CORE_AREA = 2.5
_LIMITING_OHMS = 50


@dataclass(frozen=True)
class Cut:
    """One or two changeover contacts of a part, with their heels towards the line relay."""

    part: str
    heels: tuple[int, int]
    scheme: str


def wire_line_relay(wiring: Wiring, relay: str, post: str, way: Sequence[Cut | float]) -> None:
    """`way` leads from the supply at `post` to the relay, through contacts and lengths of cable."""
    sheet = f"line circuit {relay}"
    wiring.part(relay, "relay", model="K-1000")
    wiring.part(f"{relay}/R", "resistor", ohms=_LIMITING_OHMS)
    cables = {index: "" for index, step in enumerate(way) if not isinstance(step, Cut)}
    cables = {index: f"{relay}/C{number}" for number, index in enumerate(cables, 1)}
    out, back, shorts = [], [], []
    for index, step in enumerate(way):
        if not isinstance(step, Cut):
            wiring.part(cables[index], "cable", length=step, area=_CORE_AREA)
            out.append(f"{cables[index]} 1-2")
            back.append(f"{cables[index]} 4-3")
            continue
        first, second = step.heels
        out.append(f"{step.part} {first + 1}-{first}")
        if step.scheme in _DOUBLE:
            back.append(f"{step.part} {second}-{second + 1}")
        if step.scheme in _SHORTING:
            onward = f"{cables[index + 1]}.3" if index + 1 in cables else f"{relay}.2"
            shorts.append((f"{step.part} {first}-{first - 1}", onward))
        if index - 1 in cables and index + 1 in cables:  # the cores to a relay case and from it share a sheath
            wiring.neighbours(f"{cables[index - 1]}.2", f"{cables[index + 1]}.1")
            if step.scheme in _DOUBLE:
                wiring.neighbours(f"{cables[index - 1]}.4", f"{cables[index + 1]}.3")
    wiring.path(sheet, f"{post}/B", f"{relay}/R", *out, relay, *reversed(back), f"{post}/N")
    for short in shorts:
        wiring.path(sheet, *short)
