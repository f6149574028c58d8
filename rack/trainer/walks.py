"""What a trainee can do by hand to make a rack work, as its scenarios, tracks and switches suggest."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from rack.commands.syntax import Unit, split_line, string
from rack.errors import RackError
from rack.railway.design import Design
from rack.trainer.station_walks import outings

MOST_TRACKS, MOST_SWITCHES, MOST_SECTIONS, MOST_SITUATIONS = 2, 8, 13, 32
_FEWEST_SITUATIONS = 16
_WORK = 3600
"""Situations times parts, up to which a rack gets walks that its scenarios do not ask for."""
_LONG_ROW, _STRETCH = 6, 3
"""A row of more sections than the first is walked in stretches of about the second."""
_A_WAIT = 1.0
_STATION_KMH = 80.0

Move = tuple[str, str]
"""A part's key, and the state that a hand puts it in."""
Situation = tuple[Move, ...]
"""The moves that lead to it from rest."""


@dataclass(frozen=True)
class Passage:
    """A test train."""

    track: str
    heading: str
    kmh: float = 100.0
    metres: float = 100.0
    prelude: Situation = ()
    """The moves that clear its way."""

    def command(self, *, has_driver: bool) -> str:
        verb = "DRIVE" if has_driver else "RUN"
        return f"TRAIN:{verb} {string(self.track)},{self.heading},{self.kmh:g},{self.metres:g}"


@dataclass(frozen=True)
class Walk:
    """From rest until everything that a hand can move is back."""

    moves: Situation
    stops: tuple[Situation, ...]
    """Where to look and measure."""
    is_remembered: bool = False
    """It has push buttons, so undoing its moves does not undo what they did."""


Step = Move | Passage | None
"""Of a scenario; `None` is a wait."""


def _steps(design: Design, lines: list[str], normal: Mapping[str, str]) -> Iterator[Step]:
    """What a trainee can imitate of a scenario. It ends where the scenario puts a fault in."""
    tracks = {name.upper(): name for name in design.tracks}
    for unit in (unit for line in lines for unit in _units(line)):
        words, given = unit.header.strip(":").split(":"), [each.upper() for each in unit.parameters]
        with suppress(ValueError, IndexError, KeyError, RackError):
            if words[0].startswith("FAUL"):
                return
            if words == ["SET"] and given[0] in normal:
                yield given[0], design.netlist.parts[given[0]].state(given[1])
            elif words[-1] == "WAIT" and float(given[0]) >= _A_WAIT:
                yield None
            elif words[-1] in ("RUN", "DRIV", "DRIVE", "SERV", "SERVICE"):
                heading = "WEST" if given[1].startswith("W") else "EAST"
                yield Passage(tracks[given[0]], heading, float(given[2]), float(given[3]))


def _units(line: str) -> Iterator[Unit]:
    with suppress(RackError):
        yield from split_line(line)


