"""A signaller's moves at either kind of panel, written as command lines."""

from collections.abc import Iterator
from itertools import pairwise, zip_longest

from rack.railway.station.plan import End, Plan, group_of
from rack.railway.station.routes import Route

_KNOB = {"BS": "DOWN", "AUT": "UP"}
_TURN = 5


class Script:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.lines: list[str] = []
        self.routes: list[Route] = []
        """Those that it sets with NORM or AUT, or that can be set only with BS."""
        self._has_knobs = plan.values["panel"] == "entrance-exit"
        self._turned: set[str] = set()
        self._reversed: dict[str, None] = {}
        self._westward: list[str] = []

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
        self.ask_together({route: choice})

    def ask_together(self, choices: dict[Route, str]) -> None:
        """For routes that have nothing in common, so that their points may run at the same time."""
        for route, choice in choices.items():
            self._request(route, choice)
        moved = [group_of(name) for route in choices for name, leg in route.points.items() if leg]
        self._reversed |= dict.fromkeys(moved)
        self.wait(4 + 0.1 * max(len(route.links) for route in choices) + self._throw(moved))

    def _request(self, route: Route, choice: str) -> None:
        if not self._has_knobs:
            self.press(choice)
            self.press(f"{route.begin}PB")
        elif choice in _KNOB:
            self.put(f"{route.begin}KNOB", _KNOB[choice], 0.8)
            self._turned.add(route.begin)
        else:
            self.press(f"{route.begin}KNOB")
        self.press(route.exit_button)

    def cancel(self, signal: str) -> None:
        if not self._has_knobs:
            self.press("HERR")
            self.press(f"{signal}PB")
        elif signal in self._turned:
            self.put(f"{signal}KNOB", "RELEASED", 0.8)
            self._turned.remove(signal)
        else:
            self.press(f"{signal}KNOB", "PULLED")

    def wait_for_release(self) -> None:
        self.wait(self.plan.values["release"] + 5)

    def keys(self, positions: dict[str, str]) -> None:
        for group, position in positions.items():
            self.put(f"{group}KEY", position)
        self._reversed |= dict.fromkeys(group for group, position in positions.items() if position == "REVERSE")
        if positions:
            self.wait(1 + self._throw([group for group, position in positions.items() if position != "CENTRE"]))

    def shunt_along(self, *ways: list[str]) -> None:
        """A train on each, as shunts that move from the first section into the last, and are then lifted."""
        for moves in zip_longest(*map(_shunts, ways)):
            for section, state in filter(None, moves):
                self.put(section, state)
            self.wait(2)
        self.wait(1)

    def turn_line_for(self, route: Route) -> None:
        """Single track lies eastward at rest, and an exit signal does not clear against that."""
        end = route.exit
        if isinstance(end, End) and route.way < 0 and end in self.plan.joins and self.plan.joins[end].is_two_way:
            self._westward.append(f"{self.plan.line_at(end)}/DIR")
            self.put(self._westward[-1], "OFF", _TURN)

    def put_back(self) -> None:
        """All points normal, and all lines eastward."""
        while self._westward:
            self.put(self._westward.pop(), "ON", _TURN)
        groups = list(self._reversed)
        for position in ("NORMAL", "CENTRE"):
            self.keys(dict.fromkeys(groups, position))
        self._reversed.clear()

    def _throw(self, names: list[str]) -> float:
        groups = (self.plan.groups[name] for name in names)
        return max((float(group.values["throw"] * len(group.members) + 1) for group in groups), default=0.0)


def _shunts(sections: list[str]) -> Iterator[tuple[str, str]]:
    yield sections[0], "OCCUPIED"
    for behind, ahead in pairwise(sections):
        yield ahead, "OCCUPIED"
        yield behind, "CLEAR"
    yield sections[-1], "CLEAR"
