"""A length of track between insulated joints, as a ladder of rail and ballast."""

from collections.abc import Hashable
from typing import ClassVar

from rack.circuit.branch import AcBranch, Branch
from rack.circuit.parts.base import Layout, Part
from rack.settings import Choice, Number, Settings

CELLS = 5
"""Ballast and shunts lie across the rails at the middle of each of this many equal cells."""
_MIDDLE = CELLS // 2
WEATHER = {"dry": 5.0, "normal": 1.0, "wet": 0.6, "brine": 0.1}
"""What each multiplies the ballast resistance by. Assumed."""


class Section(Part):
    """Two rails: one from terminal 1 (west) to 3 (east), the other from 2 to 4."""

    TYPE = "section"
    STATES = ("CLEAR", "OCCUPIED")
    SETTABLE = True
    LAYOUT = Layout(loads=(("1", "3"), ("2", "4")), leaks=(("1", "2"),))
    SETTINGS: ClassVar[Settings] = {
        "length": Number("m", "From joint to joint", low=1, high=100_000, fixed=True),
        "ballast": Number("ohm", "The leakage between the rails, over the whole length", 50.0, low=0.001),
        "shunt": Number("ohm", "The resistance of a train, or of a test shunt, across the rails", 0.06),
        "rails": Number("ohm", "The resistance of both rails in series, over the whole length", 0.0, high=1e6),
        "reactance": Number("ohm", "That of both rails in series at 50 Hz", 0.0, high=1e6, fixed=True),
        "weather": Choice(tuple(WEATHER), "What the weather does to the ballast", "normal", fixed=False),
        "rust": Number("ohm", "What rust or sand adds to every shunt", 0.0),
    }

    def build(self) -> None:
        self._rails = []
        for west, east in self.LAYOUT.loads:
            nodes = [west, *(f"{west}:{cell}" for cell in range(CELLS)), east]
            for piece in range(CELLS + 1):
                add = self.add_ac_branch if self.values["reactance"] else self.add_branch
                branch = add((nodes[piece], nodes[piece + 1]))
                self._rails.append((branch, 0.5 if piece in (0, CELLS) else 1.0))
            # A fault or a meter put on a rail as a whole lands just west of its middle.
            self.branches[west, east] = self.branches.pop((nodes[_MIDDLE], nodes[_MIDDLE + 1]))
        self.ballast = [self.add_branch((f"1:{cell}", f"2:{cell}")) for cell in range(CELLS)]
        self.shunts = [self.add_branch((f"2:{cell}", f"1:{cell}"), closed=False) for cell in range(CELLS)]
        self.occupants: dict[Hashable, range] = {}

    def apply(self) -> None:
        for branch, cells in self._rails:
            branch.alter(self.values["rails"] / 2 * cells / CELLS)
            if isinstance(branch, AcBranch):
                branch.alter_ac(self.values["reactance"] / 2 * cells / CELLS)
        for branch in self.ballast:
            branch.alter(self.values["ballast"] * WEATHER[self.values["weather"]] * CELLS)
        self._place_shunts()

    @property
    def cells(self) -> list[tuple[Branch, Branch]]:
        """The ballast and the shunt of each cell, from west to east."""
        return list(zip(self.ballast, self.shunts, strict=True))

    def rails_beside(self, cell: int, heading: int) -> list[Branch]:
        """The piece of each rail that leads east (1) or west (-1) from a cell's shunt."""
        return [branch for branch, _ in self._rails[cell + (heading > 0) :: CELLS + 1]]

    def set(self, state: str) -> None:
        self.occupy("test shunt", range(_MIDDLE, _MIDDLE + (state == "OCCUPIED")))

    def occupy(self, occupant: Hashable, cells: range) -> None:
        """Spread one `shunt` over these cells in place of the occupant's last ones; no cells takes it away."""
        if cells != self.occupants.pop(occupant, range(0)) or cells:
            if cells:
                self.occupants[occupant] = cells
            self._place_shunts()
            self.show(self.STATES[bool(self.occupants)])

    def _place_shunts(self) -> None:
        for cell, shunt in enumerate(self.shunts):
            share = sum(1 / len(cells) for cells in self.occupants.values() if cell in cells)
            shunt.switch(share > 0)
            if share:
                shunt.alter((self.values["shunt"] + self.values["rust"]) / share)
