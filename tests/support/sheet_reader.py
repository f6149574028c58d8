"""Reads a circuit sheet as a person does: from where its lines, dots and terminals are."""

import re
from collections import Counter, defaultdict
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def with_class(root, name):
    return [each for each in root.iter() if name in each.get("class", "").split()]


def groups(pairs):
    """For each item, the set of those that the pairs join it to."""
    found = {}
    for a, b in pairs:
        one, other = found.setdefault(a, {a}), found.setdefault(b, {b})
        if one is not other:
            one, other = sorted((one, other), key=len, reverse=True)
            one |= other
            found.update(dict.fromkeys(other, one))
    return found


def _ends(wire):
    moves = re.sub(r"V[\d.]+a6 6 0 0 1 0 12", "", wire.get("d"))  # a hop leaves a line on its course
    x, y, way, to = re.fullmatch(r"M([\d.]+) ([\d.]+)([HV])([\d.]+)", moves).groups()
    return tuple(sorted([(float(x), float(y)), (float(to), float(y)) if way == "H" else (float(x), float(to))]))


def _centre(circle):
    return float(circle.get("cx")), float(circle.get("cy"))


class Reading:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.wires = [(_ends(wire), wire.get("data-lit-by").split()) for wire in with_class(self.root, "wire")]
        self.dots = {_centre(dot) for dot in with_class(self.root, "junction")}
        self.terminals = [(_centre(each[0]), each.get("data-node")) for each in with_class(self.root, "terminal")]
        self.elements = [
            (each.get("data-element"), tuple(map(float, re.findall(r"[\d.]+", each.get("transform"))[:2])))
            for each in with_class(self.root, "element")
        ]
        points = {end for ends, _ in self.wires for end in ends} | {point for point, _ in self.terminals} | self.dots
        rows, columns = defaultdict(list), defaultdict(list)
        for point in points:
            columns[point[0]].append(point)
            rows[point[1]].append(point)
        self.arms = Counter()
        touches = []
        for (a, b), _ in self.wires:
            for point in rows[a[1]] if a[1] == b[1] else columns[a[0]]:
                if a <= point <= b:
                    touches.append((a, point))
                    self.arms[point] += 1 if point in (a, b) else 2
        self.by_wire = groups([*touches, *((point, point) for point in points)])
        joined = groups([*touches, *self.terminals])
        self.nets = {frozenset(each for each in joined[node] if isinstance(each, str)) for _, node in self.terminals}

    def beside(self, point):
        """The nearest terminal on each hand of an element."""
        row = sorted(each for each in self.terminals if each[0][1] == point[1])
        return [each for each in row if each[0] < point][-1], next(each for each in row if each[0] > point)
