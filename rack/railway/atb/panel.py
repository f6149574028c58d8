"""The part that brings one train's cab into the rack, for ordinary lamps, bells and buttons."""

from typing import ClassVar

from rack.circuit.parts.base import Layout, Part
from rack.circuit.parts.relay import QUICKEST
from rack.railway.atb.cab import CONTROLS, INDICATIONS, Cab
from rack.railway.atb.supervision import MARGINS, STATES, Fitting
from rack.settings import Choice, Settings, Text

_INPUT_OHMS = 1000.0
_INPUT_AMPS = (0.003, 0.005)


class Panel(Part):
    """Contact B-GREEN is closed while that lamp is on in the cab, and so on. 5 V on POWER-N works that control."""

    TYPE = "cab"
    STATES = ("NONE", *STATES)
    LAYOUT = Layout(front=tuple(("B", word) for word in INDICATIONS), loads=tuple((word, "N") for word in CONTROLS))
    SETTINGS: ClassVar[Settings] = {
        "track": Text("The track whose trains it shows"),
        "entry": Choice(("on", "off"), "Whether trains come in with their ATB switched on", "on", fixed=False),
        "acknowledge": Choice(("yes", "no"), "Whether running without code needs the button", "no", fixed=False),
        "stock": Choice(tuple(MARGINS), "Which speed margins apply", "multiple_unit", fixed=False),
    }

    def build(self) -> None:
        self.shown: Cab | None = None
        self._chosen: Cab | None = None
        self._cabs: dict[Cab, None] = {}
        self._held: set[str] = set()
        self._contacts = {pair[1]: self.add_branch(pair, closed=False) for pair in self.LAYOUT.front}
        self._inputs = {pair[0]: self.add_branch(pair) for pair in self.LAYOUT.loads}
        self._timer = self.world.timer(self, self._read_controls)
        for branch in self._inputs.values():
            branch.alter(_INPUT_OHMS, limits=_INPUT_AMPS)
            branch.feels_ac = True
            branch.on_level = lambda: self._timer.start(self.world.now + QUICKEST)

    @property
    def fitting(self) -> Fitting:
        """What the trains that enter from now on have."""
        return Fitting(self.values["stock"], self.values["acknowledge"] == "yes", self.values["entry"] == "on")

    def add(self, cab: Cab) -> None:
        self._cabs[cab] = None
        cab.followers.append(lambda: self._follow(cab))
        self.choose(self._chosen)

    def choose(self, cab: Cab | None) -> None:
        """Show this cab for as long as its train is there, or with `None` always the latest."""
        self._chosen = cab
        before, self.shown = self.shown, cab or next(reversed(self._cabs), None)
        if before is not self.shown:
            if before and not before.train.is_gone:
                before.by_panel = set()
                before.review()
            self._pass_controls()
            self._repeat()

    def _follow(self, cab: Cab) -> None:
        if cab.train.is_gone:
            self._cabs.pop(cab, None)
            self.choose(None if cab is self._chosen else self._chosen)
        elif cab is self.shown:
            self._repeat()

    def _repeat(self) -> None:
        cab = self.shown
        for word, contact in self._contacts.items():
            contact.switch(cab is not None and word in cab.indications)
        self.show(cab.state if cab else "NONE")

    def _read_controls(self) -> None:
        self._held = {word for word, branch in self._inputs.items() if branch.level + (word in self._held) >= 2}
        self._pass_controls()

    def _pass_controls(self) -> None:
        if self.shown:
            self.shown.by_panel = self._held
            self.shown.review()
