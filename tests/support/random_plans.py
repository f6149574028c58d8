"""Valid track plans from a seed. Each is laid from west to east, one piece at a time."""

from dataclasses import dataclass
from itertools import count
from random import Random

MOST_TRACKS = 4


@dataclass(eq=False)
class _Track:
    words: list
    section: str = ""
    points: int = 0
    """How many its section has so far."""
    has_facing: bool = False
    """After these, trailing points would let two trains through the section side by side."""


class _Layer:
    def __init__(self, chance):
        self.chance, self.rows, self.tracks = chance, [], []
        self.signals, self.points, self.sections, self.ends = count(2, 2), count(1, 2), count(1), count(1)
        self.density = {">": chance.choice((0.2, 0.5)), "<": chance.choice((0, 0.2, 0.5, 0.5))}
        self.singles = {}
        """The sections of the points that are not coupled."""

    def start(self, word):
        self.rows.append([word])
        self.tracks.append(_Track(self.rows[-1]))
        return self.tracks[-1]

    def signal(self, track, *sure):
        for mark in self.chance.sample("<>", 2):
            if mark in sure or self.chance.random() < self.density[mark]:
                track.words.append(f"<{next(self.signals)}" if mark == "<" else f"{next(self.signals)}>")

    def section(self, track, *sure, name=None, lengths=(30, 60, 90)):
        if not track.words[-1].startswith(("end", "buffer")):
            self.signal(track, *sure)
        track.section, track.points, track.has_facing = name or f"B{next(self.sections)}T", 0, False
        track.words.append(f"{track.section} {self.chance.choice(lengths)}")

    def turnout(self, track, *, is_facing, name=None):
        may_share = 0 < track.points < 3 and (is_facing or not track.has_facing)
        if not (may_share and self.chance.random() < 0.6):
            self.section(track)
        if not name:
            name = str(next(self.points))
            self.singles[name] = track.section
        track.words.append(name)
        track.points += 1
        track.has_facing |= is_facing
        return name

    def end(self):
        return f"{self.chance.choice(('end', 'end', 'buffer'))} {next(self.ends)}"

    def plain(self, track, *sure):
        self.section(track, *sure, lengths=(120, 200))

    def arrive(self):
        track = self.start(self.end())
        self.plain(track)
        if len(self.rows) == 1:
            self.plain(track, ">")

    def leave(self, track):
        self.plain(track)
        track.words.append(self.end())
        self.tracks.remove(track)

    def branch(self, track):
        return self.start(self.turnout(track, is_facing=True))

    def ladder(self, track):
        for _ in range(2):
            self.plain(self.branch(track))

    def loop(self, track):
        other = self.branch(track)
        for each in (track, other):
            self.plain(each, "<")
        self.merge(other, track)

    def merge(self, track, into):
        if not track.section:
            self.section(track)
        self.signal(track)
        track.words.append(self.turnout(into, is_facing=False))
        self.tracks.remove(track)

    def crossover(self, one, other):
        number = next(self.points)
        names = self.chance.choice(([f"{number}A", f"{number}B"], [f"{number}B", f"{number}A"], [None, None]))
        if one.section == other.section:
            self.section(other)
        first = self.turnout(one, is_facing=True, name=names[0])
        self.rows.append([first, self.turnout(other, is_facing=False, name=names[1])])

    def crossing(self, one, other, kinds=None, west=None):
        kinds = kinds or self.chance.choice((("cross", "cross"), ("slip", "cross"), ("slip", "slip")))
        name = f"{west or next(self.points)}/{next(self.points)}" if "slip" in kinds else f"D{next(self.points)}"
        section = f"B{next(self.sections)}T"
        for track, kind in zip((one, other), kinds, strict=True):
            self.section(track, name=section)
            track.words.append(f"{kind} {name}")
            track.points, track.has_facing = 2, True
        other.points = 0

    def coupled_slip(self, one, other):
        number = next(self.points)
        branch = self.start(self.turnout(one, is_facing=True, name=f"{number}A"))
        self.crossing(other, branch, ("slip", "slip"), f"{number}B")

    def piece(self):
        tracks = self.chance.sample(self.tracks, min(len(self.tracks), 2))
        pieces = [(self.plain, 1), (self.loop, 1)]
        if len(self.tracks) < MOST_TRACKS:
            pieces += [(self.arrive, 0), (self.branch, 1), (self.ladder, 1), (self.coupled_slip, 2)]
        pieces += [(self.leave, 1)] * (len(tracks) > 1)
        pieces += [(self.merge, 2), (self.crossover, 2), (self.crossing, 2)] * 2
        lay, wanted = self.chance.choice([piece for piece in pieces if piece[1] <= len(tracks)])
        lay(*tracks[:wanted])

    def couple_any_two(self):
        """However far apart they are, and even if one route passes both."""
        first, second = self.chance.sample(sorted(self.singles), 2)
        if self.singles[first] != self.singles[second]:
            names = {first: f"{first}A", second: f"{first}B"}
            self.rows = [[names.get(word, word) for word in words] for words in self.rows]


def random_station(seed):
    """The `station` key of a rack file."""
    chance = Random(seed)
    layer = _Layer(chance)
    for _ in range(chance.randint(1, 2)):
        layer.arrive()
    for _ in range(chance.randint(2, 5)):
        layer.piece()
    for track in list(layer.tracks):
        layer.leave(track)
    if len(layer.singles) > 1 and chance.random() < 0.25:
        layer.couple_any_two()
    return {"plan": [", ".join(words) for words in layer.rows], "panel": ("integra", "entrance-exit")[seed % 2]}
