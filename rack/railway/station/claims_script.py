"""A signaller's moves at either kind of panel, written as command lines."""

from itertools import pairwise

from rack.railway.station.plan import Plan, group_of
from rack.railway.station.routes import Route

_KNOB = {"BS": "DOWN", "AUT": "UP"}


class Script:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.lines: list[str] = []
        self.routes: list[Route] = []
        """Those that it sets with NORM or AUT, or that can be set only with BS."""
        self._has_knobs = plan.values["panel"] == "entrance-exit"
        self._turned: set[str] = set()
        self._reversed: dict[str, None] = {}

    def wait(self, seconds: float) -> None:
        self.lines.append(f"TIME:WAIT {round(seconds, 1):g}")

    def put(self, part: str, state: str, then: float = 0) -> None:
        self.lines.append(f'SET "{part}",{state}')
        if then:
            self.wait(then)

    def press(self, button: str, state: str = "PRESSED") -> None:
        self.put(button, state, 0.5)
        self.put(button, "RELEASED", 0.3)

    def ask(self, route: Route, choice: str = "NORM") -> None:
        if not self._has_knobs:
            self.press(choice)
            self.press(f"{route.begin}PB")
        elif choice in _KNOB:
            self.put(f"{route.begin}KNOB", _KNOB[choice], 0.8)
            self._turned.add(route.begin)
        else:
            self.press(f"{route.begin}KNOB")
        self.press(route.exit_button)
        moved = [group_of(name) for name, leg in route.points.items() if leg]
        self._reversed |= dict.fromkeys(moved)
        self.wait(5 + 0.5 * len(route.links) + self._throw(moved))

    def cancel(self, signal: str) -> None:
        if not self._has_knobs:
            self.press("HERR")
            self.press(f"{signal}PB")
        elif signal in self._turned:
            self.put(f"{signal}KNOB", "RELEASED", 0.8)
            self._turned.remove(signal)
        else:
            self.press(f"{signal}KNOB", "PULLED")

    def wait_for_release(self, passed: float = 0) -> None:
        self.wait(max(self.plan.values["release"] - passed, 0) + 5)

    def keys(self, positions: dict[str, str]) -> None:
        for group, position in positions.items():
            self.put(f"{group}KEY", position)
        self._reversed |= dict.fromkeys(group for group, position in positions.items() if position == "REVERSE")
        if positions:
            self.wait(1 + self._throw([group for group, position in positions.items() if position != "CENTRE"]))

    def shunt_along(self, sections: list[str]) -> None:
        """A train, as shunts that move from the first section into the last, and are then lifted."""
        self.put(sections[0], "OCCUPIED", 2)
        for behind, ahead in pairwise(sections):
            self.put(ahead, "OCCUPIED", 2)
            self.put(behind, "CLEAR", 2)
        self.put(sections[-1], "CLEAR", 3)

    def finish(self) -> list[str]:
        """With all points back."""
        groups = list(self._reversed)
        for position in ("NORMAL", "CENTRE"):
            self.keys(dict.fromkeys(groups, position))
        return self.lines

    def _throw(self, names: list[str]) -> float:
        groups = (self.plan.groups[name] for name in names)
        return max((float(group.values["throw"] * len(group.members) + 2) for group in groups), default=0.0)