class Walks:
    """Those of the scenarios come first, and the rest follow while the rack's size allows."""

    def __init__(self, design: Design, normal: Mapping[str, str]) -> None:
        self._design, self._normal = design, normal
        self.chosen: list[Walk] = []
        self.situations: list[Situation] = [()]
        self.passages: list[Passage] = []
        scripts = [list(_steps(design, lines, normal)) for lines in design.scenarios.values()]
        self._trains = [train for script in scripts for train in self._first_train(script)]
        if self._add_station():
            scripts = [script for script in scripts if not self._has_buttons(script)]
            self._trains = list(self.passages)
        self.is_worked_by_hand = bool(self._trains) and all(train.prelude for train in self._trains)
        """No train of the scenarios runs before a lever or button has been worked."""
        self._most = min(max(_WORK // max(len(design.netlist.parts), 1), _FEWEST_SITUATIONS), MOST_SITUATIONS)
        for script in scripts:
            trains = list(self._first_train(script))
            walks = self._of_train(trains[0]) if trains and not self._has_buttons(script) else self._of_script(script)
            is_wanted = trains or self._has_buttons(script)
            if is_wanted and self._take(walks, MOST_SITUATIONS):
                self.passages += trains
        self._scripts = scripts

    def _add_station(self) -> bool:
        """A station's own scenarios wait for time relays, or leave routes set; so its walks come from its plan."""
        plan = self._design.station
        for moves, stops, entry, prelude in outings(plan) if plan else ():
            walk = Walk(moves, tuple(moves[:at] for at in stops), is_remembered=True)
            if plan and all(key in self._normal for key, _ in moves + prelude) and self._take([walk], MOST_SITUATIONS):
                track, heading = plan.line_at(entry) or entry.name, "EAST" if entry.way < 0 else "WEST"
                if all((each.track, each.heading) != (track, heading) for each in self.passages):
                    self.passages.append(Passage(track, heading, _STATION_KMH, prelude=prelude))
        return bool(self.chosen)

    def add_the_rest(self, switches: list[str]) -> None:
        for key in switches[:MOST_SWITCHES]:
            spec = self._design.netlist.parts[key]
            for state in (state for state in spec.kind.STATES if state != self._normal[key]):
                self._take([self._closed(((key, state),), [1])], self._most)
        for track in [] if self._design.station else sorted(self._design.tracks)[:MOST_TRACKS]:
            for heading in ("EAST", "WEST"):
                passage = self.passage(track, heading)
                if passage not in self.passages and self._take(self._of_train(passage), self._most):
                    self.passages.append(passage)
        self.passages = sorted(dict.fromkeys(self.passages), key=lambda each: (each.track, each.heading))
        for script in [] if self._design.station else self._scripts:
            if not any(isinstance(step, Passage) for step in script):
                self._take(self._of_script(script), self._most)

    def passage(self, track: str, heading: str) -> Passage:
        """As in the scenarios, or else of 100 m at 100 km/h."""
        like = min(self._trains, key=lambda each: (each.track != track, each.heading != heading), default=None)
        if like and (like.track, like.heading) == (track, heading):
            return like
        return replace(like, track=track, heading=heading, prelude=()) if like else Passage(track, heading)

    def _take(self, walks: list[Walk], most: int) -> bool:
        situations = list(dict.fromkeys([*self.situations, *(stop for walk in walks for stop in walk.stops)]))
        if len(situations) > max(most, len(self.situations)):
            return False
        self.situations = situations
        self.chosen += [walk for walk in walks if walk.stops and all(walk.moves != each.moves for each in self.chosen)]
        return True

    def _first_train(self, script: list[Step]) -> Iterator[Passage]:
        moves: Situation = ()
        for step in script:
            if isinstance(step, Passage):
                yield replace(step, prelude=moves)
                return
            moves += self._changes(moves, step)

    def _changes(self, moves: Situation, move: Move | None) -> Situation:
        return (move,) if move and dict(moves).get(move[0], self._normal[move[0]]) != move[1] else ()

    def _has_buttons(self, script: list[Step]) -> bool:
        return any(isinstance(step, tuple) and step[1] == "PRESSED" for step in script)

    def _row(self, passage: Passage) -> list[str]:
        return self._design.tracks[passage.track][:MOST_SECTIONS][:: 1 if passage.heading == "EAST" else -1]

    def _of_train(self, passage: Passage) -> list[Walk]:
        """A crossing's island and approaches stay in one stretch."""
        row, roads = self._row(passage), {road.section.upper() for road in self._design.roads}
        stretches = [row[:1]]
        for behind, ahead in pairwise(row):
            if len(row) > _LONG_ROW and len(stretches[-1]) >= _STRETCH and not {behind, ahead} & roads:
                stretches.append([])
            stretches[-1].append(ahead)
        start = len(passage.prelude)
        return [
            self._closed((*passage.prelude, *_shunts(each)), [start, *range(start + 1, start + 2 * len(each), 2)])
            for each in stretches
        ]

    def _of_script(self, script: list[Step]) -> list[Walk]:
        moves: Situation = ()
        stops: list[int] = []
        for step in [*script, None]:
            if isinstance(step, Passage):
                shunts = _shunts(self._row(step))
                stops += [len(moves), *range(len(moves) + 1, len(moves) + len(shunts), 2)]
                moves += shunts
            elif step:
                moves += self._changes(moves, step)
            else:
                stops.append(len(moves))
        if self._has_buttons(script):
            whole = (*moves, *undoing(moves, self._normal))
            return [Walk(whole, tuple(whole[:at] for at in sorted(set(stops)) if at), is_remembered=True)]
        ends = [at for at in range(len(moves) + 1) if at == len(moves) or not undoing(moves[:at], self._normal)]
        return [self._closed(moves[a:b], [at - a for at in stops if a < at <= b]) for a, b in pairwise(ends)]

    def _closed(self, moves: Situation, stops: list[int]) -> Walk:
        whole = (*moves, *undoing(moves, self._normal))
        return Walk(whole, tuple(whole[:at] for at in sorted(set(stops)) if 0 < at < len(whole)))


def undoing(path: Situation, normal: Mapping[str, str]) -> list[Move]:
    """The moves that put back all that is away from normal."""
    return [(key, normal[key]) for key, state in dict(path).items() if state != normal[key]]


def _shunts(sections: list[str]) -> Situation:
    """A train, imitated with test shunts."""
    moves = [(sections[0], "OCCUPIED")]
    for behind, ahead in pairwise(sections):
        moves += [(ahead, "OCCUPIED"), (behind, "CLEAR")]
    return (*moves, (sections[-1], "CLEAR"))
