"""The track circuits of an automatic block, and the contacts in their feeds."""

from dataclasses import dataclass
from itertools import pairwise

from rack.circuit.parts.catalogue import MODELS
from rack.railway.line.block_plan import Block
from rack.railway.line.model import Line, Span
from rack.railway.wiring import Wiring

POLAR_MODEL = "track-polar"
_WORKING_AMPS = 0.075


@dataclass
class _Feed:
    post: str
    """Whose supply it uses."""
    cut_by: str = ""
    """The relay that must be up."""
    changer: tuple[str, int, int] | None = None
    """The part that chooses the polarity, and the heels of its two contacts."""


def is_polarised(line: Line) -> bool:
    return bool(line.values["variant"] == "track-polarity" or line.values.get("distants") == "polarised")


def wire_tracks(line: Line, blocks: list[Block], wiring: Wiring) -> None:
    feeds = _feeds(line, blocks)
    if line.values.get("current") == "ac":
        wiring.include("units/ac-track-circuit")
        for index, span in enumerate(line.sections):
            _wire_ac(span, feeds[span], -1 if index % 2 else 1, wiring)
        for west, east in pairwise(line.sections):
            wiring.use("ac-bond-link", west=west.name, east=east.name)
    else:
        wiring.include("units/track-circuit", "units/block-feeds")
        for span in line.sections:
            _wire_dc(span, feeds[span], line.values["track_relay"], wiring)


def _feeds(line: Line, blocks: list[Block]) -> dict[Span, _Feed]:
    feeds = {span: _Feed(blocks[0].name) for span in blocks[0].approach}
    feeds |= {span: _Feed(block.name) for block in blocks for span in block.sections}
    for block in blocks:
        if line.values["variant"] != "line-relays" and not block.is_worked:
            for span, following in pairwise(block.body):
                feeds[span].cut_by = f"{following.name}R"
            if block.ahead:
                feeds[block.body[-1]].cut_by = f"{block.ahead.name}CR"
        if is_polarised(line) and block.warning:
            for span, following in pairwise(block.warning):
                feeds[span].cut_by = f"{following.name}R"
                feeds[span].changer = (f"{following.name}R", 112, 115)
            has_three_aspects = line.values["variant"] == "track-polarity" and not block.is_worked
            feeds[block.warning[-1]].changer = (
                (f"{block.name}PCR", 12, 15) if has_three_aspects else (block.head, 22, 25)
            )
    return feeds


def _wire_dc(span: Span, feed: _Feed, model: str, wiring: Wiring) -> None:
    plus, minus = f"{span.name}/BAT.1", f"{span.name}/BAT.2"
    if feed.changer:
        part, first, second = feed.changer
        wiring.use("block-pole-changer", section=span.name, part=part, first=first, second=second)
        plus, minus, model = f"{part}.{first}", f"{part}.{second}", POLAR_MODEL
    plus += f", {span.name}/W"
    if feed.cut_by:
        plus += f", {feed.cut_by} 16-15"
        wiring.path(f"track circuit {span.name}", f"{feed.cut_by} 15-14", minus)
    wiring.use(
        "dc-track-circuit",
        name=span.name,
        length=span.length,
        series=_series_ohms(span.length, MODELS[model].values["ohms"]),
        relay=model,
        relay_type="polar_relay" if feed.changer else "relay",
        feed=plus,
        feed_return=minus,
        plus=f"{feed.post}/B",
        minus=f"{feed.post}/N",
    )


def _series_ohms(length: float, relay_ohms: float) -> float:
    """Verstegen's equation 5 for wet track, with the figures of the unit and half of the rails at each end."""
    ballast, leads = 0.6 * 6000 / length, 0.5 + 0.0001 * length
    load = relay_ohms + leads
    return round(max((0.7 / _WORKING_AMPS - load) / (1 + load / ballast) - leads, 0.2), 2)


def _wire_ac(span: Span, feed: _Feed, polarity: int, wiring: Wiring) -> None:
    live, neutral = f"{feed.post}/BX", f"{feed.post}/NX"
    wiring.use(
        "ac-track-circuit",
        name=span.name,
        length=span.length,
        polarity=polarity,
        primary=110,
        feed=f"{live}, {feed.cut_by} 15-16" if feed.cut_by else live,
        feed_return=neutral,
        local=live,
        local_return=neutral,
    )
    wiring.use("ac-track-repeater", name=span.name, plus=f"{feed.post}/B", minus=f"{feed.post}/N")
