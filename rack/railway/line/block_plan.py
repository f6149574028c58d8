"""Which sections belong to each signal of an automatic block, where its distant stands, and what cannot be built."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from rack.railway.line.joints import SHORTEST
from rack.railway.line.model import Line, Post, Span
from rack.railway.wiring import LayoutError


@dataclass(eq=False)
class Block:
    """A main signal, with the track from it to the next."""

    name: str
    at: float
    sections: list[Span]
    overlap: list[Span]
    """The first of its sections, which belong to the block in rear too."""
    approach: list[Span]
    """From the signal in rear, or the start of the line."""
    warning: list[Span]
    """From its distant, or from the overlap of the signal in rear if that gives the warning."""
    has_distant_post: bool
    head: str
    is_worked: bool
    """Whether it is a station's home signal, which only its lever moves."""
    rear: Block | None = None
    ahead: Block | None = None

    @property
    def has_arm(self) -> bool:
        return self.head.endswith("/ARM")

    @property
    def body(self) -> list[Span]:
        return self.sections[len(self.overlap) :]

    @property
    def guarded(self) -> list[Span]:
        return self.sections + (self.ahead.overlap if self.ahead else [])


def distant_places(line: Line) -> Iterator[float]:
    _refuse_layout(line)
    return (at for at in _distants(line).values() if at is not None)


def _distants(line: Line) -> dict[str, float | None]:
    """`None` for a distant that has no post of its own."""
    places: dict[str, float | None] = dict.fromkeys(post.name for post in line.signals)
    rear: Post | None = None
    for post in line.signals if "distant" in line.values else ():
        at = post.at - (line.values | post.values)["distant"]
        if rear is None:
            places[post.name] = (at if at >= SHORTEST else 0.0) if post.at else None
        elif at >= rear.at + line.values["overlap"] + SHORTEST:
            places[post.name] = at
        rear = post
    return places


def plan(line: Line) -> list[Block]:
    blocks: list[Block] = []
    distants = _distants(line)
    head = "ARM" if line.values.get("heads") == "semaphore" else "SA"
    for post, end in zip(line.signals, [*(post.at for post in line.signals[1:]), line.length], strict=True):
        rear, distant = blocks[-1] if blocks else None, distants[post.name]
        block = Block(
            post.name,
            post.at,
            sections=line.between(post.at, end),
            overlap=line.between(post.at, post.at + line.values["overlap"]),
            approach=rear.sections if rear else line.between(0, post.at),
            warning=line.between(distant, post.at) if distant is not None else rear.body if rear else [],
            has_distant_post=distant is not None,
            head=f"{post.name}/{head}",
            is_worked=post is line.signals[-1] and line.values["exit"] == "station",
            rear=rear,
        )
        if rear:
            rear.ahead = block
        blocks.append(block)
    _refuse_working(line, blocks)
    return blocks


def _refuse_layout(line: Line) -> None:
    values = line.values
    for post in line.facing("west"):
        raise LayoutError(f"signal {post.name} faces west, but this block works eastward only", "signals", post.name)
    if line.points:
        raise LayoutError("this block has no circuit for points; the variant atb has", "points")
    if line.crossings and values["variant"] != "line-relays":
        cause = "a crossing needs the variant line-relays: here a train drops the track relays behind it too"
        raise LayoutError(cause, "crossings")
    if values.get("current") == "ac":
        if values.get("distants") == "polarised":
            raise LayoutError("polarised distants need direct current; use line-wires", "distants")
        if values["track_relay"] != "K-4":
            raise LayoutError(f"{values['track_relay']} is a DC relay, and AC tracks have motor relays", "track_relay")
    if values.get("thermal") == "yes" and values["heads"] != "semaphore":
        raise LayoutError("a thermal relay is built into a semaphore, and these heads are searchlights", "thermal")
    if values["exit"] == "station":
        if len(line.signals) < 2:
            raise LayoutError("a station at the exit needs a block before its home signal", "exit")
        if not values["overlap"]:
            raise LayoutError("the stick circuit at a station needs an overlap to drop it", "exit")
    elif values["bell"] != "none":
        raise LayoutError("the bell hangs at a station; give `exit: station`", "bell")
    if values["bell"] == "earlier" and len(line.signals) < 3:
        raise LayoutError("there is no block before the last one to announce from", "bell")


def _refuse_working(line: Line, blocks: list[Block]) -> None:
    for block in blocks if line.values.get("working") == "closed" else ():
        if not block.approach:
            raise LayoutError(f"closed block needs track before signal {block.name} to clear it from", "working")
        if not block.has_distant_post and not block.is_worked:
            cause = "shares a post with the signal in rear, so that in closed block no train would find it clear"
            raise LayoutError(f"the distant of signal {block.name} {cause}", "working")
