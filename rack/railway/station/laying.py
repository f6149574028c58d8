"""Joins the rows of a plan into one graph, and refuses track that cannot be built."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

from rack.circuit.graph import Joins
from rack.railway.station.plan import Crossing, End, Group, Joint, Link, Node, Plan, Points, group_of
from rack.railway.station.rows import ENDS, SIGNALS, Item, read_row
from rack.railway.wiring import LayoutError

LEG = 20.0
"""Metres from points to the joint in their branch, unless the row says otherwise."""
MOST_IN_SECTION = 6


def lay(plan: Plan) -> None:
    """Fill in the plan's graph from its rows."""
    if not plan.rows:
        raise LayoutError("the plan has no track", "plan")
    _Layer(plan)
    _order(plan)
    for section in plan.sections:
        _check_section(plan, section)
    _couple(plan)
    if not plan.signals:
        raise LayoutError("the plan has no signal", "plan")


def _refusal(row: int, cause: str) -> LayoutError:
    return LayoutError(cause, "plan", row)


class _Layer:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._kinds: dict[str, tuple[str, int]] = {}
        self._named: dict[str, Points | Crossing] = {}
        self._section_of: dict[str, str] = {}
        self._crossed: dict[str, list[str]] = defaultdict(list)
        self._branches: list[tuple[list[Link], Link]] = []
        rows = [read_row(text, row) for row, text in enumerate(plan.rows)]
        for row, items in enumerate(rows):
            self._declare(row, items)
        # Points that lie at the start of a branch's own section are known only once that branch's points are.
        for _ in rows:
            if not sum(self._place(items) for items in rows):
                break
        for row, items in enumerate(rows):
            self._lay_row(row, items)
        for side, link in self._branches:
            side.append(link)
        for node in self._named.values():
            self._check_legs(node)

    def _claim(self, name: str, kind: str, row: int, *, is_once: bool = True) -> None:
        if name in self._kinds and (is_once or self._kinds[name][0] != kind):
            other, first = self._kinds[name]
            raise _refusal(row, f"{name} is named twice: row {first + 1} of the plan has it as {other}")
        self._kinds.setdefault(name, (kind, row))

    def _declare(self, row: int, items: list[Item]) -> None:
        for index, (kind, name, _) in enumerate(items):
            if kind in ENDS:
                self._claim(f"{'east' if index else 'west'} end {name}", "an end", row)
            elif kind in SIGNALS:
                self._claim(name, "a signal", row)
            elif kind == "section":
                self._claim(name, "a section", row, is_once=False)
            elif kind in ("cross", "slip"):
                self._declare_crossing(row, kind, name)
            elif 0 < index < len(items) - 1:
                self._claim(name, "points", row)
                self._named[name] = Points(row, name)

    def _declare_crossing(self, row: int, kind: str, name: str) -> None:
        leg = len(self._crossed[name])
        self._crossed[name].append(kind)
        if leg != 1:
            self._claim(name, "a crossing", row)
            self._named[name] = Crossing(row, name)
        crossing = self._named[name]
        if kind == "slip" and isinstance(crossing, Crossing):
            is_first = not crossing.turns
            crossing.turns.add((leg, 1 - leg))
            if len(crossing.halves) != 2 or not all(crossing.halves):
                raise _refusal(row, f"a slip is named after its west and east points, as in 3/5, and not {name}")
            for half in crossing.halves * is_first:
                self._claim(half, "points", row)

    def _place(self, items: list[Item]) -> int:
        """Note the sections of the points that a row runs through, and give how many are new."""
        section, before = (
            self._section_of.get(items[0].name) if items[0].kind == "points" else None,
            len(self._section_of),
        )
        for item in items[1:-1]:
            if item.kind == "section":
                section = item.name
            elif item.kind not in SIGNALS and section:
                self._section_of.setdefault(item.name, section)
        return len(self._section_of) - before

    def _outer(self, row: int, item: Item) -> Node:
        if item.kind in ENDS:
            return End(row, item.name, item.kind == "buffer")
        node = self._named.get(item.name)
        if not isinstance(node, Points):
            hint = "no row runs through them" if item.name not in self._kinds else f"it is {self._kinds[item.name][0]}"
            raise _refusal(row, f"points {item.name} lack their toe and normal leg: {hint}")
        if item.name not in self._section_of:
            raise _refusal(node.row, f"points {item.name} lie in no section; name one before them, as in 1T 80")
        return node

    def _lay_row(self, row: int, items: list[Item]) -> None:
        first, last = self._outer(row, items[0]), self._outer(row, items[-1])
        section = self._section_of[first.name] if isinstance(first, Points) else ""
        inner = items[1:-1]
        if isinstance(last, Points):
            inner = [*inner, Item("section", self._section_of[last.name])]
        stretch: list[Node] = [first]
        length, signals, links = 0.0, [], []
        for item in inner:
            if item.kind in SIGNALS:
                signals.append(item)
            elif item.kind == "section" and section and item.name != section:
                joint = self._joint(row, signals)
                links += self._link(row, [*stretch, joint], section, length)
                stretch, signals, section, length = [joint], [], item.name, item.length
            else:
                self._check_no_signal(row, signals)
                if item.kind == "section":
                    section, length = item.name, length + item.length
                elif not section or self._section_of[item.name] != section:
                    cause = (
                        f"is in both {self._section_of[item.name]} and {section}" if section else "lies in no section"
                    )
                    raise _refusal(row, f"{item.name} {cause}; name its section before it, as in 1T 80")
                else:
                    stretch.append(self._named[item.name])
        self._check_no_signal(row, signals)
        if not section:
            raise _refusal(row, "this row has no section, such as 1T 400")
        links += self._link(row, [*stretch, last], section, length)
        for link in links:
            for side, is_branch in (
                (link.west.east, link is links[0] and isinstance(first, Points)),
                (link.east.west, link is links[-1] and isinstance(last, Points)),
            ):
                self._branches.append((side, link)) if is_branch else side.append(link)

    def _check_no_signal(self, row: int, signals: list[Item]) -> None:
        if signals:
            raise _refusal(row, f"signal {signals[0].name} stands off a joint: it needs another section on each side")

    def _joint(self, row: int, signals: list[Item]) -> Joint:
        joint = Joint(row)
        for kind, name, _ in signals:
            if joint.signals.setdefault(SIGNALS[kind], name) != name:
                raise _refusal(row, f"signals {joint.signals[SIGNALS[kind]]} and {name} stand at the same joint")
            self._plan.signals[name] = (joint, SIGNALS[kind])
        return joint

    def _link(self, row: int, nodes: list[Node], section: str, length: float) -> list[Link]:
        """The points lie evenly spaced along it."""
        links, count = self._plan.links, len(nodes) - 1
        for index in range(count):
            links.append(Link(len(links) + 1, row, section, length / count or LEG, nodes[index], nodes[index + 1]))
        return links[-count:]

    def _check_legs(self, node: Points | Crossing) -> None:
        legs = len(node.west) + len(node.east)
        if isinstance(node, Crossing) and legs < 4:
            raise _refusal(node.row, f"crossing {node.name} lacks its second track: another row must run through it")
        if isinstance(node, Points) and legs < 3:
            hint = "a row must start or stop at them; or is it a section without its length?"
            raise _refusal(node.row, f"points {node.name} lack their reverse leg: {hint}")
        if isinstance(node, Points) and legs > 3:
            row = max(link.row for link in node.west[1:] + node.east[1:])
            raise _refusal(row, f"points {node.name} have a leg too many: only one row may start or stop at them")


