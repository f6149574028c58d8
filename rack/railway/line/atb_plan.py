"""The blocks of an ATB line in each direction, and what lies in them."""

from dataclasses import dataclass, field
from itertools import pairwise

from rack.railway.line.model import Crossing, Line, Post, Span, Turnout

SHORT = 100.0
"""Metres. A shorter section has a loop cable."""
OPPOSITE = {"east": "west", "west": "east"}


@dataclass(eq=False)
class Block:
    """From one signal to the next. The approach has no signal in rear, and the run-out none ahead."""

    facing: str
    rear: Post | None
    ahead: Post | None
    spans: list[Span]
    """In the order in which a train meets them."""
    overlap: list[Span]
    location: str
    """What feeds it: the signal ahead, or for the run-out the one in rear."""
    before: "Block | None" = None
    after: "Block | None" = None
    points: list[tuple[Turnout, Span]] = field(default_factory=list)
    crossings: list[Crossing] = field(default_factory=list)

    def code_relay(self, span: Span) -> str:
        return f"{span.name}{self.facing[0].upper()}CR"

    def turnouts(self, *kinds: str) -> list[Turnout]:
        return [points for points, _ in self.points if points.values["turnout"] in kinds]


class Plan:
    def __init__(self, line: Line) -> None:
        self.line = line
        self.ways = {facing: self._blocks(facing) for facing in OPPOSITE if line.facing(facing)}
        self.blocks = [block for blocks in self.ways.values() for block in blocks]
        self.is_two_way = len(self.ways) == 2
        self._holding = {(block.facing, span): block for block in self.blocks for span in block.spans}
        for facing in self.ways:
            for points in line.points:
                span = line.at(points.at)
                self._holding[facing, span].points.append((points, span))
            for crossing in line.crossings:
                self._holding[facing, line.at(crossing.at)].crossings.append(crossing)

    def _blocks(self, facing: str) -> list[Block]:
        line, way = self.line, 1 if facing == "east" else -1
        posts = line.facing(facing)
        start, end = (0.0, line.length)[::way]
        blocks = []
        for rear, ahead in pairwise([None, *posts, None]):
            spans = line.between(rear.at if rear else start, ahead.at if ahead else end)
            overlap = line.between(ahead.at, ahead.at + way * line.values["overlap"]) if ahead else []
            blocks.append(Block(facing, rear, ahead, spans, overlap, (ahead or posts[-1]).name))
        for block, after in pairwise(blocks):
            block.after, after.before = after, block
        return blocks

    def location(self, span: Span) -> str:
        """What feeds a section's track circuit."""
        return self._holding[next(iter(self.ways)), span].location

    def is_station(self, block: Block) -> bool:
        """Whether this is a run-out whose signal and code are left to a station."""
        return not block.ahead and self.line.values["station"] in (block.facing, "both")

    def is_joined(self, block: Block) -> bool:
        """Whether it runs on to the home signal of the rack's station."""
        return block.facing == self.line.joined and is_last(block)

    def is_coded(self, facing: str, span: Span) -> bool:
        block = self._holding.get((facing, span))
        if block is None or self.is_station(block):
            return False
        if block.ahead is None:
            return bool(self.line.values["beyond"] != "none")
        if block.after and self.is_station(block.after):
            return True
        return any(code != "none" for code in self.codes(block.ahead).values())

    def codes(self, post: Post) -> dict[str, str]:
        """The code towards a signal for each of its aspects."""
        green = post.values.get("green", self.line.values["code"])
        return {"green": green, "yellow": post.values.get("yellow", green), "red": post.values["red"]}

    def opposing(self, block: Block) -> list[Post]:
        """The signals that let trains into this block from its other end."""
        others = dict.fromkeys(self._holding.get((OPPOSITE[block.facing], span)) for span in block.spans)
        return [other.rear for other in others if other and other.rear and not self.is_station(other)]

    def has_green_stick(self, block: Block) -> bool:
        """Whether a loop cable lies just beyond the signal in rear, as where an AKI is next to it."""
        return (
            block.rear is not None
            and len(block.spans) > 1
            and block.spans[0].length < SHORT
            and self.is_coded(block.facing, block.spans[0])
            and self.codes(block.rear)["green"] != "none"
        )


def boundary(line: Line, end: str) -> str:
    """What goes before the names of the relays that meet a station at this end."""
    return f"{line.name}/{end.upper()}"


def is_last(block: Block) -> bool:
    """Whether it ends at the line's last signal."""
    return block.after is not None and block.after.ahead is None
