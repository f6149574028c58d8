"""One train's path through a station. It holds the track under the train, and looks beyond that as the points lie."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from rack.errors import OutOfRangeError
from rack.railway.path import NUDGE, Halt, Place
from rack.railway.section import CELLS, Section
from rack.railway.signal import Signal
from rack.railway.station.plan import Link
from rack.railway.station.way_stretch import Stretch

if TYPE_CHECKING:
    from rack.railway.train import Train


class Piece(NamedTuple):
    stretch: Stretch
    west: float
    east: float

    def end(self, heading: int) -> float:
        return self.east if heading > 0 else self.west

    def beside(self, stretch: Stretch, heading: int) -> Piece:
        if heading > 0:
            return Piece(stretch, self.east, self.east + stretch.length)
        return Piece(stretch, self.west - stretch.length, self.west)


class Way:
    """Its positions are its own: two trains may give different ones to the same place."""

    def __init__(self, stretch: Stretch, west: float) -> None:
        self._pieces = deque([Piece(stretch, west, west + stretch.length)])
        self._train: Train | None = None

    def lay(self, west: float, east: float) -> None:
        """Find room for a train that is put down here, which trails no points."""
        for heading, reach in ((1, east), (-1, west)):
            while ((last := self._outermost(heading)).end(heading) - reach) * heading < 0:
                if last.stretch.is_dead_end(heading):
                    what = "a buffer stop" if heading in last.stretch.buffers else "points that lie in neither position"
                    raise OutOfRangeError(f"the train does not fit: it would reach past {what}")
                if not (turn := last.stretch.turn(heading)):
                    break
                self._add(last.beside(turn.to, heading), heading)

    def follow(self, train: Train, west: float, east: float) -> Halt | None:
        if not self._train:
            self._train = train
            for piece in self._pieces:
                piece.stretch.ways[self] = piece.west
        for heading, reach in ((1, east), (-1, west)):
            while ((last := self._outermost(heading)).end(heading) - reach) * heading < 0:
                if last.stretch.is_dead_end(heading):
                    return Halt("BUFFER" if heading in last.stretch.buffers else "DERAILED", last.end(heading), heading)
                if not (turn := last.stretch.turn(heading)):
                    break
                for points, lie in turn.trailing:
                    if points.state != lie:
                        points.trail(lie)
                self._add(last.beside(turn.to, heading), heading)
        pieces = self._pieces
        while len(pieces) > 1 and pieces[0].east <= west:
            del pieces.popleft().stretch.ways[self]
        while len(pieces) > 1 and pieces[-1].west >= east:
            del pieces.pop().stretch.ways[self]
        return None

    def leave(self) -> None:
        for piece in self._pieces:
            del piece.stretch.ways[self]
        self._train = None

    def copy(self) -> Way:
        way = Way(*self._pieces[0][:2])
        way._pieces = self._pieces.copy()
        return way

    def move_under(self, west_of_points: Stretch) -> None:
        """The points at the east end of a stretch that it holds have begun to move."""
        if self._train and self._pieces[-1].stretch is not west_of_points:
            self._train.derail()

    def _outermost(self, heading: int) -> Piece:
        return self._pieces[-1 if heading > 0 else 0]

    def _add(self, piece: Piece, heading: int) -> None:
        (self._pieces.append if heading > 0 else self._pieces.appendleft)(piece)
        if self._train:
            piece.stretch.ways[self] = piece.west

    def _onward(self, piece: Piece, heading: int) -> Iterator[Piece]:
        while turn := piece.stretch.turn(heading):
            piece = piece.beside(turn.to, heading)
            yield piece

    def ahead(self, position: float, heading: int) -> Iterator[Piece]:
        """From the piece that holds this position, or else the first that a train there would meet."""
        behind, last = [], self._outermost(-heading)
        if (last.end(-heading) - position) * heading > 0:
            for piece in self._onward(last, -heading):
                behind.append(piece)
                if (piece.end(-heading) - position) * heading <= 0:
                    break
        own = self._pieces if heading > 0 else reversed(self._pieces)
        for pieces in (reversed(behind), own, self._onward(self._outermost(heading), heading)):
            for piece in pieces:
                if (piece.end(heading) - position) * heading > 0:
                    yield piece

    def _within(self, position: float, heading: int, reach: float) -> Iterator[Piece]:
        for piece in self.ahead(position, heading):
            if (piece.end(-heading) - position) * heading >= reach:
                return
            yield piece

    def cells(self, west: float, east: float) -> dict[Section, range]:
        found: dict[Section, range] = {}
        for stretch, start, end in self._within(west, 1, east - west):
            if stretch.section:
                first = min(math.floor(stretch.cell(max(west, start) - start)), CELLS - 1)
                stop = min(math.ceil(stretch.cell(min(east, end) - start)), CELLS)
                found[stretch.section] = range(found.get(stretch.section, [first])[0], max(stop, first + 1))
        return found

    def place(self, position: float) -> Place | None:
        piece = next(self.ahead(position, 1), None)
        if not piece or piece.west > position or not (section := piece.stretch.section):
            return None
        cell = min(int(piece.stretch.cell(position - piece.west)), CELLS - 1)
        return Place(section, cell, self._joint(piece, -1), self._joint(piece, 1), piece.stretch.loops)

    def _joint(self, piece: Piece, heading: int) -> float:
        if piece.stretch.share[heading > 0] not in (0, 1):
            for onward in self.ahead(piece.end(heading), heading):
                if onward.stretch.section is not piece.stretch.section:
                    break
                piece = onward
        return piece.end(heading)

    def next_border(self, position: float, heading: int) -> float:
        piece = next(self.ahead(position, heading), None)
        if piece is None:
            return math.inf
        if (outside := (piece.end(-heading) - position) * heading) > 0:
            return outside
        stretch, metres = piece.stretch, position - piece.west
        cell = math.floor(stretch.cell(metres)) + 1 if heading > 0 else math.ceil(stretch.cell(metres)) - 1
        return min(abs(stretch.metres(cell) - metres), abs(piece.end(heading) - position))

    def signals_ahead(self, position: float, heading: int) -> Iterator[tuple[float, Signal]]:
        for piece in self.ahead(position, heading):
            if (piece.end(-heading) - position) * heading >= 0:
                yield from ((piece.end(-heading), signal) for signal in piece.stretch.signals[heading])

    def dead_end(self, position: float, heading: int) -> float:
        last = deque(self.ahead(position, heading), maxlen=1)
        is_dead = last and last[0].stretch.is_dead_end(heading)
        return abs(last[0].end(heading) - position) if is_dead else math.inf

    def gap(self, train: Train, reach: float) -> float:
        nose, heading, gap = train.nose, train.heading, math.inf
        for piece in self._within(nose, heading, reach):
            for way, west in piece.stretch.ways.items():
                if (other := way._train) and way is not self:
                    near = other.west_end + other.length * (heading < 0) + piece.west - west
                    metres = (min(max(near, piece.west), piece.east) - nose) * heading
                    if -NUDGE <= metres <= reach:
                        gap = min(gap, metres)
        return gap

    def links(self) -> list[tuple[Link, float, float]]:
        """Those under the train from west to east, with the part of each that it covers: 0 is a link's west end."""
        assert self._train
        west, found = self._train.west_end, []
        for stretch, start, _ in self._pieces:
            first, last = (min(max((at - start) / stretch.length, 0), 1) for at in (west, west + self._train.length))
            if stretch.link and first < last:
                found.append((stretch.link, first, last))
        return found

    def on_lines(self) -> dict[str, float]:
        """For each joined line that the train is on, the position there of its west end."""
        assert self._train
        west = self._train.west_end
        return {stretch.line: stretch.start + west - start for stretch, start, _ in self._pieces if stretch.line}
