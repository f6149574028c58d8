"""The situations that a trainee can bring about on a rack, and the measurements worth making in them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

from rack.circuit.branch import AcBranch
from rack.circuit.graph import Joins
from rack.circuit.netlist import EARTH
from rack.commands.syntax import string
from rack.quantities import SECOND
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.settings import Pair

SETTLE = 6 * SECOND
"""From a change until the relays are still and what flashes has shown itself."""
BETWEEN_MOVES = 2 * SECOND
MOST_TRACKS, MOST_SWITCHES, MOST_LINKS, MOST_REFERENCES = 2, 8, 4, 4
_TRAIN = re.compile(r"""TRA\w*:RUN\s*["']?([^,"']+)["']?\s*,\s*\w+\s*,\s*([\d.]+)\s*,\s*([\d.]+)\s*$""", re.IGNORECASE)

Move = tuple[str, str]
"""A part's key, and the state that a hand puts it in."""
Situation = tuple[Move, ...]
"""The moves that lead to it from rest."""


class Probe(NamedTuple):
    situation: Situation
    mode: str
    """One of the meter's, or `look`."""
    a: str = ""
    b: str = ""


@dataclass(frozen=True)
class Passage:
    track: str
    heading: str
    kmh: float
    metres: float

    @property
    def command(self) -> str:
        return f"TRAIN:RUN {string(self.track)},{self.heading},{self.kmh:g},{self.metres:g}"


def passage(design: Design, track: str, heading: str) -> Passage:
    """A test train: as in the rack's scenarios, or else of 100 m at 100 km/h."""
    runs = [run for lines in design.scenarios.values() for line in lines if (run := _TRAIN.search(line))]
    runs.sort(key=lambda run: run[1].upper() != track.upper())
    return Passage(track, heading, *((float(runs[0][2]), float(runs[0][3])) if runs else (100.0, 100.0)))


class Plan:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.netlist = netlist = design.netlist
        self.healthy = Simulation(design)
        """Never run or changed."""
        parts = self.healthy.circuit.parts
        self.nets = Joins(sorted(netlist.wires))
        self.nodes = sorted({EARTH, *(node for wire in netlist.wires for node in wire)})
        self.column = {node: index for index, node in enumerate(self.nodes)}
        self.normal = {key: part.state for key, part in parts.items() if part.SETTABLE and part.TYPE != "fuse"}
        self.switches = [key for key, part in parts.items() if part.TYPE in ("switch", "button")]
        tracks = sorted(design.tracks)[:MOST_TRACKS]
        self.passages = [passage(design, track, heading) for track in tracks for heading in ("EAST", "WEST")]
        rows = dict.fromkeys(tuple(design.tracks[track][::way]) for track in tracks for way in (1, -1))
        self.walks = [_walk(row) for row in rows]
        """Each goes from rest back to rest: a train imitated with test shunts, or a switch worked."""
        for key in self.switches[:MOST_SWITCHES]:
            other = next(state for state in parts[key].STATES if state != self.normal[key])
            self.walks.append(((key, other), (key, self.normal[key])))
        stops = (walk[:length] for walk in self.walks for length in range(1, len(walk), 2))
        self.situations: list[Situation] = list(dict.fromkeys([(), *stops]))
        self._loads = [pair for pair in self._elements(loads_only=True) if pair[0].split(".")[0] not in self._links]
        self.voltages = list(dict.fromkeys(self._voltages()))
        """Modes and points, to be measured in each of the situations."""
        self.resistances = list(dict.fromkeys(self._resistances()))
        self.probes = [
            *(Probe(situation, "look") for situation in self.situations),
            *(Probe(situation, *each) for situation in self.situations for each in self.voltages),
            *self.resistances,
        ]
        self.number = {probe: at for at, probe in enumerate(self.probes)}

    @property
    def _links(self) -> list[str]:
        return [key for key, state in self.normal.items() if state == "CLOSED"]

    def _elements(self, *, loads_only: bool = False) -> Iterator[Pair]:
        for _, spec in sorted(self.netlist.parts.items()):
            layout = spec.layout
            for pair in layout.loads + layout.coils if loads_only else layout.pairs + layout.leaks:
                a, b = map(spec.node, pair)
                if a in self.column and b in self.column:
                    yield a, b

    def _groups(self, without: list[str]) -> list[list[str]]:
        """The nodes that hang together with every contact closed, if these parts are taken out."""
        parts = (part for key, part in self.healthy.circuit.parts.items() if key not in without)
        joins = Joins([*self.netlist.wires, *((each.a, each.b) for part in parts for each in part.branches.values())])
        groups = defaultdict(list)
        for node in self.nodes:
            groups[joins[node]].append(node)
        return [group for group in groups.values() if group != [EARTH]]

    def _voltages(self) -> Iterator[tuple[str, str, str]]:
        """The most natural come first: to a supply's return, to its feed, over a part, along a wire, to earth."""
        elements, wires = list(self._elements()), sorted(self.netlist.wires)
        for group in self._groups([]):
            inside = set(group)
            sources = [spec for _, spec in sorted(self.netlist.parts.items()) if spec.layout.sources]
            sources = [spec for spec in sources if spec.node("1") in inside]
            parts = self.healthy.circuit.parts
            modes = {"ac" if isinstance(parts[each.key].branches["1", "2"], AcBranch) else "volts" for each in sources}
            buses = sorted((inside & self.netlist.buses.keys()) - {EARTH}, reverse=True)
            poles = [spec.node(end) for spec in sources for end in "21" if spec.node(end) in inside]
            by_net = {self.nets[node]: node for node in reversed(buses + poles)}
            references = [node for node in buses + poles if by_net[self.nets[node]] == node][:MOST_REFERENCES]
            pairs = [(node, reference) for reference in references for node in group]
            pairs += [pair for pair in elements + wires if pair[0] in inside]
            pairs += [(node, EARTH) for node in group]
            yield from ((mode, a, b) for mode in sorted(modes) for a, b in pairs if a != b)

    def _resistances(self) -> Iterator[Probe]:
        """Insulation and, for when a fuse has blown, ohms at rest; and both in each piece that a few links isolate."""
        for group in self._groups([]):
            yield Probe((), "insulation", next((node for node in group if "." not in node), group[0]), EARTH)
        unlike = {frozenset((self.nets[a], self.nets[b])): (a, b) for a, b in reversed(self._loads)}
        yield from (Probe((), "ohms", a, b) for a, b in sorted(unlike.values()))
        links = self._links
        for group in self._groups(links):
            ends = [node for node in group if node.partition(".")[0] in links]
            situation = tuple(dict.fromkeys((node.partition(".")[0], "OPEN") for node in ends))
            if 0 < len(situation) <= MOST_LINKS:
                yield Probe(situation, "insulation", ends[0], EARTH)
                pairs = [*combinations(ends, 2), *(pair for pair in self._loads if pair[0] in group)]
                yield from (Probe(situation, "ohms", a, b) for a, b in pairs)

    def moves(self, path: Situation, goal: Situation) -> list[Move]:
        """What a hand that has made the moves of `path` must do to reach a situation."""
        if goal[: len(path)] == path:
            return list(goal[len(path) :])
        undone = [(key, self.normal[key]) for key, state in dict(path).items() if state != self.normal[key]]
        return [*undone, *goal]


def _walk(sections: tuple[str, ...]) -> Situation:
    moves = [(sections[0], "OCCUPIED")]
    for behind, ahead in pairwise(sections):
        moves += [(ahead, "OCCUPIED"), (behind, "CLEAR")]
    return (*moves, (sections[-1], "CLEAR"))
