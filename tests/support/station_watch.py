"""Watches a running station as its drivers would: lamps, blades and wheels, and never a relay."""

from dataclasses import dataclass

from tests.support.stations import Path, number_of

SECOND = 10**9
TRACK_TIME = 0.8
"""Seconds for TR, TPR, a repeater and HR to drop one after the other, and for a lamp to answer."""
LOCK_TIME = 0.5
"""For TR, TPR and LR to drop."""
DISTANT_TIME = 1.2
"""For HPR and DR to drop, and to see whether a lamp flashes."""
CLEAR_ASPECTS = ("YELLOW", "FLASHING_GREEN", "GREEN")


@dataclass
class Promise:
    """What a driver may count on who has seen the signal off red. It ends behind a train, or after the release time."""

    path: Path
    until: float = float("inf")
    is_entered: bool = False
    passed: int = 0

    @property
    def sections(self):
        return self.path.sections[self.passed :]


class Watch:
    """Looks at every change of a lamp, a section or points, and notes each danger that outlasts the relays' times."""

    def __init__(self, simulation, geometry, release):
        self._simulation, self._geometry, self._release = simulation, geometry, release
        parts = simulation.circuit.parts
        self._lamps = {f"{signal}/{colour}": signal for signal in geometry.signals for colour in "RYG"}
        names = (*geometry.signals, *geometry.sections, *geometry.section_of, *self._lamps)
        self._state = {name: parts[name].state for name in names}
        self._since = dict.fromkeys(names, 0.0)
        self._off = {}
        """For each signal that is off red its promise, or None if it leads nowhere."""
        self._doubts = {}
        self._dangers = []
        self.promises = []
        self.cleared = self.thrown = self.entered = 0
        simulation.watchers.append(self._see)

    @property
    def now(self):
        return self._simulation.now / SECOND

    @property
    def dangers(self):
        self._judge()
        return self._dangers

    def is_promised(self, section):
        self._release_promises()
        return any(section in promise.sections for promise in self.promises)

    def is_too_late_to_stop(self, signal):
        """It has only just been put back, in the driver's face."""
        return any(
            each.path.begin == signal and not each.is_entered and self.now < each.until - self._release / 2
            for each in self.promises
        )

    def lying(self, signal):
        """The path from a signal for which all points lie right."""
        paths = self._geometry.paths[signal]
        return next((path for path in paths if all(self._state[name] == lie for name, lie in path.points)), None)

    def _note(self, danger):
        self._dangers.append(f"{self.now:.3f} s: {danger}")

    def _judge(self):
        for doubt, limit in self._doubts.items():
            if self.now > limit:
                self._doubts[doubt] = float("inf")
                self._dangers.append(f"{limit:.3f} s: {doubt}")

    def _see(self, _, part):
        name = part.key
        if name not in self._state:
            return
        self._judge()
        self._release_promises()
        before, self._state[name], self._since[name] = self._state[name], part.state, self.now
        if name in self._lamps:
            self._see_signal(self._lamps[name])
        elif name in self._geometry.section_of and before != "MOVING":
            self._see_points(name)
        self._release_promises()
        self._doubts = {doubt: self._doubts.get(doubt, self.now + grace) for doubt, grace in self._find_doubts()}

    def _see_signal(self, signal):
        red, yellow, green = (self._state[f"{signal}/{colour}"] == "LIT" for colour in "RYG")
        if (yellow or green) and signal not in self._off:
            path = self.lying(signal)
            self._off[signal] = path and Promise(path)
            self.promises += [self._off[signal]] if path else []
            self.cleared += 1
        elif red and not (yellow or green) and (promise := self._off.pop(signal, None)):
            promise.until = self.now + self._release - TRACK_TIME

    def _see_points(self, points):
        self.thrown += 1
        section = self._geometry.section_of[points]
        if self._state[points] != "MOVING":
            self._note(f"points {points} are run through")
        if self._is_occupied(section) and self.now - self._since[section] > LOCK_TIME:
            self._note(f"points {points} move under a train")
        for promise in self.promises:
            held = (name for name, _ in promise.path.points if self._geometry.section_of[name] in promise.sections)
            if number_of(points) in map(number_of, held):
                self._note(f"points {points} move in the locked route {promise.path}")

    def _is_occupied(self, section):
        return self._state[section] != "CLEAR"

    def _release_promises(self):
        for promise in self.promises:
            if promise.until == float("inf"):
                continue
            if not promise.is_entered and self._is_occupied(promise.path.sections[0]):
                promise.is_entered = True
                self.entered += 1
            if promise.is_entered or self.now > promise.until:
                while promise.passed < promise.path.guarded and not self._is_occupied(promise.sections[0]):
                    promise.passed += 1
                if promise.passed == promise.path.guarded:
                    promise.passed = len(promise.path.sections)
        self.promises = [promise for promise in self.promises if promise.sections]

    def _find_doubts(self):
        """What is wrong just now, and for how long that may be."""
        for signal, own in self._off.items():
            if not own or self.lying(signal) != own.path:
                yield f"signal {signal} is off red over wrong or loose points", 0
                continue
            path, aspect = own.path, self._state[signal]
            for other in self.promises:
                if other is not own and self._opposes(other, path):
                    yield f"signal {signal} is off red against the route {other.path}", 0
            if aspect in CLEAR_ASPECTS and any(map(self._is_occupied, path.sections)):
                yield f"signal {signal} is clear into occupied track", TRACK_TIME
            is_next_clear = path.goal.startswith("end") or self._state.get(path.goal) in CLEAR_ASPECTS
            if aspect.endswith("GREEN") and not is_next_clear:
                yield f"signal {signal} is green towards a stop", DISTANT_TIME
            if aspect == "GREEN" and "REVERSE" in dict(path.points).values():
                yield f"signal {signal} is steady green over reversed points", DISTANT_TIME

    def _opposes(self, promise, path):
        """A route may follow one whose signal is red again, but not meet it or cross it."""
        shared = set(promise.sections) & set(path.sections)
        if promise.path.way != path.way or promise.until == float("inf"):
            return bool(shared)
        return any(
            self._geometry.diamonds[name] in shared for name, _ in set(promise.path.diamonds) - set(path.diamonds)
        )
