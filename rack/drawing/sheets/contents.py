"""What each sheet holds: the wires and elements of its paths, and the elements that paths only wire up to."""

from collections import defaultdict
from collections.abc import Iterator

from rack.circuit.netlist import Netlist, PartSpec, Step, Through
from rack.settings import Pair

Item = Pair | Through
"""A wire, in the direction of writing, or an element."""


def ends_of(step: Step) -> Pair:
    if isinstance(step, str):
        return step, step
    return f"{step.part.key}.{step.enter}", f"{step.part.key}.{step.leave}"


class Contents:
    def __init__(self, netlist: Netlist) -> None:
        self.written = {sheet: list(_as_written(paths)) for sheet, paths in netlist.sheets.items()}
        self.implied: dict[str, list[Through]] = defaultdict(list)
        """Elements that no path of the sheet goes through, such as the battery of a loop from BAT.1 to BAT.2."""
        self.wired_to: dict[str, dict[str, str]] = defaultdict(dict)
        """For each node, the other end of each of its wires, and the sheet that has that wire."""
        self._sheets_at: dict[str, dict[str, None]] = defaultdict(dict)
        self._passed: set[tuple[str, Pair]] = set()
        for sheet, items in self.written.items():
            for item in items:
                if isinstance(item, Through):
                    self._passed.add((item.part.key, item.pair))
                else:
                    for node, other in (item, item[::-1]):
                        self.wired_to[node].setdefault(other, sheet)
                        self._sheets_at[node][sheet] = None
        named = (step for paths in netlist.sheets.values() for path in paths for step in path if isinstance(step, str))
        for key in dict.fromkeys(node.partition(".")[0] for node in named if "." in node):
            self._imply(netlist.parts[key])

    def _imply(self, part: PartSpec) -> None:
        last = None
        for pair in part.layout.pairs:
            through = Through(part, *(pair[::-1] if pair[1] == last else pair))  # two halves of a winding, in line
            last = through.leave
            first, second = (self._sheets_at.get(node, {}) for node in ends_of(through))
            both = [sheet for sheet in first if sheet in second]
            if both and pair in part.layout.sources:
                sheets = both
            elif (part.key, pair) in self._passed or not self._is_in_use(part, pair):
                sheets = []
            else:
                sheets = (both or [*first, *second])[:1]
            for sheet in sheets:
                self.implied[sheet].append(through)

    def _is_in_use(self, part: PartSpec, pair: Pair) -> bool:
        """Whether current can pass: each end has a wire, or leads on inside the part. A rail needs only one."""
        layout = part.layout
        inside = [end for other in layout.loads if other != pair for end in other]
        is_live = [part.node(end) in self._sheets_at or end in inside for end in pair]
        return any(is_live) if layout.leaks else all(is_live)


def _as_written(paths: list[list[Step]]) -> Iterator[Item]:
    for path in paths:
        last = None
        for step in path:
            enter, leave = ends_of(step)
            if last is not None and last != enter:
                yield last, enter
            if isinstance(step, Through):
                yield step
            last = leave
