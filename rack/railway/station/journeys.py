"""What a signalman would press to see a train through a station, for the demonstration and the trainer's hints."""

from collections.abc import Callable

from rack.railway.station.plan import End, Joint, Plan
from rack.railway.station.routes import Route, is_exit, routes_from

Press = tuple[str, str]
"""A button or knob, and the state from which it springs back."""


def first_signal(end: End) -> str | None:
    """The one that a train from this end meets before any points."""
    way, node = -end.way, end.link.end(-end.way)
    while isinstance(node, Joint) and not is_exit(node, way):
        node = node.ahead(way)[0].end(way)
    return node.signals[way] if isinstance(node, Joint) else None


def entries(plan: Plan) -> list[End]:
    ends = (end for end in plan.ends if not end.is_buffer and first_signal(end))
    return sorted(ends, key=lambda end: (end.name, end.way))


def journey(plan: Plan, end: End, choose: Callable[[list[Route]], Route]) -> list[Route]:
    """Routes one after the other, to a buffer stop only where nothing else is left."""
    taken, signal = list[Route](), first_signal(end)
    while signal and (routes := [paths[0] for paths in routes_from(plan, signal) if _is_normal(plan, paths[0])]):
        through = [route for route in routes if not (isinstance(route.exit, End) and route.exit.is_buffer)]
        taken.append(choose(through or routes))
        signal = taken[-1].goal if isinstance(taken[-1].exit, Joint) else None
    return taken


def _is_normal(plan: Plan, route: Route) -> bool:
    return not isinstance(route.exit, End) or plan.end_values[route.exit.name]["on_sight"] == "no"


def setting(plan: Plan, route: Route) -> list[Press]:
    begin = ["NORM", f"{route.begin}PB"] if plan.values["panel"] == "integra" else [f"{route.begin}KNOB"]
    return [(name, "PRESSED") for name in (*begin, route.exit_button)]


def cancelling(plan: Plan, route: Route) -> list[Press]:
    if plan.values["panel"] == "integra":
        return [("HERR", "PRESSED"), (f"{route.begin}PB", "PRESSED")]
    return [(f"{route.begin}KNOB", "PULLED")]
