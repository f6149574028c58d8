"""Lays a running station's stretches from its plan, with those of the lines that are joined to it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import cast

from rack.circuit.parts.base import Part
from rack.errors import BadValueError
from rack.railway.loop_cable import LoopCable
from rack.railway.section import Section
from rack.railway.signal import Signal
from rack.railway.station.plan import POSITIONS, Crossing, End, Joint, Link, Node, Plan, Points
from rack.railway.station.way import Way
from rack.railway.station.way_stretch import Blades, Stretch, Turn
from rack.railway.track import Track
from rack.railway.train import STAND_OFF, Train

_OFF_THE_BUFFER = 1.0
"""Metres between a buffer stop and a train that starts there."""


class Yard:
    """A part that the rack lacks is passed over: points then lie normal."""

    def __init__(self, plan: Plan, parts: Mapping[str, Part], lines: Mapping[str, Sequence[Section]]) -> None:
        self.tracks: list[YardTrack] = []
        self.entries: dict[tuple[str, int], Stretch] = {}
        """By track and heading: where such a train starts."""
        self.in_section: dict[Section, list[Stretch]] = {}
        self.points: list[Part] = []
        self.signals: list[Signal] = []
        self._parts = parts
        self._of: dict[Link, Stretch] = {}
        self._lay_links(plan)
        for node in plan.nodes:
            self._lay_node(node)
        for end in plan.ends:
            stretch = self.entries[end.name, -end.way] = self._of[end.link]
            if end.is_buffer:
                stretch.buffers.add(end.way)
            elif (name := plan.line_at(end)) in lines:
                self._lay_line(name, lines[name], stretch, end.way)
        for part in parts.values():
            self._put_up(part, plan)

    def _keep(self, stretch: Stretch) -> Stretch:
        if stretch.section:
            self.in_section.setdefault(stretch.section, []).append(stretch)
        return stretch

    def _lay_links(self, plan: Plan) -> None:
        start: dict[Node, float] = {}
        for node in plan.nodes:
            start[node] = start[node.west[0].west] + node.west[0].length if node.west else 0.0
        for name, links in plan.sections.items():
            part, west, east = self._parts.get(name), _depths(links, 1), _depths(links[::-1], -1)
            share = {node: west[node] / (west[node] + east[node]) for node in west}
            for link in links:
                stretch = Stretch(part if isinstance(part, Section) else None, link.length, start[link.west], link)
                stretch.share = (share.get(link.west, 0.0), share.get(link.east, 1.0))
                self._of[link] = self._keep(stretch)

    def _lay_node(self, node: Node) -> None:
        names = [node.name] if isinstance(node, Points) else node.halves if isinstance(node, Crossing) else []
        found = {name: part for name in names if (part := self._parts.get(name)) and part.TYPE == "points"}
        for part in found.values():
            self.points.append(part)
            part.followers.append(partial(_move_under, part, [self._of[link] for link in node.west]))
        # A side of a node that has two legs is worked by the points named for that side.
        blades = {side: found.get(names[0 if side < 0 else -1]) if names else None for side in (1, -1)}

        def lie(side: int, link: Link) -> tuple[tuple[Blades, str], ...]:
            legs, part = node.ahead(side), blades[side]
            return ((cast(Blades, part), POSITIONS[legs.index(link)]),) if part and len(legs) == 2 else ()

        for way in (1, -1):
            for link in node.ahead(-way):
                choice = node.onward(link, way)
                for onward in choice:
                    facing, trailing = lie(way, onward), lie(-way, link)
                    if len(choice) == 1:  # the far blades of a single slip, from the leg that has no curve
                        facing, trailing = (), trailing + facing
                    self._of[link].turns[way].append(Turn(self._of[onward], facing, trailing))

    def _lay_line(self, name: str, sections: Sequence[Section], outermost: Stretch, way: int) -> None:
        lengths = [section.values["length"] for section in sections]
        row = [
            self._keep(Stretch(section, length, start, line=name))
            for section, length, start in zip(sections, lengths, accumulate(lengths, initial=0.0), strict=False)
        ]
        self.entries[name, 1], self.entries[name, -1] = row[0], row[-1]
        for west, east in pairwise([outermost, *row] if way > 0 else [*row, outermost]):
            west.turns[1].append(Turn(east))
            east.turns[-1].append(Turn(west))

    def _put_up(self, part: Part, plan: Plan) -> None:
        if isinstance(part, LoopCable):
            for stretch in self.in_section.get(part.section, ()):
                stretch.loops.append(part)
        elif isinstance(part, Signal) and part.key in plan.signals:
            joint, way = plan.signals[part.key]
            self._of[joint.ahead(way)[0]].signals[way].append(part)
            self.signals.append(part)
        elif isinstance(part, Signal):
            section = self._parts.get(part.values.get("section", "").upper())
            for stretch in self.in_section.get(cast(Section, section), ()):
                row = stretch.signals[1 if part.values["facing"] == "east" else -1]
                row.insert(len(row) if part.values["distant"] == "yes" else 0, part)


def _depths(links: Iterable[Link], way: int) -> dict[Node, float]:
    """The longest way from a section's joints to each of its points. The links come in that direction."""
    depths: dict[Node, float] = {}
    for link in links:
        if not isinstance(node := link.end(way), Joint | End):
            depths[node] = max(depths.get(node, 0.0), depths.get(link.end(-way), 0.0) + link.length)
    return depths


