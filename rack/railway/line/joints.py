"""Cuts a line into sections, and refuses one that cannot be built."""

import math
from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from rack.railway.line.model import NEAR, Line, Post, Span, Variant
from rack.railway.wiring import LayoutError

SHORTEST = 10.0
"""Metres of section; a shorter one could lie between two axles."""


def cut(line: Line, joints: Sequence[float], variant: Variant) -> None:
    """Give the line its sections: between these joints, and those that overlaps, crossings and the variant need."""
    borders = list(joints)
    for post in line.signals:
        _check_signal(line, post, borders)
    for direction, way in (("east", 1), ("west", -1)):
        posts = line.facing(direction)
        for post, end in zip(posts, [*(post.at for post in posts[1:]), line.length * (way > 0)], strict=False):
            _check_block(line, post, abs(end - post.at))
            _add(borders, post.at + way * line.values["overlap"], f"the overlap of signal {post.name}", "overlap")
    for index, crossing in enumerate(line.crossings):
        west, *_, east = crossing.borders
        if west < -NEAR or east > line.length + NEAR:
            reach = f"its approaches reach from {west:g} to {east:g} m, and the line has {line.length:g} m"
            raise LayoutError(f"crossing {crossing.name} does not fit: {reach}", "crossings", index)
        for other in line.crossings[:index]:
            if abs(other.at - crossing.at) < (other.island + crossing.island) / 2 - NEAR:
                raise LayoutError(f"crossing {crossing.name} lies in the island of {other.name}", "crossings", index)
        for at in crossing.borders[1:3]:
            _add(borders, at, f"crossing {crossing.name}", "crossings", index)
    for index, points in enumerate(line.points):
        if not 0 < points.at < line.length:
            raise LayoutError(f"points {points.name} lie off the line, which has {line.length:g} m", "points", index)
    for at in variant.joints(line):
        _add(borders, at, "this variant")
    for index, crossing in enumerate(line.crossings):
        west, *_, east = crossing.borders
        longer = west - _add_outward(borders, west, -1), _add_outward(borders, east, 1) - east
        line.crossings[index] = replace(crossing, longer=longer)
    line.sections = list(_named(line, _divided(borders, line.values["longest_section"])))


def _nearest(borders: Sequence[float], at: float) -> float:
    index = bisect_left(borders, at)
    return min(borders[max(index - 1, 0) : index + 1], key=lambda border: abs(border - at))


def _check_signal(line: Line, post: Post, borders: Sequence[float]) -> None:
    nearest = _nearest(borders, post.at)
    if post.at > line.length + NEAR:
        cause = f"stands at {post.at:g} m, beyond the line's {line.length:g} m"
    elif abs(nearest - post.at) > NEAR:
        cause = f"stands at {post.at:g} m, off a joint; the nearest is at {nearest:g} m"
    elif nearest == borders[-1 if post.facing == "east" else 0]:
        cause = "stands at the very end of the line, with no section beyond it"
    else:
        return
    raise LayoutError(f"signal {post.name} {cause}", "signals", post.name)


def _check_block(line: Line, post: Post, length: float) -> None:
    if length < NEAR:
        raise LayoutError(f"signal {post.name} stands at the same joint as another", "signals", post.name)
    if line.values["overlap"] >= length:
        beyond = f"the {length:g} m beyond signal {post.name}"
        raise LayoutError(f"the overlap of {line.values['overlap']:g} m must be shorter than {beyond}", "overlap")


def _add(borders: list[float], at: float, what: str, *keys: str | int) -> None:
    nearest = _nearest(borders, at)
    if abs(nearest - at) <= NEAR:
        return
    if not borders[0] < at < borders[-1]:
        raise LayoutError(f"{what} needs a joint at {at:g} m, off the line's {borders[-1]:g} m", *keys)
    if abs(nearest - at) < SHORTEST:
        gap = f"too near that at {nearest:g} m: a section has at least {SHORTEST:g} m"
        raise LayoutError(f"{what} needs a joint at {at:g} m, {gap}", *keys)
    insort(borders, at)


def _add_outward(borders: list[float], at: float, way: int) -> float:
    """The first place from here outward that has a joint, or room for one. A warning is so never shortened."""
    while (gap := abs((nearest := _nearest(borders, at)) - at)) > NEAR:
        if round(gap, 6) >= SHORTEST:
            insort(borders, at)
            break
        at = nearest if (nearest - at) * way > 0 else nearest + way * SHORTEST
    return at


def _divided(borders: Sequence[float], longest: float) -> list[float]:
    divided = [borders[0]]
    for west, east in pairwise(borders):
        count = math.ceil((east - west - NEAR) / longest)
        divided += [*(round(west + (east - west) * step / count) for step in range(1, count)), east]
    return divided


def _named(line: Line, borders: Sequence[float]) -> Iterable[Span]:
    """101AT, 101BT beyond signal 101; A101T, B101T before the first signal, counting back from it."""
    posts = line.facing("east") or line.facing("west")
    way = 1 if posts[0].facing == "east" else -1
    places = [way * post.at for post in posts]
    spans = []
    for passed, group in groupby(pairwise(borders[::way]), lambda ends: bisect_left(places, way * ends[0] + NEAR)):
        for index, ends in enumerate(group if passed else reversed(list(group))):
            name = f"{posts[passed - 1].name}{_letters(index)}T" if passed else f"{_letters(index)}{posts[0].name}T"
            spans.append(Span(name, min(ends), max(ends)))
    return sorted(spans, key=lambda span: span.start)


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
