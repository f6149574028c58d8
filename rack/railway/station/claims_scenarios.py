"""A station's `scenarios`: the important ones first, each ending at rest with the points normal.

Every fault is tried against each, so they are few: routes that have nothing in common are used at the same time.
"""

from collections.abc import Iterator
from itertools import islice

from rack.railway.station.claims_script import Script
from rack.railway.station.plan import POSITIONS, End, Joint, Plan, group_of
from rack.railway.station.routes import Route, routes_from
from rack.railway.wiring import Wiring

MOST_SIGNALS = 24
MOST_SCENARIOS = 40
_ROUNDS = 2
"""Sets of routes that one scenario uses one after the other."""
_TRAIN = 40.0
_KMH = 36
_SHORT_OF_JOINT = 10.0


def write_scenarios(plan: Plan, wiring: Wiring) -> list[Route]:
    """Gives the routes that they use."""
    signals = sorted(plan.signals, key=lambda name: (len(name), name))[:MOST_SIGNALS]
    paths = [each for signal in signals for each in routes_from(plan, signal) if _can_clear(plan, each[0])]
    used = []
    for name, script in islice(_Scenarios(plan, paths), MOST_SCENARIOS):
        script.put_back()
        wiring.scenario(name, *script.lines)
        used += script.routes
    return used


def is_on_sight(plan: Plan, route: Route) -> bool:
    return isinstance(route.exit, End) and plan.end_values[route.exit.name].get("on_sight") == "yes"


def _can_clear(plan: Plan, route: Route) -> bool:
    """Not towards a line that has no signals for that direction."""
    return not (isinstance(route.exit, End) and route.exit in plan.joins and not plan.joins[route.exit].first)


def _lie(route: Route) -> dict[str, int]:
    return {group_of(name): leg for name, leg in route.points.items()}


def _title(route: Route) -> str:
    return f"{route.begin} to {route.goal}"