def _order(plan: Plan) -> None:
    sorter: TopologicalSorter[Node] = TopologicalSorter()
    for link in plan.links:
        sorter.add(link.east, link.west)
    try:
        plan.nodes = list(sorter.static_order())
    except CycleError as error:
        named = next(node for node in error.args[1] if isinstance(node, Points | Crossing))
        raise _refusal(named.row, f"the track runs back to {named.name}; write every row from west to east") from None
    for node in plan.nodes:
        for link in node.east:
            plan.sections.setdefault(link.section, []).append(link)


def _check_section(plan: Plan, section: str) -> None:
    links = plan.sections[section]
    inner = list(dict.fromkeys(link.east for link in links if isinstance(link.east, Points | Crossing)))
    joins = Joins((str(node.west[0].number), str(link.number)) for node in inner for link in node.west + node.east)
    for link in links:
        if joins[str(link.number)] != joins[str(links[0].number)]:
            raise _refusal(max(link.row, links[0].row), f"{section} is named twice: its pieces do not hang together")
    if len(inner) > MOST_IN_SECTION:
        raise _refusal(inner[0].row, f"section {section} has more than {MOST_IN_SECTION} points; divide it")
    passed = [{link.east for link in path[:-1]} for path in plan.paths_through(section)]
    if any(not one & other for one, other in combinations(passed, 2)):
        names = " and ".join(node.name for node in inner)
        raise _refusal(inner[0].row, f"two trains could pass through {section} side by side; part {names} by a joint")


def _couple(plan: Plan) -> None:
    for node in plan.nodes:
        if isinstance(node, Points | Crossing):
            for name in [node.name] if isinstance(node, Points) else node.halves:
                plan.groups.setdefault(group_of(name), Group(group_of(name), {}, {})).members[name] = node
    for group in plan.groups.values():
        names, row = sorted(group.members), max(node.row for node in group.members.values())
        group.members = {name: group.members[name] for name in names}
        if names not in ([group.name], [f"{group.name}A", f"{group.name}B"]):
            pair = f"{group.name}A and {group.name}B"
            raise _refusal(
                row, f"points {' and '.join(names)}: coupled points are {pair}, and single ones {group.name}"
            )
        if len(names) == 2 and len({node.west[0].section for node in group.members.values()}) == 1:
            raise _refusal(row, f"coupled points {' and '.join(names)} must lie in two sections")
        if group.name in plan.signals:
            raise _refusal(row, f"{group.name} is named twice: as a signal, and as the number of {' and '.join(names)}")
