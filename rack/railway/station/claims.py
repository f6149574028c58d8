"""What a station must do, as `requires`. Only signals and points that a scenario uses get any."""

from rack.railway.station.claims_scenarios import is_on_sight, write_scenarios
from rack.railway.station.locking_names import WAYS, stick
from rack.railway.station.plan import NORMAL, POSITIONS, End, Joint, Link, Plan, group_of
from rack.railway.station.routes import is_exit, positions
from rack.railway.station.weak_points import accept_false_red, accept_overfeeding
from rack.railway.wiring import Wiring

MOST_FORKS = 4
"""A signal's requirements follow the track over so many facing points, which bounds their size."""
_PROCEED = ("YELLOW", "FLASHING_GREEN", "GREEN")
_OFF_RED = ("FLASHING_YELLOW", *_PROCEED)
_ANYTHING = ""


def write_claims(plan: Plan, wiring: Wiring) -> None:
    routes = write_scenarios(plan, wiring)
    for signal in dict.fromkeys(route.begin for route in routes if not is_on_sight(plan, route)):
        _signal(plan, signal, wiring)
    for name in dict.fromkeys(name for route in routes for name in route.points):
        _points(plan, name, wiring)
    if routes:
        accept_overfeeding(wiring, "signal * leads over clear track", plan.sections)
    if any(route.points for route in routes):
        accept_overfeeding(wiring, "points * stay locked", plan.sections)
    if any(isinstance(route.exit, Joint) for route in routes):
        accept_false_red(wiring, "signal * heeds the next", plan.signals)


def _points(plan: Plan, name: str, wiring: Wiring) -> None:
    """A throw that had begun is finished, which needs no control relay. No other may be under way."""
    group = group_of(name)
    section = plan.groups[group].members[name].west[0].section
    held = " or ".join(f"{stick(section, way)} is DOWN" for way in WAYS)
    still = f"{name} is not MOVING or {group}NWZR is DOWN and {group}RWZR is DOWN"
    then = f"{name}LR is DOWN and ({still})"
    wiring.require(f"points {name} stay locked", f"{section} is OCCUPIED or {held}", then, 1)


def _signal(plan: Plan, signal: str, wiring: Wiring) -> None:
    joint, way = plan.signals[signal]
    first = joint.ahead(way)[0]
    off_red, proceeds = _shows(signal, _OFF_RED), _shows(signal, _PROCEED)
    flashing = _all(f"{signal} is FLASHING_GREEN", _NextOff(way).along(first))
    green = _all(f"{signal} is GREEN", _Straight(way).along(first))
    for claim, when, then, within in (
        ("is asked for", off_red, f"{signal}GLPR is UP or {signal}CGLPR is UP", 1),
        ("leads over a locked route", off_red, _all(f"{signal}ASR is DOWN", _Held(way).along(first)), 1.5),
        ("leads over clear track", proceeds, _Clear(way).along(first), 1.5),
        ("heeds the next", proceeds, _any(f"{signal} is YELLOW", flashing, green), 2.5),
    ):
        assert then
        wiring.require(f"signal {signal} {claim}", when, then, within)


class _Walk:
    """A condition on the track from a signal to its exit, as the points lie. None can never hold."""

    def __init__(self, way: int) -> None:
        self.way = way

    def along(self, link: Link, forks: int = MOST_FORKS) -> str | None:
        terms: list[str | None] = [self.section(link.section)] if forks == MOST_FORKS else []
        while not is_exit(node := link.end(self.way), self.way):
            ahead = node.onward(link, self.way)
            if len(ahead) > 1:
                if forks:
                    terms.append(_any(*(_all(self._step(link, each), self.along(each, forks - 1)) for each in ahead)))
                return _all(*terms)
            terms.append(self._step(link, ahead[0]))
            link = ahead[0]
            if isinstance(node, Joint):
                terms += [self.joint(node), self.section(link.section)]
        assert isinstance(node, Joint | End)
        return _all(*terms, self.exit(node))

    def _step(self, link: Link, onward: Link) -> str | None:
        return _all(*(self.points(name, leg) for name, leg in positions(*(link, onward)[:: self.way]).items()))

    def points(self, name: str, leg: int) -> str | None:
        return f"{name} is {POSITIONS[leg]}"

    def section(self, name: str) -> str:
        return _ANYTHING

    def joint(self, joint: Joint) -> str:
        return _ANYTHING

    def exit(self, node: Joint | End) -> str | None:
        return _ANYTHING


class _Held(_Walk):
    def section(self, name: str) -> str:
        return f"{stick(name, self.way)} is DOWN and {stick(name, -self.way)} is UP"

    def joint(self, joint: Joint) -> str:
        return " and ".join(f"{signal} is not {aspect}" for signal in joint.signals.values() for aspect in _OFF_RED)


class _Clear(_Walk):
    def section(self, name: str) -> str:
        return f"{name} is CLEAR"


class _NextOff(_Walk):
    """A signal that is dark counts, because its lamps are not proved."""

    BARRED: tuple[str, ...] = ("RED", "FLASHING_YELLOW")

    def exit(self, node: Joint | End) -> str | None:
        if isinstance(node, End):
            return None if node.is_buffer else _ANYTHING
        return " and ".join(f"{node.signals[self.way]} is not {aspect}" for aspect in self.BARRED)


class _Straight(_NextOff):
    BARRED = (*_NextOff.BARRED, "FLASHING_GREEN")

    def points(self, name: str, leg: int) -> str | None:
        return super().points(name, leg) if leg == NORMAL else None


def _shows(signal: str, aspects: tuple[str, ...]) -> str:
    return " or ".join(f"{signal} is {aspect}" for aspect in aspects)


def _all(*terms: str | None) -> str | None:
    return None if None in terms else " and ".join(filter(None, terms))


def _any(*terms: str | None) -> str | None:
    possible = [term for term in terms if term is not None]
    return f"({' or '.join(possible)})" if len(possible) > 1 else next(iter(possible), None)
