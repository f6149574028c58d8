"""The situations that a trainee can bring about on a rack, and the measurements worth making in them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from rack.circuit.branch import AcBranch
from rack.circuit.graph import Joins
from rack.circuit.netlist import EARTH
from rack.quantities import SECOND, nanoseconds
from rack.railway.design import Design
from rack.railway.simulation import Simulation
from rack.settings import Pair
from rack.trainer.focus import LARGE, focus, near_sheets
from rack.trainer.sight import WATCHED
from rack.trainer.walks import Move, Situation, Walks, undoing

_SETTLE = 6 * SECOND
BETWEEN_MOVES = 2 * SECOND
MOST_LINKS, MOST_REFERENCES = 4, 4


class Probe(NamedTuple):
    situation: Situation
    mode: str
    """One of the meter's, or `look`."""
    a: str = ""
    b: str = ""


def _throw_time(design: Design) -> int:
    """For the slowest points of a station to run, and for their lamps to have stopped flashing for a while."""
    groups = design.station.groups.values() if design.station else ()
    return max((nanoseconds(len(each.members) * each.values["throw"] + 3) + WATCHED for each in groups), default=0)


class Plan:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.netlist = netlist = design.netlist
        self.healthy = Simulation(design)
        """Never run or changed."""
        parts = self.healthy.circuit.parts
        self.nets = Joins(sorted(netlist.wires))
        self.settle = max(_SETTLE, nanoseconds(design.settle), _throw_time(design))
        """From a change until the relays and arms are still and what flashes has shown itself."""
        self.hertz = sorted({spec.values["hertz"] for spec in netlist.parts.values() if "hertz" in spec.values})
        self.normal = {key: part.state for key, part in parts.items() if part.SETTABLE and part.TYPE != "fuse"}
        self.switches = [key for key in self.normal if netlist.parts[key].layout.contacts]
        self._links = [key for key, state in self.normal.items() if state == "CLOSED"]
        self.is_large = len(parts) > LARGE
        ways = Walks(design, self.normal)
        near = near_sheets(netlist, (key for walk in ways.chosen for key, _ in walk.moves))
        near_parts = {node.partition(".")[0] for nodes in near.values() for node in nodes}
        ways.add_the_rest([key for key in self.switches if key in near_parts or not self.is_large])
        self.walks, self.situations, self.passages = ways.chosen, ways.situations, ways.passages
        self.passage, self.is_worked_by_hand = ways.passage, ways.is_worked_by_hand
        self._wired = sorted({EARTH, *(node for wire in netlist.wires for node in wire)})
        self.focus = focus(near) if self.is_large else set(self._wired)
        """The points at which faults are set."""
        self._loads = [pair for pair in self._elements(loads_only=True) if pair[0].split(".")[0] not in self._links]
        self.voltages = list(dict.fromkeys(self._voltages()))
        """Modes and points, to be measured in each of the situations."""
        self.resistances = list(dict.fromkeys(self._resistances()))
        measured = {node for _, a, b in self.voltages for node in (a, b)}
        self.nodes = [node for node in self._wired if node in self.focus or node in measured or node == EARTH]
        self.column = {node: index for index, node in enumerate(self.nodes)}
        self.probes = [
            *(Probe(situation, "look") for situation in self.situations),
            *(Probe(situation, *each) for situation in self.situations for each in self.voltages),
            *self.resistances,
        ]
        self.number = {probe: at for at, probe in enumerate(self.probes)}

    def _elements(self, *, loads_only: bool = False) -> Iterator[Pair]:
        wired = set(self._wired)
        for _, spec in sorted(self.netlist.parts.items()):
            layout = spec.layout
            for pair in layout.loads + layout.coils if loads_only else layout.pairs + layout.leaks:
                a, b = map(spec.node, pair)
                if {a, b} <= wired and {a, b} & self.focus:
                    yield a, b

    def _groups(self, without: list[str]) -> list[list[str]]:
        """The nodes that hang together with every contact closed, if these parts are taken out."""
        parts = (part for key, part in self.healthy.circuit.parts.items() if key not in without)
        joins = Joins([*self.netlist.wires, *((each.a, each.b) for part in parts for each in part.branches.values())])
        groups = defaultdict(list)
        for node in self._wired:
            groups[joins[node]].append(node)
        return [group for group in groups.values() if group != [EARTH] and self.focus.intersection(group)]

    def _voltages(self) -> Iterator[tuple[str, str, str]]:
        """The most natural come first: to a supply's return, to its feed, over a part, along a wire, to earth."""
        elements, wires = (
            list(self._elements()),
            sorted(each for each in self.netlist.wires if self.focus.intersection(each)),
        )
        for group in self._groups([]):
            inside, points = set(group), [node for node in group if node in self.focus]
            sources = [spec for _, spec in sorted(self.netlist.parts.items()) if spec.layout.sources]
            sources = [spec for spec in sources if spec.node("1") in inside]
            parts = self.healthy.circuit.parts
            modes = {"ac" if isinstance(parts[each.key].branches["1", "2"], AcBranch) else "volts" for each in sources}
            buses = sorted((inside & self.netlist.buses.keys()) - {EARTH}, reverse=True)
            poles = [spec.node(end) for spec in sources for end in "21" if spec.node(end) in inside]
            buses.sort(key=lambda bus: bus not in self.focus)
            by_net = {self.nets[node]: node for node in reversed(buses + poles)}
            references = [node for node in buses + poles if by_net[self.nets[node]] == node][:MOST_REFERENCES]
            pairs = [(node, reference) for reference in references for node in points]
            pairs += [pair for pair in elements + wires if pair[0] in inside]
            pairs += [(node, EARTH) for node in points]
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
        for walk in self.walks:
            if walk.is_remembered and path and walk.moves[: len(path)] == path:
                return [*walk.moves[len(path) :], *goal]
        return [*undoing(path, self.normal), *goal]

    def after(self, path: Situation, move: Move) -> Situation:
        """The path after one more move. It starts anew once all is back, unless relays remember what was done."""
        for longer in ((*path, move), *([] if undoing(path, self.normal) else [(move,)])):
            if any(
                walk.is_remembered
                and walk.moves[: len(longer)] == longer
                and (longer != walk.moves or longer in walk.stops)
                for walk in self.walks
            ):
                return longer
        away = tuple((key, state) for key, state in dict(longer).items() if state != self.normal[key])
        return longer if away and len(longer) < 100 else away