def _move_under(points: Part, west: list[Stretch]) -> None:
    for stretch in west if points.state == "MOVING" else ():
        for way in list(stretch.ways):
            way.move_under(stretch)


class YardTrack(Track):
    """An end of a station, or a line that is joined to one. It keeps the trains that start on it, wherever they go."""

    def __init__(
        self, name: str, sections: Sequence[Section], signals: Iterable[Signal], loops: Iterable[LoopCable], yard: Yard
    ) -> None:
        super().__init__(name, sections, signals, loops)
        self._yard = yard
        self._ends = {way: yard.entries[key] for way in (1, -1) if (key := (name.upper(), way)) in yard.entries}
        yard.tracks.append(self)

    def way_in(self, heading: int) -> Way:
        if heading not in self._ends:
            side, other = ("west", "WEST") if heading > 0 else ("east", "EAST")
            raise BadValueError(f"track {self.name} has no {side} end; a train that starts on it heads {other}")
        stretch = self._ends[heading]
        return Way(stretch, 0.0 if heading > 0 else self.length - stretch.length)

    def find_room(self, heading: int, metres: float, at: float | Section | None) -> tuple[Way, float]:
        if isinstance(at, Section):
            if at not in self._yard.in_section:
                raise BadValueError(f"no train from track {self.name} can reach {at.name}")
            stretch = next(each for each in self._yard.in_section[at] if each.share[heading > 0] == (heading > 0))
            way = Way(stretch, stretch.start)
            nose = stretch.start + stretch.length * (heading > 0) - heading * min(STAND_OFF, stretch.length / 2)
        elif at is not None:
            way, nose = self.way_in(heading if heading in self._ends else -heading), at
        else:
            way, nose = self.way_in(heading), self.entry(heading)
            if -heading in self._ends[heading].buffers:
                nose += heading * (metres + _OFF_THE_BUFFER)
        west = nose - metres * (heading > 0)
        way.lay(west, west + metres)
        return way, west

    def is_entry_free(self, heading: int) -> bool:
        entry = self._ends[heading]
        others = (train for track in self._yard.tracks for train in track.trains if train.heading != heading)
        return not entry.ways and not any(_is_bound_for(train, entry) for train in others)


def _is_bound_for(train: Train, goal: Stretch) -> bool:
    """As the points lie, with no red signal between."""
    assert isinstance(train.path, Way)
    for index, piece in enumerate(train.path.ahead(train.nose, train.heading)):
        if index and any(signal.state == "RED" for signal in piece.stretch.signals[train.heading]):
            break
        if piece.stretch is goal:
            return True
    return False
