"""Routes and conflicts from a plan's rows alone, as docs/stations.md describes them. It uses none of the rack."""

from collections import defaultdict
from dataclasses import dataclass, replace

EAST, WEST = 1, -1
LIES = ("NORMAL", "REVERSE")


def number_of(points):
    """Coupled points have one number."""
    return points[:-1] if points[:-1].isdigit() and points[-1] in "AB" else points


@dataclass(frozen=True)
class Path:
    begin: str
    way: int
    goal: str = ""
    button: str = ""
    sections: tuple = ()
    guarded: int = 0
    """How many of the sections come before the last plain stretch, which has no points and no opposing signal."""
    points: tuple = ()
    """Pairs of a name and a lie."""
    diamonds: tuple = ()
    """Pairs of a name and a row."""
    trailed: tuple = ()
    """The lies of the points that it trails, the last first. The path for which this is least is preferred."""

    def over(self, section):
        return self if section in self.sections else replace(self, sections=(*self.sections, section))

    def through(self, points, leg, *, is_trailing):
        trailed = (leg, *self.trailed) if is_trailing else self.trailed
        return replace(self, points=(*self.points, (points, LIES[leg])), trailed=trailed)

    def __str__(self):
        return f"{self.begin} to {self.goal} by {' '.join(self.sections)}"


def can_lie(points):
    lies = {(number_of(name), lie) for name, lie in points}
    return len(lies) == len(dict(lies))


def conflict(one, other):
    return bool(set(one.sections) & set(other.sections)) or not can_lie(one.points + other.points)


def _words(row):
    """Pairs of a kind and a name. The signals at a joint are one word, with their names by way."""
    words = []
    for text in row.upper().split(","):
        first, *rest = text.replace("<", "< ").replace(">", " >").split()
        if first == "<" or rest == [">"]:
            if words[-1][0] != "signals":
                words.append(("signals", {}))
            words[-1][1].update({WEST: rest[0]} if first == "<" else {EAST: first})
        elif first in ("END", "BUFFER", "CROSS", "SLIP"):
            words.append((first.lower(), rest[0]))
        else:
            words.append(("section" if rest else "points", first))
    return words


class Geometry:
    """Walks along the rows word by word, and steps over to another row where the same name is written."""

    def __init__(self, rows):
        self.rows = [_words(row) for row in rows]
        self._places = defaultdict(list)
        self.signals = {}
        for row, words in enumerate(self.rows):
            for at, (kind, name) in enumerate(words):
                if kind == "signals":
                    self.signals |= {signal: (row, at, way) for way, signal in name.items()}
                elif kind in ("points", "cross", "slip"):
                    self._places[name].append((row, at))
        self.sections = sorted({name for words in self.rows for kind, name in words if kind == "section"})
        found = {name: self._section_at(*places[0]) for name, places in self._places.items()}
        self.diamonds = {name: found[name] for name in found if self._kinds(name) == ["cross", "cross"]}
        self.section_of = {half: found[name] for name in found if name not in self.diamonds for half in name.split("/")}
        """The sections of the diamonds, and of all points."""
        self.paths = {signal: self._paths_from(signal) for signal in self.signals}
        self.routes = {}
        """By signal and exit button: the paths, of which the first is preferred unless the plan says otherwise."""
        for paths in self.paths.values():
            for path in sorted(paths, key=lambda path: path.trailed):
                self.routes.setdefault((path.begin, path.button), []).append(path)

    def berth(self, signal):
        """The section before a signal, if it is plain track."""
        row, at, way = self.signals[signal]
        kind, name = self.rows[row][at - way]
        return name if kind == "section" and name not in (self.section_of | self.diamonds).values() else None

    def _kinds(self, name):
        return [self.rows[row][at][0] for row, at in self._places[name]]

    def _is_outer(self, row, at):
        return at in (0, len(self.rows[row]) - 1)

    def _other(self, row, at):
        return next(place for place in self._places[self.rows[row][at][1]] if place != (row, at))

    def _section_at(self, row, at):
        if self._is_outer(row, at):
            return self._section_at(*self._other(row, at))
        named = [name for kind, name in self.rows[row][:at] if kind == "section"]
        return named[-1] if named else self._section_at(row, 0)

    def _paths_from(self, signal):
        row, at, way = self.signals[signal]
        return [path for path in self._walk(Path(signal, way), row, at, None) if can_lie(path.points)]

    def _walk(self, path, row, at, opposing):
        """On from the word at this place. `opposing` is the last such signal, if there have been no points since."""
        way = path.way
        at += way
        kind, name = self.rows[row][at]
        if kind == "section":
            yield from self._walk(path.over(name), row, at, opposing)
        elif kind in ("end", "buffer"):
            button = f"A{opposing}PB" if opposing else f"{name}{'E' if way == EAST else 'W'}PB"
            yield replace(path, goal=f"{kind} {name}", button=button)
        elif kind == "signals" and way in name:
            yield replace(path, goal=name[way], button=f"{name[way]}PB")
        elif kind == "signals":
            yield from self._walk(replace(path, guarded=len(path.sections)), row, at, name[-way])
        else:
            path = path.over(self._section_at(row, at))
            path = replace(path, guarded=len(path.sections))
            for onward, place in (self._points if kind == "points" else self._crossing)(path, name, row, at):
                yield from self._walk(onward, *place, None)

    def _points(self, path, name, row, at):
        other = self._other(row, at)
        if self._is_outer(row, at):
            yield path.through(name, 1, is_trailing=True), other
            return
        is_facing = (other[1] == 0) == (path.way == EAST)
        yield path.through(name, 0, is_trailing=not is_facing), (row, at)
        if is_facing:
            yield path.through(name, 1, is_trailing=False), other

    def _crossing(self, path, name, row, at):
        places, kinds = self._places[name], self._kinds(name)
        if "slip" not in kinds:
            yield replace(path, diamonds=(*path.diamonds, (name, row))), (row, at)
            return
        near, far = name.split("/")[:: path.way]
        come = places.index((row, at))
        for go in (0, 1):
            if go == come or kinds[come if path.way == EAST else go] == "slip":
                yield path.through(near, come, is_trailing=True).through(far, go, is_trailing=False), places[go]