class _Scenarios:
    def __init__(self, plan: Plan, paths: list[list[Route]]) -> None:
        self._plan = plan
        self._preferred = sorted(
            (each[0] for each in paths),
            key=lambda route: (is_on_sight(plan, route), isinstance(route.exit, End), sum(route.points.values())),
        )
        self._others = [route for each in paths for route in each[1:]]
        self._signals: set[str] = set()
        self._legs: set[tuple[str, int]] = set()

    def __iter__(self) -> Iterator[tuple[str, Script]]:
        usual = [route for route in self._preferred if not is_on_sight(self._plan, route)]
        if usual:
            yield from self._lessons(max(usual, key=lambda route: min(len(route.sections), 2)), usual)
        rounds = self._rounds()
        for number, first in enumerate(range(0, len(rounds), _ROUNDS), 1):
            script = Script(self._plan)
            for routes in rounds[first : first + _ROUNDS]:
                self._side_by_side(script, routes)
            yield f"other routes {number}", script
        for name, group in self._plan.groups.items():
            if any((member, leg) not in self._legs for member in group.members for leg in (0, 1)):
                script = Script(self._plan)
                script.keys({name: "REVERSE"})
                yield f"key {name}", script

    def _lessons(self, route: Route, usual: list[Route]) -> Iterator[tuple[str, Script]]:
        yield f"train from {_title(route)}", self._train(route)
        yield f"cancel {route.begin}", self._cancel(route, self._rivals(route, usual))
        yield f"on sight from {_title(route)}", self._on_sight(route)
        if over_points := next((each for each in (route, *usual) if each.points), None):
            yield "keys under a train", self._keys_under_train(over_points)
        straight = [each for each in usual if not any(each.points.values())]
        turning = [each for each in usual if any(each.points.values())]
        for name, firsts in (("through run", straight), ("through run over a turnout", turning)):
            pairs = ((one, other) for one in firsts for other in usual if self._follows(one, other))
            if pair := next(pairs, None):
                yield name, self._passage(*pair)

    def _follows(self, one: Route, other: Route) -> bool:
        is_next = isinstance(one.exit, Joint) and one.way == other.way and one.goal == other.begin
        return is_next and not _lie(one).keys() & _lie(other).keys()

    def _rivals(self, route: Route, usual: list[Route]) -> list[Route]:
        """One from the first opposing signal, one from the second, and one that conflicts in the same direction."""
        rivals = [each for each in usual if each.begin != route.begin and set(route.sections) & set(each.sections)]
        opposing = [each for each in rivals if each.way != route.way]
        kinds = (
            [each for each in opposing if each.begin in route.opposing],
            [each for each in opposing if each.begin not in route.opposing],
            [each for each in rivals if each.way == route.way],
        )
        return [found[0] for found in kinds if found]

    def _rounds(self) -> list[list[Route]]:
        """Routes for the signals and the positions of points that are still unused, in sets that do not meet."""
        rounds: list[tuple[list[Route], set[str]]] = []
        signals, legs = set(self._signals), set(self._legs)
        for route in self._preferred + self._others:
            if route.begin not in signals or not legs.issuperset(route.points.items()):
                signals.add(route.begin)
                legs.update(route.points.items())
                needed = self._ground(route)
                free = next((each for each in rounds if needed.isdisjoint(each[1])), None)
                if free:
                    free[0].append(route)
                    free[1].update(needed)
                else:
                    rounds.append(([route], needed))
        return [routes for routes, _ in rounds]

    def _ground(self, route: Route) -> set[str]:
        """The sections that its train occupies, and those of any points coupled to points in them."""
        sections = {self._approach(route), *route.sections}
        groups = ({node.west[0].section for node in group.members.values()} for group in self._plan.groups.values())
        return sections.union(*(each for each in groups if each & sections))

    def _set(self, *routes: Route) -> Script:
        script = Script(self._plan)
        for route in routes:
            self._set_together(script, [route])
        return script

    def _set_together(self, script: Script, routes: list[Route]) -> None:
        keyed = {name: POSITIONS[leg] for each in routes if each in self._others for name, leg in _lie(each).items()}
        for route in routes:
            script.turn_line_for(route)
        script.keys(keyed)
        script.ask_together({route: "BS" if is_on_sight(self._plan, route) else "NORM" for route in routes})
        script.keys(dict.fromkeys(keyed, "CENTRE"))
        script.routes += routes
        self._signals.update(route.begin for route in routes)
        self._legs.update(leg for route in routes for leg in route.points.items())

    def _side_by_side(self, script: Script, routes: list[Route]) -> None:
        self._set_together(script, routes)
        script.shunt_along(*([self._approach(route), *route.sections] for route in routes))
        for route in routes:
            if is_on_sight(self._plan, route):
                script.cancel(route.begin)
        if any(len(route.sections) == 1 for route in routes):
            script.wait_for_release()
        script.put_back()

    def _run(self, script: Script, *routes: Route) -> None:
        script.shunt_along([self._approach(routes[0]), *(section for route in routes for section in route.sections)])
        if len(routes[-1].sections) == 1:
            script.wait_for_release()

    def _approach(self, route: Route) -> str:
        return self._plan.signals[route.begin][0].ahead(-route.way)[0].section

    def _passage(self, *routes: Route) -> Script:
        script = self._set(*routes)
        self._run(script, *routes)
        return script

    def _train(self, route: Route) -> Script:
        approach, *more = self._plan.sections[self._approach(route)]
        if more or min(approach.length, route.links[-1].length) < 2 * _TRAIN or len(route.sections) == 1:
            return self._passage(route)
        script = self._set(route)
        track = next(end.name for end in self._plan.ends if end.way != route.way)
        metres = _SHORT_OF_JOINT + sum(link.length for link in route.links[:-1]) + 1.5 * _TRAIN
        heading = "EAST" if route.way > 0 else "WEST"
        script.lines.append(f'TRAIN:PLACE "{track}",{heading},{_TRAIN:g},"{approach.section}"')
        script.wait(2)
        script.lines.append(f'TRAIN:SPEED "{track}",{_KMH}')
        script.wait(metres / (_KMH / 3.6))
        script.lines.append(f'TRAIN:REMOVE "{track}"')
        script.wait(4)
        return script

    def _try_keys(self, script: Script, route: Route) -> None:
        script.keys({name: POSITIONS[1 - leg] for name, leg in _lie(route).items()})
        script.keys(dict.fromkeys(_lie(route), "CENTRE"))

    def _cancel(self, route: Route, rivals: list[Route]) -> Script:
        """With refused requests before it and automatic working after it, so that the release is awaited once."""
        script = self._set(route)
        for rival in rivals:
            script.ask(rival, "BS" if rival.way != route.way else "NORM")
            script.cancel(rival.begin)
        script.cancel(route.begin)
        script.wait(2)
        self._try_keys(script, route)
        if self._plan.signal_values[route.begin]["automatic"] == "yes" and not any(route.points.values()):
            script.ask(route, "AUT")
            self._run(script, route)
            script.wait(3)
            script.cancel(route.begin)
        script.wait_for_release()
        return script

    def _on_sight(self, route: Route) -> Script:
        script = Script(self._plan)
        script.put(route.sections[-1], "OCCUPIED", 2)
        script.ask(route, "BS")
        self._run(script, route)
        script.cancel(route.begin)
        if len(route.sections) == 1:
            script.wait_for_release()
        return script

    def _keys_under_train(self, route: Route) -> Script:
        script = Script(self._plan)
        groups = [self._plan.groups[name] for name in _lie(route)]
        sections = dict.fromkeys(next(iter(group.members.values())).west[0].section for group in groups)
        for section in sections:
            script.put(section, "OCCUPIED")
        script.wait(2)
        for position in ("REVERSE", "CENTRE"):
            script.keys(dict.fromkeys(_lie(route), position))
        for section in sections:
            script.put(section, "CLEAR")
        script.wait(3)
        return script
