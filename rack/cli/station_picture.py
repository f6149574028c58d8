"""A station in the terminal: its plan with signals, points and trains, and the lamps of its panel that burn."""

import math
from collections.abc import Iterator
from itertools import pairwise

from rich.text import Text

from rack.cli.line_picture import ASPECTS, progress
from rack.cli.picture import flow, line_rows
from rack.drawing.diagram.diagram import Spot, diagram_of
from rack.railway.simulation import Simulation
from rack.railway.station.plan import Crossing, Link, Plan, Points
from rack.railway.station.way import Way
from rack.railway.train import Train

_LEAST_COLUMNS, _MOST_COLUMNS = 2, 4
"""For one tile."""
_ROWS, _MARGIN, _MOST_TRAINS = 2, 4, 4

_Cell = tuple[int, int]


class StationPicture:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._diagram = diagram_of(plan)
        self._columns = _LEAST_COLUMNS
        self._rows = _ROWS if self._diagram.height <= 4 else 1

    def lines(self, rack: Simulation, width: int) -> list[Text]:
        self._columns = min(max((width - 2 * _MARGIN - 1) // self._diagram.width, _LEAST_COLUMNS), _MOST_COLUMNS)
        trains = [(track, train) for track in rack.tracks.values() for train in track.trains]
        lines = [Text.assemble((rack.design.name, "bold"), f"   {rack.now / 1e9:.1f} s"), Text()]
        lines += [*self._plan_rows(rack, [train for _, train in trains], width), Text()]
        for name, track in rack.tracks.items():
            if name not in self._plan.track_names:
                lines += line_rows(rack, track, width)
        for track, train in trains[-_MOST_TRAINS:]:
            lines += flow(f"train {track.name}-{train.number}", progress(train, has_atb=bool(track.panel)), width)
        parts = rack.circuit.parts
        points = [parts[name] for group in self._plan.groups.values() for name in group.members if name in parts]
        away = [
            Text(f"{part.name} {part.state.lower()}", "bright_yellow" if part.state == "MOVING" else "")
            for part in points
            if part.state != "NORMAL"
        ]
        lit = [
            Text(part.name)
            for part in parts.values()
            if part.TYPE == "lamp" and part.state == "LIT" and part.key.endswith("E") and "/" in part.key
        ]
        return [*lines, *flow("points", away or [Text("all normal")], width)[:2], *flow("lamps", lit, width)[:2]]

    def _plan_rows(self, rack: Simulation, trains: list[Train], width: int) -> list[Text]:
        parts, spots = rack.circuit.parts, self._diagram.spots
        cells: dict[_Cell, tuple[str, str]] = {}

        def write(row: int, column: int, text: str, style: str = "") -> None:
            cells.update({(row, column + index): (letter, style) for index, letter in enumerate(text)})

        for link in sorted(self._plan.links, key=lambda link: len({y for _, y in self._diagram.lines[link]}) == 1):
            is_occupied = link.section in parts and parts[link.section].state == "OCCUPIED"
            for cell, sign in self._cells(link):
                write(*cell, "▓" if is_occupied else sign, "bright_red" if is_occupied else "")
        for node in self._plan.nodes:
            if isinstance(node, Points | Crossing):
                row, column = self._cell(spots[node])
                write(row, column - len(node.name) // 2, node.name, "bold")
        for name, (joint, way) in self._plan.signals.items():
            row, column = self._cell(spots[joint])
            mark, style = ASPECTS[parts[name].state if name in parts else "DARK"]
            write(row + way, column - len(name) if way > 0 else column - 1, f"{name} >" if way > 0 else f"< {name}")
            write(row + way, column, mark, style)
        for end in self._plan.ends:
            row, column = self._cell(spots[end])
            write(row, column, ("╣" if end.way > 0 else "╠") if end.is_buffer else "═")
            write(row, column + 2 if end.way > 0 else column - 1 - len(end.name), end.name, "bold")
        focus = 0
        for train in trains:
            if covered := list(self._under(train)):
                cells.update(dict.fromkeys(covered, ("█", "bright_yellow")))
                nose = covered[-(train.heading > 0)]
                write(*nose, ("▶" if train.heading > 0 else "◀") if train.speed else "█", "bright_yellow")
                focus = nose[1]
        last = max(column for _, column in cells) + 1
        first = max(min(focus - width // 2, last - width), 0)
        return [
            Text.assemble(*(cells.get((row, column), " ") for column in range(first, min(last, first + width))))
            for row in range(-1, self._diagram.height * self._rows + 2)
        ]

    def _under(self, train: Train) -> Iterator[_Cell]:
        for link, west, east in train.path.links() if isinstance(train.path, Way) else ():
            cells = [cell for cell, _ in self._cells(link)]
            yield from cells[int(west * len(cells)) : math.ceil(east * len(cells))]

    def _cell(self, spot: Spot) -> _Cell:
        return round(spot[1] * self._rows), _MARGIN + round(spot[0] * self._columns)

    def _cells(self, link: Link) -> Iterator[tuple[_Cell, str]]:
        """From west to east. A diagonal has one on each row."""
        for (row, column), (next_row, next_column) in pairwise(map(self._cell, self._diagram.lines[link])):
            down, across = next_row - row, next_column - column
            steps = abs(down) or across or 1
            sign = "═" if not down else "╲" if down > 0 else "╱"
            for step in range(steps + 1):
                yield (row + down * step // steps, column + across * step // steps), sign
